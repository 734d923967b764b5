// Code for assertions. It mirrors `holds` in ../positions.ts.
import type { Assertion } from "../../syntax/tree.ts";
import { type Newline, NEWLINE_STARTS, word } from "../../unicode/named_sets.ts";
import { add, and, type Code, eq, type Label, load16, ne, not, xor } from "./assembler.ts";
import type { CharacterCode } from "./characters.ts";
import { type Frame, NOTBOL, NOTEOL } from "./frame.ts";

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
    this.#characters.stepBack(this.#cursor);
    return this.#cursor;
  }

  #wordBoundary(): Code {
    const { asm, position, subjectStart } = this.#frame;
    asm.set(this.#isBoundary, 0);
    asm.block((notWord) => {
      asm.goTo(notWord, eq(position, subjectStart));
      this.#characters.test(word(), this.#toPrevious(), notWord, false);
      asm.set(this.#isBoundary, 1);
    });
    asm.block((notWord) => {
      this.#characters.test(word(), position, notWord, false);
      asm.set(this.#isBoundary, xor(this.#isBoundary, 1));
    });
    return this.#isBoundary;
  }

  test(assertion: Assertion, fail: Label): void {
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
      case "searchStart":
        return asm.goTo(fail, ne(position, origin));
      case "notCrlf":
        return asm.goTo(fail, eq(load16(position), CRLF));
      case "wordBoundary":
        return asm.goTo(fail, not(this.#wordBoundary()));
      case "notWordBoundary":
        return asm.goTo(fail, this.#wordBoundary());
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
