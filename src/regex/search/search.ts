// One call's search of one subject: by the quick entry that the chooser names, and then by a full search.
import { type Batch, MORE, NO_MATCHES, OPEN } from "../common/batch.ts";
import { CHECKED, type Mode, OPEN_END, withFlags } from "../common/mode.ts";
import type { Subject } from "../common/subject.ts";
import { needsUtf8, type Tree } from "../syntax/tree.ts";
import { EACH, EACH_PLACE, FIRST, IF_ANY, type Question } from "./chooser.ts";
import { type Clock, clockFor } from "./clock.ts";
import { ALL, Cursor } from "./cursor.ts";
import { FullSearch } from "./full_search.ts";
import type { Matcher } from "./matcher.ts";
import { checkUtf8, leaveCharacter, mayBeInside } from "./subject_checks.ts";

/** What a batch counts for on a clock that stands still, however little it reads. */
const STEPS_PER_BATCH = 16;

export class Search extends Cursor {
  declare readonly matcher: Matcher;
  declare mode: Mode;
  declare private mayBeQuick: boolean;
  declare private full: FullSearch | undefined;

  /** Throws if the start is not on a whole character. Searches of one call may share a clock. */
  constructor(matcher: Matcher, subject: Subject, start: number, mode: Mode, clock?: Clock) {
    const { settings } = matcher.tree;
    super(subject, settings.utf, start, clock);
    this.matcher = matcher;
    this.mode = mode;
    this.mayBeQuick = true;
    this.full = undefined;
    if (typeof subject !== "string" && needsUtf8(settings) && !(mode.flags & CHECKED)) {
      checkUtf8(subject, this.startClock());
      this.mode = withFlags(mode, CHECKED);
    }
    if (start > 0 && mayBeInside(subject, start, settings)) {
      this.origin = leaveCharacter(subject, start, settings);
    }
  }

  get tree(): Tree {
    return this.matcher.tree;
  }

  /** The work of its full search so far. */
  get steps(): number {
    return this.full?.budget.steps ?? 0;
  }

  /** A quick entry is too short to time, so this waits for any other work. */
  startClock(): Clock | undefined {
    return this.clock ??= clockFor(this.mode.timeout);
  }

  fill(at: number): Batch {
    const { origin, subject, mode } = this;
    if (origin > this.length) return mode.flags & OPEN_END ? [OPEN, this.length] : NO_MATCHES;
    if (this.mayBeQuick && at === origin) {
      // Only once, since a quick entry is outside the budget. What it finds ahead costs little.
      this.mayBeQuick = false;
      this.beginBatch();
      const batch = findQuickly(
        this.matcher,
        subject,
        origin,
        mode,
        this.wanted === 1 ? FIRST : this.wanted === ALL ? EACH_PLACE : EACH,
        this.clock,
      );
      this.clock?.count(STEPS_PER_BATCH);
      if (batch !== undefined) return batch;
    }
    return this.findFully(at, this.length, this.wanted);
  }

  private beginBatch(): void {
    if (this.isLazy) this.clock?.resume();
    this.clock?.throwIfUp();
  }

  private findFully(at: number, lastStart: number, wanted: number): Batch {
    const clock = this.startClock();
    this.beginBatch();
    this.full ??= new FullSearch(
      this.matcher.chooser,
      this.subject,
      Math.max(this.origin, 0),
      this.mode,
      clock,
    );
    const batch = this.full.find(this.origin, at, lastStart, wanted);
    clock?.count(STEPS_PER_BATCH);
    return batch;
  }

  openTries(): readonly number[] {
    return [this.openPlace];
  }

  resume(origin: number, [at = origin]: readonly number[]): void {
    this.origin = origin;
    this.batch = [MORE, Math.min(at, this.length + 1)];
    this.nextRow = 0;
  }

  /** One full search, whatever has come before, with tries from `at` to `lastStart` and perhaps past that. */
  findFrom(origin: number, at: number, lastStart: number): boolean {
    this.origin = origin;
    this.batch = this.findFully(Math.min(at, this.length + 1), lastStart, 1);
    this.nextRow = 0;
    if (this.batch[0] >= 0) this.takeRow();
    return this.nextRow > 0;
  }
}

/** A short call can take ten nanoseconds, so a choice that stands has its own call of its engine, which the host can inline. */
function findQuickly(
  { chooser }: Matcher,
  subject: Subject,
  start: number,
  mode: Mode,
  question: Question,
  clock: Clock | undefined,
): Batch | undefined {
  const wanted = question === FIRST ? 1 : ALL;
  const standing = start === 0 ? chooser.standing(subject, mode, question) : undefined;
  if (standing !== undefined) return standing.find(subject, 0, mode, wanted);
  const engine = chooser.quick(subject, start, mode, question, clock);
  return engine === null ? NO_MATCHES : engine?.find(subject, start, mode, wanted);
}

/** The first match, or the place of a partial one. For a call this short, a `Search` would cost more than the search. */
export function findFirst(
  matcher: Matcher,
  subject: Subject,
  start: number,
  mode: Mode,
  clock?: Clock,
): Batch {
  const isInside = start > 0 && mayBeInside(subject, start, matcher.tree.settings);
  return (isInside ? undefined : findQuickly(matcher, subject, start, mode, FIRST, clock)) ??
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
  const standing = start === 0 ? matcher.chooser.standing(subject, mode, IF_ANY) : undefined;
  return standing?.test(subject, 0, mode) ?? hasMatchAnew(matcher, subject, start, mode, clock);
}

function hasMatchAnew(matcher: Matcher, subject: Subject, start: number, mode: Mode, clock?: Clock): boolean {
  const isInside = start > 0 && mayBeInside(subject, start, matcher.tree.settings);
  const engine = isInside ? undefined : matcher.chooser.quick(subject, start, mode, IF_ANY, clock);
  return engine !== null &&
    (engine?.test(subject, start, mode) ?? findFirstFully(matcher, subject, start, mode, clock)[0] >= 0);
}

function findFirstFully(matcher: Matcher, subject: Subject, start: number, mode: Mode, clock?: Clock): Batch {
  const search = new Search(matcher, subject, start, mode, clock);
  search.findFrom(search.origin, search.origin, search.length);
  return search.batch;
}
