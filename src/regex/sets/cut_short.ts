// Tries that the end of a stream's text may have cut short before any hit. Only the first that is open counts, so their
// patterns stay asleep until the merge comes to them, and as a rule, it comes to one or two.
import type { Ranked } from "./heap.ts";

/** Patterns that are written alike as far as such a try has got, so that it fares the same in all. They are in order. */
export type Team = readonly number[];

export class CutShort implements Ranked {
  /** No such try starts before this. */
  readonly key: number;
  /** The first pattern of the next team, or -1 if none is left. */
  index: number;
  readonly #teams: readonly Team[];
  #taken = 0;

  /** The teams are in the order of their first patterns. */
  constructor(start: number, teams: readonly Team[]) {
    this.key = start;
    this.index = teams[0][0];
    this.#teams = teams;
  }

  takeTeam(): Team {
    const team = this.#teams[this.#taken++];
    this.index = this.#taken < this.#teams.length ? this.#teams[this.#taken][0] : -1;
    return team;
  }
}
