// The backtracking interpreter. It runs every pattern, on a stack of its own and a budget of steps.
import { equalIgnoringCase } from "../unicode/case_folding.ts";
import { breakClass } from "../unicode/graphemes.ts";
import { isScriptRun } from "../unicode/script_run.ts";
import { admits } from "./firsts.ts";
import { forbidsLaterStarts, holds, isLastStart, isStart, wantsMore } from "./positions.ts";
import { CALL_REGISTER, type Instruction, KEEP_REGISTER, UNBOUNDED } from "./program.ts";
import { FRAME, grownStack, MAX_LINEAR_STACK_BYTES, MAX_STACK_BYTES, smallStack } from "./stack.ts";
import { limitError, type Outcome, type Task } from "./task.ts";

/** What a step gives in place of the next instruction's address. */
const FAIL = -1;
const MATCHED = -2;
const EXHAUSTED = -3;

export class Backtracker {
  readonly #task: Task;
  readonly #code: Instruction[];
  readonly #registers: number[];
  /** Skipping a way that is bound to fail would miss where it runs out of subject. */
  readonly #prunes: boolean;
  /** The ASCII characters at which no match starts, if the search may pass over them unseen. */
  readonly #hopeless: Int32Array | undefined;
  readonly #maxStackBytes: number;
  #stack: Int32Array = smallStack();
  #top = 0;
  #start = 0;
  #position = 0;
  /** Where the first partial match starts, or -1. */
  #partialStart = -1;
  /** No match starts before this, as the last try has shown. */
  #nextStart = 0;
  #namedSkipsPassed = 0;
  #namedSkipsIgnored = 0;

  constructor(task: Task) {
    const { code, registerCount, linear, starts, tree } = task.program;
    this.#task = task;
    this.#code = code;
    this.#registers = new Array(registerCount);
    this.#prunes = task.mode.partial === undefined;
    this.#hopeless = this.#prunes && !task.mode.anchored ? starts.hopeless : undefined;
    this.#maxStackBytes = linear
      ? MAX_LINEAR_STACK_BYTES
      : Math.min(MAX_STACK_BYTES, tree.settings.heapLimitKib * 1024);
  }

  /** Tries each place from `task.at` up to `last`. Given "none", `task.at` is where to go on from. */
  search(last: number): Outcome {
    const task = this.#task;
    const { text } = task;
    this.#registers.fill(-1);
    this.#partialStart = -1;
    while (task.at <= last) {
      const start = task.at = this.#hopeless ? text.skipAscii(this.#hopeless, task.at, last) : task.at;
      this.#nextStart = start;
      if (isStart(task, start)) {
        const outcome = this.#try(start);
        if (outcome !== "none") return outcome;
      }
      if (isLastStart(task, start)) task.at = text.length + 1;
      else task.at = Math.max(this.#nextStart, text.after(start));
    }
    return this.#partialStart >= 0 ? task.foundPartial(this.#partialStart) : "none";
  }

  #try(start: number): Outcome {
    const task = this.#task;
    const isHard = task.mode.partial === "hard";
    // No step pushes more than this.
    const headroom = (this.#registers.length + 2) * FRAME;
    this.#start = this.#position = start;
    this.#top = this.#namedSkipsPassed = this.#namedSkipsIgnored = 0;
    for (let pc = 0; pc !== EXHAUSTED;) {
      if (--task.fuel < 0 && !task.refuel(this.#position)) return "outOfSteps";
      if (this.#top + headroom > this.#stack.length) {
        const grown = grownStack(this.#stack, this.#top + headroom, this.#maxStackBytes);
        if (!grown) return "outOfMemory";
        this.#stack = grown;
      }
      pc = pc === FAIL ? this.#backtrack() : this.#step(this.#code[pc], pc);
      if (isHard && this.#partialStart >= 0) return task.foundPartial(start);
      if (pc === MATCHED) return task.found(this.#matchStart(), this.#position, this.#registers);
    }
    return "none";
  }

  #matchStart(): number {
    const kept = this.#registers[KEEP_REGISTER];
    return kept < 0 ? this.#start : kept;
  }

  #push(tag: number, position: number, extra: number): void {
    const stack = this.#stack;
    const top = this.#top;
    stack[top] = tag;
    stack[top + 1] = position;
    stack[top + 2] = extra;
    this.#top = top + FRAME;
  }

  #write(register: number, value: number): void {
    this.#push(~register, this.#registers[register], 0);
    this.#registers[register] = value;
  }

  /** Makes registers `first` to `last` go back to what they are now, once a failure comes back here. */
  #preserve(first: number, last: number): void {
    for (let register = first; register <= last; register++) this.#write(register, this.#registers[register]);
    this.#task.fuel -= Math.max(last - first, 0) >> 1;
  }

  /** Notes a partial match, if the pattern wanted a character at the end of the subject. */
  #missed(position: number): typeof FAIL {
    const task = this.#task;
    if (position === task.text.length && task.countsAsPartial(this.#start, position)) this.#notePartial();
    return FAIL;
  }

  #notePartial(): void {
    if (this.#partialStart < 0) this.#partialStart = this.#start;
  }

  #admits(pc: number, position: number): boolean {
    const task = this.#task;
    return !this.#prunes || admits(task.program.firsts, pc, task.text.unitAt(position));
  }

  /** Runs one instruction, and gives the address of the next. */
  #step(instruction: Instruction, pc: number): number {
    const task = this.#task;
    const position = this.#position;
    const registers = this.#registers;
    const { register, target, other } = instruction;
    switch (instruction.op) {
      case "char": {
        const next = task.text.take(instruction.set!, position);
        if (next < 0) return this.#missed(position);
        this.#position = next;
        break;
      }
      case "run":
        return this.#run(instruction, pc);
      case "split":
        if (!this.#admits(target, position)) return other;
        if (this.#admits(other, position)) this.#push(pc, position, 0);
        return target;
      case "save":
      case "enterPass":
        this.#write(register, position);
        break;
      case "jump":
        return target;
      case "assert":
        if (!this.#prunes && wantsMore(instruction.assertion, task, this.#start, position)) {
          this.#notePartial();
        }
        if (!holds(instruction.assertion, task, position)) return FAIL;
        break;
      case "match":
        return task.refuses(this.#matchStart(), position) ? FAIL : MATCHED;
      case "leaveIfEmpty":
        if (registers[register] === position) return target;
        break;
      case "close":
        this.#write(register, registers[other]);
        this.#write(register + 1, position);
        break;
      case "backref":
        return this.#backref(instruction) ? pc + 1 : this.#missed(this.#position);
      case "mark":
        this.#preserve(instruction.min, instruction.max);
        if (task.program.tree.hasKeep) this.#preserve(KEEP_REGISTER, KEEP_REGISTER);
        this.#write(register + 1, position);
        this.#write(register, this.#top + FRAME);
        break;
      case "cut":
        this.#top = registers[register];
        break;
      case "rewind":
        this.#position = registers[register];
        break;
      case "back":
        task.fuel -= instruction.min >> 1;
        for (let i = 0; i < instruction.min; i++) {
          if ((this.#position = task.text.before(this.#position)) < 0) return FAIL;
        }
        break;
      case "ifCaptured":
        return this.#firstCaptured(instruction.groups) > 0 ? target : other;
      case "ifInCall":
        return this.#isInCall(instruction.groups) ? target : other;
      case "grapheme":
        return this.#grapheme() ? pc + 1 : this.#missed(position);
      case "scriptRun":
        task.fuel -= 8 * (position - registers[register]);
        return isScriptRun(task.text.codes(registers[register], position)) ? pc + 1 : FAIL;
      case "call":
        return this.#call(instruction, pc);
      case "return":
        return this.#return(instruction.settled);
      case "verb":
        if (
          instruction.verb === "skip" && instruction.name &&
          ++this.#namedSkipsPassed <= this.#namedSkipsIgnored
        ) break;
        this.#push(pc, position, 0);
        break;
      case "branch":
      case "barrier":
        this.#push(pc, position, 0);
        break;
      case "fail":
        return FAIL;
    }
    return pc + 1;
  }

  /** Takes up to `most` characters of a run's set, and gives how many it took. */
  #consume(run: Instruction, pc: number, most: number): number {
    const task = this.#task;
    const { text } = task;
    let position = text.skipAscii(
      run.set!.ascii,
      this.#position,
      Math.min(text.length, this.#position + most),
    );
    let count = position - this.#position;
    for (let next; count < most && (next = text.take(run.set!, position)) >= 0; count++) position = next;
    this.#position = position;
    task.fuel -= count >> 1;
    if (count < most) {
      this.#missed(position);
      if (pc === task.program.starts.leadingRun && this.#prunes) this.#nextStart = position;
    }
    return count;
  }

  #run(run: Instruction, pc: number): number {
    const { min, max, greed } = run;
    if (this.#consume(run, pc, min) < min) return FAIL;
    const floor = this.#position;
    const isSettled = greed === "possessive" || (run.settled && this.#prunes);
    if (greed === "lazy" && !isSettled) this.#push(pc, floor, min);
    else if (this.#consume(run, pc, max - min) > 0 && !isSettled) this.#push(pc, this.#position, floor);
    return pc + 1;
  }

  /** Gives a lazy run one more character, or a greedy one fewer, until what follows has a chance. */
  #rerun(run: Instruction, pc: number, extra: number): number {
    const { text } = this.#task;
    if (run.greed === "lazy") {
      do if (extra++ >= run.max || this.#consume(run, pc, 1) === 0) return FAIL; while (
        !this.#admits(pc + 1, this.#position) && this.#task.fuel-- > 0
      );
    } else {
      do if (this.#position <= extra) return FAIL; while (
        !this.#admits(pc + 1, this.#position = text.before(this.#position))
      );
    }
    this.#push(pc, this.#position, extra);
    return pc + 1;
  }

  #firstCaptured(groups: readonly number[]): number {
    this.#task.fuel -= groups.length >> 2;
    for (const group of groups) if (this.#registers[2 * group + 1] >= 0) return group;
    return 0;
  }

  #backref({ groups, caseless }: Instruction): boolean {
    const task = this.#task;
    const { text } = task;
    const group = this.#firstCaptured(groups);
    for (let from = this.#registers[2 * group]; group > 0 && from < this.#registers[2 * group + 1];) {
      const wanted = text.codeAt(from);
      from += text.width;
      const code = text.codeAt(this.#position);
      if (code !== wanted && !(caseless && code >= 0 && equalIgnoringCase(code, wanted))) return false;
      this.#position += text.width;
      task.fuel--;
    }
    return group > 0;
  }

  #grapheme(): boolean {
    const task = this.#task;
    const { text } = task;
    if (this.#position === text.length) return false;
    let state = breakClass(text.codeAt(this.#position));
    do {
      this.#position = text.after(this.#position);
      task.fuel -= 4;
    } while ((state = text.extendCluster(state, this.#position)) !== 0);
    this.#missed(this.#position);
    return true;
  }

  #isInCall(groups: readonly number[]): boolean {
    const frame = this.#registers[CALL_REGISTER];
    this.#task.fuel -= groups.length >> 2;
    return frame >= 0 && (groups.length === 0 || groups.includes(this.#code[this.#stack[frame]].groups[0]));
  }

  /** The call's frame sits on a copy of all registers, which its return reads back. */
  #call(call: Instruction, pc: number): number {
    const registers = this.#registers;
    if (registers[call.register] === this.#position) {
      throw limitError(`group ${call.groups[0]} calls itself without consuming anything`);
    }
    this.#preserve(0, registers.length - 1);
    registers[CALL_REGISTER] = this.#top;
    registers[call.register] = this.#position;
    this.#push(pc, this.#position, 0);
    return call.target;
  }

  #return(forgetsChoices: boolean): number {
    const registers = this.#registers;
    const frame = registers[CALL_REGISTER];
    const next = this.#stack[frame] + 1;
    if (forgetsChoices) this.#top = frame;
    // A `\K` in the routine stays in force.
    for (let register = KEEP_REGISTER + 1; register < registers.length; register++) {
      const saved = this.#stack[frame - (registers.length - register) * FRAME + 1];
      if (registers[register] !== saved) this.#write(register, saved);
    }
    this.#task.fuel -= registers.length >> 1;
    return next;
  }

  /** Undoes writes down to the next frame of an instruction, and gives its address, or -1. */
  #pop(): number {
    const stack = this.#stack;
    while (this.#top > 0) {
      const top = this.#top -= FRAME;
      const tag = stack[top];
      if (tag >= 0) {
        this.#position = stack[top + 1];
        return tag;
      }
      this.#registers[~tag] = stack[top + 1];
    }
    return -1;
  }

  /** Goes back to the latest choice, and gives the address to go on from. */
  #backtrack(): number {
    const pc = this.#pop();
    if (pc < 0) return EXHAUSTED;
    const instruction = this.#code[pc];
    if (instruction.op === "run") return this.#rerun(instruction, pc, this.#stack[this.#top + 2]);
    if (instruction.op === "verb" && instruction.verb !== "mark") return this.#trigger(instruction, pc);
    return instruction.other;
  }

  /** A failure has come back to a verb: abandons choices up to the one that stops it. */
  #trigger({ verb, name, routine }: Instruction, verbPc: number): number {
    let skipTo = verb !== "skip" ? 0 : name ? -1 : this.#position;
    for (let pc; (pc = this.#pop()) >= 0;) {
      const choice = this.#code[pc];
      if (choice.op === "call" && choice.groups[0] === routine) return FAIL;
      if (skipTo < 0) {
        if (choice.verb === "mark" && choice.name === name) skipTo = this.#position;
      } else if (
        verb === "then"
          ? choice.op === "branch" && (choice.routine === routine || choice.max === UNBOUNDED) &&
            verbPc < choice.max
          : choice.op === "barrier"
      ) return choice.other;
    }
    if (skipTo >= 0) {
      this.#nextStart = verb === "commit" ? this.#task.text.length + 1 : skipTo;
      return EXHAUSTED;
    }
    // No mark has that name. PCRE2 starts over as if this (*SKIP) were not there, if it may try again.
    if (forbidsLaterStarts(this.#task, this.#start)) return EXHAUSTED;
    this.#namedSkipsIgnored = this.#namedSkipsPassed;
    this.#namedSkipsPassed = 0;
    this.#position = this.#start;
    return 0;
  }
}
