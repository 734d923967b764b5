// One call's search for the leftmost matches of a set. Unless the patterns can run as one, each
// candidate has a search of its own, whose match stands until the set's search has passed its start.
import { markOf, type Places } from "../../common/found.ts";
import { ANCHORED, NOTEMPTY_ATSTART, withFlags } from "../../common/mode.ts";
import { isInsideCrlf } from "../../common/subject.ts";
import { Cursor } from "../cursor.ts";
import { Search } from "../search.ts";
import { Heap } from "./heap.ts";
import type { SetCall, SetMatcher } from "./set_matcher.ts";

interface Member {
  index: number;
  search: Search;
}

function precedes(a: Member, b: Member | undefined): boolean {
  return !b || a.search.start < b.search.start || (a.search.start === b.search.start && a.index < b.index);
}

export class SetSearch extends Cursor {
  /** The pattern that the last match is of. */
  index = -1;
  readonly set: SetMatcher;
  readonly #call: SetCall;
  readonly #union: Search | undefined;
  readonly #firstOrigin: number;
  readonly #isAnchored: boolean;
  readonly #members: Member[] = [];
  /** The candidates whose matches stand, and those that must search again from each origin. */
  #standing: Heap<Member> | undefined;
  #restless: readonly number[] = [];
  #candidates: readonly number[] = [];

  constructor(set: SetMatcher, call: SetCall) {
    super(call.subject, set.hasUtf, set.startOf(call), call.clock);
    this.set = set;
    this.#call = call;
    const union = set.unionFor(call);
    this.#union = union && new Search(union, call.subject, this.origin, set.modeOf(0, call), call.clock);
    this.#firstOrigin = this.origin;
    this.#isAnchored = set.isAnchored(call);
  }

  override next(): boolean {
    // Any other search must see whether a match starts inside a CRLF.
    if (!this.#isAnchored || !this.#union?.takeAhead(this)) return super.next();
    this.index = markOf(this.groups as Places);
    return true;
  }

  findFrom(origin: number): boolean {
    const union = this.#union;
    if (union !== undefined) {
      if (!union.findFrom(origin === this.#firstOrigin ? union.origin : origin)) return false;
      if (union.start === origin || !isInsideCrlf(this.subject, union.start)) {
        return this.#take(markOf(union.groups as Places), union);
      }
    }
    this.set.checkOrigin(this.subject, origin);
    const best = this.#isAnchored
      ? this.#bestOf(this.set.candidates(this.#call, origin), origin, undefined)
      : this.#leftmost(origin);
    return best !== undefined && this.#take(best.index, best.search);
  }

  #take(index: number, search: Search): true {
    this.index = index;
    this.start = search.start;
    this.end = search.end;
    this.partial = search.partial;
    this.groups = search.groups;
    return true;
  }

  /** Gives the member if it has a match. At first, each pattern has its own start. */
  #search(index: number, origin: number): Member | undefined {
    const { set, subject, clock } = this;
    const member = this.#members[index] ??= {
      index,
      search: new Search(
        set.patterns[index].matcher,
        subject,
        set.startOf(this.#call, index),
        set.modeOf(index, this.#call),
        clock,
      ),
    };
    return member.search.findFrom(origin === this.#firstOrigin ? member.search.origin : origin)
      ? member
      : undefined;
  }

  #bestOf(indexes: readonly number[], origin: number, best: Member | undefined): Member | undefined {
    for (const index of indexes) {
      // Only a `\K` can put a start before the origin.
      const canWin = !best || best.search.start > origin || index < best.index ||
        this.set.patterns[index].matcher.tree.hasKeep;
      const member = canWin ? this.#search(index, origin) : undefined;
      if (member && precedes(member, best)) best = member;
    }
    return best;
  }

  /** Whether a pattern's match could change with the origin, though that is still before it. */
  #isRestless(index: number): boolean {
    const { tree, chooser: { program: { code } } } = this.set.patterns[index].matcher;
    const [start, { flags }] = [this.set.startOf(this.#call, index), this.set.modeOf(index, this.#call)];
    return (flags & (ANCHORED | NOTEMPTY_ATSTART)) !== 0 || start !== this.#firstOrigin || tree.hasKeep ||
      tree.verbs.size > 0 || tree.settings.firstline ||
      code.some(({ assertion }) => assertion === "searchStart");
  }

  #leftmost(origin: number): Member | undefined {
    const standing = this.#standing ?? this.#searchAll(origin);
    for (let passed = standing.least; passed && passed.search.start < origin; passed = standing.least) {
      const isFound = passed.search.findFrom(origin);
      standing.removeLeast();
      if (isFound) standing.add(passed);
    }
    return this.#bestOf(this.#restless, origin, this.#onlyAsOrigin(origin) ?? standing.least);
  }

  #searchAll(origin: number): Heap<Member> {
    const standing = new Heap<Member>(precedes);
    const restless: number[] = [];
    this.#candidates = this.set.candidates(this.#call, origin);
    for (const index of this.#candidates) {
      if (this.#isRestless(index)) restless.push(index);
      else if (this.#search(index, origin)) standing.add(this.#members[index]);
    }
    this.#restless = restless;
    return this.#standing = standing;
  }

  /** A search passes over the middle of a CRLF, or of bad bytes, unless it begins there. */
  #onlyAsOrigin(origin: number): Member | undefined {
    const { set, subject, clock } = this;
    if (origin === this.#firstOrigin || !(isInsideCrlf(subject, origin) || this.followsBadByte(origin))) {
      return undefined;
    }
    for (const index of this.#candidates) {
      const mode = withFlags(set.modeOf(index, this.#call), ANCHORED);
      const search = new Search(set.patterns[index].matcher, subject, origin, mode, clock);
      if (!this.#isRestless(index) && search.findFrom(origin)) return { index, search };
    }
  }
}
