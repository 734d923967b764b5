// One call's search for the leftmost matches of a set. Unless the patterns can run as one, each part has a search
// of its own, and the set takes the best of their offers.
import { type Batch, DONE, markOf, NO_MATCHES, onlyRow, OPEN } from "../common/batch.ts";
import { ANCHORED, OPEN_END, withFlags } from "../common/mode.ts";
import { isInsideCrlf } from "../common/subject.ts";
import { Haystack, MALFORMED } from "../engines/haystack.ts";
import type { Tree } from "../syntax/tree.ts";
import { Cursor, FEW } from "../search/cursor.ts";
import { openPlaceOf, type Resumable, ResumableSearch } from "../search/resumable_search.ts";
import { findFirst } from "../search/search.ts";
import { mayBeInside } from "../search/subject_checks.ts";
import { Heap } from "./heap.ts";
import { Member, NEVER } from "./member.ts";
import type { Part } from "./parts.ts";
import type { SetCall, SetMatcher } from "./set_matcher.ts";

/** How far restless members look at first. One that matches nowhere must not read to the end for each match. */
const FIRST_HORIZON = 256;

export class SetSearch extends Cursor implements Resumable {
  readonly #set: SetMatcher;
  readonly #call: SetCall;
  readonly #joined: readonly Part[] | undefined;
  /** If there is one part, its search, whose batches are the set's. */
  readonly #only: ResumableSearch | undefined;
  readonly #isAnchored: boolean;
  /** The pattern that the last match is of, unless its mark says so. */
  #index = -1;
  /** Until the first match, each pattern has its own start, and in a stream, its own first try. */
  #isFirst = true;
  #firstTries: readonly number[] = [];
  /** By the index of their parts. */
  readonly #members: Member[] = [];
  /** The members that may match. Those with no `\K` whose offers stand are in the heap, and the rest are loose. */
  #candidates: readonly Member[] | undefined;
  #standing: Heap<Member> | undefined;
  #loose: readonly Member[] = [];

  constructor(set: SetMatcher, call: SetCall) {
    super(call.subject, set.hasUtf, set.startOf(call), call.clock);
    this.#set = set;
    this.#call = call;
    this.#joined = set.joinedFor(call);
    this.#isAnchored = set.isAnchored(call);
    if (this.#joined?.length !== 1) return;
    const [part] = this.#joined;
    this.#only = this.#searchOf(part, this.origin);
    this.#index = part.isUnion ? -1 : part.index;
    this.origin = this.#only.origin;
  }

  /** Of the last match's pattern. */
  get index(): number {
    return this.#index < 0 ? markOf(this.batch, this.row) : this.#index;
  }

  get tree(): Tree {
    return this.treeOf(this.index);
  }

  treeOf(index: number): Tree {
    return this.#set.trees[index];
  }

  /** The work of its full searches so far. */
  get steps(): number {
    return this.#members.reduce((sum, { search }) => sum + search.steps, this.#only?.steps ?? 0);
  }

  get #mayGoOn(): boolean {
    return ((this.#call.given?.flags ?? 0) & OPEN_END) !== 0;
  }

  resume(origin: number, openTries: readonly number[]): void {
    this.origin = origin;
    this.#firstTries = openTries;
  }

  openTries(): readonly number[] {
    if (this.#only !== undefined) return [openPlaceOf(this)];
    return this.origin > this.length
      ? []
      : this.#members.map(({ tryStart }) => tryStart === NEVER ? Infinity : tryStart);
  }

  protected fill(at: number): Batch {
    const { origin, clock } = this;
    if (origin > this.length) return this.#mayGoOn ? [OPEN, this.length] : NO_MATCHES;
    if (this.isLazy) clock?.resume();
    const batch = this.#only === undefined ? this.#fillByOffers(origin) : this.#fillByOnly(this.#only, at);
    if (this.isLazy) clock?.count(0);
    this.#isFirst = false;
    return batch;
  }

  #fillByOnly(only: ResumableSearch, at: number): Batch {
    only.origin = this.origin;
    only.wanted = this.wanted;
    return only.fill(Math.max(at, (this.#isFirst && this.#firstTries[0]) || 0));
  }

  #fillByOffers(origin: number): Batch {
    this.#set.checkOrigin(this.subject, origin);
    const best = this.#isAnchored && !this.#call.isStream ? this.#bestAt(origin) : this.#leftmost(origin);
    if (best === undefined) return NO_MATCHES;
    this.#index = best.index;
    if (!best.isOpen) return onlyRow(best.search.batch, best.search.row);
    if (!this.#mayGoOn) return [OPEN, best.start];
    // Each must say where it will go on from.
    for (const member of this.#loose) if (member.isRestless) this.#findAnew(member, origin, this.length);
    return [OPEN, this.#candidates!.reduce((least, { tryStart }) => Math.min(least, tryStart), this.length)];
  }

  #searchOf({ matcher, index }: Part, origin: number): ResumableSearch {
    const search = new ResumableSearch(
      matcher,
      this.subject,
      Math.max(origin, 0),
      this.#set.modeOf(index, this.#call),
      this.clock,
    );
    search.wanted = Math.min(this.wanted, FEW);
    // A pattern's own timeout counts only its own time.
    search.isLazy = this.clock === undefined;
    return search;
  }

  #memberOf(part: Part): Member {
    const start = this.#set.startOf(this.#call, part.index);
    return this.#members[part.index] ??= new Member(
      part,
      this.#searchOf(part, start),
      start !== this.#set.startOf(this.#call),
    );
  }

  #partsFrom(origin: number): readonly Part[] {
    return this.#joined ?? this.#set.candidates(this.#call, origin).map((index) => this.#set.single(index));
  }

  /** Where a member's search begins, and its first try that is not known to fail. */
  #placesOf({ part }: Member, origin: number): [origin: number, at: number] {
    if (this.#isFirst && this.#call.isStream) {
      return [origin, Math.max(origin, this.#firstTries[part.index] ?? 0)];
    }
    const start = this.#isFirst ? this.#set.startOf(this.#call, part.index) : origin;
    const own = mayBeInside(this.subject, start, part.matcher.tree.settings)
      ? this.#searchOf(part, start).origin
      : start;
    return [own, own];
  }

  #findAnew(member: Member, origin: number, lastStart: number): void {
    const [own, at] = this.#placesOf(member, origin);
    member.findFrom(own, at, lastStart);
  }

  /** For a set that is anchored, as a lexer is. */
  #bestAt(origin: number): Member | undefined {
    let best: Member | undefined;
    for (const part of this.#partsFrom(origin)) {
      if (
        best !== undefined && best.start <= origin && best.index < part.index && !part.matcher.tree.hasKeep
      ) continue;
      const member = this.#memberOf(part);
      this.#findAnew(member, origin, this.length);
      if (member.precedes(best)) best = member;
    }
    return best;
  }

  #leftmost(origin: number): Member | undefined {
    const standing = this.#standing === undefined || this.#isOnlyOrigin(origin)
      ? this.#stand(origin)
      : this.#standing;
    for (let passed = standing.least; passed && passed.start < origin; passed = standing.least) {
      standing.removeLeast();
      passed.seek(origin);
      if (passed.start < NEVER) standing.add(passed);
    }
    for (let horizon = FIRST_HORIZON;; horizon *= 4) {
      let best = standing.least;
      const lastStart = Math.min(origin + horizon, best?.start ?? this.length, this.length);
      for (const member of this.#loose) {
        if (member.isRestless) this.#findAnew(member, origin, lastStart);
        else if (this.#isFirst || Math.min(member.start, member.tryStart) < origin) {
          if (horizon === FIRST_HORIZON) this.#findAnew(member, origin, this.length);
        }
        if (member.precedes(best)) best = member;
      }
      if (lastStart >= Math.min(best?.start ?? this.length, this.length)) return best;
    }
  }

  /** A search passes over the middle of a CRLF, of a character or of bad bytes, unless it begins there. */
  #isOnlyOrigin(origin: number): boolean {
    const { subject } = this;
    if (typeof subject === "string" || !this.utf || !(subject[origin - 1] > 127)) {
      return isInsideCrlf(subject, origin);
    }
    const haystack = new Haystack(subject, true);
    return haystack.startOf(origin) < origin || haystack.codeAt(haystack.before(origin)) === MALFORMED;
  }

  /** At the end, only a search that is not anchored reports a partial match. */
  #mayMatchAt({ part, search }: Member, origin: number): boolean {
    return origin === this.length ||
      findFirst(part.matcher, this.subject, origin, withFlags(search.mode, ANCHORED), this.clock)[0] !== DONE;
  }

  /** Makes the heap. An offer that stands already is kept, unless a try at the origin comes to something. */
  #stand(origin: number): Heap<Member> {
    const standing = this.#standing = new Heap<Member>((a, b) => a.precedes(b));
    const candidates = this.#candidates ??= this.#partsFrom(origin).map((part) => this.#memberOf(part));
    this.#loose = candidates.filter(({ isRestless, part }) => isRestless || part.matcher.tree.hasKeep);
    const isOnlyOrigin = (!this.#isFirst || this.#call.isStream) && origin >= 0 && this.#isOnlyOrigin(origin);
    for (const member of candidates) {
      const { search, part: { matcher } } = member;
      if (member.isRestless) continue;
      const isAtOrigin = isOnlyOrigin && this.#mayMatchAt(member, origin);
      const [own, at] = this.#placesOf(member, origin);
      if (isAtOrigin) member.findFrom(own, own, this.length);
      if (matcher.tree.hasKeep) continue;
      if (this.#isFirst && !isAtOrigin) {
        search.resume(own, [at]);
        member.seek(own);
      }
      if (member.start < NEVER) standing.add(member);
    }
    return standing;
  }
}
