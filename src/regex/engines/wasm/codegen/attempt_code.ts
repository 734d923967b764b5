// Code for one try at a match: the program's instructions, as a backtracker in WASM.
import { NOTEMPTY, NOTEMPTY_ATSTART } from "../../../common/mode.ts";
import { admits } from "../../../compile/first_sets.ts";
import {
  ATOMIC_POSITION,
  type Instruction,
  KEEP_REGISTER,
  loopTopOf,
  markRegister,
  type Program,
} from "../../../compile/program.ts";
import { UNREACHED } from "../../../compile/specialize.ts";
import type { LetterTest } from "../../../syntax/tree.ts";
import { and, type Code, eq, type Label, load32, load8, lt, ne, not, select } from "./assembler.ts";
import { AssertionCode } from "./assertion_code.ts";
import { emitBackref } from "./backref_code.ts";
import { emitCall, emitIfInCall, emitReturn } from "./call_code.ts";
import type { CharacterCode } from "./character_code.ts";
import { ControlFlow, registerAddress, retryOf } from "./control_flow.ts";
import { type LiteralByte, literalBytesOf } from "./encoding.ts";
import { type Frame, NOT_COMPILED } from "./frame.ts";
import { Guards } from "./guards.ts";
import { type CodeParts, emitCluster, emitRun, emitWords } from "./run_code.ts";
import { emitStop, emitVerb } from "./verb_code.ts";

/** From this many branches on, a table picks the first that has a chance. */
const MIN_TABLE_BRANCHES = 5;

/** A lookaround of nothing but characters, which needs no stack. */
interface Peek {
  isNegative: boolean;
  /** Its characters, after any "back". */
  body: readonly Instruction[];
  /** The address after it. */
  next: number;
}

function peekAt(code: readonly Instruction[], pc: number): Peek | undefined {
  if (code[pc].op !== "atomic") return undefined;
  const isNegative = code[pc + 1].op === "split";
  const first = isNegative ? pc + 2 : pc + 1;
  let cut = code[first].op === "back" ? first + 1 : first;
  while (code[cut].op === "char") cut++;
  if (code[cut].op !== "cut" || code[cut + 1].op !== (isNegative ? "fail" : "rewind")) return undefined;
  if (isNegative && (code[pc + 1].target !== first || code[pc + 1].other !== cut + 2)) return undefined;
  // An atomic group can end just where a non-atomic lookaround around it does.
  if (!isNegative && code[cut + 1].register !== code[pc].register + ATOMIC_POSITION) return undefined;
  return { isNegative, body: code.slice(first, cut), next: cut + 2 };
}

/** A guard sees one byte, so it cannot tell wide characters from each other or from the padding. */
function leavesChoice(
  { firstSets }: Program,
  frame: Frame,
  { settled, target, other }: Instruction,
): boolean {
  if (frame.target.encoding === "ascii") return !settled;
  const inDoubt = admits(firstSets, target, 128) &&
    (admits(firstSets, other, 128) || admits(firstSets, other, -1));
  return !settled || inDoubt;
}

function controlFlowOf(program: Program, frame: Frame): ControlFlow {
  const { code } = program;
  const [jumpedTo, resumed]: number[][] = [[], []];
  for (let pc = 0; pc < code.length; pc = peekAt(code, pc)?.next ?? pc + 1) {
    const { op, settled, target, other } = code[pc];
    if ((op === "run" && !settled) || op === "words") resumed.push(retryOf(pc));
    else if (op === "jump" || op === "leaveIfEmpty") jumpedTo.push(target);
    else if (op === "ifCaptured" || op === "ifInCall") jumpedTo.push(other);
    else if (op === "call") resumed.push(target, retryOf(pc), pc + 1);
    else if (op === "verb" || op === "branch" || op === "barrier") {
      resumed.push(retryOf(pc));
      jumpedTo.push(pc + 1, Math.max(other, pc + 1));
    } else if (op === "split") {
      jumpedTo.push(other);
      if (target !== pc + 1) jumpedTo.push(target);
      if (leavesChoice(program, frame, code[pc])) resumed.push(other);
      if (loopTopOf(code[pc], pc) >= 0) resumed.push(loopTopOf(code[pc], pc));
    }
  }
  return new ControlFlow(frame, jumpedTo, resumed);
}

export class AttemptCode {
  /** The tests that the `isSameLetter` import is asked for, by index. */
  readonly letterTests: LetterTest[] = [];
  readonly #parts: CodeParts;
  readonly #assertions: AssertionCode;
  /** Where code can come back to without end: the tops of loops, and both ends of calls. */
  readonly #loopTops: Set<number>;
  /** The splits that a table at an earlier one covers. */
  readonly #tabled = new Set<number>();
  readonly #scratch: Code;
  readonly #branchStart: Code;
  #matched!: Label;

  constructor(whole: Program, program: Program, frame: Frame, characters: CharacterCode) {
    const flow = controlFlowOf(program, frame);
    this.#parts = { whole, program, frame, flow, characters, guards: new Guards(program, frame) };
    this.#assertions = new AssertionCode(frame, characters, program.tree.settings.newline);
    this.#loopTops = new Set(
      program.code.flatMap((it, pc) => it.op === "call" ? [it.target, pc + 1] : loopTopOf(it, pc)),
    );
    this.#scratch = frame.asm.local();
    this.#branchStart = frame.asm.local();
  }

  /** Where the match starts, once `position` is its end. */
  matchStart(): Code {
    const { program, frame: { start } } = this.#parts;
    const kept = load32(registerAddress(KEEP_REGISTER));
    return program.tree.hasKeep ? select(start, kept, lt(kept, 0)) : start;
  }

  /** Goes to `matched`, or carries on after its own code if the try fails. */
  emit(matched: Label): void {
    const { program: { code }, frame: { asm, position, start }, flow } = this.#parts;
    this.#matched = matched;
    asm.set(position, start);
    flow.spend(this.#stepsFrom(0));
    flow.run(() => {
      for (let pc = 0; pc < code.length;) {
        if (flow.isAhead(pc)) this.#beginPiece(pc);
        pc = this.#next(pc);
      }
    });
  }

  /** Emits one instruction or more, and gives the address after them. */
  #next(pc: number): number {
    const { program: { code }, frame: { asm, exits }, flow } = this.#parts;
    if (code[pc] !== UNREACHED) return this.#literal(pc) ?? this.#peek(pc) ?? this.#instruction(pc);
    asm.goTo(exits[NOT_COMPILED]);
    do pc++; while (code[pc] === UNREACHED && !flow.isAhead(pc));
    return pc;
  }

  /** What the code up to the next piece counts for. */
  #stepsFrom(pc: number): number {
    const { program: { code }, flow } = this.#parts;
    let end = pc + 1;
    while (end < code.length && !flow.isAhead(end)) end++;
    return 1 + (end - pc >> 3);
  }

  #beginPiece(pc: number): void {
    const { flow } = this.#parts;
    flow.beginPiece(pc);
    if (!this.#loopTops.has(pc)) return flow.charge(this.#stepsFrom(pc));
    flow.checkpoint(this.#stepsFrom(pc));
    flow.checkStack();
  }

  /** Compares the literal characters from `pc` together, as far as the next piece. */
  #literal(pc: number): number | undefined {
    const { program: { code }, frame: { asm, position }, flow, characters } = this.#parts;
    const bytes: LiteralByte[] = [];
    for (; code[pc].op === "char" && !flow.isAhead(pc); pc++) {
      const more = literalBytesOf(code[pc].set!, characters.encoding);
      if (!more) break;
      bytes.push(...more);
    }
    if (bytes.length === 0) return undefined;
    characters.literal(bytes, flow.fail);
    asm.increase(position, bytes.length);
    return pc;
  }

  #back(address: Code, count: number, fail: Label): void {
    const { frame: { asm, subjectStart }, characters } = this.#parts;
    for (let i = 0; i < count; i++) {
      asm.goTo(fail, eq(address, subjectStart));
      characters.step(address, -1);
    }
  }

  #peek(pc: number): number | undefined {
    const { program: { code }, frame: { asm, position }, flow, characters } = this.#parts;
    const peek = peekAt(code, pc);
    if (!peek) return undefined;
    const cursor = this.#scratch;
    asm.set(cursor, position);
    asm.block((unmatched) => {
      const fail = peek.isNegative ? unmatched : flow.fail;
      for (const { op, min, set } of peek.body) {
        if (op === "back") this.#back(cursor, min, fail);
        else characters.test(set!, cursor, fail, true);
      }
      if (peek.isNegative) asm.goTo(flow.fail);
    });
    return peek.next;
  }

  /** Gives the address of the next instruction. */
  #instruction(pc: number): number {
    const matched = this.#matched;
    const { program, frame: { asm, position, origin, flags }, flow, characters } = this.#parts;
    const instruction = program.code[pc];
    const { register, target, other, needsUndo } = instruction;
    const value = load32(registerAddress(register));
    switch (instruction.op) {
      case "char":
        characters.test(instruction.set!, position, flow.fail, true);
        break;
      case "run":
        emitRun(this.#parts, pc);
        break;
      case "words":
        emitWords(this.#parts, pc);
        break;
      case "grapheme":
        emitCluster(this.#parts);
        break;
      case "call":
        emitCall(this.#parts, pc);
        break;
      case "return":
        emitReturn(this.#parts, pc);
        break;
      case "ifInCall":
        emitIfInCall(this.#parts, pc);
        break;
      case "verb":
        emitVerb(this.#parts, pc);
        break;
      case "branch":
      case "barrier":
        emitStop(this.#parts, pc);
        break;
      case "split":
        return this.#split(pc);
      case "jump":
        flow.jump(target);
        break;
      case "assert":
        this.#assertions.test(instruction, flow.fail);
        break;
      case "save":
      case "enterPass":
        flow.write(register, position, needsUndo);
        break;
      case "setMark":
        flow.write(register, instruction.min, true);
        break;
      case "close":
        flow.write(register, load32(registerAddress(other)), true);
        flow.write(register + 1, position, true);
        break;
      case "leaveIfEmpty":
        flow.jump(target, eq(value, position));
        break;
      case "atomic":
        for (let kept = instruction.min; kept <= instruction.max; kept++) flow.preserve(kept);
        if (program.tree.hasKeep) flow.preserve(KEEP_REGISTER);
        if (program.tree.marks.length > 0) flow.preserve(markRegister(program.tree));
        flow.write(register + ATOMIC_POSITION, position, needsUndo);
        flow.write(register, flow.stack, needsUndo);
        break;
      case "cut":
        asm.set(flow.stack, value);
        break;
      case "rewind":
        asm.set(position, value);
        break;
      case "back":
        this.#back(position, instruction.min, flow.fail);
        break;
      case "isAt":
        asm.goTo(flow.fail, ne(position, value));
        break;
      case "backref":
        emitBackref(this.#parts, pc, this.letterTests);
        break;
      case "ifCaptured":
        flow.jump(other, lt(load32(registerAddress(2 * instruction.operands.groups[0] + 1)), 0));
        break;
      case "match":
        asm.goTo(matched, ne(this.matchStart(), position));
        asm.goTo(flow.fail, and(flags, NOTEMPTY));
        asm.goTo(flow.fail, and(ne(and(flags, NOTEMPTY_ATSTART), 0), eq(position, origin)));
        asm.goTo(matched);
        break;
      default:
        asm.goTo(flow.fail);
    }
    return pc + 1;
  }

  /** At the first of a long chain of splits, goes straight to the first whose branch admits the next byte. */
  #dispatch(pc: number): void {
    const { program: { code, firstSets }, frame: { asm, position }, flow } = this.#parts;
    const chain = [pc];
    for (
      let at = pc;
      code[at].op === "split" && code[at].target === at + 1 && flow.isAhead(code[at].other);
    ) {
      at = code[at].other;
      chain.push(at);
      this.#tabled.add(at);
    }
    if (chain.length < MIN_TABLE_BRANCHES) return;
    asm.block((here) => {
      const labels = Array.from({ length: 128 }, (_, byte) => {
        const split = chain.find((at, i) => i === chain.length - 1 || admits(firstSets, at + 1, byte))!;
        return split === pc ? here : flow.labelOf(split);
      });
      asm.goToOneOf([...labels, here], load8(position));
    });
  }

  #split(pc: number): number {
    const { program, frame, flow, guards } = this.#parts;
    const { target, other } = program.code[pc];
    if (!this.#tabled.has(pc)) this.#dispatch(pc);
    const guard = guards.of(target);
    if (guard) flow.jump(other, not(guard));
    if (leavesChoice(program, frame, program.code[pc])) {
      if (target === pc + 1 && flow.isAhead(other)) return this.#branchHead(pc);
      this.#pushChoice(other, frame.position);
    }
    if (target !== pc + 1) flow.jump(target);
    return pc + 1;
  }

  #pushChoice(other: number, position: Code): void {
    const { frame: { asm }, flow, guards } = this.#parts;
    const guard = guards.of(other, position);
    if (guard) asm.when(guard, () => flow.pushChoice(other, position));
    else flow.pushChoice(other, position);
  }

  /** Whether an instruction only tests the text and moves on. */
  #isTest(pc: number): boolean {
    const { program: { code }, flow } = this.#parts;
    const { op, settled } = code[pc];
    const isTest = op === "char" || op === "assert" || (op === "run" && settled) ||
      peekAt(code, pc) !== undefined;
    return isTest && !flow.isAhead(pc);
  }

  /**
   * Going back to a choice costs far more than a jump, and most branches fail early. So the tests that open
   * a split's first branch come before its choice is left, and before the groups that open there are noted.
   */
  #branchHead(split: number): number {
    const { program: { code }, frame: { asm, position }, flow } = this.#parts;
    const { other } = code[split];
    const opened: Instruction[] = [];
    let pc = split + 1;
    while (code[pc].op === "save" && !flow.isAhead(pc)) opened.push(code[pc++]);
    const start = this.#isTest(pc) ? this.#branchStart : position;
    if (start !== position) {
      asm.set(start, position);
      asm.block((passed) => {
        flow.catchingFailure(() => {
          while (this.#isTest(pc)) pc = this.#next(pc);
          asm.goTo(passed);
        });
        asm.set(position, start);
        flow.jump(other);
      });
    }
    this.#pushChoice(other, start);
    for (const { register, needsUndo } of opened) flow.write(register, start, needsUndo);
    return pc;
  }
}
