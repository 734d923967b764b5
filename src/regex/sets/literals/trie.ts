// Which literals begin at a place. Letters are sets and may overlap, so this is an automaton, made as texts need it.
import { LazyAutomaton, type State } from "./lazy_automaton.ts";
import { classesOf, type Letter } from "./symbols.ts";

/** The items of the literals that end in a state, or of the only one left, with the place of the rest of that. */
export interface Reached<Item> {
  readonly items: readonly Item[];
  readonly rest: number;
}

const WORDS_PER_LETTER = 8;

export class Trie<Item> {
  /** A state's items are places in the spelling: how far each literal that agrees with the text has got. */
  readonly automaton: LazyAutomaton<Reached<Item>>;
  /** Each literal as the offsets of its letters' bits, and then its own number, inverted. */
  readonly #spelling: Int32Array;
  readonly #bits: Int32Array;
  readonly #items: readonly (readonly Item[])[];

  constructor(literals: readonly string[], items: readonly (readonly Item[])[], letters: readonly Letter[]) {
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
    this.#items = items;
    this.automaton = new LazyAutomaton(
      classesOf(letters),
      starts,
      (state, symbol) => this.#step(state, symbol),
    );
  }

  #step(state: readonly number[], symbol: number): State<Reached<Item>> {
    const spelling = this.#spelling;
    const bits = this.#bits;
    const next: number[] = [];
    let ended: Reached<Item> | undefined;
    for (let i = 0; i < state.length; i++) {
      const letter = spelling[state[i]];
      if (letter < 0 || (bits[letter + (symbol >> 5)] >>> symbol & 1) === 0) continue;
      const rest = state[i] + 1;
      next.push(rest);
      if (spelling[rest] >= 0) continue;
      const items = this.#items[~spelling[rest]];
      ended = { items: ended?.items.concat(items) ?? items, rest };
    }
    if (next.length !== 1) return { items: next, output: ended };
    // Most of a trie is such lone ends, and they are quicker to compare than to make states of.
    let end = next[0];
    while (spelling[end] >= 0) end++;
    return { items: [], output: { items: this.#items[~spelling[end]], rest: next[0] } };
  }

  /** Whether the symbols from `at` and before `end` begin with the rest of a literal. */
  hasRest(rest: number, symbols: Uint8Array, at: number, end: number): boolean {
    const spelling = this.#spelling;
    for (; spelling[rest] >= 0; rest++, at++) {
      if (at === end || (this.#bits[spelling[rest] + (symbols[at] >> 5)] >>> symbols[at] & 1) === 0) {
        return false;
      }
    }
    return true;
  }
}
