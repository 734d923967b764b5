// With `overlapping` or `groupsOnly`, what is replaced is runs. The matches, or their groups, are spans, and
// spans that share a unit join in one run. It is replaced once, for the match of its first span.
import {
  addBareRow,
  bareBatch,
  type Batch,
  DONE,
  groupCountOf,
  indexOfGroup,
  isBare,
  MORE,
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
  readonly #keepsMatches: boolean;
  /** For the rows of the batch that are still to be taken, from the last. */
  #kept: KeptMatch[] = [];
  #match: KeptMatch | undefined;
  #isUsedUp = false;

  constructor(matches: Matches, rules: RunRules, writer: Writer<never>, open: Run[] = []) {
    super(matches.subject, matches.utf, 0, undefined);
    this.open = open;
    this.#matches = matches;
    this.#rules = rules;
    this.#keepsMatches = !isPlainText(writer);
  }

  get tree(): Tree {
    return this.#matches.tree;
  }

  /** Of the last run's first span. */
  get match(): KeptMatch {
    return this.#match!;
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
    if (this.#keepsMatches) this.#match = this.#kept.pop();
    return super.takeRow();
  }

  /** Once its matches are used up: goes on to the open runs that end by a place. */
  closeUpTo(limit: number): void {
    this.limit = limit;
    this.batch = [MORE, 0];
    this.nextRow = 0;
  }

  protected fill(): Batch {
    const matches = this.#matches;
    const { isOverlapping, isGroupsOnly } = this.#rules;
    const batch: Batch = [];
    while (batch.length < 3 * this.wanted && !(this.#isUsedUp ||= !matches.next())) {
      if (isOverlapping) this.#close(batch, matches.start);
      if (isGroupsOnly && groupCountOf(matches.batch, matches.row) > 1) this.#addGroups(batch);
      else this.#addSpan(batch, matches.start, matches.end, true);
      if (!isOverlapping && this.open.length > 0) this.#close(batch, matches.end);
    }
    if (this.#isUsedUp) this.#close(batch, this.limit);
    this.#kept.reverse();
    batch.push(this.#isUsedUp ? DONE : MORE, 0);
    return batch;
  }

  #addGroups(into: Batch): void {
    const { batch, row, start, end } = this.#matches;
    for (let group = 1, count = groupCountOf(batch, row); group < count; group++) {
      const at = indexOfGroup(batch, row, group);
      if (at >= 0) this.#addSpan(into, Math.max(batch[at], start), Math.min(batch[at + 1], end), count === 2);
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

  #addSpan(batch: Batch, start: number, end: number, isOnlyOne: boolean): void {
    if (start >= end) return;
    if (isOnlyOne && !this.#rules.isOverlapping) return this.#give(batch, start, end, this.#keep());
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

  #close(batch: Batch, limit: number): void {
    const { open } = this;
    while (open.length > 0 && open[0].end <= limit) {
      const { start, end, match } = open.shift()!;
      this.#give(batch, start, end, match);
    }
  }

  #give(batch: Batch, start: number, end: number, match: KeptMatch | undefined): void {
    addBareRow(batch, Math.max(start, this.floor), end);
    if (match !== undefined) this.#kept.push(match);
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
  return rules === undefined
    ? rewriteAll(matches, writer as Writer<never> as Writer)
    : rewriteAll(new Runs(matches, rules, writer), runWriter(writer));
}
