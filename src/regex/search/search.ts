// One call's search of one subject, from match to match.
import { CHECKED, type Mode, withFlags } from "../common/mode.ts";
import { misplacedKeep } from "../common/regex_error.ts";
import { type Found, isFromHost } from "../common/found.ts";
import { checkNotShrunk, type Subject } from "../common/subject.ts";
import { needsUtf8 } from "../syntax/tree.ts";
import { type Clock, clockFor } from "./clock.ts";
import { Cursor } from "./cursor.ts";
import { FullSearch } from "./full_search.ts";
import type { Matcher } from "./matcher.ts";
import { checkUtf8, insideCharacter, mayBeInside } from "./subject_checks.ts";

/** After this many matches, a full search pays for itself by finding them in batches. */
const QUICK_MATCHES = 4;

export class Search extends Cursor {
  declare readonly matcher: Matcher;
  declare readonly mode: Mode;
  declare private quickCallsLeft: number;
  declare private full: FullSearch | undefined;

  /** Throws if the subject or the start is not on whole characters. Searches of one call may share a clock. */
  constructor(
    matcher: Matcher,
    subject: Subject,
    start: number,
    mode: Mode,
    clock: Clock | undefined = clockFor(mode.timeout),
  ) {
    const { settings } = matcher.tree;
    super(subject, settings.utf, start, clock);
    const needsCheck = typeof subject !== "string" && needsUtf8(settings) && !(mode.flags & CHECKED);
    if (needsCheck) checkUtf8(subject, clock);
    this.matcher = matcher;
    this.mode = needsCheck ? withFlags(mode, CHECKED) : mode;
    this.quickCallsLeft = QUICK_MATCHES;
    this.full = undefined;
    if (start > 0 && mayBeInside(subject, start, settings)) this.leaveCharacter();
  }

  /** Where bytes may be bad, a start inside a character moves on to the next, as in PCRE2. */
  private leaveCharacter(): void {
    const { subject, origin } = this;
    if (typeof subject === "string" || needsUtf8(this.matcher.tree.settings)) throw insideCharacter(origin);
    const haystack = this.haystack();
    this.origin = haystack.startOf(origin) < origin ? haystack.after(haystack.startOf(origin)) : origin;
  }

  /** The work of its full search so far. */
  get steps(): number {
    return this.full?.budget.steps ?? 0;
  }

  /** Puts the next match in a cursor whose last was this search's, if the engine has that ready. */
  takeAhead(cursor: Cursor): boolean {
    const searcher = this.full?.searcher;
    const isReady = searcher?.takeAhead !== undefined && cursor.origin === cursor.end &&
      this.clock === undefined &&
      this.subject.length >= this.length && searcher.takeAhead(cursor);
    if (isReady) cursor.origin = cursor.end;
    return isReady;
  }

  override next(): boolean {
    return this.takeAhead(this) || super.next();
  }

  findFrom(origin: number): boolean {
    const { subject } = this;
    if (typeof subject !== "string") checkNotShrunk(subject, this.length);
    if (origin > 0 && this.matcher.onlyAtZero) return false;
    this.clock?.check(16);
    if (this.quickCallsLeft > 0) {
      this.quickCallsLeft--;
      const found = this.matcher.find(subject, origin, this.mode);
      if (found !== undefined) return found !== null && this.take(found);
      this.quickCallsLeft = 0;
    }
    return this.findFully(origin);
  }

  private take(found: Found): true {
    this.start = isFromHost(found) ? found.index : found[0];
    this.end = isFromHost(found) ? found.index + found[0].length : found[1];
    this.groups = found;
    return true;
  }

  /** Like {@link findFrom}, for a search that the quick entry has not settled. */
  findFully(origin: number): boolean {
    const { matcher, subject, mode } = this;
    const { chooser } = matcher;
    const from = matcher.firstUsefulStart(subject, origin, mode);
    const full = this.full ??= new FullSearch(chooser, subject, from, mode, this.clock);
    if (!full.find(from)) return false;
    const { input } = full;
    this.start = input.start;
    this.end = input.end;
    this.partial = input.partial;
    this.groups = input.groups;
    return this.checkOrder();
  }

  private checkOrder(): true {
    if (this.start <= this.end) return true;
    throw misplacedKeep("after its end", this.start);
  }
}

/** Whether there is a whole match, by the quick entry if that settles it. */
export function hasMatch(
  matcher: Matcher,
  subject: Subject,
  start: number,
  mode: Mode,
  clock?: Clock,
): boolean {
  return matcher.test(subject, start, mode) ?? new Search(matcher, subject, start, mode, clock).next();
}
