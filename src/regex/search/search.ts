// One call's search of one subject: by the quick entry that the chooser names, and then by a full search.
import { type Batch, NO_MATCHES } from "../common/batch.ts";
import { CHECKED, type Mode, withFlags } from "../common/mode.ts";
import type { Subject } from "../common/subject.ts";
import { needsUtf8, type Tree } from "../syntax/tree.ts";
import { type Choice, FIRST, IF_ANY, type Question } from "./chooser.ts";
import { type Clock, clockFor } from "./clock.ts";
import { ALL, Cursor } from "./cursor.ts";
import { FullSearch } from "./full_search.ts";
import type { Matcher } from "./matcher.ts";
import { checkUtf8, leaveCharacter, mayBeInside } from "./subject_checks.ts";

/** What a batch counts for on a clock that stands still, however little it reads. */
export const STEPS_PER_BATCH = 16;

export class Search extends Cursor {
  declare readonly matcher: Matcher;
  declare mode: Mode;
  declare protected full: FullSearch | undefined;

  /**
   * Throws if the subject or the start is not on whole characters, unless a quick entry has seen to that and given
   * the `first` batch. Searches of one call may share a clock.
   */
  constructor(matcher: Matcher, subject: Subject, start: number, mode: Mode, clock?: Clock, first?: Batch) {
    super(subject, matcher.tree.settings.utf, start, clock, first);
    this.matcher = matcher;
    this.mode = mode;
    this.full = undefined;
    if (first === undefined) this.check();
  }

  private check(): void {
    const { subject, origin, mode, tree: { settings } } = this;
    if (typeof subject !== "string" && needsUtf8(settings) && !(mode.flags & CHECKED)) {
      checkUtf8(subject, this.startClock());
      this.mode = withFlags(mode, CHECKED);
    }
    if (origin > 0 && mayBeInside(subject, origin, settings)) {
      this.origin = leaveCharacter(subject, origin, settings);
    }
  }

  get tree(): Tree {
    return this.matcher.tree;
  }

  /** A quick entry is too short to time, so this waits for any other work. */
  startClock(): Clock | undefined {
    return this.clock ??= clockFor(this.mode.timeout);
  }

  fill(at: number): Batch {
    return this.origin > this.length ? NO_MATCHES : this.findFully(at, this.length, this.wanted);
  }

  protected beginBatch(): void {
    if (this.isLazy) this.clock?.resume();
    this.clock?.throwIfUp();
  }

  /** With tries from `at` to `lastStart`, and perhaps past that. */
  findFully(at: number, lastStart: number, wanted: number, isSparing = false): Batch {
    const { matcher, subject, origin, mode } = this;
    const clock = this.startClock();
    this.beginBatch();
    this.full ??= new FullSearch(matcher.chooser, subject, Math.max(origin, 0), mode, clock);
    const batch = this.full.find(origin, at, lastStart, wanted, isSparing);
    clock?.count(STEPS_PER_BATCH);
    return batch;
  }
}

/** What a chosen engine's quick entry finds, if that settles anything. It is outside the budget, so a search asks once. */
export function findQuickly(
  engine: Choice,
  subject: Subject,
  start: number,
  mode: Mode,
  question: Question,
): Batch | undefined {
  return engine === null ? NO_MATCHES : engine?.find(subject, start, mode, question === FIRST ? 1 : ALL);
}

export function beginSearch(
  matcher: Matcher,
  subject: Subject,
  start: number,
  mode: Mode,
  question: Question,
): Search {
  const engine = matcher.chooser.quick(subject, start, mode, question);
  return new Search(
    matcher,
    subject,
    start,
    mode,
    undefined,
    findQuickly(engine, subject, start, mode, question),
  );
}

/** The first match, or the place of a partial one. For a call this short, a `Search` would cost more than the search. */
export function findFirst(
  matcher: Matcher,
  subject: Subject,
  start: number,
  mode: Mode,
  clock?: Clock,
): Batch {
  const engine = matcher.chooser.quick(subject, start, mode, FIRST, clock);
  return findQuickly(engine, subject, start, mode, FIRST) ??
    findFirstFully(matcher, subject, start, mode, clock);
}

/** Whether {@link findFirst} would give a whole match. */
export function hasMatch(
  matcher: Matcher,
  subject: Subject,
  start: number,
  mode: Mode,
  clock?: Clock,
): boolean {
  const engine = matcher.chooser.quick(subject, start, mode, IF_ANY, clock);
  return engine !== null &&
    (engine?.test(subject, start, mode) ?? findFirstFully(matcher, subject, start, mode, clock)[0] >= 0);
}

export function findFirstFully(
  matcher: Matcher,
  subject: Subject,
  start: number,
  mode: Mode,
  clock?: Clock,
): Batch {
  const search = new Search(matcher, subject, start, mode, clock);
  search.batch = search.findFully(search.origin, search.length, 1);
  // This throws for a misplaced `\K`.
  if (search.batch[0] >= 0) search.takeRow();
  return search.batch;
}
