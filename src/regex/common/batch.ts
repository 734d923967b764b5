// Matches as every engine gives them, and as every method takes them.
import type { Mode } from "./mode.ts";

/**
 * A row of numbers for each match, then a status and a place. Each match is the one that a search finds from
 * where the last one left off, by `nextOrigin`. A search may write its next batch over one of bare rows.
 * Nothing changes any other.
 */
export type Batch = number[];

/** A row opens with its match's start, which is never negative, and its end. These are the offsets of the rest. */
const SIZE = 2;
/** The size of a row that has nothing else, as its pattern has no group, mark or `\K`. */
const BARE_SIZE = 3;
/** The index of the mark, or -1. */
const MARK = 3;
/** The size of a row that ends there, as those of a set's tokens do. */
const MARKED_SIZE = 4;
/** Where the try began, which only `\K` makes other than the start. */
const TRY_START = 4;
/**
 * The number of the first group that took part. Starts and ends follow from it to the last that did, with -1
 * for those that did not. So a lexer of a hundred groups pays for one.
 */
const FIRST_GROUP = 5;
const GROUPS = 6;

/** There may be more matches, but none whose try starts before the place. */
export const MORE = -1;
export const DONE = -2;
/** More text could change what the try from the place finds. */
export const OPEN = -3;

export const NO_MATCHES: Batch = [DONE, 0];
/** It has a cursor search before it gives another match. */
export const NOT_SEARCHED: Batch = [MORE, 0];

/**
 * The host's RegExp makes the text of each group whether or not it is wanted. So a match that it has found on a short
 * string keeps those texts, and its row is made only if places are asked for.
 */
export interface Capturer {
  /** For each group, where its text is in a result. */
  readonly captureOf: readonly number[];
  /** The first match, or `undefined` where that is not plain to see. */
  capture(subject: string, start: number, mode: Mode): RegExpExecArray | null | undefined;
  /** The match after one that it gave. */
  captureNext(subject: string, last: RegExpExecArray): RegExpExecArray | null;
  batchOf(captured: RegExpExecArray): Batch;
}

/** How a program's registers make up a match. */
export interface RowShape {
  /** Where the registers of groups end. Those for a mark and for the start of the try come next. */
  readonly groupsEnd: number;
  /** How many registers there are in all, of which the first two take the match's start and end. */
  readonly resultLength: number;
}

/** One match with no groups. */
export function bareBatch(start: number, end: number): Batch {
  return [start, end, BARE_SIZE, MORE, 0];
}

/** Writes a match with no groups, and gives the next row. */
export function setBareRow(batch: Batch, row: number, start: number, end: number): number {
  batch[row] = start;
  batch[row + 1] = end;
  batch[row + SIZE] = BARE_SIZE;
  return row + BARE_SIZE;
}

export function isBare(batch: Batch, row: number): boolean {
  return batch[row + SIZE] === BARE_SIZE;
}

export function rowAfter(batch: Batch, row: number): number {
  return row + batch[row + SIZE];
}

/** Past this many numbers a row, most groups tend to be unset. */
const MAX_RESERVED_SIZE = 48;

/**
 * Makes a batch of matches that lie one after another in `registers`. It adds `shift` to each position.
 * `last` is the batch that the search gave before.
 */
export function batchOf(
  shape: RowShape,
  registers: Int32Array,
  first: number,
  count: number,
  shift: number,
  status: number,
  place: number,
  last: Batch = NO_MATCHES,
): Batch {
  const { groupsEnd, resultLength } = shape;
  const size = groupsEnd === 2 && resultLength <= 3 ? resultLength + 1 : GROUPS + groupsEnd - 2;
  // A batch grows if its rows need more.
  const likelySize = size <= MAX_RESERVED_SIZE
    ? size
    : GROUPS + lastSet(registers, first, groupsEnd) - firstSet(registers, first, groupsEnd);
  const length = count * Math.max(likelySize, BARE_SIZE) + 2;
  const batch = size === BARE_SIZE && last.length >= length ? last : new Array<number>(length);
  let row = 0;
  for (const end = first + count * resultLength; first < end; first += resultLength) {
    batch[row] = registers[first] + shift;
    batch[row + 1] = registers[first + 1] + shift;
    batch[row + SIZE] = size;
    if (size > BARE_SIZE) batch[row + MARK] = resultLength > groupsEnd ? registers[first + groupsEnd] : -1;
    row = size <= MARKED_SIZE ? row + size : addGroups(batch, row, shape, registers, first, shift);
  }
  batch[row] = status;
  batch[row + 1] = place;
  return batch;
}

/** Where the registers of the first group that took part begin, and where those of the last end. */
function firstSet(registers: Int32Array, first: number, groupsEnd: number): number {
  let from = first + 2;
  while (from < first + groupsEnd && registers[from + 1] < 0) from += 2;
  return from;
}

function lastSet(registers: Int32Array, first: number, groupsEnd: number): number {
  let to = first + groupsEnd;
  while (to > first + 2 && registers[to - 1] < 0) to -= 2;
  return to;
}

/** Writes the rest of a row, and gives where it ends. */
function addGroups(
  batch: Batch,
  row: number,
  { groupsEnd, resultLength }: RowShape,
  registers: Int32Array,
  first: number,
  shift: number,
): number {
  const to = lastSet(registers, first, groupsEnd);
  let from = firstSet(registers, first, to - first);
  batch[row + TRY_START] = registers[resultLength > groupsEnd + 1 ? first + groupsEnd + 1 : first] + shift;
  batch[row + FIRST_GROUP] = from - first >> 1;
  let at = row + GROUPS;
  for (; from < to; from += 2, at += 2) {
    if (registers[from + 1] < 0) batch[at] = batch[at + 1] = -1;
    else {
      batch[at] = registers[from] + shift;
      batch[at + 1] = registers[from + 1] + shift;
    }
  }
  batch[row + SIZE] = at - row;
  return at;
}

/** Where a group's start is in the batch, followed by its end, or -1 if it took no part. */
export function indexOfGroup(batch: Batch, row: number, group: number): number {
  if (group === 0) return row;
  const size = batch[row + SIZE];
  const offset = size > GROUPS ? GROUPS + 2 * (group - batch[row + FIRST_GROUP]) : 0;
  return offset >= GROUPS && offset < size && batch[row + offset + 1] >= 0 ? row + offset : -1;
}

/** Like {@link indexOfGroup}, for the first that took part of several groups with one name. */
export function indexOfAny(batch: Batch, row: number, groups: readonly number[]): number {
  let index = -1;
  for (let i = 0; index < 0 && i < groups.length; i++) index = indexOfGroup(batch, row, groups[i]);
  return index;
}

/** One more than the number of the last group that took part. */
export function groupCountOf(batch: Batch, row: number): number {
  const size = batch[row + SIZE];
  return size <= GROUPS ? 1 : batch[row + FIRST_GROUP] + (size - GROUPS >> 1);
}

/** The texts of a match's groups, after its own, up to the last that took part. */
export function stringsOf(subject: string, text: string, batch: Batch, row: number): string[] {
  const texts = new Array<string>(groupCountOf(batch, row));
  const first = texts.length > 1 ? batch[row + FIRST_GROUP] : 1;
  texts[0] = text;
  for (let group = 1; group < first; group++) texts[group] = "";
  for (let group = first, index = row + GROUPS; group < texts.length; group++, index += 2) {
    texts[group] = batch[index + 1] < 0 ? "" : subject.slice(batch[index], batch[index + 1]);
  }
  return texts;
}

/**
 * Writes a bare row for each group of a match that is not empty, or for the match if it has none. Gives the next row,
 * or -1 unless they lie inside it, in order and apart.
 */
export function setGroupRows(target: Batch, next: number, batch: Batch, row: number): number {
  const size = batch[row + SIZE];
  let used = batch[row];
  if (size <= GROUPS) return used < batch[row + 1] ? setBareRow(target, next, used, batch[row + 1]) : next;
  for (let at = row + GROUPS; at < row + size; at += 2) {
    const start = batch[at];
    const end = batch[at + 1];
    if (start >= end) continue;
    if (start < used) return -1;
    next = setBareRow(target, next, start, used = end);
  }
  return used > batch[row + 1] ? -1 : next;
}

export function markOf(batch: Batch, row: number): number {
  return batch[row + SIZE] > BARE_SIZE ? batch[row + MARK] : -1;
}

export function tryStartOf(batch: Batch, row: number): number {
  return batch[batch[row + SIZE] > MARKED_SIZE ? row + TRY_START : row];
}

/** One row as a batch of its own. */
export function onlyRow(batch: Batch, row: number): Batch {
  const size = batch[row + SIZE];
  const only = new Array<number>(size + 2);
  for (let i = 0; i < size; i++) only[i] = batch[row + i];
  only[size] = MORE;
  only[size + 1] = 0;
  return only;
}

/** Adds the rows of `next` to a batch whose status is at `at`, and gives where the new status is. */
export function appendBatch(batch: Batch, at: number, next: Batch): number {
  let from = 0;
  while (next[from] >= 0) for (const end = from + next[from + SIZE]; from < end;) batch[at++] = next[from++];
  batch[at] = next[from];
  batch[at + 1] = next[from + 1];
  return at;
}

/** One row as a batch of its own, whose places count from `from`, and the span that holds all its groups. */
export function detachRow(batch: Batch, row: number): [only: Batch, from: number, to: number] {
  const size = batch[row + SIZE];
  let from = batch[row];
  let to = batch[row + 1];
  if (size === BARE_SIZE) return [bareBatch(0, to - from), from, to];
  for (let index = row + GROUPS; index < row + size; index++) {
    if (batch[index] < 0) continue;
    from = Math.min(from, batch[index]);
    to = Math.max(to, batch[index]);
  }
  const only = onlyRow(batch, row);
  only[0] -= from;
  only[1] -= from;
  for (let index = GROUPS; index < size; index++) if (only[index] >= 0) only[index] -= from;
  return [only, from, to];
}
