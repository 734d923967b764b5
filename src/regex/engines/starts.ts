// Whether a match is tried at a position, by the program's start rules.
import { ANCHORED, OPEN_END, PARTIAL, prunes } from "../common/mode.ts";
import { perObject } from "../common/per_object.ts";
import { admits } from "../compile/first_sets.ts";
import { UNITS_PER_CHARACTER } from "../compile/reach.ts";
import { findStartSets } from "../compile/start_rules.ts";
import { endsInsideNewline, newlineEnd } from "./assertions.ts";
import { MALFORMED } from "./haystack.ts";
import type { Input } from "./input.ts";

export const startSetsOf = /* @__PURE__ */ perObject(findStartSets);

/** Among bad bytes, even an empty match needs a character on one side of it. */
function isAmongBadBytes(input: Input, position: number): boolean {
  const code = input.codeAt(position);
  return (code < 0 || code === MALFORMED) && input.codeAt(input.before(position)) === MALFORMED;
}

/** Whether a match is tried at a position that the search has come to. With `showsTries`, even a failed try can show. */
export function isStart(input: Input, position: number, showsTries = false): boolean {
  const { flags, firstSets, program: { starts, tree } } = input;
  const unit = input.unitAt(position);
  const isOpen = unit < 0 && (flags & OPEN_END) !== 0;
  if (position > input.origin) {
    if ((unit === 0x0a || isOpen) && starts.skipsLf && input.unitAt(position - 1) === 0x0d) return false;
    if (tree.settings.allowInvalidUtf8 && isAmongBadBytes(input, position)) return false;
  }
  if (!showsTries && prunes(flags)) {
    if (!admits(firstSets, 0, unit)) return false;
    if (tree.verbs.size === 0) return true;
  }
  // Here the starts that PCRE2 passes over show in the answer, so these are its own.
  if (startSetsOf(tree)?.some((set) => input.take(set, position) >= 0) ?? true) return true;
  // Its search for a first character stops at the last start, and tries there all the same.
  const isLast = position >= (showsTries ? input.lastStart : input.length) ||
    forbidsLaterStarts(input, position);
  return isLast && !isOpen && !isAnchored(input);
}

export function isAnchored(input: Input): boolean {
  return input.program.starts.anchored || (input.flags & ANCHORED) !== 0;
}

/** Whether an anchor or `firstline` ends the search once it has tried a position. */
export function forbidsLaterStarts(input: Input, position: number): boolean {
  return isAnchored(input) || (input.program.starts.firstline && newlineEnd(input, position) >= 0);
}

export function isLastStart(input: Input, position: number): boolean {
  return position >= input.lastStart || forbidsLaterStarts(input, position);
}

/** In a stream: whether it takes more text to tell what comes of a start at which nothing has matched. */
export function staysOpen(input: Input, position: number): boolean {
  return (input.flags & OPEN_END) !== 0 &&
    (position === input.length || (input.program.starts.firstline && endsInsideNewline(input, position)));
}

/** Where a search may as well begin, as no match is long enough to reach the end from before that. */
export function firstUsefulStart(input: Input): number {
  const useful = input.length - UNITS_PER_CHARACTER * (input.program.starts.maxFromEnd + 1);
  return useful <= input.at || input.flags & (ANCHORED | PARTIAL) ? input.at : input.startOf(useful);
}
