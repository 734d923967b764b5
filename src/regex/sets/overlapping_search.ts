// A set's search in which each pattern has the matches that its own would, in the order of their starts.
import { NOT_SEARCHED } from "../common/batch.ts";
import { misplacedKeep } from "../common/regex_error.ts";
import { nextOrigin } from "../common/subject.ts";
import type { Member } from "./member.ts";
import type { Roster } from "./roster.ts";
import type { SetCall, SetMatcher } from "./set_matcher.ts";
import { SetSearch } from "./set_search.ts";

class OverlappingSearch extends SetSearch {
  /** The member whose match it is at. The row is read where it lies, in that one's batch. */
  #giver: Member | undefined;

  protected override get isOverlapping(): boolean {
    return true;
  }

  /** Each member has an origin of its own, so the set's stays where it is. */
  override next(): boolean {
    for (let member; (member = this.#giver = this.#nextGiver());) {
      const { origin, lastMatchStart, lastMatchEnd, batch, row } = member;
      const start = member.lastMatchStart = this.start = batch[row];
      const end = member.lastMatchEnd = this.end = batch[row + 1];
      this.batch = batch;
      this.row = row;
      this.matched = member.index;
      if (start > end) throw misplacedKeep("after its end", start);
      member.moveTo(nextOrigin(this.subject, member.part.matcher.tree.settings.utf, origin, end));
      if (end !== origin || end !== lastMatchEnd || start !== lastMatchStart) return true;
    }
    return false;
  }

  override stop(): void {
    super.stop();
    this.#giver = undefined;
  }

  #nextGiver(): Member | undefined {
    if (this.#giver !== undefined) {
      const ready = this.roster!.exchange(this.#giver);
      if (ready !== undefined) return ready;
      this.#giver = undefined;
      this.batch = NOT_SEARCHED;
    }
    return this.hasRow() ? this.best : undefined;
  }

  protected override takeBest(roster: Roster): Member | undefined {
    let best = roster.takeBest(-1);
    // A partial match ends the matches of its own pattern alone.
    while (best?.isOpen && !this.call.isStream) best = roster.takeBest(-1);
    return best;
  }
}

export function searchOf(set: SetMatcher, call: SetCall, isOverlapping: boolean): SetSearch {
  return isOverlapping && set.patterns.length > 1
    ? new OverlappingSearch(set, call)
    : new SetSearch(set, call);
}
