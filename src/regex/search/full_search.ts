// Searches that the quick entry does not settle: runs the chosen engines on a budget, and falls back
// when they give up.
import { type Batch, NO_MATCHES } from "../common/batch.ts";
import { type Mode, PARTIAL, PARTIAL_SOFT } from "../common/mode.ts";
import { limitError } from "../common/regex_error.ts";
import type { Subject } from "../common/subject.ts";
import { isLinear } from "../compile/program.ts";
import type { Outcome, Searcher } from "../engines/engine.ts";
import { Input } from "../engines/input.ts";
import { firstUsefulStart } from "../engines/starts.ts";
import { Budget } from "./budget.ts";
import type { Chooser, EngineName, Turn } from "./chooser.ts";
import type { Clock } from "./clock.ts";
import { findLastStart } from "./last_start.ts";

/** Backtracking is often the quicker, so it gets another trial of this many times the steps that it was spared. */
const RETRY_FACTOR = 4;
/** The Pike VM takes about this many times as long as the DFA. */
const PIKE_FACTOR = 12;

function isSettled(outcome: Outcome): boolean {
  return outcome === "match" || outcome === "none";
}

export class FullSearch {
  readonly budget: Budget;
  readonly #input: Input;
  readonly #chooser: Chooser;
  readonly #mode: Mode;
  readonly #clock: Clock | undefined;
  /** The engines before the turn have declined. */
  #plan: readonly Turn[];
  #turn = 0;
  #searcher: Searcher | undefined;
  #fallbacks: Partial<Record<EngineName, Searcher>> | undefined;
  /** Where matches can start at all, and where the current search began to try. */
  readonly #firstStart: number;
  #lastStart: number | undefined;
  #began = 0;
  #notedSteps = 0;

  constructor(chooser: Chooser, subject: Subject, start: number, mode: Mode, clock: Clock | undefined) {
    this.#input = new Input(chooser.program, subject, start, mode);
    this.#firstStart = this.#input.at = firstUsefulStart(this.#input);
    this.budget = new Budget(this.#input, mode.matchLimit, clock);
    this.#chooser = chooser;
    this.#mode = mode;
    this.#clock = clock;
    this.#plan = chooser.plan(subject, this.#firstStart, mode, clock);
  }

  /**
   * Searches from an origin, with tries from `at` to `lastStart`. An engine may give matches from later ones too, which
   * the interpreter does not. So `isSparing` leaves the search to that.
   */
  find(origin: number, at: number, lastStart: number, wanted: number, isSparing: boolean): Batch {
    const input = this.#input;
    input.origin = origin;
    input.at = this.#began = Math.max(at, this.#firstStart);
    input.lastStart = Math.min(lastStart, this.#lastStart ?? lastStart);
    input.wanted = wanted;
    if (input.at > input.lastStart || (origin !== 0 && input.program.starts.onlyAtZero)) return NO_MATCHES;
    if (this.#plan.length === 1) this.#noteInterpreted();
    const outcome = isSparing ? this.#run("backtrack") : this.#runPlan();
    return (isSettled(outcome) ? outcome : this.#fallBack(outcome)) === "match" ? input.batch : NO_MATCHES;
  }

  /** A call can make a pattern hot before it ends. */
  #noteInterpreted(extraSteps = 0): void {
    const { steps } = this.budget;
    if (this.#chooser.growsHot(steps - this.#notedSteps + extraSteps)) {
      this.#plan = this.#chooser.plan(this.#input.subject, this.#input.at, this.#mode, this.#clock);
      this.#searcher = undefined;
    }
    this.#notedSteps = steps;
  }

  #runPlan(): Outcome {
    const input = this.#input;
    if (input.fuel < 0 && isLinear(input.program) && !input.refuel(input.at)) return "outOfSteps";
    for (; this.#turn < this.#plan.length; this.#turn++, this.#searcher = undefined) {
      const [name, maxUnitCost] = this.#plan[this.#turn];
      this.#searcher ??= this.#chooser.engine(name)?.open(input, maxUnitCost);
      const outcome = this.#searcher?.search() ?? "declined";
      // Compiled code has a small stack and window.
      if (outcome === "outOfMemory" && name === "wasm") return this.#run("backtrack");
      if (outcome !== "declined") return outcome;
    }
    return "outOfSteps";
  }

  /** The engine before may have noted a partial match at an earlier start, and then gone on. */
  #rewindIfSoft(): void {
    if ((this.#input.flags & PARTIAL) === PARTIAL_SOFT) this.#input.at = this.#began;
  }

  #run(name: EngineName): Outcome {
    this.#rewindIfSoft();
    return ((this.#fallbacks ??= {})[name] ??= this.#chooser.engine(name)!.open(this.#input, Infinity))
      .search();
  }

  #fallBack(failure: Outcome): Outcome {
    const [input, budget] = [this.#input, this.budget];
    const { complexity } = input.program;
    const { steps: stepsBefore, overdraft, allowance } = budget;
    budget.allow("unlimited");
    input.lastStart = Math.min(input.lastStart, this.#lastStart ??= findLastStart(input, this.#firstStart));
    let outcome = failure;
    if (input.at > input.lastStart) outcome = "none";
    else if (complexity === "regular") outcome = this.#runAutomata();
    else if (complexity !== "exponential") outcome = this.#runMemoized();
    else if (allowance === "trial" && failure === "outOfSteps") {
      // Compiled code may rule out what the interpreter cannot, and a cold pattern must answer as a hot one does.
      if (this.#plan.length === 1) this.#noteInterpreted(this.#mode.matchLimit);
      this.#rewindIfSoft();
      outcome = this.#runPlan();
    }
    if (!isSettled(outcome)) {
      throw limitError(
        outcome === "outOfSteps"
          ? `it backtracked for more than the ${this.#mode.matchLimit} steps of its matchLimit`
          : "its backtracking ran out of memory",
      );
    }
    if (complexity !== "exponential") budget.retry(RETRY_FACTOR * (budget.steps - stepsBefore) - overdraft);
    return outcome;
  }

  #runAutomata(): Outcome {
    const [input, budget] = [this.#input, this.budget];
    if (!this.#chooser.usesDfa) return this.#run("pike");
    const stepsBefore = budget.steps;
    let outcome = this.#run("dfa");
    if (!isSettled(outcome) && input.at === input.lastStart) {
      // The DFA has found where the match starts. Backtracking is the quicker at its groups, if it does not run away.
      budget.retry(PIKE_FACTOR * (budget.steps - stepsBefore));
      outcome = this.#run("backtrack");
      budget.allow("unlimited");
    }
    return isSettled(outcome) ? outcome : this.#run("pike");
  }

  #runMemoized(): Outcome {
    const outcome = this.#run("memo");
    if (outcome !== "outOfMemory") return outcome;
    // A search that is long but does not run away can do without the memo.
    this.budget.allow("matchLimit");
    return this.#run("backtrack");
  }
}
