import { RegexError } from "../regex_error.ts";
import type { Program } from "./program.ts";
import { type Subject, Text } from "./text.ts";

export const DEFAULT_MATCH_LIMIT = 50_000_000;
/** A long subject deserves more steps, so each unit that the search reaches earns up to this many. */
const MAX_STEPS_PER_UNIT = 100;

/** Match options, checked and merged with the pattern's own. */
export interface Mode {
  readonly start: number;
  readonly anchored: boolean;
  readonly notbol: boolean;
  readonly noteol: boolean;
  readonly notempty: boolean;
  readonly notemptyAtstart: boolean;
  readonly partial: "soft" | "hard" | undefined;
  readonly matchLimit: number;
}

export const PLAIN_MODE: Mode = {
  start: 0,
  anchored: false,
  notbol: false,
  noteol: false,
  notempty: false,
  notemptyAtstart: false,
  partial: undefined,
  matchLimit: DEFAULT_MATCH_LIMIT,
};

/** How an engine's turn ended. If it gave up, `Task.at` is the first place that it did not settle. */
export type Outcome = "match" | "none" | "outOfSteps" | "outOfMemory";

export function limitError(problem: string): RegexError {
  return new RegexError(`Cannot finish the search: ${problem}`, "match-limit");
}

/** What the engines share during one call: the subject, the place, the steps left and the result. */
export class Task {
  readonly program: Program;
  readonly text: Text;
  readonly mode: Mode;
  /** Where the current search started, which is where `\G` matches. */
  origin: number;
  /** The first place that the current search has not ruled out. */
  at: number;

  start = 0;
  end = 0;
  partial = false;
  /** The registers of the match, if the pattern has groups. The match may keep them. */
  captures: number[] | undefined = undefined;

  /** The backtracking steps left. */
  fuel: number;
  #granted: number;
  #frontier: number;
  readonly #stepsPerUnit: number;

  constructor(program: Program, subject: Subject, mode: Mode) {
    this.program = program;
    this.text = new Text(subject, program.tree.settings.utf);
    this.mode = mode;
    this.origin = this.at = this.#frontier = mode.start;
    // A linear pattern backtracks only while that is likely to be cheaper than the DFA.
    this.#stepsPerUnit = program.linear
      ? 6 + (program.code.length >> 2)
      : Math.min(MAX_STEPS_PER_UNIT, Math.ceil(mode.matchLimit / 100));
    this.fuel = this.#granted = program.linear ? 1024 * this.#stepsPerUnit : mode.matchLimit;
  }

  /** The work of all engines so far. */
  get steps(): number {
    return this.#granted - this.fuel;
  }

  /** Adds the steps that reaching `position` has earned, and says whether any are left. */
  refuel(position: number): boolean {
    if (position > this.#frontier) {
      // Steps cannot be saved up without end, or one runaway try in a long subject could spend them all.
      const room = this.program.linear
        ? Infinity
        : Math.max(this.mode.matchLimit, DEFAULT_MATCH_LIMIT) - this.fuel;
      this.#grant(Math.min((position - this.#frontier) * this.#stepsPerUnit, room));
      this.#frontier = position;
    }
    return this.fuel >= 0;
  }

  /** Counts the work of the DFA or the Pike VM, and lets backtracking try as hard again, since it is often quicker. */
  recordLinearWork(steps: number): void {
    this.#granted += steps;
    this.#grant(4 * steps - Math.min(this.fuel, 0));
  }

  #grant(steps: number): void {
    this.fuel += steps;
    this.#granted += steps;
  }

  /** Whether the options refuse a match because it is empty. */
  refuses(start: number, end: number): boolean {
    return start === end && (this.mode.notempty || (this.mode.notemptyAtstart && start === this.origin));
  }

  /** Whether running out of subject at `position` makes a partial match of the try from `start`. */
  countsAsPartial(start: number, position: number): boolean {
    return this.mode.partial !== undefined && (position > start || this.program.starts.allowsEmptyPartial);
  }

  found(start: number, end: number, registers: number[] | undefined): "match" {
    const { captureCount } = this.program.tree;
    this.start = start;
    this.end = end;
    this.partial = false;
    this.captures = captureCount > 0 ? registers?.slice(0, 2 * captureCount + 2) : undefined;
    return "match";
  }

  foundPartial(start: number): "match" {
    this.found(start, this.text.length, undefined);
    this.partial = true;
    return "match";
  }
}
