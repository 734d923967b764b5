// Whether an assertion holds at a position, and in partial matching, whether more text could change that.
import { NOTBOL, NOTEOL, OPEN_END, PARTIAL } from "../common/mode.ts";
import { anyMayBeEmpty } from "../compile/node_facts.ts";
import type { Instruction } from "../compile/program.ts";
import { perObject } from "../common/per_object.ts";
import type { Tree } from "../syntax/tree.ts";
import type { CharSet } from "../unicode/char_set.ts";
import { NEWLINE_STARTS } from "../unicode/named_sets.ts";
import { MALFORMED } from "./haystack.ts";
import type { Input } from "./input.ts";

const CR = 0x0d;
const LF = 0x0a;

function isCrlf(input: Input, position: number): boolean {
  return position >= 0 && input.unitAt(position) === CR && input.unitAt(position + 1) === LF;
}

/** The end of the newline that starts at a position, or -1. */
export function newlineEnd(input: Input, position: number): number {
  const { newline } = input.program.tree.settings;
  const takesCrlf = newline === "any" || newline === "anycrlf" || newline === "crlf";
  if (takesCrlf && isCrlf(input, position)) return position + 2;
  return newline === "crlf" ? -1 : input.take(NEWLINE_STARTS[newline](), position);
}

/** For a position that is not 0. */
export function followsNewline(input: Input, position: number): boolean {
  if (input.program.tree.settings.newline === "crlf") return isCrlf(input, position - 2);
  return newlineEnd(input, input.before(position)) >= 0;
}

function isWordBoundary(input: Input, word: CharSet, position: number): boolean {
  const follows = position > 0 && input.take(word, input.before(position)) >= 0;
  return follows !== input.take(word, position) >= 0;
}

/** No newline is longer than this, in any encoding. */
const MAX_NEWLINE_UNITS = 3;

function isAtFinalNewline(input: Input, position: number): boolean {
  const { length } = input;
  return position === length ||
    (length - position <= MAX_NEWLINE_UNITS && newlineEnd(input, position) === length);
}

function endsFragment(input: Input, position: number): boolean {
  return position === input.length || (position >= 0 && input.codeAt(position) === MALFORMED);
}

type Test = Pick<Instruction, "assertion" | "set">;

export function holds({ assertion, set }: Test, input: Input, position: number): boolean {
  const { flags, length } = input;
  switch (assertion) {
    case "wordBoundary":
      return isWordBoundary(input, set!, position);
    case "firstLineStart":
      return position === 0 && !(flags & NOTBOL);
    case "lastLineEnd":
      return !(flags & NOTEOL) && isAtFinalNewline(input, position);
    case "notWordBoundary":
      return !isWordBoundary(input, set!, position);
    case "lineStart":
      return position === 0 ? !(flags & NOTBOL) : position < length && followsNewline(input, position);
    case "lineEnd":
      return position === length ? !(flags & NOTEOL) : newlineEnd(input, position) >= 0;
    case "subjectStart":
      return position === 0;
    case "subjectEnd":
      return position === length;
    case "beforeFinalNewline":
      return isAtFinalNewline(input, position);
    case "fragmentEnd":
      return endsFragment(input, position);
    case "beforeFragmentNewline":
      return endsFragment(input, position) || endsFragment(input, newlineEnd(input, position));
    case "strictLastLineEnd":
      return position === length && !(flags & NOTEOL);
    case "searchStart":
      return position === input.origin;
    case "notCrlf":
      return !isCrlf(input, position);
  }
}

const allowsEmptyPartial = /* @__PURE__ */ perObject((tree: Tree) =>
  tree.maxLookbehind > 0 || anyMayBeEmpty(tree.branches)
);

/** Whether wanting a character at `position` makes a partial match of the try from `start`. */
export function runsOut(input: Input, start: number, position: number): boolean {
  return (input.flags & PARTIAL) !== 0 && position === input.length &&
    (position > start || (input.flags & OPEN_END) !== 0 || allowsEmptyPartial(input.program.tree));
}

/** Whether the subject ends after a CR that is a newline only if an LF follows. */
export function endsInsideNewline(input: Input, position: number): boolean {
  return position === input.length - 1 && input.unitAt(position) === CR &&
    input.program.tree.settings.newline === "crlf";
}

/** In partial matching: whether more text could change what an assertion says. */
export function wantsMore(instruction: Test, input: Input, start: number, position: number): boolean {
  const atEnd = runsOut(input, start, position);
  const endsLine = !(input.flags & NOTEOL);
  const isOpen = (input.flags & OPEN_END) !== 0;
  const inNewline = endsInsideNewline(input, position);
  switch (instruction.assertion) {
    case "wordBoundary":
    case "notWordBoundary":
      return atEnd;
    case "lineStart":
      return isOpen && atEnd && position > 0 && followsNewline(input, position);
    case "lineEnd":
      return inNewline || (atEnd && (endsLine || isOpen));
    case "lastLineEnd":
      return endsLine && (inNewline || holds(instruction, input, position));
    case "beforeFinalNewline":
      return inNewline || holds(instruction, input, position);
    case "beforeFragmentNewline":
      return inNewline || isAtFinalNewline(input, position);
    case "fragmentEnd":
      return position === input.length;
    case "subjectEnd":
    case "strictLastLineEnd":
      return holds(instruction, input, position);
    case "notCrlf":
      return inNewline;
    default:
      return false;
  }
}
