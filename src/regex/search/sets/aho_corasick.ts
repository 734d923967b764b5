// Finds which of many literals a subject holds, in one pass: Aho and Corasick's automaton, over symbols.
// A state's row of transitions is filled in as subjects need it, so most of a large trie never gets one.
import { type Subject, unitOf } from "../../common/subject.ts";
import { EdgeTable } from "../../compile/edge_table.ts";
import { SYMBOL_BITS, symbolOf } from "../../compile/literals/required_literals.ts";
import { Haystack } from "../../engines/haystack.ts";
import { MAX_STRIDE } from "../../engines/input.ts";
import { MAX_CODE_POINT } from "../../unicode/char_set.ts";
import type { Clock } from "../clock.ts";

/** In the trie and among the states. Neither has a 0. */
const ROOT = 1;

export class AhoCorasick {
  /** For each literal, the last scan that found it. */
  readonly foundIn: number[] = [];
  scans = 0;
  readonly #edges = new EdgeTable();
  /** For each node of the trie, the literal that ends there, or -1. */
  readonly #literalAt: number[] = [-1, -1];
  readonly #asciiSymbols = Uint8Array.from({ length: 128 }, (_, code) => symbolOf(code));
  /** A transition is where the next state's row begins, inverted if a literal ends there, or 0 until it is known. */
  #rows = new Int32Array(256 << SYMBOL_BITS);
  /** For each state: its node; the state of its longest proper suffix; and the longest, or itself, that ends a literal. */
  readonly #nodes: number[] = [0, ROOT];
  readonly #suffixes: number[] = [0, ROOT];
  readonly #endings: number[] = [0, 0];
  /** Where the row of a scan's current state begins. */
  #row = 0;

  /** Gives a literal's number, which counts from 0. All are added before the first scan. */
  add(literal: string): number {
    let node = ROOT;
    for (let i = 0; i < literal.length; i++) {
      let child = this.#edges.child(node, literal.charCodeAt(i));
      if (child === 0) {
        child = this.#literalAt.push(-1) - 1;
        this.#edges.add(node, literal.charCodeAt(i), child);
      }
      node = child;
    }
    if (this.#literalAt[node] < 0) this.#literalAt[node] = this.foundIn.push(0) - 1;
    return this.#literalAt[node];
  }

  #follow(state: number, symbol: number): number {
    const known = this.#rows[(state << SYMBOL_BITS) + symbol];
    if (known !== 0) return (known < 0 ? ~known : known) >> SYMBOL_BITS;
    const suffix = state === ROOT ? ROOT : this.#follow(this.#suffixes[state], symbol);
    const child = this.#edges.child(this.#nodes[state], symbol);
    const next = child === 0 ? suffix : this.#newState(child, suffix);
    this.#rows[(state << SYMBOL_BITS) + symbol] = this.#endings[next] === 0
      ? next << SYMBOL_BITS
      : ~(next << SYMBOL_BITS);
    return next;
  }

  #newState(node: number, suffix: number): number {
    const state = this.#nodes.push(node) - 1;
    this.#suffixes.push(suffix);
    this.#endings.push(this.#literalAt[node] < 0 ? this.#endings[suffix] : state);
    if (state << SYMBOL_BITS === this.#rows.length) {
      const rows = new Int32Array(2 * this.#rows.length);
      rows.set(this.#rows);
      this.#rows = rows;
    }
    return state;
  }

  /** Adds the literals that end in a state. Once one has been found before, so have its suffixes. */
  #report(state: number, found: number[]): void {
    for (let ending = this.#endings[state]; ending !== 0; ending = this.#endings[this.#suffixes[ending]]) {
      const literal = this.#literalAt[this.#nodes[ending]];
      if (this.foundIn[literal] === this.scans) return;
      this.foundIn[literal] = this.scans;
      found.push(literal);
    }
  }

  /** Reads ASCII up to `end` for as long as the transitions are known and end no literal, and gives where it stopped. */
  #skim(subject: Subject, at: number, end: number): number {
    const [rows, asciiSymbols] = [this.#rows, this.#asciiSymbols];
    let row = this.#row;
    for (; at < end; at++) {
      const unit = unitOf(subject, at);
      const next = unit < 128 ? rows[row + asciiSymbols[unit]] : 0;
      if (next <= 0) break;
      row = next;
    }
    this.#row = row;
    return at;
  }

  /** The literals in a subject from `start` on, each once. */
  scan(subject: Subject, start: number, clock: Clock | undefined): number[] {
    const text = new Haystack(subject, true);
    const found: number[] = [];
    this.scans++;
    this.#row = ROOT << SYMBOL_BITS;
    for (let at = start; at < text.length;) {
      const end = Math.min(text.length, at + MAX_STRIDE);
      for (at = this.#skim(subject, at, end); at < end; at = this.#skim(subject, at + text.width, end)) {
        const state = this.#follow(
          this.#row >> SYMBOL_BITS,
          symbolOf(Math.min(text.codeAt(at), MAX_CODE_POINT)),
        );
        this.#row = state << SYMBOL_BITS;
        this.#report(state, found);
      }
      clock?.check(MAX_STRIDE >> 4);
    }
    return found;
  }
}
