// Which literals begin at a place. Letters are sets and may overlap, so this is an automaton, made as texts need it.
import { LazyAutomaton, type State } from "./lazy_automaton.ts";
import { classesOf, type Letter } from "./symbols.ts";

const WORDS_PER_LETTER = 8;
/** Most of a trie has so few literals left, and they are quicker to compare than to make states of. */
const MAX_COMPARED = 3;

export class Trie {
  /**
   * A state's items are places in the spelling: how far each literal that agrees with the text has got. Its output is
   * those that have ended, or all of the last few.
   */
  readonly automaton: LazyAutomaton<readonly number[]>;
  /** Each literal as the offsets of its letters' bits, and then its own number, inverted. */
  readonly #spelling: Int32Array;
  readonly #bits: Int32Array;

  constructor(literals: readonly string[], letters: readonly Letter[]) {
    const spelling = this.#spelling = new Int32Array(
      literals.reduce((sum, { length }) => sum + length + 1, 0),
    );
    let at = 0;
    const starts = literals.map((literal, number) => {
      for (let i = 0; i < literal.length; i++) spelling[at++] = WORDS_PER_LETTER * literal.charCodeAt(i);
      spelling[at++] = ~number;
      return at - literal.length - 1;
    });
    this.#bits = new Int32Array(WORDS_PER_LETTER * letters.length);
    letters.forEach(({ bits }, number) => this.#bits.set(bits, WORDS_PER_LETTER * number));
    this.automaton = new LazyAutomaton(
      classesOf(letters),
      starts,
      (state, symbol) => this.#step(state, symbol),
    );
  }

  #takes(letter: number, symbol: number): boolean {
    return (this.#bits[letter + (symbol >> 5)] >>> symbol & 1) === 1;
  }

  #step(state: readonly number[], symbol: number): State<readonly number[]> {
    const spelling = this.#spelling;
    const next: number[] = [];
    let ended: number[] | undefined;
    for (let i = 0; i < state.length; i++) {
      const letter = spelling[state[i]];
      if (letter < 0 || !this.#takes(letter, symbol)) continue;
      next.push(state[i] + 1);
      if (spelling[state[i] + 1] < 0) (ended ??= []).push(state[i] + 1);
    }
    const isFew = next.length > 0 && next.length <= MAX_COMPARED;
    return isFew ? { items: [], output: next.slice() } : { items: next, output: ended };
  }

  /** The number of a literal, if the symbols from `at` and before `end` begin with the rest of it. Otherwise -1. */
  finish(rest: number, symbols: Uint8Array, at: number, end: number): number {
    const spelling = this.#spelling;
    for (; spelling[rest] >= 0; rest++, at++) {
      if (at === end || !this.#takes(spelling[rest], symbols[at])) return -1;
    }
    return ~spelling[rest];
  }
}
