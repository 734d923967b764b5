// The search for matches of every length. It has one engine, so there is nothing to choose or fall back on.
import { Input } from "../engines/input.ts";
import { AllLengths, mayRefuse } from "../engines/lengths/all_lengths.ts";
import { Budget } from "./budget.ts";
import { findLastStart, findLastTry } from "./last_start.ts";
import type { Search } from "./search.ts";

/** The first place where a match starts, and the end of each match from there, longest first. */
export function findLengths(search: Search): [start: number, ends: number[]] {
  const { matcher, subject, origin, mode } = search;
  const input = new Input(matcher.chooser.program, subject, origin, mode);
  const budget = new Budget(input, mode.matchLimit, search.startClock());
  budget.allow(input.program.complexity === "regular" ? "unlimited" : "matchLimit");
  if (mayRefuse(input.program)) input.lastStart = findLastTry(input);
  else if (input.program.complexity !== "regular") input.lastStart = findLastStart(input, origin);
  const engine = new AllLengths(input);
  const ends = engine.search();
  return [engine.start, ends.reverse()];
}
