// Going on from one match to the next, by GLib's rules. Every method that takes more than one match reads them here.
import { type Batch, DONE, NO_MATCHES, NOT_SEARCHED, OPEN, rowAfter } from "../common/batch.ts";
import { misplacedKeep } from "../common/regex_error.ts";
import { checkNotShrunk, lengthOf, nextOrigin, type Subject } from "../common/subject.ts";
import type { Tree } from "../syntax/tree.ts";
import type { Clock } from "./clock.ts";

/** The most matches that are asked for at a time. */
export const ALL = 1024;
/** What is asked for first by a caller that may stop at any match. */
export const FEW = 2;

export abstract class Cursor {
  // Fields are only declared, since defining them first makes each call slower.
  declare readonly subject: Subject;
  declare readonly length: number;
  declare readonly utf: boolean;
  declare clock: Clock | undefined;
  /** How many matches to ask for. It grows as they are taken. */
  declare wanted: number;
  /** Whether the caller's own code runs between matches. Its time is not the search's. */
  declare isLazy: boolean;
  /** Where the next search begins. */
  declare origin: number;
  /** The last match, and where its groups are. */
  declare start: number;
  declare end: number;
  declare batch: Batch;
  declare row: number;
  declare nextRow: number;

  constructor(
    subject: Subject,
    utf: boolean,
    origin: number,
    clock: Clock | undefined,
    first = NOT_SEARCHED,
  ) {
    this.subject = subject;
    this.length = lengthOf(subject);
    this.utf = utf;
    this.clock = clock;
    this.wanted = ALL;
    this.isLazy = false;
    this.origin = origin;
    this.start = -1;
    this.end = -1;
    this.batch = first;
    this.row = 0;
    this.nextRow = 0;
  }

  /** That of the last match's pattern. */
  abstract get tree(): Tree;

  /** Searches from the origin. No try before `at` can match. */
  protected abstract fill(at: number): Batch;

  /** Passes over matches that are not empty, up to a row. The last of them ends at `end`, and cannot be read. */
  skipTo(nextRow: number, end: number): void {
    this.nextRow = nextRow;
    this.origin = this.end = end;
    this.start = -1;
  }

  /** Makes its last match the last of all. */
  stop(): void {
    this.batch = NO_MATCHES;
    this.row = this.nextRow = 0;
  }

  /** Hears that the caller's own code will run between matches, and whether it may want only a few. */
  runLazily(mayStopSoon: boolean): void {
    this.clock?.count(0);
    this.isLazy = true;
    if (mayStopSoon) this.wanted = FEW;
  }

  /** Finds the next match, as `g_match_info_next` does, which passes over a repeat of the last one. */
  next(): boolean {
    while (this.hasRow()) if (this.takeRow()) return true;
    return false;
  }

  /** Whether there is a next row, which it searches for if need be. */
  hasRow(): boolean {
    return this.batch[this.nextRow] >= 0 || this.refill();
  }

  /** Makes the next row its last match, and says whether that is another. */
  takeRow(): boolean {
    const { batch, nextRow: row, origin } = this;
    const start = batch[row];
    const end = batch[row + 1];
    const isAnother = end !== origin || end !== this.end || start !== this.start;
    this.row = row;
    this.nextRow = rowAfter(batch, row);
    this.start = start;
    this.end = end;
    this.origin = end === origin ? nextOrigin(this.subject, this.utf, origin, end) : end;
    if (start > end) throw misplacedKeep("after its end", start);
    return isAnother;
  }

  /** Takes another batch, and says whether that has a match. */
  refill(): boolean {
    const status = this.batch[this.nextRow];
    if (status === DONE || status === OPEN) return false;
    if (typeof this.subject !== "string") checkNotShrunk(this.subject, this.length);
    this.batch = this.fill(Math.max(this.origin, this.batch[this.nextRow + 1]));
    this.nextRow = 0;
    this.wanted = Math.min(4 * this.wanted, ALL);
    return this.batch[0] >= 0;
  }
}
