// What is known of each state at each position, in pages that are made as the search reaches them.

export const UNKNOWN = -1;
export const FAILED = -2;
/** Where a state's scope ends, then each register that is set on the way there, with its value. */
export type Success = readonly number[];
export type Known = typeof UNKNOWN | typeof FAILED | Success;

const PAGE_BITS = 12;
const PAGE_POSITIONS = 1 << PAGE_BITS;
/** What a typed array takes besides its contents. */
const ROW_OVERHEAD = 192;
const SUCCESS_OVERHEAD = 48;

interface Page {
  /** For each state: a bit a position for "failed", or a word, which is 0, -1 for "failed", or a success counted from 1. */
  rows: (Int32Array | undefined)[];
  successes: Success[];
  bytes: number;
}

export class MemoTable {
  bytes = 0;
  readonly #pages = new Map<number, Page>();
  readonly #rowLength: number;
  #index = -1;
  #page!: Page;
  #firstKept = 0;

  constructor(subjectLength: number) {
    this.#rowLength = Math.min(PAGE_POSITIONS, subjectLength + 1);
  }

  #row(state: number, position: number, length: number): Int32Array {
    const index = position >> PAGE_BITS;
    if (index !== this.#index) {
      if (!this.#pages.has(index)) this.#pages.set(index, { rows: [], successes: [], bytes: 0 });
      this.#index = index;
      this.#page = this.#pages.get(index)!;
    }
    let row = this.#page.rows[state];
    if (row === undefined) {
      row = this.#page.rows[state] = new Int32Array(length);
      this.#count(row.byteLength + ROW_OVERHEAD);
    }
    return row;
  }

  #count(bytes: number): void {
    this.#page.bytes += bytes;
    this.bytes += bytes;
  }

  /** Notes that a state outside all scopes fails. Gives what was known before. */
  visitBit(state: number, position: number): Known {
    const row = this.#row(state, position, (this.#rowLength + 31) >> 5);
    const word = (position & PAGE_POSITIONS - 1) >> 5;
    if (row[word] >>> position & 1) return FAILED;
    row[word] |= 1 << position;
    return UNKNOWN;
  }

  clearBit(state: number, position: number): void {
    const row = this.#pages.get(position >> PAGE_BITS)?.rows[state];
    if (row) row[(position & PAGE_POSITIONS - 1) >> 5] &= ~(1 << position);
  }

  /** Like {@link visitBit} for a state in a scope, which may be known to succeed. */
  visitWord(state: number, position: number): Known {
    const row = this.#row(state, position, this.#rowLength);
    const word = row[position & PAGE_POSITIONS - 1];
    if (word !== 0) return word < 0 ? FAILED : this.#page.successes[word - 1];
    row[position & PAGE_POSITIONS - 1] = -1;
    return UNKNOWN;
  }

  setSuccess(state: number, position: number, success: Success): void {
    const row = this.#row(state, position, this.#rowLength);
    const { successes } = this.#page;
    if (successes.at(-1) !== success) {
      successes.push(success);
      this.#count(8 * success.length + SUCCESS_OVERHEAD);
    }
    row[position & PAGE_POSITIONS - 1] = successes.length;
  }

  /** Frees the pages well before a position, which only a long lookbehind could need again. */
  forgetBefore(position: number): void {
    const firstKept = (position >> PAGE_BITS) - 1;
    if (firstKept <= this.#firstKept) return;
    for (let index = this.#firstKept; index < firstKept; index++) {
      this.bytes -= this.#pages.get(index)?.bytes ?? 0;
      this.#pages.delete(index);
    }
    this.#firstKept = firstKept;
    this.#index = -1;
  }
}
