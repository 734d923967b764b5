// The Pike VM follows all ways through a linear program in step, so it reads each character once.
// Ways are kept in the order that backtracking would try them, and one that arrives in a state that
// an earlier one has held at the same position is dropped. So it finds the same match.
import { breakClass } from "../unicode/graphemes.ts";
import { admits } from "./firsts.ts";
import { holds, isLastStart, isStart, wantsMore } from "./positions.ts";
import { type Instruction, KEEP_REGISTER, UNBOUNDED } from "./program.ts";
import type { Outcome, Task } from "./task.ts";
import { noWrites, registersOf, Ways, type Writes } from "./ways.ts";

/** In place of a progress: a lazy run's turn to take a character, now that leaving it has failed. */
const RETRY_BIAS = 1 << 20;

export class PikeVm {
  readonly #task: Task;
  readonly #code: Instruction[];
  /**
   * Where each instruction's states begin in `#seen`. A state is also how many of the passes around
   * it began at this position, since those end their loops, and whether the match is still empty.
   */
  readonly #firstState: Int32Array;
  /** The turn in which each state was last held. */
  readonly #seen: Uint32Array;
  /** For each instruction, a bit for each progress that it has passed on in the turn `#passedTurn`. */
  readonly #passed: Int32Array;
  readonly #passedTurn: Uint32Array;
  #turn = 0;
  #next = new Ways();
  /** The ways that the current one has put off, latest last. `starts` holds their empty passes. */
  readonly #putOff = new Ways();
  #tracksGroups = false;
  #steps = 0;
  #winner: Writes | "partial" | undefined;
  #partialStart = Infinity;

  constructor(task: Task) {
    const { code } = task.program;
    this.#task = task;
    this.#code = code;
    this.#firstState = new Int32Array(code.length);
    let states = 0;
    let depth = 0;
    code.forEach(({ op }, pc) => {
      this.#firstState[pc] = states;
      states += 2 * (depth + 1);
      depth += op === "enterPass" ? 1 : op === "leaveIfEmpty" ? -1 : 0;
    });
    this.#seen = new Uint32Array(states);
    this.#passed = new Int32Array(code.length);
    this.#passedTurn = new Uint32Array(code.length);
  }

  /** Searches from `task.at`, or with `onlyThere` tries that place alone. */
  search(onlyThere: boolean): Outcome {
    const task = this.#task;
    const { text } = task;
    const unwritten = noWrites(2 * task.program.tree.captureCount + 2);
    let [current, next] = [new Ways(), new Ways()];
    let [start, end] = [-1, -1];
    this.#tracksGroups = true;
    this.#partialStart = Infinity;
    for (let position = task.at, mayStart = true; mayStart || current.length > 0;) {
      if (mayStart && isStart(task, position)) current.add(0, 0, position, unwritten);
      const winner = this.advance(current, next, position);
      if (winner >= 0) [start, end] = [current.starts[winner], position];
      mayStart &&= !onlyThere && winner < 0 && !isLastStart(task, position);
      [current, next] = [next, current];
      position = text.after(position);
    }
    this.#tracksGroups = false;
    if (start < 0) return this.#partialStart < Infinity ? task.foundPartial(this.#partialStart) : "none";
    if (this.#winner === "partial") return task.foundPartial(start);
    const registers = registersOf(this.#winner!);
    const kept = registers[KEEP_REGISTER];
    return task.found(kept < 0 ? start : kept, end, registers);
  }

  /** Takes `ways` over one character into `next`. Gives the one that wins here and ends all after it, or -1. */
  advance(ways: Ways, next: Ways, position: number): number {
    const code = this.#task.text.codeAt(position);
    if (++this.#turn > 0x3fffffff) {
      this.#seen.fill(0);
      this.#passedTurn.fill(0);
      this.#turn = 1;
    }
    this.#next = next;
    this.#steps = 1;
    next.length = 0;
    let way = 0;
    while (way < ways.length && !this.#follow(ways, way, position, code)) way++;
    this.#task.recordLinearWork(this.#steps);
    return way < ways.length ? way : -1;
  }

  #write(writes: Writes, register: number, value: number): Writes {
    if (!this.#tracksGroups) return writes;
    // Folding the list now and then bounds memory, and costs a constant for each write.
    const folds = writes.count > 2 * this.#task.program.tree.captureCount + 32;
    return {
      register,
      value,
      earlier: folds ? registersOf(writes) : writes,
      count: folds ? 0 : writes.count + 1,
    };
  }

  /** Passes a way on to the next position, unless an earlier one has gone there with the same `key`. */
  #passOnce(pc: number, key: number, progress: number, start: number, writes: Writes): void {
    const passed = this.#passedTurn[pc] === this.#turn ? this.#passed[pc] : 0;
    if (passed >> key & 1) return;
    this.#passedTurn[pc] = this.#turn;
    this.#passed[pc] = passed | 1 << key;
    this.#next.add(pc, progress, start, writes);
  }

  /** Counts differ between ways, except for the first and, with no `max`, all from `min` on. */
  #extendRun({ min, max }: Instruction, pc: number, count: number, start: number, writes: Writes): void {
    if (max === UNBOUNDED && count + 1 >= min) this.#passOnce(pc, 0, Math.max(min, 1), start, writes);
    else if (count === 0) this.#passOnce(pc, 1, 1, start, writes);
    else this.#next.add(pc, count + 1, start, writes);
  }

  /** Notes a partial match, and says whether it wins at once. */
  #notePartial(start: number): boolean {
    this.#partialStart = Math.min(this.#partialStart, start);
    if (this.#task.mode.partial === "hard") this.#winner = "partial";
    return this.#task.mode.partial === "hard";
  }

  /** Follows one way and all its forks until each takes `code` or fails. Says whether one won. */
  #follow(ways: Ways, way: number, position: number, code: number): boolean {
    const task = this.#task;
    const putOff = this.#putOff;
    const start = ways.starts[way];
    const isPartial = task.mode.partial !== undefined;
    const ranOut = code < 0 && task.countsAsPartial(start, position);
    let pc = ways.pcs[way];
    let progress = ways.progress[way];
    let writes = ways.writes[way];
    /** Twice the number of empty passes, plus one if `\K` has just emptied the match. */
    let emptiness = 0;
    putOff.length = 0;

    while (true) {
      const instruction = this.#code[pc];
      const state = this.#firstState[pc] + emptiness;
      let next = -1;
      this.#steps++;
      if (progress !== 0 || this.#seen[state] !== this.#turn) {
        if (progress === 0) this.#seen[state] = this.#turn;
        switch (instruction.op) {
          case "char":
            if (code >= 0 && instruction.set!.has(code)) this.#next.add(pc + 1, 0, start, writes);
            else if (ranOut && this.#notePartial(start)) return true;
            break;
          case "run": {
            const isRetry = progress >= RETRY_BIAS;
            const count = isRetry ? progress - RETRY_BIAS : progress;
            const mayLeave = count >= instruction.min && !isRetry;
            if (mayLeave) next = pc + 1;
            if (count === instruction.max) break;
            if (mayLeave && instruction.greed === "lazy") putOff.add(pc, count + RETRY_BIAS, 0, writes);
            else if (code >= 0 && instruction.set!.has(code)) {
              this.#extendRun(instruction, pc, count, start, writes);
              if (instruction.greed === "possessive") next = -1;
            } else if (ranOut && this.#notePartial(start)) return true;
            break;
          }
          case "split":
            putOff.add(instruction.other, 0, emptiness, writes);
            next = instruction.target;
            break;
          case "jump":
            next = instruction.target;
            break;
          case "save":
            writes = this.#write(writes, instruction.register, position);
            if (instruction.register === KEEP_REGISTER) emptiness |= 1;
            next = pc + 1;
            break;
          case "assert":
            if (
              isPartial && wantsMore(instruction.assertion, task, start, position) && this.#notePartial(start)
            ) {
              return true;
            }
            if (holds(instruction.assertion, task, position)) next = pc + 1;
            break;
          case "enterPass":
            emptiness += 2;
            next = pc + 1;
            break;
          case "leaveIfEmpty":
            next = emptiness < 2 ? pc + 1 : instruction.target;
            if (emptiness >= 2) emptiness -= 2;
            break;
          case "grapheme": {
            if (ranOut && this.#notePartial(start)) return true;
            const cluster = code < 0
              ? 0
              : progress
              ? task.text.extendCluster(progress, position)
              : breakClass(code);
            if (cluster !== 0) this.#passOnce(pc, cluster, cluster, start, writes);
            else if (progress !== 0) next = pc + 1;
            break;
          }
          case "match":
            if (task.refuses(emptiness & 1 ? position : start, position)) break;
            this.#winner = writes;
            return true;
        }
      }
      progress = 0;
      if (next >= 0 && (isPartial || admits(task.program.firsts, next, code))) pc = next;
      else if (putOff.length === 0) return false;
      else {
        const latest = --putOff.length;
        pc = putOff.pcs[latest];
        progress = putOff.progress[latest];
        emptiness = putOff.starts[latest];
        writes = putOff.writes[latest];
      }
    }
  }
}
