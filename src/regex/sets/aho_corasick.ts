// Finds which of many literals a subject holds, in one pass: Aho and Corasick's automaton, over symbols.
// It is built as subjects need it. Once the literals are sorted, a node of their trie is just a range of them.
import { type Subject, unitOf } from "../common/subject.ts";
import { MAX_LITERAL_LENGTH, SYMBOL_BITS, symbolOf } from "../compile/literals/required_literals.ts";
import { Haystack } from "../engines/haystack.ts";
import { MAX_STRIDE } from "../engines/input.ts";
import { MAX_CODE_POINT } from "../unicode/char_set.ts";
import type { Clock } from "../search/clock.ts";

/** A state stands for the text that the literals from `first` up to `end` begin with. */
interface State {
  first: number;
  end: number;
  length: number;
  /** The state of its longest proper suffix. */
  suffix: number;
}

/** No state is 0. */
const ROOT = 1;
/** Past this, the automaton starts afresh. A state takes about 300 bytes. Tests set it lower. */
export const automatonLimit = { states: 1 << 16 };

export class AhoCorasick {
  /** For each literal, the last scan that found it. */
  readonly foundIn: number[];
  scans = 0;
  readonly #numbers: ReadonlyMap<string, number>;
  readonly #sorted: string[];
  readonly #asciiSymbols = Uint8Array.from({ length: 128 }, (_, code) => symbolOf(code));
  readonly #states: State[];
  /** A transition is where the next state's row begins, inverted if a literal ends there, or 0 until it is known. */
  #rows = new Int32Array(256 << SYMBOL_BITS);
  /** For each state, the longest literal that it ends with, or -1; and for each literal, the next longest. */
  readonly #endings: number[] = [-1, -1];
  readonly #shorter: number[];

  /** Each literal comes with its number, counting from 0. */
  constructor(literals: ReadonlyMap<string, number>) {
    this.#numbers = literals;
    this.#sorted = [...literals.keys()].sort();
    this.foundIn = this.#sorted.map(() => 0);
    this.#shorter = this.foundIn.slice();
    const root = { first: 0, end: literals.size, length: 0, suffix: ROOT };
    this.#states = [root, root];
  }

  /** The first of a state's literals that goes on with a symbol or a later one. */
  #firstFrom({ first, end, length }: State, symbol: number): number {
    while (first < end) {
      const middle = first + end >> 1;
      const literal = this.#sorted[middle];
      if (literal.length > length && literal.charCodeAt(length) >= symbol) end = middle;
      else first = middle + 1;
    }
    return first;
  }

  /** Gives a transition. */
  #follow(row: number, symbol: number): number {
    if (this.#rows[row + symbol] !== 0) return this.#rows[row + symbol];
    const state = this.#states[row >> SYMBOL_BITS];
    let next = state.length === 0 ? row : this.#follow(state.suffix << SYMBOL_BITS, symbol);
    const first = this.#firstFrom(state, symbol);
    const end = this.#firstFrom(state, symbol + 1);
    if (first < end) {
      next = this.#add({
        first,
        end,
        length: state.length + 1,
        suffix: (next < 0 ? ~next : next) >> SYMBOL_BITS,
      });
    }
    return this.#rows[row + symbol] = next;
  }

  /** Gives the transition to a new state. */
  #add(state: State): number {
    const row = this.#states.push(state) - 1 << SYMBOL_BITS;
    if (row === this.#rows.length) {
      const rows = new Int32Array(2 * row);
      rows.set(this.#rows);
      this.#rows = rows;
    }
    const shortest = this.#sorted[state.first];
    let ending = this.#endings[state.suffix];
    if (shortest.length === state.length) {
      const literal = this.#numbers.get(shortest)!;
      this.#shorter[literal] = ending;
      ending = literal;
    }
    this.#endings.push(ending);
    return ending < 0 ? row : ~row;
  }

  /** The literals in a subject from `start` on, each once. */
  scan(subject: Subject, start: number, clock: Clock | undefined): number[] {
    const { foundIn } = this;
    const asciiSymbols = this.#asciiSymbols;
    const found: number[] = [];
    const scan = ++this.scans;
    let text: Haystack | undefined;
    let rows = this.#rows;
    let row = ROOT << SYMBOL_BITS;
    for (let at = start; at < subject.length; clock?.check(MAX_STRIDE >> 4)) {
      if (this.#states.length > automatonLimit.states) {
        this.#states.length = this.#endings.length = ROOT + 1;
        rows.fill(0);
        row = ROOT << SYMBOL_BITS;
        // A literal may have begun already, and a character has at most four units.
        at = Math.max(start, at - 4 * MAX_LITERAL_LENGTH);
      }
      for (const end = Math.min(subject.length, at + MAX_STRIDE); at < end; at++) {
        const unit = unitOf(subject, at);
        let next = unit < 128 ? rows[row + asciiSymbols[unit]] : 0;
        if (next === 0) {
          text ??= new Haystack(subject, true);
          next = this.#follow(row, symbolOf(Math.min(text.codeAt(at), MAX_CODE_POINT)));
          at += text.width - 1;
          rows = this.#rows;
        }
        row = next;
        if (next > 0) continue;
        row = ~next;
        // Once a literal has been found, so have its suffixes.
        let literal = this.#endings[row >> SYMBOL_BITS];
        for (; literal >= 0 && foundIn[literal] !== scan; literal = this.#shorter[literal]) {
          foundIn[literal] = scan;
          found.push(literal);
        }
      }
    }
    return found;
  }
}
