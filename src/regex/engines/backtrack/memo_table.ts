// What is known of each state at each position, in pages that are made as the search reaches them.

export const UNKNOWN = -1;
export const FAILED = -2;

const PAGE_BITS = 12;
const PAGE_POSITIONS = 1 << PAGE_BITS;
/** What a typed array takes besides its contents. */
const ROW_OVERHEAD = 192;

/** A row has one state's entries for a page: a bit each for "failed", or a word each that can hold an end. */
type Page = (Int32Array | undefined)[];

export class MemoTable {
  bytes = 0;
  readonly #pages = new Map<number, Page>();
  readonly #rowLength: number;
  #index = -1;
  #page: Page = [];
  #firstKept = 0;

  constructor(subjectLength: number) {
    this.#rowLength = Math.min(PAGE_POSITIONS, subjectLength + 1);
  }

  #row(state: number, position: number, length: number): Int32Array {
    const index = position >> PAGE_BITS;
    if (index !== this.#index) {
      if (!this.#pages.has(index)) this.#pages.set(index, []);
      this.#index = index;
      this.#page = this.#pages.get(index)!;
    }
    let row = this.#page[state];
    if (row === undefined) {
      row = this.#page[state] = new Int32Array(length);
      this.bytes += row.byteLength + ROW_OVERHEAD;
    }
    return row;
  }

  /** Notes that a state outside all scopes fails. Gives what was known before. */
  visitBit(state: number, position: number): number {
    const row = this.#row(state, position, (this.#rowLength + 31) >> 5);
    const word = (position & PAGE_POSITIONS - 1) >> 5;
    if (row[word] >>> position & 1) return FAILED;
    row[word] |= 1 << position;
    return UNKNOWN;
  }

  clearBit(state: number, position: number): void {
    const row = this.#pages.get(position >> PAGE_BITS)?.[state];
    if (row) row[(position & PAGE_POSITIONS - 1) >> 5] &= ~(1 << position);
  }

  /** Like {@link visitBit} for a state in a scope, where what is known may be the scope's end. */
  visitWord(state: number, position: number): number {
    const known = this.#row(state, position, this.#rowLength)[position & PAGE_POSITIONS - 1] - 1;
    if (known === UNKNOWN) this.setWord(state, position, FAILED);
    return known;
  }

  setWord(state: number, position: number, known: number): void {
    this.#row(state, position, this.#rowLength)[position & PAGE_POSITIONS - 1] = known + 1;
  }

  /** Frees the pages well before a position, which only a long lookbehind could need again. */
  forgetBefore(position: number): void {
    const firstKept = (position >> PAGE_BITS) - 1;
    if (firstKept <= this.#firstKept) return;
    for (let index = this.#firstKept; index < firstKept; index++) {
      this.#pages.get(index)?.forEach((row) => this.bytes -= row!.byteLength + ROW_OVERHEAD);
      this.#pages.delete(index);
    }
    this.#firstKept = firstKept;
    this.#index = -1;
  }
}
