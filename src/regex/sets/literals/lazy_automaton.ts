// A deterministic automaton over symbols, which is built as texts need it, in bounded memory.

/** Past this many numbers, of 4 bytes or so, an automaton starts afresh. Tests set it lower. */
export const automatonLimit = { size: 1 << 22 };

export interface State<Output> {
  /** Equal states have equal items, and one with none leads nowhere. */
  readonly items: readonly number[];
  /** What it means to have got here, if anything. */
  readonly output: Output | undefined;
}

const UNKNOWN = 0;

/** States go by the offsets of their rows. A transition to one with an output is inverted. */
export class LazyAutomaton<Output> {
  readonly root: number;
  readonly #classOf: Uint8Array;
  readonly #shift: number;
  readonly #step: (items: readonly number[], symbol: number) => State<Output>;
  readonly #known = new Map<string, number>();
  readonly #states: State<Output>[];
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

  /** A transition that is not negative and is less than the root leads nowhere. Only the latest row is valid. */
  follow(row: number, symbol: number): number {
    const next = this.#rows[row + this.#classOf[symbol]];
    return next === UNKNOWN ? this.#learn(row, symbol) : next;
  }

  outputAt(row: number): Output {
    return this.#states[row >> this.#shift].output!;
  }

  #learn(row: number, symbol: number): number {
    const state = this.#step(this.#states[row >> this.#shift].items, symbol);
    if (this.#size <= automatonLimit.size) return this.#rows[row + this.#classOf[symbol]] = this.#to(state);
    this.#known.clear();
    this.#states.length = 2;
    this.#rows.fill(UNKNOWN);
    this.#size = 0;
    return this.#to(state);
  }

  #to(state: State<Output>): number {
    if (state.items.length === 0) return 1;
    const key = state.items.join();
    let row = this.#known.get(key);
    if (row === undefined) {
      this.#known.set(key, row = this.#states.push(state) - 1 << this.#shift);
      this.#size += this.root + 4 * state.items.length + 32;
      if (row === this.#rows.length) {
        const rows = new Int32Array(2 * row);
        rows.set(this.#rows);
        this.#rows = rows;
      }
    }
    return state.output === undefined ? row : ~row;
  }
}
