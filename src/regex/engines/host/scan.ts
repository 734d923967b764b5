// Searching a long string in place: the host finds where a match may start, and the interpreter tries there.
// It wins where copying the string into WASM would take longer than that.
import type { MatchRecord, Outcome, Searcher } from "../engine.ts";
import { backtrackUpTo } from "../backtrack/backtracker.ts";
import type { Input } from "../input.ts";

/** Finds the places where one of a prefilter's words starts. */
export interface Finder {
  /** Takes the part of the subject that it is to look in. */
  look(part: string): void;
  /** The first such place in the part from `from` on, or -1. No `from` is less than the last. */
  next(from: number): number;
  /** Where the first word that starts at the place found last ends. */
  readonly end: number;
  /** In nanoseconds, about what it has cost beyond reading the string. */
  readonly overhead: number;
}

/** About what a try of the interpreter costs, in nanoseconds. */
const TRY_COST = 150;
/** What a scan may cost beyond its limit before it gives way. */
const GRACE = 3000;
/** The host cannot be told where to stop, so it gets a part at a time. No word is longer than the overlap. */
export const partSizes = { first: 2048, most: 1 << 17 };
const OVERLAP = 64;

export class Scan implements Searcher {
  readonly #input: Input;
  readonly #finder: Finder;
  readonly #isWhole: boolean;
  /** What its stops may cost for each unit. */
  readonly #maxOverhead: number;
  readonly #began: number;
  #tries = 0;
  #size = partSizes.first;
  /** The starts that the finder's part is good for. */
  #from = 0;
  #to = 0;
  /** A finder cannot go back before this. */
  #asked = 0;

  constructor(input: Input, finder: Finder, isWhole: boolean, maxOverhead: number) {
    this.#input = input;
    this.#finder = finder;
    this.#isWhole = isWhole;
    this.#maxOverhead = maxOverhead;
    this.#began = input.at;
  }

  search(): Outcome {
    const input = this.#input;
    const finder = this.#finder;
    while (input.at < input.length && input.at <= input.lastStart) {
      const overhead = finder.overhead + this.#tries * TRY_COST;
      if (this.#maxOverhead < 0 || overhead > GRACE + (input.at - this.#began) * this.#maxOverhead) {
        return "declined";
      }
      if (input.at >= this.#to || input.at < this.#asked) this.#nextPart();
      this.#asked = input.at;
      const found = finder.next(input.at - this.#from);
      const start = this.#from + found;
      if (found < 0 || start >= this.#to) input.at = this.#to;
      else if (this.#isWhole) return input.found(start, this.#from + finder.end, undefined);
      else {
        this.#tries++;
        input.at = start;
        const outcome = backtrackUpTo(input, start);
        if (outcome !== "none") return outcome;
      }
    }
    return "none";
  }

  takeAhead(record: MatchRecord): boolean {
    const from = this.#from;
    const found = this.#isWhole && record.end < this.#to ? this.#finder.next(record.end - from) : -1;
    if (found < 0 || from + found >= this.#to) return false;
    record.start = from + found;
    record.end = from + this.#finder.end;
    return true;
  }

  #nextPart(): void {
    const input = this.#input;
    this.#from = input.at;
    this.#to = Math.min(input.at + this.#size, input.length);
    this.#size = Math.min(4 * this.#size, partSizes.most);
    this.#finder.look((input.subject as string).slice(this.#from, this.#to + OVERLAP));
    input.refuel(this.#from);
  }
}
