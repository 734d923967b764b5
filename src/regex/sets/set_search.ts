// One call's search for the matches of a set: it takes the best of its members' offers, again and again.
import { type Batch, markOf, MORE, NO_MATCHES, onlyRow, OPEN } from "../common/batch.ts";
import { type Mode, OPEN_END } from "../common/mode.ts";
import { isInsideCrlf } from "../common/subject.ts";
import { Haystack, MALFORMED } from "../engines/haystack.ts";
import { Cursor } from "../search/cursor.ts";
import type { Tree } from "../syntax/tree.ts";
import type { CutShort } from "./cut_short.ts";
import { Lookout } from "./lookout.ts";
import type { Member } from "./member.ts";
import type { Part } from "./part.ts";
import { PartSearch } from "./part_search.ts";
import { NEVER } from "./regions.ts";
import { Roster } from "./roster.ts";
import type { SetCall, SetMatcher } from "./set_matcher.ts";

/** Where a search has got to. Any of these places may lie before the text. */
export interface Progress {
  origin: number;
  /** The first try that more text could change. */
  at: number;
  /** Of its last match. */
  start: number;
  end: number;
}

/** Where a stream's search has got to. It says so for a part only if that cannot be told from the rest. */
export interface Pause extends Progress {
  readonly parts: readonly (Progress & { readonly part: Part })[];
}

/** The try that a stream waits for. */
export interface OpenTry {
  readonly part: Part;
  readonly origin: number;
  readonly at: number;
  readonly mode: Mode;
}

/** Finds the tries that may have run into the end of the text before any hit. */
export interface EndWatch {
  findCutShort(call: SetCall, firstTry: number): CutShort[];
}

const NO_PARTS: Pause["parts"] = [];

export class SetSearch extends Cursor {
  readonly #set: SetMatcher;
  protected readonly call: SetCall;
  /** The pattern that the last match is of, unless its mark says so. */
  protected matched = -1;
  /** If there is one part and no scan, its search, whose batches are the set's. */
  #only: PartSearch | undefined;
  #onlyPart: Part | undefined;
  protected roster: Roster | undefined;
  /** Whether it is a lexer too large to join, which picks its candidates at each origin. */
  #isNarrowed = false;
  /** The member that gave the last offer. */
  protected best: Member | undefined;
  /** In a stream: where the search of earlier text stopped, and while the text may go on, what watches its end. */
  #resumed: Pause | undefined;
  #endWatch: EndWatch | undefined;
  /** After an error a member is missing, so it must not go on. */
  #failure: unknown;

  constructor(set: SetMatcher, call: SetCall) {
    super(call.subject, set.hasUtf, set.startOf(call), call.clock);
    this.#set = set;
    this.call = call;
  }

  /** Of the last match's pattern. */
  get index(): number {
    return this.matched < 0 ? markOf(this.batch, this.row) : this.matched;
  }

  get tree(): Tree {
    return this.#set.trees[this.index];
  }

  /** The work of its full searches so far. */
  get steps(): number {
    return this.roster?.members.reduce((sum, { steps }) => sum + steps, 0) ?? this.#only?.steps ?? 0;
  }

  /** Whether it has stopped at a partial match or a try that more text could change, and not for good. */
  get isOpen(): boolean {
    return this.batch[this.nextRow] === OPEN;
  }

  protected get isOverlapping(): boolean {
    return false;
  }

  get #mayGoOn(): boolean {
    return ((this.call.given?.flags ?? 0) & OPEN_END) !== 0;
  }

  /** For a caller that wants no more. */
  takeFirst(): boolean {
    this.wanted = 1;
    return this.next();
  }

  /** Before its first match: goes on where a search of earlier text stopped. */
  resume(pause: Pause, endWatch: EndWatch | undefined): void {
    this.origin = pause.origin;
    this.start = pause.start;
    this.end = pause.end;
    this.batch = [MORE, pause.at];
    this.#resumed = pause;
    this.#endWatch = endWatch;
  }

  /** Once it {@link isOpen} in a stream. */
  pause(): Pause {
    const { length, start, end, origin } = this;
    const at = this.batch[this.nextRow + 1];
    let parts: (Pause["parts"][number])[] | undefined;
    for (const member of origin > length ? [] : this.roster?.members ?? []) {
      const isRestless = this.#set.isRestless(member.part, this.call);
      if (!isRestless && !(this.isOverlapping && member.lastMatchEnd >= at - 1)) continue;
      const isOver = isRestless && member.key === NEVER && member.origin <= length;
      (parts ??= []).push({
        part: member.part,
        origin: Math.min(member.origin, length),
        at: isOver ? Infinity : member.isAwake ? Math.min(member.at, length) : at,
        start: member.lastMatchStart,
        end: member.lastMatchEnd,
      });
    }
    return { origin: Math.min(origin, length), at, start, end, parts: parts ?? NO_PARTS };
  }

  /** Once it {@link isOpen} in a stream: the try before whose end nothing more can be settled, if there is one. */
  get openTry(): OpenTry | undefined {
    if (this.#only === undefined) return this.best?.isOpen ? this.best : undefined;
    return {
      part: this.#onlyPart!,
      origin: this.origin,
      at: this.batch[this.nextRow + 1],
      mode: this.#only.mode,
    };
  }

  protected fill(at: number): Batch {
    const { origin, clock } = this;
    if (origin > this.length) return this.#mayGoOn ? [OPEN, this.length] : NO_MATCHES;
    if (this.#failure !== undefined) throw this.#failure;
    if (this.isLazy) clock?.resume();
    const isFirst = this.roster === undefined && this.#only === undefined;
    let batch: Batch;
    try {
      if (isFirst) this.#begin(at);
      batch = this.#only?.find(this.origin, Math.max(at, this.origin), this.length, this.wanted) ??
        (this.roster ? this.#fillByOffers(this.roster, isFirst) : NO_MATCHES);
    } catch (error) {
      throw this.#failure = error;
    }
    if (this.isLazy) clock?.count(0);
    return batch;
  }

  #begin(firstTry: number): void {
    const { call, isOverlapping } = this;
    const set = this.#set;
    const only = isOverlapping ? undefined : set.onlyPartFor(call);
    if (only !== undefined) return this.#beginAlone(only);
    const lookout = isOverlapping ? Lookout.of(set, call, this.origin) : undefined;
    firstTry = lookout?.firstTry(firstTry) ?? firstTry;
    if (firstTry > this.length && !call.isStream) return;
    // A quick entry searches only from its origin.
    const origin = call.isStream ? this.origin : firstTry;
    const roster = this.roster = new Roster(set, call, isOverlapping, origin, firstTry);
    const { parts } = this.#resumed ?? { parts: NO_PARTS };
    for (let i = 0; i < parts.length; i++) {
      const { part, origin, at, start, end } = parts[i];
      const member = roster.memberOf(part);
      member.begin(origin, Math.min(at, this.length + 1));
      member.lastMatchStart = start;
      member.lastMatchEnd = end;
      member.mayMatch = true;
    }
    if (set.isAnchored(call) && !isOverlapping) {
      const joined = set.joined(call);
      this.#isNarrowed = joined === undefined;
      for (const part of joined ?? []) roster.wakeFully(part);
    } else roster.beginScan(set.awakeIn(call), call.isStream, lookout);
    if (roster.isScanning && this.#endWatch) roster.expect(this.#endWatch.findCutShort(call, firstTry));
    roster.rank();
  }

  #beginAlone(part: Part): void {
    const { origin, clock } = this;
    const mode = this.#set.modeOf(part.index, this.call);
    const only = this.#only = new PartSearch(
      part.matcher,
      this.subject,
      this.call.isStream ? 0 : origin,
      mode,
      clock,
    );
    if (!this.call.isStream) this.origin = only.origin;
    this.#onlyPart = part;
    this.matched = part.isUnion ? -1 : part.index;
  }

  #fillByOffers(roster: Roster, isFirst: boolean): Batch {
    const best = this.best = this.takeBest(roster, isFirst);
    // A pattern that is asleep could still match from the end.
    const isSettled = best !== undefined && !best.isOpen &&
      !(best.start === this.length && this.#mayGoOn && roster.isScanning &&
        this.#set.index.firstCued < best.index);
    if (best !== undefined) this.matched = best.offerIndex;
    if (isSettled) return onlyRow(best.batch, best.row);
    if (!this.#mayGoOn) return best === undefined ? NO_MATCHES : [OPEN, best.start];
    // Only a match could start restless members again.
    if (best === undefined && !roster.isScanning && roster.restless.length === roster.members.length) {
      return NO_MATCHES;
    }
    let open = Math.min(this.length, roster.horizon);
    for (const member of roster.members) {
      // One that a verb steers cannot go on from just any place.
      if (member.isRestless && !member.hasOffer && member.key < NEVER) member.advance(NEVER);
      open = Math.min(open, member.hasOffer || member.isAwake ? member.at : member.key);
    }
    return [OPEN, open];
  }

  /** The leftmost offer from the origin. */
  protected takeBest(roster: Roster, isFirst: boolean): Member | undefined {
    const { call, origin, best } = this;
    const set = this.#set;
    set.checkOrigin(this.subject, origin);
    if (best !== undefined && !best.isRestless) {
      if (best.at < origin) best.moveTo(origin);
      roster.add(best);
    }
    const isNarrowed = this.#isNarrowed;
    if (isNarrowed || roster.restless.length > 0) {
      const members = isNarrowed
        ? set.candidates(call, origin).map((index) => roster.memberOf(set.single(index)))
        : roster.restless;
      if (!isFirst) { for (const member of members) member.begin(origin, origin); }
      roster.rankRestless(members);
    }
    if (!isFirst && this.#isOnlyOrigin(origin)) this.#tryAt(roster, origin);
    return roster.takeBest(origin);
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

  /** A member that has searched past such an origin begins again, if a try there comes to anything. */
  #tryAt(roster: Roster, origin: number): void {
    const late = roster.members.filter((member) => {
      const { starts, tree } = member.part.matcher.chooser.program;
      // One whose offer lies before the origin may have later rows in hand.
      const hasPassed = member.at > origin || member.hasOffer;
      // At the end, only a search that is not anchored reports a partial match.
      return !member.isRestless && hasPassed && (starts.skipsLf || tree.settings.allowInvalidUtf8) &&
        (origin === this.length || member.triesAt(origin));
    });
    for (const member of late) {
      member.isAwake = true;
      member.begin(origin, origin);
    }
    if (late.length > 0) roster.rank();
  }
}
