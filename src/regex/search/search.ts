// One call's search of one subject, from match to match.
import { CHECKED, type Mode, withFlags } from "../common/mode.ts";
import { RegexError } from "../common/regex_error.ts";
import { checkNotShrunk, type Found, isFromHost, type Subject } from "../common/subject.ts";
import { Haystack } from "../engines/haystack.ts";
import { type Clock, clockFor } from "./clock.ts";
import { FullSearch } from "./full_search.ts";
import type { Matcher } from "./matcher.ts";
import { checkUtf8, insideCharacter, mayBeInside, needsUtf8 } from "./subject_checks.ts";

/** After this many matches, a full search pays for itself by finding them in batches. */
const QUICK_MATCHES = 6;

export class Search {
  // Fields are only declared, since defining them first makes each call slower.
  declare readonly matcher: Matcher;
  declare readonly subject: Subject;
  declare readonly length: number;
  /** Where the next search starts. Past the end, there is none. */
  declare origin: number;
  /** The last match. */
  declare start: number;
  declare end: number;
  declare partial: boolean;
  declare groups: Found | undefined;
  declare readonly clock: Clock | undefined;
  declare private readonly mode: Mode;
  declare private quickCallsLeft: number;
  declare private full: FullSearch | undefined;

  /** Throws if the subject or the start is not on whole characters. Searches of one call may share a clock. */
  constructor(
    matcher: Matcher,
    subject: Subject,
    mode: Mode,
    clock: Clock | undefined = clockFor(mode.timeout),
  ) {
    const { settings } = matcher.tree;
    const needsCheck = typeof subject !== "string" && needsUtf8(settings) && !(mode.flags & CHECKED);
    if (needsCheck) checkUtf8(subject, clock);
    this.matcher = matcher;
    this.subject = subject;
    this.length = subject.length;
    this.origin = mode.start;
    this.start = -1;
    this.end = -1;
    this.partial = false;
    this.groups = undefined;
    this.clock = clock;
    this.mode = needsCheck ? withFlags(mode, CHECKED) : mode;
    this.quickCallsLeft = QUICK_MATCHES;
    this.full = undefined;
    if (mode.start > 0 && mayBeInside(subject, mode.start, settings)) this.leaveCharacter();
  }

  private haystack(): Haystack {
    return this.full?.input ?? new Haystack(this.subject, this.matcher.tree.settings.utf);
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

  /**
   * Finds the next match, as `g_match_info_next` does: it goes on from the end of the last one, or a
   * character later if that ended where its search began, and passes over a repeat of the last one.
   */
  next(): boolean {
    const { start, end } = this;
    while (this.origin <= this.length) {
      const from = this.origin;
      if (!this.findFrom(from)) {
        this.origin = this.length + 1;
        break;
      }
      if (this.partial || this.matcher.chooser.program.starts.onlyAtZero) this.origin = this.length + 1;
      else this.origin = this.end === from ? this.haystack().after(from) : this.end;
      if (this.start !== start || this.end !== end || this.partial) return true;
    }
    return false;
  }

  /** GLib's loops end at a partial match, without using it. */
  nextWhole(): boolean {
    return this.next() && !this.partial;
  }

  /** One search, whatever has come before. */
  findFrom(origin: number): boolean {
    const { subject } = this;
    if (typeof subject !== "string") checkNotShrunk(subject, this.length);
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
    return this.checkOrder();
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

/** A call can take `\K` into a lookaround, where the pattern itself cannot have it. */
export function misplacedKeep(where: string, start: number): RegexError {
  return new RegexError(
    `Cannot match the subject: \\K in a lookaround put the start of a match ${where}`,
    "match",
    start,
  );
}
