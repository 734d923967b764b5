// Whether a RegExp keeps up on long text. Its speed differs tenfold among patterns and hosts, and only the clock can tell.

const UNITS_PER_VERDICT = 1 << 15;
/** What it has saved so far counts for it, up to this many milliseconds, so that one pause of the host decides nothing. */
const MAX_SAVINGS = 1;

export class Pace {
  isSlow = false;
  #savings = 0;
  #units = 0;
  /** A verdict may be due to cold code or to other text, so it is tried again, ever more seldom. */
  #searchesToWait = 0;
  #patience = 1;

  beginSearch(): void {
    this.isSlow &&= this.#searchesToWait-- > 0;
  }

  /** Hears how many milliseconds some units took. `maxUnitCost` is in nanoseconds. */
  note(time: number, units: number, maxUnitCost: number): void {
    this.#savings += maxUnitCost * units / 1e6 - time;
    this.#units += units;
    if (this.#units < UNITS_PER_VERDICT) return;
    this.isSlow = this.#savings < 0;
    this.#searchesToWait = this.#patience - 1;
    this.#patience = this.isSlow ? 2 * this.#patience : 1;
    this.#savings = Math.min(Math.max(this.#savings, 0), MAX_SAVINGS);
    this.#units = 0;
  }
}
