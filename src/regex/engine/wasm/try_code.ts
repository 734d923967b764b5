// Code for one try at a match: the program's instructions, as a backtracker in WASM.
//
// WASM has no goto. So the code is cut at each place that is jumped to, and each piece follows the
// end of a block. A jump forward leaves that block. A jump back, or a return to a choice on the
// stack, goes through a table at the top.
import { REGISTERS, STACK, STACK_END } from "../../../kernels/generated/regex_window.ts";
import { CharSet } from "../../unicode/char_set.ts";
import { admits } from "../firsts.ts";
import { type Instruction, KEEP_REGISTER, loopTopOf, type Program, UNBOUNDED } from "../program.ts";
import {
  add,
  and,
  callImport,
  type Code,
  eq,
  ge,
  gt,
  type Label,
  le,
  load32,
  load8,
  lt,
  ne,
  not,
  type Operand,
  or,
  select,
  shr,
  sub,
} from "./assembler.ts";
import { AssertionCode } from "./assertions.ts";
import { type ByteSet, bytesWhere, complementOf, isInSet, rangesOf } from "./byte_sets.ts";
import type { CharacterCode } from "./characters.ts";
import { type LiteralByte, literalBytesOf } from "./encoding.ts";
import { type Frame, NOTEMPTY, NOTEMPTY_ATSTART, OUT_OF_STACK, OUT_OF_STEPS, PAST_LIMIT } from "./frame.ts";

/** A stack entry is a piece's index, a position and one more value; or 0, a value and its address. */
const ENTRY = 12;
/** Room for what the code can push between two checks of the stack. */
export const STACK_HEADROOM = 256 * 1024;

/** A piece is named by its instruction's address. A run's way back in lies half a step after it. */
const retryOf = (pc: number): number => pc + 0.5;

export function registerAddress(register: number): number {
  return REGISTERS + 4 * register;
}

export class TryCode {
  readonly #program: Program;
  readonly #frame: Frame;
  readonly #characters: CharacterCode;
  readonly #assertions: AssertionCode;
  readonly #stack: Code;
  readonly #piece: Code;
  readonly #extra: Code;
  readonly #scratch: Code;
  /** In order. Piece n has index n + 1, after the entry. */
  readonly #pieces: number[];
  readonly #loopTops: Set<number>;
  readonly #blocks = new Map<number, Label>();
  #table!: Label;
  #fail!: Label;

  constructor(program: Program, frame: Frame, characters: CharacterCode) {
    const { asm } = frame;
    this.#program = program;
    this.#frame = frame;
    this.#characters = characters;
    this.#assertions = new AssertionCode(frame, characters, program.tree.settings.newline);
    [this.#stack, this.#piece, this.#extra, this.#scratch] = [
      asm.local(),
      asm.local(),
      asm.local(),
      asm.local(),
    ];
    const pieces = program.code.flatMap(({ op, settled, target, other }, pc) => {
      if (op === "run") return settled ? [] : [retryOf(pc)];
      if (op === "split" || op === "ifCaptured") return [target, other];
      return op === "jump" || op === "leaveIfEmpty" ? [target] : [];
    });
    this.#loopTops = new Set(program.code.map(loopTopOf));
    this.#pieces = [...new Set(pieces)].sort((a, b) => a - b);
  }

  /** Where the match starts, once `position` is its end. */
  matchStart(): Code {
    const kept = load32(registerAddress(KEEP_REGISTER));
    return this.#program.tree.hasKeep ? select(this.#frame.start, kept, lt(kept, 0)) : this.#frame.start;
  }

  /** Goes to `matched`, or carries on after its own code if the try fails. */
  emit(matched: Label): void {
    const { asm, position, start } = this.#frame;
    const { code } = this.#program;
    asm.set(position, start);
    asm.set(this.#stack, STACK);
    asm.set(this.#piece, 0);
    asm.loop((table, exhausted) => {
      this.#table = table;
      this.#fail = asm.begin();
      for (const piece of this.#pieces.toReversed()) this.#blocks.set(piece, asm.begin());
      asm.block((entry) => {
        asm.goTo(entry, not(this.#piece));
        asm.goToOneOf([entry, ...this.#pieces.map((piece) => this.#blocks.get(piece)!)], this.#piece);
      });
      for (let pc = 0; pc < code.length;) {
        if (this.#blocks.has(pc)) this.#beginPiece(pc);
        pc = this.#literal(pc) ?? (this.#instruction(code[pc], pc, matched), pc + 1);
      }
      asm.end();
      this.#backtrack(exhausted);
    });
  }

  #beginPiece(piece: number): void {
    const { asm, exits } = this.#frame;
    asm.end();
    this.#blocks.delete(piece);
    if (!this.#loopTops.has(piece)) return;
    this.#checkpoint(this.#passCost());
    asm.goTo(exits[OUT_OF_STACK], gt(this.#stack, STACK_END - STACK_HEADROOM));
  }

  #backtrack(exhausted: Label): void {
    const { asm, position } = this.#frame;
    const stack = this.#stack;
    asm.loop((again) => {
      asm.goTo(exhausted, eq(stack, STACK));
      asm.increase(stack, -ENTRY);
      asm.set(this.#piece, load32(stack));
      asm.set(position, load32(stack, 4));
      asm.set(this.#extra, load32(stack, 8));
      asm.when(not(this.#piece), () => {
        asm.store(this.#extra, 0, position);
        asm.goTo(again);
      });
    });
    this.#spend(this.#passCost());
    asm.goTo(this.#table);
  }

  /** Only choices are counted, so each stands for some of the instructions that follow it. */
  #passCost(): number {
    return 3 + (this.#program.code.length >> 4);
  }

  #spend(steps: Operand): void {
    const { asm, fuel, exits } = this.#frame;
    asm.set(fuel, sub(fuel, steps));
    asm.goTo(exits[OUT_OF_STEPS], lt(fuel, 0));
  }

  /** Follows whatever can move the position by an unbounded distance. */
  #checkpoint(steps: Operand): void {
    const { asm, position, limit, exits } = this.#frame;
    asm.goTo(exits[PAST_LIMIT], gt(position, limit));
    this.#spend(steps);
  }

  #jump(piece: number, condition?: Code): void {
    const { asm } = this.#frame;
    const ahead = this.#blocks.get(piece);
    if (ahead) return asm.goTo(ahead, condition);
    const goBack = (): void => {
      asm.set(this.#piece, this.#pieces.indexOf(piece) + 1);
      asm.goTo(this.#table);
    };
    if (condition) asm.when(condition, goBack);
    else goBack();
  }

  #push(first: Operand, second: Operand, third?: Operand): void {
    const { asm } = this.#frame;
    asm.store(this.#stack, 0, first);
    asm.store(this.#stack, 4, second);
    if (third !== undefined) asm.store(this.#stack, 8, third);
    asm.increase(this.#stack, ENTRY);
  }

  #pushChoice(piece: number, extra?: Code): void {
    this.#push(this.#pieces.indexOf(piece) + 1, this.#frame.position, extra);
  }

  #preserve(register: number): void {
    this.#push(0, load32(registerAddress(register)), registerAddress(register));
  }

  #write(register: number, value: Code, needsUndo: boolean): void {
    if (needsUndo) this.#preserve(register);
    this.#frame.asm.store(0, registerAddress(register), value);
  }

  #admitted(pc: number): ByteSet {
    return bytesWhere((byte) => admits(this.#program.firsts, pc, byte));
  }

  /** Whether an instruction has a chance at `position`, or `undefined` if it always has. */
  #guard(pc: number): Code | undefined {
    const { asm, position } = this.#frame;
    const { firsts } = this.#program;
    const bytes = this.#admitted(pc);
    if (bytes.length === 256) return undefined;
    asm.set(this.#scratch, load8(position));
    const test = isInSet(this.#scratch, bytes);
    return !bytes.includes(255) && admits(firsts, pc, -1) ? or(test, eq(position, this.#frame.end)) : test;
  }

  /** Compares the literal characters from `pc` together, and gives the address after them. */
  #literal(pc: number): number | undefined {
    const { code, tree } = this.#program;
    const bytes: LiteralByte[] = [];
    for (; code[pc].op === "char" && !this.#blocks.has(pc); pc++) {
      const more = literalBytesOf(code[pc].set!, tree.settings.utf);
      if (!more) break;
      bytes.push(...more);
    }
    if (bytes.length === 0) return undefined;
    this.#characters.literal(bytes, this.#fail);
    return pc;
  }

  #instruction(instruction: Instruction, pc: number, matched: Label): void {
    const { asm, position, subjectStart, origin, flags } = this.#frame;
    const { register, target, other } = instruction;
    const value = load32(registerAddress(register));
    const fail = this.#fail;
    switch (instruction.op) {
      case "char":
        return this.#characters.test(instruction.set!, position, fail, true);
      case "run":
        return instruction.greed === "lazy" && !instruction.settled
          ? this.#lazyRun(instruction, pc)
          : this.#greedyRun(instruction, pc);
      case "split":
        return this.#split(instruction);
      case "jump":
        return this.#jump(target);
      case "assert":
        return this.#assertions.test(instruction.assertion, fail);
      case "save":
      case "enterPass":
        return this.#write(register, position, instruction.needsUndo);
      case "close":
        this.#write(register, load32(registerAddress(other)), true);
        return this.#write(register + 1, position, true);
      case "leaveIfEmpty":
        return this.#jump(target, eq(value, position));
      case "mark":
        for (let kept = instruction.min; kept <= instruction.max; kept++) this.#preserve(kept);
        if (this.#program.tree.hasKeep) this.#preserve(KEEP_REGISTER);
        this.#write(register + 1, position, instruction.needsUndo);
        return this.#write(register, this.#stack, false);
      case "cut":
        return asm.set(this.#stack, value);
      case "rewind":
        return asm.set(position, value);
      case "back":
        for (let i = 0; i < instruction.min; i++) {
          asm.goTo(fail, eq(position, subjectStart));
          this.#characters.stepBack(position);
        }
        return;
      case "backref":
        return this.#backref(instruction);
      case "ifCaptured":
        return this.#jump(other, lt(load32(registerAddress(2 * instruction.groups[0] + 1)), 0));
      case "match":
        asm.goTo(matched, ne(this.matchStart(), position));
        asm.goTo(fail, and(flags, NOTEMPTY));
        asm.goTo(fail, and(ne(and(flags, NOTEMPTY_ATSTART), 0), eq(position, origin)));
        return asm.goTo(matched);
      default:
        return asm.goTo(fail);
    }
  }

  #split({ target, other, settled }: Instruction): void {
    const { asm } = this.#frame;
    const { firsts } = this.#program;
    const guard = this.#guard(target);
    if (guard) this.#jump(other, not(guard));
    // A guard sees one byte, so it cannot tell wide characters from each other or from the padding.
    const inDoubt = admits(firsts, target, 128) && (admits(firsts, other, 128) || admits(firsts, other, -1));
    if (!settled || inDoubt) {
      const otherGuard = this.#guard(other);
      if (otherGuard) asm.when(otherGuard, () => this.#pushChoice(other));
      else this.#pushChoice(other);
    }
    this.#jump(target);
  }

  /** Takes up to `most` characters of a run's set, and fails if there are fewer than `least`. */
  #consume(run: Instruction, pc: number, least: number, most: number): void {
    const { asm, position, nextStart } = this.#frame;
    const { count } = this.#characters;
    this.#characters.run(run.set!, most, least > 1);
    this.#checkpoint(add(shr(count, 3), 1));
    if (pc === this.#program.starts.leadingRun) {
      asm.set(nextStart, most === UNBOUNDED ? position : select(position, nextStart, lt(count, most)));
    }
    if (least > 0) asm.goTo(this.#fail, lt(count, least));
  }

  #greedyRun(run: Instruction, pc: number): void {
    const { asm, position } = this.#frame;
    const { min, max } = run;
    const floor = this.#extra;
    if (run.settled) return this.#consume(run, pc, min, max);
    // Where a minimum of several characters ends is known only by taking it on its own.
    const taken = min > 1 && run.set!.wide !== 0 ? min : 0;
    if (taken > 0) this.#consume(run, pc, min, min);
    asm.set(floor, add(position, min - taken));
    this.#consume(run, pc, min - taken, max === UNBOUNDED ? max : max - taken);
    this.#resumable(pc, floor, (fail) => {
      asm.goTo(fail, le(position, floor));
      this.#characters.backOver(complementOf(this.#admitted(pc + 1)), floor);
      asm.goTo(fail, le(position, floor));
      if (run.set!.wide === 0) asm.increase(position, -1);
      else this.#characters.stepBack(position);
      asm.goTo(fail, lt(position, floor));
    });
  }

  #lazyRun(run: Instruction, pc: number): void {
    const { asm, position, nextStart } = this.#frame;
    const count = this.#extra;
    if (run.min > 0) this.#consume(run, pc, run.min, run.min);
    asm.set(count, run.min);
    this.#resumable(pc, count, (fail) => {
      if (run.max !== UNBOUNDED) {
        asm.goTo(fail, eq(count, run.max));
        asm.increase(count, 1);
      } else if (pc === this.#program.starts.leadingRun) asm.set(nextStart, position);
      this.#characters.test(run.set!, position, fail, true);
      const stops = rangesOf(this.#admitted(pc + 1));
      if (run.max !== UNBOUNDED || stops.at(-1)?.[1] === 255) return this.#checkpoint(1);
      // What follows begins with ASCII, so all of the set but those characters can go by at once.
      this.#characters.run(CharSet.of(stops.flat(), [run.set!.inverse()], true), UNBOUNDED, false);
      this.#checkpoint(add(shr(this.#characters.count, 3), 1));
    });
  }

  /** Ends a run that has other lengths to offer: `step` moves to the next, until what follows has a chance. */
  #resumable(pc: number, extra: Code, step: (fail: Label) => void): void {
    const { asm } = this.#frame;
    const needsStep = this.#piece;
    asm.set(needsStep, 0);
    this.#beginPiece(retryOf(pc));
    asm.loop((again) => {
      asm.when(needsStep, () => step(this.#fail));
      asm.set(needsStep, 1);
      const guard = this.#guard(pc + 1);
      if (guard) asm.goTo(again, not(guard));
    });
    this.#pushChoice(retryOf(pc), extra);
  }

  #backref({ groups: [group], caseless }: Instruction): void {
    const { asm, position, end } = this.#frame;
    const characters = this.#characters;
    const [from, wanted, to] = [this.#extra, this.#scratch, load32(registerAddress(2 * group + 1))];
    asm.set(from, load32(registerAddress(2 * group)));
    asm.goTo(this.#fail, lt(from, 0));
    asm.loop((again, done) => {
      asm.goTo(done, ge(from, to));
      if (caseless) {
        characters.decode(from, this.#fail);
        asm.set(wanted, characters.code);
        asm.increase(from, characters.width);
        characters.decode(position, this.#fail);
        asm.when(ne(characters.code, wanted), () => {
          const differ = or(characters.code, wanted);
          asm.goTo(this.#fail, and(le(differ, 127), ne(or(characters.code, 32), or(wanted, 32))));
          asm.goTo(this.#fail, not(callImport(1, characters.code, wanted)));
        });
        asm.increase(position, characters.width);
      } else {
        asm.goTo(this.#fail, or(ne(load8(from), load8(position)), eq(position, end)));
        asm.increase(from, 1);
        asm.increase(position, 1);
      }
      this.#checkpoint(1);
      asm.goTo(again);
    });
  }
}
