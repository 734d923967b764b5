// A deterministic automaton over symbols, which is built as texts need it, in bounded memory.
import type { Subject } from "../../common/subject.ts";

/** Past this many numbers, of 4 bytes or so, and more for a large list, an automaton starts afresh. Tests set it lower. */
export const automatonLimit = { size: 1 << 22, perRootItem: 32 };

export interface State<Output> {
  /** Equal states have equal items, and one with none leads nowhere. */
  readonly items: readonly number[];
  /** What it means to have got here, if anything. */
  readonly output: Output | undefined;
}

const UNKNOWN = 0;

function areEqual(a: readonly number[], b: readonly number[]): boolean {
  return a.length === b.length && a.every((item, i) => item === b[i]);
}

const NOWHERE = 1;

/**
 * States go by the offsets of their rows, which are even. One that leads nowhere needs no row, so it gets an odd number.
 * A transition to a state with an output is inverted.
 */
export class LazyAutomaton<Output> {
  readonly root: number;
  readonly #classOf: Uint8Array;
  readonly #shift: number;
  readonly #step: (items: readonly number[], symbol: number) => State<Output>;
  readonly #known = new Map<number, number>();
  readonly #states: State<Output>[];
  readonly #lastOutputs: Output[] = [];
  #rows: Int32Array;
  #size = 0;

  constructor(
    classOf: Uint8Array,
    rootItems: readonly number[],
    step: (items: readonly number[], symbol: number) => State<Output>,
  ) {
    this.#classOf = classOf;
    this.#shift = 32 - Math.clz32(Math.max(...classOf, 1));
    this.#step = step;
    this.#states = [{ items: [], output: undefined }, { items: rootItems, output: undefined }];
    this.root = 1 << this.#shift;
    this.#rows = new Int32Array(16 << this.#shift);
  }

  /** Only the state that it gave last is sure to be valid. */
  follow(row: number, symbol: number): number {
    const next = this.#rows[row + this.#classOf[symbol]];
    return next === UNKNOWN ? this.#learn(row, symbol) : next;
  }

  /** The quick way back from `at` to `floor`, over ASCII whose steps are known and have no output. It moves both on. */
  passBack(reader: { at: number; row: number }, subject: Subject, floor: number): void {
    const rows = this.#rows;
    const classOf = this.#classOf;
    let { at, row } = reader;
    for (; at > floor; at--) {
      const unit = typeof subject === "string" ? subject.charCodeAt(at - 1) : subject[at - 1];
      const next = unit < 128 ? rows[row + classOf[unit]] : UNKNOWN;
      if (next <= NOWHERE) break;
      row = next;
    }
    reader.at = at;
    reader.row = row;
  }

  outputAt(row: number): Output {
    return row & 1 ? this.#lastOutputs[row >> 1] : this.#states[row >> this.#shift].output!;
  }

  #learn(row: number, symbol: number): number {
    const state = this.#step(this.#states[row >> this.#shift].items, symbol);
    const { size, perRootItem } = automatonLimit;
    if (this.#size <= size + perRootItem * this.#states[1].items.length) {
      return this.#rows[row + this.#classOf[symbol]] = this.#to(state);
    }
    this.#known.clear();
    this.#states.length = 2;
    this.#lastOutputs.length = 0;
    this.#rows.fill(UNKNOWN);
    this.#size = 0;
    return this.#to(state);
  }

  #to(state: State<Output>): number {
    const { items, output } = state;
    if (items.length === 0) {
      if (output === undefined) return NOWHERE;
      this.#size += 16;
      return ~(2 * this.#lastOutputs.push(output) - 1);
    }
    let key = 0;
    for (let i = 0; i < items.length; i++) key = Math.imul(key + items[i] + 1, 0x9e3779b1) >>> 2;
    let row = this.#known.get(key);
    if (row === undefined || !areEqual(items, this.#states[row >> this.#shift].items)) {
      this.#known.set(key, row = this.#states.push(state) - 1 << this.#shift);
      this.#size += this.root + 4 * state.items.length + 32;
      if (row === this.#rows.length) {
        const rows = new Int32Array(2 * row);
        rows.set(this.#rows);
        this.#rows = rows;
      }
    }
    return output === undefined ? row : ~row;
  }
}
