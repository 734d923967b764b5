// Jumps and backtracking for one try, in a language that has no goto.
//
// The code is cut at each place that is jumped to, and each piece follows the end of a block. A jump
// forward leaves that block. A jump back, or a return to a choice on the stack, goes through a table
// at the top.
import { REGISTERS, STACK, STACK_END } from "../../../../kernels/generated/regex_window.ts";
import type { Instruction } from "../../../compile/program.ts";
import {
  type Code,
  eq,
  gt,
  type Label,
  load32,
  lt,
  not,
  type Operand,
  or,
  shl,
  sub,
  xor,
} from "./assembler.ts";
import { type Frame, OUT_OF_STACK, OUT_OF_STEPS, PAST_LIMIT } from "./frame.ts";

/** A stack entry is a piece's index, a position and one more value; or a register's number inverted, and its value. */
export const ENTRY = 12;
/** Room for what the code can push between two checks of the stack. */
export const STACK_HEADROOM = 256 * 1024;

/** A piece is named by its instruction's address. The way back into one lies half a step after it. */
export const retryOf = (pc: number): number => pc + 0.5;

export function registerAddress(register: number): number {
  return REGISTERS + 4 * register;
}

export class ControlFlow {
  readonly stack: Code;
  /** The index of the piece that the table goes to. It is not 0 after a return to a choice. */
  readonly piece: Code;
  /** The third value of the choice that was last returned to. */
  readonly extra: Code;
  fail!: Label;
  readonly #frame: Frame;
  /** In order. */
  readonly #pieces: number[];
  /** The pieces that the table can go to, by their index there, which counts from 1. */
  readonly #indexes: Map<number, number>;
  readonly #blocks = new Map<number, Label>();
  #table!: Label;

  /** `resumed` are the pieces that a choice or a loop comes back to. */
  constructor(frame: Frame, jumpedTo: Iterable<number>, resumed: Iterable<number>) {
    this.#frame = frame;
    this.stack = frame.asm.local();
    this.piece = frame.asm.local();
    this.extra = frame.asm.local();
    this.#indexes = new Map(Array.from(new Set(resumed), (piece, index) => [piece, index + 1]));
    this.#pieces = [...new Set([...jumpedTo, ...this.#indexes.keys()])].sort((a, b) => a - b);
  }

  /** Emits `body`, which must begin each piece in turn. Carries on after it once no choice is left. */
  run(body: () => void): void {
    const { asm } = this.#frame;
    asm.set(this.stack, STACK);
    asm.set(this.piece, 0);
    asm.loop((table, exhausted) => {
      this.#table = table;
      this.fail = asm.begin();
      for (let i = this.#pieces.length - 1; i >= 0; i--) this.#blocks.set(this.#pieces[i], asm.begin());
      asm.block((entry) => {
        asm.goTo(entry, not(this.piece));
        asm.goToOneOf(
          [entry, ...Array.from(this.#indexes.keys(), (piece) => this.labelOf(piece))],
          this.piece,
        );
      });
      body();
      asm.end();
      this.#pop(exhausted);
      asm.set(this.extra, load32(this.stack, 8));
      this.spend(2);
      this.resume();
    });
  }

  /** Undoes writes down to the latest choice, and takes its piece and its position. */
  #pop(exhausted: Label): void {
    const { asm, position } = this.#frame;
    const { stack, piece } = this;
    asm.loop((again) => {
      asm.goTo(exhausted, eq(stack, STACK));
      asm.increase(stack, -ENTRY);
      asm.set(piece, load32(stack));
      asm.set(position, load32(stack, 4));
      asm.when(lt(piece, 0), () => {
        asm.store(shl(xor(piece, -1), 2), REGISTERS, position);
        asm.goTo(again);
      });
    });
  }

  /** Goes to the piece whose index is in {@link piece}. */
  resume(): void {
    this.#frame.asm.goTo(this.#table);
  }

  /** Drops choices until one passes a test of {@link piece}, and goes back to that. With none left, it carries on. */
  abandonUpTo(isWanted: Code): void {
    const { asm } = this.#frame;
    asm.loop((again, exhausted) => {
      this.#pop(exhausted);
      asm.goTo(this.#table, isWanted);
      asm.goTo(again);
    });
  }

  indexOf(piece: number): number {
    return this.#indexes.get(piece) ?? 0;
  }

  /** Whether the index of a choice's piece is that of an instruction that passes a test. */
  isChoiceOf(index: Code, code: readonly Instruction[], test: (instruction: Instruction) => boolean): Code {
    const tests = [...this.#indexes].filter(([piece]) => piece % 1 > 0 && test(code[Math.floor(piece)]));
    return tests.reduce((any, [, wanted]) => or(any, eq(index, wanted)), not(1));
  }

  /** Emits `body` so that a failure in it carries on after it, and does not backtrack. */
  catchingFailure(body: () => void): void {
    const outer = this.fail;
    this.#frame.asm.block((failed) => {
      this.fail = failed;
      body();
    });
    this.fail = outer;
  }

  /** Whether a piece that has not begun yet starts here. */
  isAhead(piece: number): boolean {
    return this.#blocks.has(piece);
  }

  labelOf(pieceAhead: number): Label {
    return this.#blocks.get(pieceAhead)!;
  }

  beginPiece(piece: number): void {
    this.#frame.asm.end();
    this.#blocks.delete(piece);
  }

  /** Takes steps, and leaves it to a later {@link spend} to see if there were any. */
  charge(steps: Operand): void {
    this.#frame.asm.set(this.#frame.fuel, sub(this.#frame.fuel, steps));
  }

  spend(steps: Operand): void {
    const { asm, fuel, exits } = this.#frame;
    this.charge(steps);
    asm.goTo(exits[OUT_OF_STEPS], lt(fuel, 0));
  }

  /** Follows whatever can move the position by an unbounded distance. */
  checkpoint(steps: Operand): void {
    const { asm, position, limit, exits } = this.#frame;
    this.spend(steps);
    asm.goTo(exits[PAST_LIMIT], gt(position, limit));
  }

  checkStack(): void {
    this.#frame.asm.goTo(this.#frame.exits[OUT_OF_STACK], gt(this.stack, STACK_END - STACK_HEADROOM));
  }

  jump(piece: number, condition?: Code): void {
    const { asm } = this.#frame;
    if (this.isAhead(piece)) return asm.goTo(this.labelOf(piece), condition);
    const goBack = (): void => {
      asm.set(this.piece, this.#indexes.get(piece)!);
      asm.goTo(this.#table);
    };
    if (condition) asm.when(condition, goBack);
    else goBack();
  }

  #push(first: Operand, second: Operand, third?: Operand): void {
    const { asm } = this.#frame;
    asm.store(this.stack, 0, first);
    asm.store(this.stack, 4, second);
    if (third !== undefined) asm.store(this.stack, 8, third);
    asm.increase(this.stack, ENTRY);
  }

  pushChoice(piece: number, position: Code, extra?: Operand): void {
    this.#push(this.#indexes.get(piece)!, position, extra);
  }

  preserve(register: number): void {
    this.#push(~register, load32(0, registerAddress(register)));
  }

  write(register: number, value: Operand, needsUndo: boolean): void {
    if (needsUndo) this.preserve(register);
    this.#frame.asm.store(0, registerAddress(register), value);
  }
}
