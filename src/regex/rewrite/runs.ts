// With `overlapping` or `groupsOnly`, what is replaced is runs. The matches, or their groups, are spans, and
// spans that share a unit join in one run. It is replaced once, for the match of its first span.
import {
  bareBatch,
  type Batch,
  DONE,
  groupCountOf,
  indexOfGroup,
  isBare,
  MORE,
  NOT_SEARCHED,
  rowAfter,
  setBareRow,
  setGroupRows,
} from "../common/batch.ts";
import { slice, type Subject } from "../common/subject.ts";
import { Cursor } from "../search/cursor.ts";
import type { Tree } from "../syntax/tree.ts";
import { type Found, rewriteAll, type Writer } from "./replace.ts";

/** A match that is kept while its cursor goes on. Its subject lies at `offset` in the text that is searched. */
export interface KeptMatch extends Found {
  readonly index: number;
  offset: number;
}

export interface Run {
  start: number;
  end: number;
  /** Of the pattern of its first span. */
  index: number;
  /** It is left out where the replacement is the same for all. */
  match: KeptMatch | undefined;
}

export interface RunRules {
  readonly isOverlapping: boolean;
  readonly isGroupsOnly: boolean;
}

/** A cursor of matches, which for a set also names their patterns. */
type Matches = Cursor & { readonly index?: number };

const MAX_BATCH_LENGTH = 3072;

function isPlainText({ template }: Writer<never>): boolean {
  return template !== undefined && template.every((part) => typeof part !== "number");
}

/** Its batches have a bare row for each run that is complete. */
export class Runs extends Cursor {
  /** The runs that a later match may still add to, in order. */
  readonly open: Run[];
  /** No later span starts before this, once the matches are used up. */
  limit: number = Infinity;
  /** In a stream, the text up to here has gone out or is held elsewhere. */
  floor = 0;
  readonly #matches: Matches;
  readonly #rules: RunRules;
  /** Whether the replacement depends on the match, and whether the cursor may have left that by then. */
  readonly #needsMatches: boolean;
  readonly #keepsMatches: boolean;
  /** Each batch is written over the last. If matches are kept, there is one for each row. */
  readonly #rows: Batch = [];
  #length = 0;
  readonly #kept: KeptMatch[] = [];
  #given = 0;
  #taken = 0;
  #isUsedUp = false;

  constructor(matches: Matches, rules: RunRules, writer: Writer<never>, open: Run[] = []) {
    super(matches.subject, matches.utf, 0, undefined);
    this.open = open;
    this.#matches = matches;
    this.#rules = rules;
    this.#needsMatches = !isPlainText(writer);
    this.#keepsMatches = this.#needsMatches && rules.isOverlapping;
  }

  get tree(): Tree {
    return this.#matches.tree;
  }

  /** Of the last run's first span. */
  get match(): KeptMatch {
    return this.#keepsMatches ? this.#kept[this.#taken - 1] : this.#matches as Found as KeptMatch;
  }

  override runLazily(mayStopSoon: boolean): void {
    this.#matches.runLazily(mayStopSoon);
  }

  override stop(): void {
    super.stop();
    this.#matches.stop();
    this.open.length = 0;
  }

  override takeRow(): boolean {
    this.#taken++;
    return super.takeRow();
  }

  /** Once its matches are used up: goes on to the open runs that end by a place. */
  closeUpTo(limit: number): void {
    this.limit = limit;
    this.batch = NOT_SEARCHED;
    this.nextRow = 0;
  }

  protected fill(): Batch {
    const matches = this.#matches;
    const { isOverlapping, isGroupsOnly } = this.#rules;
    // Unless they overlap, a match's runs can go out while the cursor is still at it.
    const most = this.#needsMatches && !isOverlapping ? 1 : MAX_BATCH_LENGTH;
    this.#length = this.#taken = this.#given = 0;
    while (this.#length < most && !(this.#isUsedUp ||= !matches.next())) {
      const { batch, row, start, end } = matches;
      if (isOverlapping) {
        this.#close(start);
        if (isGroupsOnly && groupCountOf(batch, row) > 1) this.#addGroups();
        else this.#addSpan(start, end);
        continue;
      }
      const length = setGroupRows(this.#rows, this.#length, batch, row);
      if (length >= 0) this.#length = length;
      else {
        this.#addGroups();
        this.#close(end);
      }
      if (!this.#needsMatches && start < end) this.#addRestOfBatch();
    }
    if (this.#isUsedUp) this.#close(this.limit);
    this.#rows[this.#length] = this.#isUsedUp ? DONE : MORE;
    this.#rows[this.#length + 1] = 0;
    return this.#rows;
  }

  /** As far as its matches are not empty and have plain groups, which spares the cursor's step for each. */
  #addRestOfBatch(): void {
    let { batch, nextRow: row, end } = this.#matches;
    for (; batch[row] >= end && batch[row] < batch[row + 1]; row = rowAfter(batch, row)) {
      const length = setGroupRows(this.#rows, this.#length, batch, row);
      if (length < 0) break;
      this.#length = length;
      end = batch[row + 1];
    }
    if (row > this.#matches.nextRow) this.#matches.skipTo(row, end);
  }

  #addGroups(): void {
    const { batch, row, start, end } = this.#matches;
    for (let group = 1, count = groupCountOf(batch, row); group < count; group++) {
      const at = indexOfGroup(batch, row, group);
      if (at >= 0) this.#addSpan(Math.max(batch[at], start), Math.min(batch[at + 1], end));
    }
  }

  #keep(): KeptMatch | undefined {
    if (!this.#keepsMatches) return undefined;
    const { subject, tree, batch, row, start, end, index = 0 } = this.#matches;
    // A bare row may be written over.
    return isBare(batch, row)
      ? { subject, tree, batch: bareBatch(start, end), row: 0, start, end, index, offset: 0 }
      : { subject, tree, batch, row, start, end, index, offset: 0 };
  }

  #addSpan(start: number, end: number): void {
    if (start >= end) return;
    const { open } = this;
    const index = this.#matches.index ?? 0;
    let to = open.length;
    while (to > 0 && open[to - 1].start >= end) to--;
    let from = to;
    while (from > 0 && open[from - 1].end > start) from--;
    if (from === to) {
      for (let i = open.length; i > to; i--) open[i] = open[i - 1];
      open[to] = { start, end, index, match: this.#keep() };
      return;
    }
    const run = open[from];
    run.end = Math.max(end, open[to - 1].end);
    if (start < run.start || (start === run.start && index < run.index)) {
      run.start = start;
      run.index = index;
      run.match = this.#keep();
    }
    if (to > from + 1) open.splice(from + 1, to - from - 1);
  }

  #close(limit: number): void {
    const { open } = this;
    while (open.length > 0 && open[0].end <= limit) {
      const { start, end, match } = open.length === 1 ? open.pop()! : open.shift()!;
      this.#length = setBareRow(this.#rows, this.#length, Math.max(start, this.floor), end);
      if (match !== undefined) this.#kept[this.#given++] = match;
    }
  }
}

/** Writes for each run what a writer does for its match. `textOf` gives a callback the run's text. */
export function runWriter(
  writer: Writer<KeptMatch>,
  textOf: (runs: Runs) => Subject = ({ subject, start, end }) => slice(subject, start, end),
): Writer<Runs> {
  if (isPlainText(writer)) return writer as Writer<never> as Writer<Runs>;
  return {
    write: (output, runs) =>
      writer.write(output, runs.match, runs, writer.callsBack ? textOf(runs) : undefined),
    template: undefined,
    callsBack: writer.callsBack,
  };
}

/** The whole subject, with each match or run replaced. */
export function replaceAll<S extends Subject>(
  matches: Matches,
  writer: Writer<KeptMatch>,
  rules: RunRules | undefined,
): S {
  // Most records of a log have no match, and making runs would take longer than searching them.
  return rules === undefined || !matches.hasRow()
    ? rewriteAll(matches, writer as Writer<never> as Writer)
    : rewriteAll(new Runs(matches, rules, writer), runWriter(writer));
}
