// The patterns that are worth running on a subject: it has a literal of their cues, and one for each of their needs.
// A search around hits has no use for needs, so they get a scanner of their own and do not slow that one.
import { lengthOf, type Subject } from "../../common/subject.ts";
import type { Clock } from "../../search/clock.ts";
import type { Option } from "./cues.ts";
import { fileUnder, type LiteralIndex } from "./literal_index.ts";
import { type Listener, Scanner } from "./scanner.ts";

/** What a hit stands for: a pattern, or by a number past those, a need. */
interface Sign {
  readonly index: number;
}

/** Sorts in place. Most lists are a few long, and the host's sort takes far longer to start. */
function sortNumbers(numbers: number[]): void {
  if (numbers.length > 32) return void numbers.sort((a, b) => a - b);
  for (let i = 1; i < numbers.length; i++) {
    const value = numbers[i];
    let at = i;
    for (; at > 0 && numbers[at - 1] > value; at--) numbers[at] = numbers[at - 1];
    numbers[at] = value;
  }
}

export class Candidates implements Listener<Sign> {
  readonly #uncued: readonly number[];
  readonly #scanner: Scanner<Sign>;
  /** For each pattern. Those that need the same share a number. */
  readonly #needs: (readonly number[])[];
  /** The number of the current search, the patterns that it has found, and for each sign, the last search to meet it. */
  #search = 0;
  #found: number[] = [];
  readonly #metIn: number[];

  constructor(index: LiteralIndex) {
    const { choices } = index;
    const signs = new Map<string, Sign[]>();
    const file = (sign: Sign, option: Option | undefined): void =>
      option?.cues.forEach((cue) => fileUnder(signs, cue, sign));
    const numbers = new Map<string, number>();
    this.#needs = choices.map(({ needs }) =>
      needs.map((need) => {
        const key = JSON.stringify(need.cues.map(({ literals }) => literals));
        if (!numbers.has(key)) {
          numbers.set(key, choices.length + numbers.size);
          file({ index: numbers.get(key)! }, need);
        }
        return numbers.get(key)!;
      })
    );
    if (numbers.size > 0) choices.forEach(({ best }, index) => file({ index }, best));
    this.#scanner = numbers.size > 0 ? new Scanner(signs, index.alphabet) : index.scanner;
    this.#uncued = index.uncued;
    this.#metIn = new Array<number>(choices.length + numbers.size).fill(0);
  }

  hit(signs: readonly Sign[]): void {
    for (let i = 0; i < signs.length; i++) {
      const { index } = signs[i];
      if (this.#metIn[index] === this.#search) continue;
      this.#metIn[index] = this.#search;
      if (index < this.#needs.length) this.#found.push(index);
    }
  }

  /** Those that may match from `start` on, in order. */
  find(subject: Subject, start: number, clock: Clock | undefined): number[] {
    const search = ++this.#search;
    const found = this.#found = [];
    this.#scanner.scan(subject, start, lengthOf(subject), clock, this);
    const candidates = this.#uncued.slice();
    const isMet = (need: number): boolean => this.#metIn[need] === search;
    for (let i = 0; i < found.length; i++) if (this.#needs[found[i]].every(isMet)) candidates.push(found[i]);
    sortNumbers(candidates);
    return candidates;
  }
}
