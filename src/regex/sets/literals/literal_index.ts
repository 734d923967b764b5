// The literals of many patterns: which patterns a subject wakes, and where their tries can start.
import { settingUp } from "../../common/set_up.ts";
import type { Subject } from "../../common/subject.ts";
import type { Tree } from "../../syntax/tree.ts";
import { type Choice, chooseOptions, type Cue, RARE_HITS } from "./cues.ts";
import { leadStart, type Stretch, stretchesOf } from "./leads.ts";
import { Scanner } from "./scanner.ts";
import { Alphabet } from "./symbols.ts";

/** What a hit of a cue's literal wakes. */
export class Sleeper {
  /** Of its pattern. */
  readonly index: number;
  readonly cue: Cue;
  /** For the search that it last served: that one's number, the place of its member, and its last hit. */
  search = 0;
  slot = 0;
  lastHit = 0;
  #stretches: readonly Stretch[] | undefined;

  constructor(index: number, cue: Cue) {
    this.index = index;
    this.cue = cue;
  }

  get lead(): readonly Stretch[] {
    return this.#stretches ??= stretchesOf(this.cue.nodes.slice(0, this.cue.leadLength));
  }
}

/** How far it goes back over a lead to show that the text before that is done with. */
const MAX_FRONTIER_WALK = 1024;

/** Adds an item to the list for each of a cue's literals. */
export function fileUnder<Item>(lists: Map<string, Item[]>, { literals }: Cue, item: Item): void {
  for (let i = 0; i < literals.length; i++) {
    const others = lists.get(literals[i]);
    if (others === undefined) lists.set(literals[i], [item]);
    else if (others.at(-1) !== item) others.push(item);
  }
}

export class LiteralIndex {
  readonly alphabet: Alphabet = new Alphabet();
  readonly choices: readonly Choice[];
  /** The patterns that have no cue. */
  readonly uncued: readonly number[];
  readonly firstCued: number;
  /** Whether hits are likely to be few. */
  readonly isSparse: boolean;
  #scanner: Scanner<Sleeper> | undefined;
  #sleepers: readonly Sleeper[] | undefined;
  #leads: (readonly Stretch[])[] | undefined;

  constructor(trees: readonly Tree[]) {
    const choices = this.choices = chooseOptions(trees, this.alphabet);
    this.uncued = [...choices.keys()].filter((pattern) => choices[pattern].best === undefined);
    this.isSparse = choices.every(({ best }) => best !== undefined && best.hits < RARE_HITS);
    this.firstCued = choices.findIndex(({ best }) => best !== undefined);
  }

  get #allSleepers(): readonly Sleeper[] {
    return this.#sleepers ??= this.choices.flatMap(({ best }, pattern) =>
      best?.cues.map((cue) => new Sleeper(pattern, cue)) ?? []
    );
  }

  /** A small set may never need it. */
  get scanner(): Scanner<Sleeper> {
    return this.#scanner ??= settingUp(() => {
      const sleepers = new Map<string, Sleeper[]>();
      for (const sleeper of this.#allSleepers) fileUnder(sleepers, sleeper.cue, sleeper);
      return new Scanner(sleepers, this.alphabet);
    });
  }

  /** Those that consume anything. */
  get leads(): readonly (readonly Stretch[])[] {
    return this.#leads ??= this.#allSleepers.map(({ lead }) => lead).filter(({ length }) => length > 0);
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
}
