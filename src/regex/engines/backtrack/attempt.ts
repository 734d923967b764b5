// One try at a match: the backtracker's main loop. The commonest instructions are written out in it,
// with the position in a local, which makes it about twice as fast as a function for each.
import { PARTIAL_HARD } from "../../common/mode.ts";
import { admits } from "../../compile/first_sets.ts";
import {
  ATOMIC_LAST_CHOICE,
  ATOMIC_POSITION,
  certainEndOf,
  type Instruction,
  KEEP_REGISTER,
  markRegister,
  UNBOUNDED,
} from "../../compile/program.ts";
import { holds, wantsMore } from "../assertions.ts";
import type { Outcome } from "../engine.ts";
import type { Input } from "../input.ts";
import { checkKeep, enterCall, isInCall, leaveCall } from "./calls.ts";
import { EXHAUSTED, FAIL, type Machine } from "./machine.ts";
import type { Memo } from "./memo.ts";
import { endsScriptRun, firstCaptured, takeBackref, takeCluster } from "./references.ts";
import { enterRun, lengthenRun, shortenRun } from "./runs.ts";
import { enterScan, leaveScan, undoScan } from "./scans.ts";
import { MAX_STACK_BYTES } from "./stack.ts";
import { passVerb, triggerVerb } from "./verbs.ts";
import { followWords } from "./words.ts";

/** Above this height, it is worth some time to keep the stack from growing. */
const DEEP = 6000;
/** A regular pattern has the automata to turn to, which need no stack. */
const MAX_REGULAR_STACK_BYTES = 64 * 1024 * 1024;
const MAX_MEMO_BYTES = 256 * 1024 * 1024;
const MIN_REMEMBERED_BRANCHES = 10;

function maxStackBytes({ program: { complexity, tree } }: Input): number {
  if (complexity === "regular") return MAX_REGULAR_STACK_BYTES;
  return Math.min(MAX_STACK_BYTES, tree.settings.heapLimitKib * 1024);
}

/** Whether the characters and assertions that come first from `pc` rule it out at a position. */
function failsAtOnce(input: Input, pc: number, position: number): boolean {
  const { code } = input.program;
  for (let hops = 0; hops < 16 && position >= 0; hops++) {
    const instruction = code[pc];
    const { op } = instruction;
    if (op === "char") position = input.take(instruction.set!, position);
    else if (op === "assert" && !holds(instruction, input, position)) return true;
    else if (op !== "assert" && op !== "save" && op !== "jump") break;
    pc = op === "jump" ? instruction.target : pc + 1;
  }
  return position < 0;
}

/** Passes over the splits after one whose first ways a unit rules out too, as in a long alternation. */
function skipBranches(input: Input, split: Instruction, unit: number): number {
  const key = Math.min(unit, 128) + 1;
  let pc = split.skips === undefined ? 0 : split.skips[key];
  if (pc > 0) return pc;
  const { firstSets, program: { code, reached } } = input;
  let passed = 0;
  for (pc = split.other; code[pc].op === "split" && !admits(firstSets, code[pc].target, unit); passed++) {
    if (reached !== undefined) reached[pc] = 1;
    pc = code[pc].other;
  }
  input.fuel -= passed >> 1;
  if (passed >= MIN_REMEMBERED_BRANCHES) (split.skips ??= new Int32Array(130))[key] = pc;
  return pc;
}

/** Leaves a split's choice on a deep stack only if it has a chance, and drops any that it makes needless. */
function pushSparingly(input: Input, machine: Machine, pc: number, position: number): void {
  const { code, tree } = input.program;
  const { other } = code[pc];
  if (machine.prunes && tree.verbs.size === 0) {
    if (!machine.watchesEnd && failsAtOnce(input, other, position)) return;
    const end = certainEndOf(code, other);
    if (end?.op === "cut") machine.cutTo(machine.registers[end.register]);
    else if (end && position > machine.start && !tree.hasKeep) machine.cutTo(0);
  }
  machine.push(pc, position, machine.aboveChoices);
}

/** Whether an "atomic" opens a negative lookahead whose body cannot even begin here. */
function holdsAtOnce(input: Input, machine: Machine, pc: number): boolean {
  const { code, reached } = input.program;
  const { op, other } = code[pc + 1];
  if (reached !== undefined) reached[pc + 1] = 1;
  return op === "split" && other === code[pc].target && !machine.admits(input, pc + 2, machine.position);
}

/** A cut drops the undo records above it, so those for what the body may set go below. */
function preserveResults(input: Input, machine: Machine, { min, max }: Instruction): void {
  const { tree } = input.program;
  for (let saved = min; saved <= max; saved++) machine.preserve(saved);
  input.fuel -= Math.max(max - min, 0) >> 1;
  if (tree.hasKeep) machine.preserve(KEEP_REGISTER);
  if (tree.marks.length > 0) machine.preserve(markRegister(tree));
}

function openAtomic(machine: Machine, { register, needsUndo }: Instruction): void {
  const { registers } = machine;
  for (let own = 0; needsUndo && own <= ATOMIC_LAST_CHOICE; own++) machine.preserve(register + own);
  registers[register] = machine.top;
  registers[register + ATOMIC_POSITION] = machine.position;
  registers[register + ATOMIC_LAST_CHOICE] = machine.aboveChoices;
}

/** Runs one of the other instructions at the machine's position, and gives the address of the next. */
function step(input: Input, machine: Machine, pc: number, memo: Memo | undefined): number {
  const instruction = input.program.code[pc];
  const { register, target, other, operands } = instruction;
  const { registers, position } = machine;
  switch (instruction.op) {
    case "atomic":
      if (memo === undefined) {
        if (holdsAtOnce(input, machine, pc)) return target;
        preserveResults(input, machine, instruction);
      }
      openAtomic(machine, instruction);
      break;
    case "cut":
      if (memo) memo.cut(pc);
      else machine.cutTo(registers[register], registers[register + ATOMIC_LAST_CHOICE]);
      break;
    case "fail":
      return FAIL;
    case "rewind":
      machine.position = registers[register];
      break;
    case "back":
      input.fuel -= instruction.min >> 1;
      for (let i = 0; i < instruction.min; i++) {
        machine.position = input.before(machine.position);
        if (machine.position < 0) return FAIL;
      }
      break;
    case "isAt":
      return registers[register] === position ? pc + 1 : FAIL;
    case "scan":
      return enterScan(input, machine, pc);
    case "endScan":
      return leaveScan(input, machine, pc);
    case "checkKeep":
      checkKeep(input, machine);
      break;
    case "enterPass":
      machine.write(register, position);
      break;
    case "leaveIfEmpty":
      return registers[register] === position ? target : pc + 1;
    case "words":
      return followWords(input, machine, pc, instruction.min);
    case "setMark":
      machine.write(register, instruction.min);
      break;
    case "close":
      machine.write(register, registers[other]);
      machine.write(register + 1, position);
      break;
    case "backref":
      return takeBackref(input, machine, instruction) ? pc + 1 : machine.missed(input, machine.position);
    case "ifCaptured":
      return firstCaptured(input, machine, operands.groups) > 0 ? target : other;
    case "ifInCall":
      return isInCall(input, machine, operands.groups) ? target : other;
    case "grapheme":
      return takeCluster(input, machine) ? pc + 1 : machine.missed(input, position);
    case "scriptRun":
      return endsScriptRun(input, machine, instruction) ? pc + 1 : FAIL;
    case "call":
      return enterCall(input, machine, pc);
    case "return":
      return leaveCall(input, machine, instruction.settled);
    case "verb":
      passVerb(input, machine, pc);
      break;
    case "branch":
    case "barrier":
      machine.push(pc, position, 0);
  }
  return pc + 1;
}

/** Goes back to the latest choice, and gives the address to go on from. */
function backtrack(input: Input, machine: Machine, memo: Memo | undefined): number {
  const { code } = input.program;
  const pc = machine.pop();
  if (pc < 0) return EXHAUSTED;
  if (pc >= code.length) return FAIL;
  const instruction = code[pc];
  const extra = machine.frames[machine.top + 2];
  machine.position = machine.frames[machine.top + 1];
  switch (instruction.op) {
    case "split":
      machine.aboveChoices = extra;
      return instruction.other;
    case "run":
      if (memo && instruction.max === UNBOUNDED) return memo.retryRun(pc, extra);
      return (instruction.greed === "lazy" ? lengthenRun : shortenRun)(input, machine, pc, extra);
    case "words":
      return followWords(input, machine, pc, extra);
    case "verb":
      return triggerVerb(input, machine, pc);
    case "scan":
    case "endScan":
      return undoScan(input, machine);
    default:
      return instruction.other;
  }
}

/** Tries for a match from `machine.start`, on an empty stack. */
export function attempt(input: Input, machine: Machine, memo: Memo | undefined): Outcome {
  const { firstSets, program: { code, reached } } = input;
  const { start, prunes, registers } = machine;
  const stopsAtPartial = (input.flags & PARTIAL_HARD) !== 0;
  let position = start;
  let pc = 0;
  while (true) {
    if (stopsAtPartial && machine.partialStart >= 0) return input.foundPartial(start);
    if (pc === EXHAUSTED) return "none";
    if (!input.spend(1, position)) return "outOfSteps";
    if (machine.top > machine.safeTop && !machine.grow(maxStackBytes(input))) return "outOfMemory";
    if (pc === FAIL) {
      pc = backtrack(input, machine, memo);
      position = machine.position;
      continue;
    }
    if (memo !== undefined) {
      if (memo.table.bytes > MAX_MEMO_BYTES) return "outOfMemory";
      machine.position = position;
      pc = memo.arrive(pc);
      position = machine.position;
      if (pc === FAIL) continue;
    }
    if (reached !== undefined) reached[pc] = 1;
    const instruction = code[pc];
    switch (instruction.op) {
      case "char": {
        const next = input.take(instruction.set!, position);
        if (next < 0) pc = machine.missed(input, position);
        else {
          position = next;
          pc++;
        }
        break;
      }
      case "split": {
        const { target, other } = instruction;
        const unit = input.unitAt(position);
        if (prunes && !admits(firstSets, target, unit)) {
          pc = memo === undefined && code[other].op === "split"
            ? skipBranches(input, instruction, unit)
            : other;
          break;
        }
        if (!prunes || admits(firstSets, other, unit)) {
          if (machine.top > DEEP && memo === undefined) pushSparingly(input, machine, pc, position);
          else machine.push(pc, position, machine.aboveChoices);
        }
        pc = target;
        break;
      }
      case "run":
        machine.position = position;
        pc = memo && instruction.max === UNBOUNDED ? memo.enterRun(pc) : enterRun(input, machine, pc);
        position = machine.position;
        break;
      case "save":
        if (instruction.needsUndo || memo !== undefined) machine.preserve(instruction.register);
        registers[instruction.register] = position;
        pc++;
        break;
      case "jump":
        pc = instruction.target;
        break;
      case "assert":
        if (machine.watchesEnd && wantsMore(instruction, input, start, position)) machine.notePartial();
        pc = holds(instruction, input, position) ? pc + 1 : FAIL;
        break;
      case "match":
        if (!input.refuses(machine.matchStart, position)) {
          return input.foundIn(machine.matchStart, position, registers);
        }
        pc = FAIL;
        break;
      default:
        machine.position = position;
        pc = step(input, machine, pc, memo);
        position = machine.position;
    }
  }
}
