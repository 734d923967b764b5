// Tests of a position in the subject: assertions, and whether a match may start there.
import type { Assertion } from "../syntax/tree.ts";
import { NEWLINE_STARTS, word } from "../unicode/named_sets.ts";
import { admits } from "./firsts.ts";
import type { Task } from "./task.ts";

const CR = 0x0d;
const LF = 0x0a;

function isCrlf({ text }: Task, position: number): boolean {
  return position >= 0 && text.unitAt(position) === CR && text.unitAt(position + 1) === LF;
}

/** The end of the newline that starts at a position, or -1. */
function newlineEnd(task: Task, position: number): number {
  const { newline } = task.program.tree.settings;
  const takesCrlf = newline === "any" || newline === "anycrlf" || newline === "crlf";
  if (takesCrlf && isCrlf(task, position)) return position + 2;
  return newline === "crlf" ? -1 : task.text.take(NEWLINE_STARTS[newline](), position);
}

function followsNewline(task: Task, position: number): boolean {
  if (task.program.tree.settings.newline === "crlf") return isCrlf(task, position - 2);
  return newlineEnd(task, task.text.before(position)) >= 0;
}

function isWordBoundary({ text }: Task, position: number): boolean {
  const follows = position > 0 && text.take(word(), text.before(position)) >= 0;
  return follows !== text.take(word(), position) >= 0;
}

export function holds(assertion: Assertion, task: Task, position: number): boolean {
  const { mode, text: { length } } = task;
  switch (assertion) {
    case "wordBoundary":
      return isWordBoundary(task, position);
    case "notWordBoundary":
      return !isWordBoundary(task, position);
    case "firstLineStart":
      return position === 0 && !mode.notbol;
    case "lastLineEnd":
      return !mode.noteol && (position === length || newlineEnd(task, position) === length);
    case "lineStart":
      return position === 0 ? !mode.notbol : position < length && followsNewline(task, position);
    case "lineEnd":
      return position === length ? !mode.noteol : newlineEnd(task, position) >= 0;
    case "subjectStart":
      return position === 0;
    case "subjectEnd":
      return position === length;
    case "beforeFinalNewline":
      return position === length || newlineEnd(task, position) === length;
    case "strictLastLineEnd":
      return position === length && !mode.noteol;
    case "searchStart":
      return position === task.origin;
    case "notCrlf":
      return !isCrlf(task, position);
  }
}

/** In partial matching: whether more text could change what an assertion says. */
export function wantsMore(assertion: Assertion, task: Task, start: number, position: number): boolean {
  const { text, mode, program } = task;
  const atEnd = position === text.length && task.countsAsPartial(start, position);
  const inNewline = program.tree.settings.newline === "crlf" && position === text.length - 1 &&
    text.unitAt(position) === CR;
  switch (assertion) {
    case "wordBoundary":
    case "notWordBoundary":
      return atEnd;
    case "lineEnd":
      return inNewline || (atEnd && !mode.noteol);
    case "lastLineEnd":
      return !mode.noteol && (inNewline || holds(assertion, task, position));
    case "beforeFinalNewline":
      return inNewline || holds(assertion, task, position);
    case "subjectEnd":
    case "strictLastLineEnd":
      return holds(assertion, task, position);
    case "notCrlf":
      return inNewline;
    default:
      return false;
  }
}

/** Whether a match is tried at a position that the search has come to. */
export function isStart(task: Task, position: number): boolean {
  const { text, program: { starts, firsts, tree } } = task;
  const unit = text.unitAt(position);
  if (unit === LF && starts.skipsLf && position > task.origin && isCrlf(task, position - 1)) return false;
  if (task.mode.partial === undefined && tree.verbs.size === 0) return admits(firsts, 0, unit);
  if (starts.firstSets?.some((set) => text.take(set, position) >= 0) ?? true) return true;
  // PCRE2's search for a first character stops at the last start, and tries there all the same.
  return !starts.anchored && !task.mode.anchored && isLastStart(task, position);
}

/** Whether an anchor or `firstline` ends the search once it has tried a position. */
export function forbidsLaterStarts(task: Task, position: number): boolean {
  const { anchored, firstline } = task.program.starts;
  return anchored || task.mode.anchored || (firstline && newlineEnd(task, position) >= 0);
}

export function isLastStart(task: Task, position: number): boolean {
  return position >= task.text.length || forbidsLaterStarts(task, position);
}
