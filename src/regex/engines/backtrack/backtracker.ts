// The backtracking interpreter as an engine. It reads the subject in place, and runs every pattern.
import { appendBatch, type Batch, NO_MATCHES } from "../../common/batch.ts";
import { CHECKED, type Mode } from "../../common/mode.ts";
import { nextOrigin, type Subject } from "../../common/subject.ts";
import { firstFault } from "../../common/utf8.ts";
import type { Program } from "../../compile/program.ts";
import { needsUtf8 } from "../../syntax/tree.ts";
import {
  type Engine,
  hasRows,
  MAX_QUICK_STEPS,
  type Outcome,
  type QuickEngine,
  type Searcher,
} from "../engine.ts";
import { Input, MAX_STRIDE } from "../input.ts";
import { firstUsefulStart, isAnchored, isLastStart, isStart, staysOpen } from "../starts.ts";
import { attempt } from "./attempt.ts";
import { Machine } from "./machine.ts";
import { Memo } from "./memo.ts";
import { setEnd } from "./scans.ts";

/** The most bytes that the quick entry checks for UTF-8 itself. */
const MAX_CHECKED_BYTES = 256;

/** No search runs inside another, so one machine serves them all. */
let shared: Machine | undefined;

function tryEachStart(input: Input, machine: Machine, last: number, memo: Memo | undefined): Outcome {
  const { firstSets, program: { starts } } = input;
  const skips = machine.prunes && !isAnchored(input) && !starts.firstline;
  while (input.at <= last) {
    const from = input.at;
    const start = skips ? input.skipAscii(firstSets, 1, from, Math.min(last, from + MAX_STRIDE)) : from;
    input.at = start;
    if (!input.spend((start - from + 4) >> 2, start)) return "outOfSteps";
    machine.start = machine.nextStart = start;
    if (isStart(input, start)) {
      machine.cutTo(0);
      machine.namedSkipsPassed = machine.namedSkipsIgnored = 0;
      memo?.table.forgetBefore(start);
      const outcome = attempt(input, machine, memo);
      if (outcome !== "none") return outcome;
    }
    if (machine.watchesEnd && staysOpen(input, start)) return input.foundPartial(start);
    input.at = isLastStart(input, start) ? input.length + 1 : Math.max(machine.nextStart, input.after(start));
  }
  return machine.partialStart >= 0 ? input.foundPartial(machine.partialStart) : "none";
}

/** Tries each start from `input.at` up to `last`. Given "none", `input.at` is where to go on from. */
export function backtrackUpTo(input: Input, last: number, memo?: Memo): Outcome {
  const machine = shared ??= new Machine();
  machine.reset(input.program.registerCount);
  machine.setFlags(input.flags);
  machine.partialStart = -1;
  const { length, flags } = input;
  try {
    return tryEachStart(input, machine, last, memo);
  } finally {
    // A search can stop inside a scan.
    if (input.length !== length || input.flags !== flags) setEnd(input, machine, length, flags);
    machine.shrink();
  }
}

export class Backtracker implements Engine, QuickEngine {
  /** The steps that its quick entry has taken, and the matches that it has found. */
  steps = 0;
  matches = 0;
  readonly #program: Program;

  constructor(program: Program) {
    this.#program = program;
  }

  find(subject: Subject, start: number, mode: Mode, wanted: number): Batch | undefined {
    const program = this.#program;
    if (typeof subject !== "string" && needsUtf8(program.tree.settings) && !(mode.flags & CHECKED)) {
      if (subject.length > MAX_CHECKED_BYTES || firstFault(subject, 0, subject.length) >= 0) return undefined;
    }
    const input = new Input(program, subject, start, mode);
    const fuel = Math.min(mode.matchLimit, MAX_QUICK_STEPS);
    input.fuel = fuel;
    input.at = firstUsefulStart(input);
    let batch: Batch | undefined;
    for (let at = 0; wanted > 0; wanted--) {
      const outcome = backtrackUpTo(input, input.length);
      if (outcome !== "match" && outcome !== "none") break;
      const found = outcome === "match" ? input.batch : NO_MATCHES;
      if (wanted === 1 && batch === undefined) batch = found;
      else at = appendBatch(batch ??= new Array<number>(2), at, found);
      if (outcome === "none") break;
      this.matches++;
      input.origin = input.at = nextOrigin(subject, program.tree.settings.utf, input.origin, found[1]);
    }
    this.steps += fuel - input.fuel;
    return batch;
  }

  test(subject: Subject, start: number, mode: Mode): boolean | undefined {
    return hasRows(this.find(subject, start, mode, 1));
  }

  open(input: Input): Searcher {
    return { search: () => backtrackUpTo(input, input.lastStart) };
  }
}

/** The same interpreter, with a memo that lasts from one search of a subject to the next. */
export function memoizedBacktracker({ code }: Program): Engine {
  const dependsOnOrigin = code.some(({ assertion }) => assertion === "searchStart");
  const open = (input: Input): Searcher => {
    let kept: Memo | undefined;
    let keptFrom = 0;
    return {
      search(): Outcome {
        const memo = kept && input.at >= keptFrom ? kept : new Memo(input, shared ??= new Machine());
        // A search that is cut short leaves states noted as failed that have not.
        kept = undefined;
        const outcome = backtrackUpTo(input, input.lastStart, memo);
        if (outcome === "match" && hasRows(input.batch) && !dependsOnOrigin) {
          kept = memo;
          keptFrom = input.batch[1];
          memo.forgetMatch(keptFrom);
        }
        return outcome;
      },
    };
  };
  return { open };
}
