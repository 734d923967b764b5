// One pass over a subject finds the places of all literals: a filter rules out most, and a trie reads on from the rest.
import { settingUp } from "../../common/set_up.ts";
import { isInsidePair, lengthOf, type Subject } from "../../common/subject.ts";
import { UNITS_PER_CHARACTER } from "../../compile/reach.ts";
import type { Clock } from "../../search/clock.ts";
import { filterTable } from "./filter.ts";
import { kernelPiece, MAX_PIECE_UNITS, type Piece, plainPiece } from "./piece.ts";
import type { Alphabet } from "./symbols.ts";
import { Trie } from "./trie.ts";

/** In units. Tests change them. */
export const scanSizes = {
  /** Below this, a loop beats the copy for the kernel. */
  minKernel: 48,
  /** The kernel gets another table once the loop has taken about as long as copying that will. */
  beforeKernel: 4096,
  piece: 8192,
};

export interface Listener<Item> {
  /** Hears of a literal's items, in the order of the places. */
  hit(items: readonly Item[], place: number): void;
}

/** Thousands of patterns may share a literal, so even one piece can take long. */
const MAX_UNTIMED_ITEMS = 1 << 14;

let scanners = 0;

export class Scanner<Item> {
  readonly #id = ++scanners;
  readonly #table: Int32Array;
  readonly #trie: Trie;
  readonly #items: readonly (readonly Item[])[];
  /** How far past its place a literal may reach. */
  readonly #reach: number;
  /** The units that it has read, and their number when the kernel last had its table. */
  #units = 0;
  #lastInKernel = 0;

  constructor(itemsByLiteral: ReadonlyMap<string, readonly Item[]>, alphabet: Alphabet) {
    const literals = [...itemsByLiteral.keys()];
    this.#table = filterTable(literals, alphabet.letters);
    this.#trie = new Trie(literals, alphabet.letters);
    this.#items = [...itemsByLiteral.values()];
    this.#reach = UNITS_PER_CHARACTER * literals.reduce((most, { length }) => Math.max(most, length), 0);
  }

  #pieceFor(units: number): Piece {
    if (units < scanSizes.minKernel) return plainPiece();
    this.#units += units;
    const piece = this.#units < scanSizes.beforeKernel ? undefined : settingUp(kernelPiece);
    if (piece?.owner === this.#id) this.#lastInKernel = this.#units;
    else if (piece === undefined || this.#units - this.#lastInKernel < scanSizes.beforeKernel) {
      return plainPiece();
    } else {
      piece.table.set(this.#table);
      piece.owner = this.#id;
      this.#lastInKernel = this.#units;
    }
    return piece;
  }

  /** Finds the literals that begin from `from` and before `to`. */
  scan(subject: Subject, from: number, to: number, clock: Clock | undefined, listener: Listener<Item>): void {
    const length = lengthOf(subject);
    for (let end = from; from < to; from = end) {
      end = Math.min(to, from + Math.min(scanSizes.piece, MAX_PIECE_UNITS - this.#reach - 1));
      if (typeof subject === "string" && isInsidePair(subject, end)) end++;
      const piece = this.#pieceFor(end - from);
      piece.load(subject, from, Math.min(end + this.#reach, length));
      const passed = piece.filter(this.#table);
      this.#confirm(piece, passed, from, end, clock, listener);
      if (end < to) clock?.check((end - from >> 3) + passed);
    }
  }

  #confirm(
    piece: Piece,
    count: number,
    from: number,
    end: number,
    clock: Clock | undefined,
    listener: Listener<Item>,
  ): void {
    const { symbols, places, hasPlaces, passed, count: symbolCount } = piece;
    const trie = this.#trie;
    const { automaton } = trie;
    const { root } = automaton;
    for (let i = 0, heard = 0; i < count; i++) {
      const place = from + (hasPlaces ? places[passed[i]] : passed[i]);
      if (place >= end) break;
      for (let at = passed[i], row = root; (row & 1) === 0 && at < symbolCount; at++) {
        row = automaton.follow(row, symbols[at]);
        if (row >= 0) continue;
        const rests = automaton.outputAt(row = ~row);
        for (let j = 0; j < rests.length; j++) {
          const literal = trie.finish(rests[j], symbols, at + 1, symbolCount);
          if (literal < 0) continue;
          listener.hit(this.#items[literal], place);
          if ((heard += this.#items[literal].length) < MAX_UNTIMED_ITEMS) continue;
          clock?.check(heard);
          heard = 0;
        }
      }
    }
  }
}
