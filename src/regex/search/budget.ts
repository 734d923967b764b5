// The steps that one call may take. A search earns more for each unit of the subject that it reaches.
//
// Plain backtracking is the fastest way through nearly all real text, so it goes first, on trial: a small
// allowance. What comes after that depends on the pattern: an engine that needs no limit, or `matchLimit`.
import { DEFAULT_MATCH_LIMIT } from "../common/mode.ts";
import { isLinear } from "../compile/program.ts";
import type { FuelSource, Input } from "../engines/input.ts";
import type { Clock } from "./clock.ts";

export type Allowance = "trial" | "matchLimit" | "unlimited";

/** What a unit earns towards `matchLimit`, at most. */
const MAX_STEPS_PER_UNIT = 100;
const FIRST_TRIAL_UNITS = 1024;
/** Steps cannot be saved up without end, or one runaway try in a long subject could spend them all. */
const MAX_TRIAL_SAVINGS = 1 << 22;
/** Engines count in 31 bits. With a timeout, they come back about every millisecond. */
const MAX_FUEL = 2 ** 30 - 1;
const MAX_TIMED_FUEL = 1 << 17;
/** Code that the host has not optimised yet is many times as slow, so each allowance begins with less. */
const FIRST_TIMED_FUEL = 1 << 13;

export class Budget implements FuelSource {
  readonly isTimed: boolean;
  readonly #input: Input;
  readonly #clock: Clock | undefined;
  readonly #matchLimit: number;
  readonly #trialRate: number;
  #allowance: Allowance = "trial";
  #allowedAt = 0;
  #frontier: number;
  /** The steps taken when the input last got fuel, and how much it got. */
  #settled = 0;
  #handedOut = 0;
  /** The count of steps at which each allowance ends. */
  #trialEnd: number;
  #limitEnd: number;

  constructor(input: Input, matchLimit: number, clock: Clock | undefined) {
    const { code, complexity } = input.program;
    this.isTimed = clock !== undefined;
    this.#input = input;
    this.#clock = clock;
    this.#matchLimit = matchLimit;
    this.#frontier = input.at;
    // About what the engine that would take over costs for a unit.
    this.#trialRate = complexity === "regular" ? 8 + (code.length >> 2) : 24 + (code.length >> 1);
    this.#trialEnd = FIRST_TRIAL_UNITS * this.#trialRate;
    this.#limitEnd = matchLimit;
    input.source = this;
    this.refuel(input.at);
  }

  get steps(): number {
    return this.#settled + this.#handedOut - this.#input.fuel;
  }

  get tellsTimeBySteps(): boolean {
    return this.#clock?.isStuck ?? false;
  }

  get allowance(): Allowance {
    return this.#allowance;
  }

  /** How far the trial has been overrun, as it can be by one long run. */
  get overdraft(): number {
    return Math.max(this.steps - this.#trialEnd, 0);
  }

  refuel(position: number): void {
    const { steps } = this;
    const isLimited = !isLinear(this.#input.program);
    this.#clock?.check(steps - this.#settled + (Math.max(position - this.#frontier, 0) >> 3));
    if (position > this.#frontier) {
      const units = position - this.#frontier;
      this.#limitEnd = Math.min(
        this.#limitEnd + units * this.#stepsPerUnit,
        steps + Math.max(this.#matchLimit, DEFAULT_MATCH_LIMIT),
      );
      this.#trialEnd = Math.min(
        this.#trialEnd + units * this.#trialRate,
        isLimited ? steps + MAX_TRIAL_SAVINGS : Infinity,
      );
      this.#frontier = position;
    }
    let end = this.#allowance === "trial" ? this.#trialEnd : Infinity;
    if (isLimited || this.#allowance === "matchLimit") end = Math.min(end, this.#limitEnd);
    this.#settled = steps;
    const most = this.isTimed
      ? Math.min(FIRST_TIMED_FUEL + (steps - this.#allowedAt) / 4, MAX_TIMED_FUEL)
      : MAX_FUEL;
    this.#handedOut = Math.max(Math.min(end - steps, most), -1) | 0;
    this.#input.fuel = this.#handedOut;
  }

  /** Changes the allowance. A pattern that is not linear never gets more than `matchLimit`. */
  allow(allowance: Allowance): void {
    // A linear pattern's steps so far were not under that limit.
    if (allowance === "matchLimit" && isLinear(this.#input.program)) {
      this.#limitEnd = this.steps + this.#matchLimit;
    }
    this.#allowance = allowance;
    this.#allowedAt = this.steps;
    this.refuel(this.#frontier);
  }

  /** Gives back some steps, up to what the units of a whole pass would earn. */
  refund(steps: number): void {
    this.#limitEnd += Math.min(steps, this.#input.length * this.#stepsPerUnit);
  }

  get #stepsPerUnit(): number {
    return Math.min(MAX_STEPS_PER_UNIT, Math.ceil(this.#matchLimit / 100));
  }

  /** Begins a new trial of some steps, besides what units earn. They may be fewer than none. */
  retry(steps: number): void {
    this.#trialEnd = this.steps + steps;
    this.allow("trial");
  }
}
