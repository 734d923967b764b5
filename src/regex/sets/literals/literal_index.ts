// The literals of many patterns: which patterns a subject wakes, and where their tries can start.
import { settingUp } from "../../common/set_up.ts";
import { lengthOf, type Subject } from "../../common/subject.ts";
import type { Clock } from "../../search/clock.ts";
import type { Tree } from "../../syntax/tree.ts";
import { chooseOptions, type Cue, RARE_HITS } from "./cues.ts";
import { leadStart, type Stretch, stretchesOf } from "./leads.ts";
import { type Listener, Scanner } from "./scanner.ts";
import { Alphabet } from "./symbols.ts";

/** What a hit of a cue's literal wakes: a pattern, or with -1, only the word that the subject has that literal. */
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
    return this.#stretches ??= stretchesOf(this.#cue.nodes.slice(0, this.#cue.leadLength));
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
  /** Whether hits are likely to be few. */
  readonly isSparse: boolean;
  #scanner: Scanner<Sleeper> | (() => Scanner<Sleeper>);
  readonly #sleepers: Sleeper[] = [];
  #leads: (readonly Stretch[])[] | undefined;
  /** For each pattern, what else a subject must have, if anything. Patterns that need the same share one. */
  readonly #needs: (Sleeper | undefined)[];
  /** While it looks for candidates: the number of that search, the patterns so far, and for each, the last search to find it. */
  #search = 0;
  #found: number[] = [];
  readonly #foundIn: number[];

  constructor(trees: readonly Tree[]) {
    const sleepers = new Map<string, Sleeper[]>();
    const file = (sleeper: Sleeper, { literals }: Cue): void => {
      for (const literal of literals) {
        const others = sleepers.get(literal);
        if (others === undefined) sleepers.set(literal, [sleeper]);
        else if (others.at(-1) !== sleeper) others.push(sleeper);
      }
    };
    const options = chooseOptions(trees, this.alphabet);
    this.cues = options.map(([first], pattern) => {
      if (first === undefined) this.uncued.push(pattern);
      for (const cue of first?.cues ?? []) {
        file(this.#sleepers[this.#sleepers.push(new Sleeper(pattern, cue)) - 1], cue);
      }
      return first?.cues;
    });
    const needs = new Map<string, Sleeper>();
    this.#needs = options.map(([, second]) => {
      if (second === undefined) return undefined;
      const key = JSON.stringify(second.cues.map(({ literals }) => literals));
      if (!needs.has(key)) {
        needs.set(key, new Sleeper(-1, second.cues[0]));
        for (const cue of second.cues) file(needs.get(key)!, cue);
      }
      return needs.get(key);
    });
    this.isSparse = options.every(([first]) => first !== undefined && first.hits < RARE_HITS);
    this.firstCued = this.cues.findIndex((cues) => cues !== undefined);
    this.#scanner = () => new Scanner(sleepers, this.alphabet);
    this.#foundIn = trees.map(() => 0);
  }

  /** A small set may never need it. */
  get scanner(): Scanner<Sleeper> {
    return typeof this.#scanner === "function" ? this.#scanner = settingUp(this.#scanner) : this.#scanner;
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
      if (pattern < 0) sleepers[i].search = this.#search;
      else if (this.#foundIn[pattern] !== this.#search) {
        this.#foundIn[pattern] = this.#search;
        this.#found.push(pattern);
      }
    }
  }

  /** The patterns that may match from `start` on, in order. */
  candidates(subject: Subject, start: number, clock: Clock | undefined): number[] {
    const search = ++this.#search;
    const found = this.#found = [];
    this.scanner.scan(subject, start, lengthOf(subject), clock, this);
    const candidates = this.uncued.slice();
    for (let i = 0; i < found.length; i++) {
      if ((this.#needs[found[i]]?.search ?? search) === search) candidates.push(found[i]);
    }
    sortNumbers(candidates);
    return candidates;
  }
}
