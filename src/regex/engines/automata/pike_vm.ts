// The Pike VM follows all threads through a regular program in step, so it reads each character once.
// Threads are kept in the order that backtracking would try them, and one that arrives in a state that
// an earlier one has held at the same position is dropped. So it finds the same match.
import { PARTIAL, PARTIAL_HARD, prunes } from "../../common/mode.ts";
import { admits } from "../../compile/first_sets.ts";
import { type Instruction, KEEP_REGISTER, UNBOUNDED } from "../../compile/program.ts";
import { holds, runsOut, wantsMore } from "../assertions.ts";
import { stepCluster } from "../clusters.ts";
import type { Outcome, Searcher } from "../engine.ts";
import type { Input } from "../input.ts";
import { isLastStart, isStart, staysOpen } from "../starts.ts";
import { noWrites, registersOf, Threads, type Writes } from "./threads.ts";

/** In place of a progress: a lazy run's turn to take a character, now that leaving it has failed. */
const RETRY_BIAS = 1 << 20;
/** What a step gives in place of the next instruction's address. */
const STOP = -1;
const WIN = -2;

export class PikeVm implements Searcher {
  readonly #input: Input;
  readonly #code: readonly Instruction[];
  readonly #prunes: boolean;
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
  #next = new Threads();
  /** The threads that the current one has put off, latest last. `starts` holds their emptiness. */
  readonly #putOff = new Threads();
  #tracksGroups = false;
  #winner: Writes | "partial" | undefined;
  #partialStart = Infinity;

  // The current position, and the thread that is being followed there.
  #position = 0;
  #character = 0;
  #start = 0;
  #writes: Writes = noWrites(0);
  /** Twice the number of empty passes, plus one if `\K` has just emptied the match. */
  #emptiness = 0;

  constructor(input: Input) {
    const { code } = input.program;
    this.#input = input;
    this.#code = code;
    this.#prunes = prunes(input.flags);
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

  /** Whether the last thread to win did so by running out of text. */
  get hasWonPartially(): boolean {
    return this.#winner === "partial";
  }

  search(): Outcome {
    const input = this.#input;
    const unwritten = noWrites(input.program.resultLength);
    let [current, next] = [new Threads(), new Threads()];
    let [start, end] = [-1, -1];
    this.#partialStart = Infinity;
    for (let position = input.at, mayStart = true; mayStart || current.length > 0;) {
      if (mayStart && isStart(input, position)) current.add(0, 0, position, unwritten);
      const winner = this.advance(current, next, position, true);
      if (winner >= 0) [start, end] = [current.starts[winner], position];
      else if (mayStart && staysOpen(input, position)) [start, this.#winner] = [position, "partial"];
      mayStart &&= start < 0 && !isLastStart(input, position);
      [current, next] = [next, current];
      position = input.after(position);
    }
    if (start < 0) return this.#partialStart < Infinity ? input.foundPartial(this.#partialStart) : "none";
    if (this.#winner === "partial") return input.foundPartial(start);
    const registers = registersOf(this.#winner!);
    const kept = registers[KEEP_REGISTER];
    return input.foundIn(kept < 0 ? start : kept, end, Int32Array.from(registers));
  }

  /** Takes `threads` over one character into `next`. Gives the one that wins here and ends all after it, or -1. */
  advance(threads: Threads, next: Threads, position: number, tracksGroups: boolean): number {
    if (++this.#turn > 0x3fffffff) {
      this.#seen.fill(0);
      this.#passedTurn.fill(0);
      this.#turn = 1;
    }
    this.#position = position;
    this.#character = this.#input.codeAt(position);
    this.#tracksGroups = tracksGroups;
    this.#next = next;
    next.length = 0;
    this.#input.spend(2, position);
    for (let thread = 0; thread < threads.length; thread++) if (this.#follow(threads, thread)) return thread;
    return -1;
  }

  /** Follows one thread and all its forks until each takes the character or fails. Says whether one won. */
  #follow(threads: Threads, thread: number): boolean {
    const input = this.#input;
    const putOff = this.#putOff;
    let pc = threads.pcs[thread];
    let progress = threads.progress[thread];
    this.#start = threads.starts[thread];
    this.#writes = threads.writes[thread];
    this.#emptiness = 0;
    putOff.length = 0;
    while (true) {
      const state = this.#firstState[pc] + this.#emptiness;
      const isNew = progress !== 0 || this.#seen[state] !== this.#turn;
      if (progress === 0) this.#seen[state] = this.#turn;
      input.spend(1, this.#position);
      const next = isNew ? this.#step(pc, progress) : STOP;
      if (next === WIN) return true;
      if (next >= 0 && (!this.#prunes || admits(input.firstSets, next, this.#character))) {
        pc = next;
        progress = 0;
      } else if (putOff.length === 0) return false;
      else {
        const latest = --putOff.length;
        pc = putOff.pcs[latest];
        progress = putOff.progress[latest];
        this.#emptiness = putOff.starts[latest];
        this.#writes = putOff.writes[latest];
      }
    }
  }

  /** Runs one instruction for the current thread, and gives the address that it goes on from here. */
  #step(pc: number, progress: number): number {
    const input = this.#input;
    const instruction = this.#code[pc];
    const position = this.#position;
    switch (instruction.op) {
      case "char":
        if (!this.#takes(instruction)) return this.#missed() ?? STOP;
        this.#pass(pc + 1, 0);
        return STOP;
      case "run":
        return this.#stepRun(pc, progress);
      case "split":
        this.#putOff.add(instruction.other, 0, this.#emptiness, this.#writes);
        return instruction.target;
      case "jump":
        return instruction.target;
      case "save":
        this.#write(instruction.register, position);
        if (instruction.register === KEEP_REGISTER) this.#emptiness |= 1;
        return pc + 1;
      case "setMark":
        this.#write(instruction.register, instruction.min);
        return pc + 1;
      case "assert": {
        // More text cannot help a way that is bound to fail.
        if (this.#prunes && !admits(input.firstSets, pc, this.#character)) return STOP;
        const isCutShort = input.flags & PARTIAL && wantsMore(instruction, input, this.#start, position);
        if (isCutShort && this.#notePartial()) return WIN;
        return holds(instruction, input, position) ? pc + 1 : STOP;
      }
      case "enterPass":
        this.#emptiness += 2;
        return pc + 1;
      case "leaveIfEmpty":
        if (this.#emptiness < 2) return pc + 1;
        this.#emptiness -= 2;
        return instruction.target;
      case "words":
        return this.#stepWords(pc, progress || instruction.min);
      case "grapheme": {
        const cluster = stepCluster(input, progress, position);
        if (cluster === 0) return this.#missed() ?? (progress === 0 ? STOP : pc + 1);
        this.#passOnce(pc, cluster, cluster);
        return STOP;
      }
      case "match":
        if (input.refuses(this.#emptiness & 1 ? position : this.#start, position)) return STOP;
        this.#winner = this.#writes;
        return WIN;
      default:
        return STOP;
    }
  }

  #stepRun(pc: number, progress: number): number {
    const run = this.#code[pc];
    const isRetry = progress >= RETRY_BIAS;
    const count = isRetry ? progress - RETRY_BIAS : progress;
    const mayLeave = count >= run.min && !isRetry;
    const next = mayLeave ? pc + 1 : STOP;
    if (count === run.max) return next;
    if (mayLeave && run.greed === "lazy") {
      this.#putOff.add(pc, count + RETRY_BIAS, 0, this.#writes);
      return next;
    }
    if (!this.#takes(run)) return this.#missed() ?? next;
    // Counts differ between threads, except for the first and, with no `max`, all from `min` on.
    if (run.max === UNBOUNDED && count + 1 >= run.min) this.#passOnce(pc, 0, Math.max(run.min, 1));
    else if (count === 0) this.#passOnce(pc, 1, 1);
    else this.#pass(pc, count + 1);
    return run.greed === "possessive" ? STOP : next;
  }

  #stepWords(pc: number, node: number): number {
    const { edges, later, hasEdges } = this.#input.program.trie!;
    const child = edges.child(node, this.#character);
    if (child !== 0) this.#pass(pc, child);
    else if (hasEdges[node] && this.#missed()) return WIN;
    if (later[node] === 0) return STOP;
    this.#putOff.add(pc, later[node], 0, this.#writes);
    return pc + 1;
  }

  #takes({ set }: Instruction): boolean {
    return this.#character >= 0 && set!.has(this.#character);
  }

  /** Passes the thread on to the next position. */
  #pass(pc: number, progress: number): void {
    this.#next.add(pc, progress, this.#start, this.#writes);
  }

  /** Passes it on unless an earlier thread has gone there with the same `key`. */
  #passOnce(pc: number, key: number, progress: number): void {
    const passed = this.#passedTurn[pc] === this.#turn ? this.#passed[pc] : 0;
    if (passed >> key & 1) return;
    this.#passedTurn[pc] = this.#turn;
    this.#passed[pc] = passed | 1 << key;
    this.#pass(pc, progress);
  }

  #write(register: number, value: number): void {
    if (!this.#tracksGroups) return;
    const writes = this.#writes;
    // Folding the list now and then bounds memory, and costs a constant for each write.
    const folds = writes.count > this.#input.program.resultLength + 32;
    this.#writes = {
      register,
      value,
      earlier: folds ? registersOf(writes) : writes,
      count: folds ? 0 : writes.count + 1,
    };
  }

  /** Gives {@link WIN} if the want of a character here is a partial match that wins at once. */
  #missed(): typeof WIN | undefined {
    return runsOut(this.#input, this.#start, this.#position) && this.#notePartial() ? WIN : undefined;
  }

  /** Notes a partial match, and says whether it wins at once. */
  #notePartial(): boolean {
    this.#partialStart = Math.min(this.#partialStart, this.#start);
    const winsAtOnce = (this.#input.flags & PARTIAL_HARD) !== 0;
    if (winsAtOnce) this.#winner = "partial";
    return winsAtOnce;
  }
}
