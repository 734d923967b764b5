// Code for assertions. It mirrors `holds` of the other engines.
import { NOTBOL, NOTEOL } from "../../../common/mode.ts";
import type { Instruction } from "../../../compile/program.ts";
import type { CharSet } from "../../../unicode/char_set.ts";
import { type Newline, NEWLINE_STARTS } from "../../../unicode/named_sets.ts";
import { add, and, type Code, eq, type Label, load16, load8, ne, not, xor } from "./assembler.ts";
import type { CharacterCode } from "./character_code.ts";
import type { Frame } from "./frame.ts";

export const CRLF = 0x0a0d;

export class AssertionCode {
  readonly #frame: Frame;
  readonly #characters: CharacterCode;
  readonly #newline: Newline;
  readonly #cursor: Code;
  readonly #isBoundary: Code;

  constructor(frame: Frame, characters: CharacterCode, newline: Newline) {
    this.#frame = frame;
    this.#characters = characters;
    this.#newline = newline;
    this.#cursor = frame.asm.local();
    this.#isBoundary = frame.asm.local();
  }

  /** Fails unless a newline starts here, and leaves the cursor after it. */
  #takeNewline(fail: Label): void {
    const { asm, position } = this.#frame;
    const cursor = this.#cursor;
    const takeOne = (): void => this.#characters.test(NEWLINE_STARTS[this.#newline](), cursor, fail, true);
    asm.set(cursor, position);
    if (this.#newline !== "crlf" && !this.#newline.startsWith("any")) return takeOne();
    asm.when(
      eq(load16(position), CRLF),
      () => asm.set(cursor, add(position, 2)),
      this.#newline === "crlf" ? () => asm.goTo(fail) : takeOne,
    );
  }

  #toPrevious(): Code {
    this.#frame.asm.set(this.#cursor, this.#frame.position);
    this.#characters.step(this.#cursor, -1);
    return this.#cursor;
  }

  #wordBoundary(word: CharSet): Code {
    const { asm, position, subjectStart } = this.#frame;
    asm.set(this.#isBoundary, 0);
    asm.block((notWord) => {
      asm.goTo(notWord, eq(position, subjectStart));
      // A set of ASCII alone can be asked about any byte.
      const previous = word.wide === 0 ? add(position, -1) : this.#toPrevious();
      this.#characters.test(word, previous, notWord, false);
      asm.set(this.#isBoundary, 1);
    });
    asm.block((notWord) => {
      this.#characters.test(word, position, notWord, false);
      asm.set(this.#isBoundary, xor(this.#isBoundary, 1));
    });
    return this.#isBoundary;
  }

  test({ assertion, set }: Instruction, fail: Label): void {
    const { asm, position, subjectStart, end, origin, flags } = this.#frame;
    if (assertion === "firstLineStart") asm.goTo(fail, and(flags, NOTBOL));
    if (assertion === "lastLineEnd" || assertion === "strictLastLineEnd") asm.goTo(fail, and(flags, NOTEOL));
    switch (assertion) {
      case "subjectStart":
      case "firstLineStart":
        return asm.goTo(fail, ne(position, subjectStart));
      case "subjectEnd":
      case "strictLastLineEnd":
        return asm.goTo(fail, ne(position, end));
      // Bad bytes have been made the same as the padding.
      case "fragmentEnd":
        return asm.goTo(fail, ne(load8(position), 0xff));
      case "beforeFragmentNewline":
        return asm.when(ne(load8(position), 0xff), () => {
          this.#takeNewline(fail);
          asm.goTo(fail, ne(load8(this.#cursor), 0xff));
        });
      case "searchStart":
        return asm.goTo(fail, ne(position, origin));
      case "notCrlf":
        return asm.goTo(fail, eq(load16(position), CRLF));
      case "wordBoundary":
        return asm.goTo(fail, not(this.#wordBoundary(set!)));
      case "notWordBoundary":
        return asm.goTo(fail, this.#wordBoundary(set!));
      case "beforeFinalNewline":
      case "lastLineEnd":
        return asm.when(ne(position, end), () => {
          this.#takeNewline(fail);
          asm.goTo(fail, ne(this.#cursor, end));
        });
      case "lineEnd":
        return asm.when(
          eq(position, end),
          () => asm.goTo(fail, and(flags, NOTEOL)),
          () => this.#takeNewline(fail),
        );
      case "lineStart":
        return asm.when(eq(position, subjectStart), () => asm.goTo(fail, and(flags, NOTBOL)), () => {
          asm.goTo(fail, eq(position, end));
          if (this.#newline === "crlf") asm.goTo(fail, ne(load16(position, -2), CRLF));
          else this.#characters.test(NEWLINE_STARTS[this.#newline](), this.#toPrevious(), fail, false);
        });
    }
  }
}
