// Searches that the quick entry does not settle: runs the chosen engines on a budget, and falls back
// when they give up.
import { type Mode, PARTIAL } from "../common/mode.ts";
import { limitError } from "../common/regex_error.ts";
import type { Subject } from "../common/subject.ts";
import { isLinear } from "../compile/program.ts";
import type { Outcome, Searcher } from "../engines/engine.ts";
import { Input } from "../engines/input.ts";
import { Budget } from "./budget.ts";
import { type Chooser, type EngineName, forced, type Turn } from "./chooser.ts";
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
  readonly input: Input;
  readonly budget: Budget;
  searcher: Searcher | undefined;
  readonly #chooser: Chooser;
  /** The engines that have not declined yet. The first is at work. */
  #plan: Turn[];
  readonly #mode: Mode;
  #fallbacks: Partial<Record<EngineName, Searcher>> | undefined;
  #lastStart: number | undefined;
  #notedSteps = 0;

  constructor(chooser: Chooser, subject: Subject, start: number, mode: Mode, clock: Clock | undefined) {
    this.input = new Input(chooser.program, subject, start, mode);
    this.budget = new Budget(this.input, mode.matchLimit, clock);
    this.#chooser = chooser;
    this.#mode = mode;
    this.#plan = chooser.plan(subject, start, mode);
  }

  /** Looks for a match from `origin`, and leaves it in the input. */
  find(origin: number): boolean {
    const { input } = this;
    input.origin = input.at = origin;
    input.lastStart = this.#lastStart ?? input.length;
    if (this.#plan.length === 1) this.#noteInterpreted(origin);
    const outcome = origin > input.lastStart ? "none" : this.#runPlan();
    return (isSettled(outcome) ? outcome : this.#fallBack(outcome)) === "match";
  }

  /** A call with many matches can make a pattern hot before it ends. */
  #noteInterpreted(origin: number): void {
    const { steps } = this.budget;
    if (this.#chooser.growsHot(steps - this.#notedSteps)) {
      this.#plan = this.#chooser.plan(this.input.subject, origin, this.#mode);
      this.searcher = undefined;
    }
    this.#notedSteps = steps;
  }

  #runPlan(): Outcome {
    const { input } = this;
    if (input.fuel < 0 && isLinear(input.program) && !input.refuel(input.at)) return "outOfSteps";
    while (this.#plan.length > 0) {
      const turn = this.#plan[0];
      this.searcher ??= this.#chooser.engine(turn.engine, input.subject)?.open(input, turn.maxUnitCost);
      const outcome = this.searcher?.search() ?? "declined";
      // Compiled code has a small stack and window.
      if (outcome === "outOfMemory" && turn.engine === "wasm") return this.#run("backtrack");
      if (outcome !== "declined") return outcome;
      this.#plan.shift();
      this.searcher = undefined;
    }
    return "outOfSteps";
  }

  #run(name: EngineName): Outcome {
    const { input } = this;
    // The engine before may have noted a partial match at an earlier start.
    if (input.flags & PARTIAL) input.at = input.origin;
    const searcher = (this.#fallbacks ??= {})[name] ??= this.#chooser.engine(name, input.subject)!.open(
      input,
      Infinity,
    );
    return searcher.search();
  }

  #fallBack(failure: Outcome): Outcome {
    const { input, budget } = this;
    const { complexity } = input.program;
    const { steps: stepsBefore, overdraft, allowance } = budget;
    budget.allow("unlimited");
    input.lastStart = this.#lastStart ??= findLastStart(input);
    let outcome = failure;
    if (input.at > input.lastStart) outcome = "none";
    else if (complexity === "regular") outcome = this.#runAutomata();
    else if (complexity !== "exponential") outcome = this.#runMemoized();
    else if (allowance === "trial" && failure === "outOfSteps") {
      if (input.flags & PARTIAL) input.at = input.origin;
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
    const { input, budget } = this;
    if (forced.by?.skipsDfa) return this.#run("pike");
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
