// A set's search in which each pattern has the matches that its own would, in the order of their starts.
import { misplacedKeep } from "../common/regex_error.ts";
import { nextOrigin } from "../common/subject.ts";
import type { Member } from "./member.ts";
import type { Roster } from "./roster.ts";
import type { SetCall, SetMatcher } from "./set_matcher.ts";
import { SetSearch } from "./set_search.ts";

class OverlappingSearch extends SetSearch {
  protected override get isOverlapping(): boolean {
    return true;
  }

  /** Each member has an origin of its own, so the set's stays where it is. */
  override takeRow(): boolean {
    const member = this.best!;
    this.nextRow = this.batch.length - 2;
    const { origin, lastMatchStart, lastMatchEnd, batch, row } = member;
    const start = member.lastMatchStart = this.start = batch[row];
    const end = member.lastMatchEnd = this.end = batch[row + 1];
    if (start > end) throw misplacedKeep("after its end", start);
    member.moveTo(nextOrigin(this.subject, member.part.matcher.tree.settings.utf, origin, end));
    return end !== origin || end !== lastMatchEnd || start !== lastMatchStart;
  }

  protected override takeBest(roster: Roster): Member | undefined {
    let best = (this.best && roster.exchange(this.best)) ?? roster.takeBest(-1);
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
