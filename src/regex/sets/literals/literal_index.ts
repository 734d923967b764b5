// The literals of many patterns: which patterns a subject wakes, and where their tries can start.
import { lengthOf, type Subject } from "../../common/subject.ts";
import type { Clock } from "../../search/clock.ts";
import type { Tree } from "../../syntax/tree.ts";
import { chooseCues, type Cue } from "./cues.ts";
import { leadStart, type Stretch, stretchesOf } from "./leads.ts";
import { type Listener, Scanner } from "./scanner.ts";
import { Alphabet } from "./symbols.ts";

/** What a hit of a cue's literal wakes. */
export class Sleeper {
  readonly pattern: number;
  /** For the search that it last served: that one's number, the place of its member, and its last hit. */
  search = 0;
  slot = 0;
  lastHit = 0;
  readonly #cue: Cue;
  #stretches: readonly Stretch[] | undefined;

  constructor(pattern: number, cue: Cue) {
    this.pattern = pattern;
    this.#cue = cue;
  }

  get lead(): readonly Stretch[] {
    return this.#stretches ??= stretchesOf(this.#cue.lead);
  }
}

/** How far it goes back over a lead to show that the text before that is done with. */
const MAX_FRONTIER_WALK = 1024;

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

export class LiteralIndex implements Listener<Sleeper> {
  readonly alphabet: Alphabet = new Alphabet();
  readonly cues: readonly (readonly Cue[] | undefined)[];
  /** The patterns that have none. */
  readonly uncued: number[] = [];
  readonly firstCued: number;
  readonly scanner: Scanner<Sleeper>;
  readonly #sleepers: Sleeper[] = [];
  #leads: (readonly Stretch[])[] | undefined;
  /** While it looks for candidates: those so far, and 1 for each pattern among them. */
  #found: number[] = [];
  readonly #isFound: Uint8Array;

  constructor(trees: readonly Tree[]) {
    const sleepers = new Map<string, Sleeper[]>();
    this.cues = chooseCues(trees, this.alphabet);
    this.cues.forEach((cues, pattern) => {
      if (cues === undefined) this.uncued.push(pattern);
      for (const cue of cues ?? []) {
        const sleeper = new Sleeper(pattern, cue);
        this.#sleepers.push(sleeper);
        for (const literal of cue.literals) {
          if (sleepers.get(literal)?.push(sleeper) === undefined) sleepers.set(literal, [sleeper]);
        }
      }
    });
    this.firstCued = this.cues.findIndex((cues) => cues !== undefined);
    this.scanner = new Scanner(sleepers, this.alphabet);
    this.#isFound = new Uint8Array(trees.length);
  }

  /** Those that consume anything. */
  get leads(): readonly (readonly Stretch[])[] {
    return this.#leads ??= this.#sleepers.map(({ lead }) => lead).filter(({ length }) => length > 0);
  }

  /** No try before this place can get to a hit from `scanned` on. `known` is such a place. */
  frontier(subject: Subject, scanned: number, known: number): number {
    const floor = Math.max(known, scanned - MAX_FRONTIER_WALK);
    const first = this.leads.reduce(
      (least, lead) => Math.min(least, leadStart(lead, subject, scanned, floor)),
      scanned,
    );
    return first > floor ? first : known;
  }

  hit(sleepers: readonly Sleeper[]): void {
    for (let i = 0; i < sleepers.length; i++) {
      const { pattern } = sleepers[i];
      if (this.#isFound[pattern] === 0) this.#found.push(pattern);
      this.#isFound[pattern] = 1;
    }
  }

  /** The patterns that may match from `start` on, in order. */
  candidates(subject: Subject, start: number, clock: Clock | undefined): number[] {
    const found = this.#found = this.uncued.slice();
    try {
      this.scanner.scan(subject, start, lengthOf(subject), clock, this);
    } finally {
      for (let i = 0; i < found.length; i++) this.#isFound[found[i]] = 0;
    }
    sortNumbers(found);
    return found;
  }
}
