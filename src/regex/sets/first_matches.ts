// Each pattern's first match in a long subject, for `which` and `first`. A candidate would read all of it.
import { misplacedKeep } from "../common/regex_error.ts";
import type { Member } from "./member.ts";
import { NEVER } from "./regions.ts";
import { Roster } from "./roster.ts";
import type { SetCall, SetMatcher } from "./set_matcher.ts";

/** The members that have a match to offer, in the order of their patterns. */
export function* firstMatches(set: SetMatcher, call: SetCall): Generator<Member, void> {
  const origin = set.startOf(call);
  const roster = new Roster(set, call, true, origin, origin);
  roster.beginScan(set.awakeIn(call), true);
  for (const member of roster.members.sort((a, b) => a.index - b.index)) {
    for (member.rank(); !member.hasOffer && member.key < NEVER;) member.advance(NEVER);
    if (!member.hasOffer) continue;
    if (member.start > member.batch[member.row + 1]) throw misplacedKeep("after its end", member.start);
    yield member;
  }
}
