// The places where one pattern's tries are worth making, as ranges in order.

/** Past all places. */
export const NEVER = 2 ** 30 - 1;

/** The more regions there are, the wider the gaps that they join over. So a text has about the root of its length. */
const REGIONS_PER_GAP_UNIT = 64;

export class Regions {
  /** The first and the last place of each. Those before `#next` are done with. */
  readonly #bounds: number[] = [];
  #next = 0;
  #length = 0;

  /** The last place of the one that {@link firstFrom} found. */
  get last(): number {
    return this.#bounds[this.#next + 1];
  }

  add(first: number, last: number): void {
    const bounds = this.#bounds;
    let length = this.#length;
    if (length === this.#next) length = this.#next = 0;
    const gap = 1 + (length - this.#next) / (2 * REGIONS_PER_GAP_UNIT) | 0;
    for (; length > this.#next && bounds[length - 1] + gap >= first; length -= 2) {
      first = Math.min(first, bounds[length - 2]);
      last = Math.max(last, bounds[length - 1]);
    }
    bounds[length] = first;
    bounds[length + 1] = last;
    this.#length = length + 2;
  }

  /** The first place in any of them from `at` on. It forgets those that lie before. */
  firstFrom(at: number): number {
    while (this.#next < this.#length && this.#bounds[this.#next + 1] < at) this.#next += 2;
    return this.#next < this.#length ? Math.max(this.#bounds[this.#next], at) : NEVER;
  }
}
