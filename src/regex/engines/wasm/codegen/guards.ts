// Tests of the next byte against an instruction's FIRST set, which spare the choices that are bound to fail.
import { admits, asciiWordsAt } from "../../../compile/first_sets.ts";
import type { Program } from "../../../compile/program.ts";
import { type Code, eq, load8, or } from "./assembler.ts";
import { type ByteSet, bytesIn, isInSet } from "./byte_sets.ts";
import type { Frame } from "./frame.ts";

export class Guards {
  readonly #firstSets: Int32Array;
  readonly #frame: Frame;
  readonly #byte: Code;
  readonly #tests = new Map<string, Code>();

  constructor({ firstSets }: Program, frame: Frame) {
    this.#firstSets = firstSets;
    this.#frame = frame;
    this.#byte = frame.asm.local();
  }

  #wordsAt(pc: number): number[] {
    // In ASCII text, only the padding has a byte from 128.
    const isAscii = this.#frame.target.encoding === "ascii";
    const wide = admits(this.#firstSets, pc, isAscii ? -1 : 128) ? -1 : 0;
    return asciiWordsAt(this.#firstSets, pc).concat(wide, wide, wide, wide);
  }

  /** The bytes inside the text that an instruction admits. It has all from 128, or none. */
  admitted(pc: number): ByteSet {
    return bytesIn(this.#wordsAt(pc));
  }

  /** Whether an instruction has a chance at a position, or `undefined` if it always has. */
  of(pc: number, position: Code = this.#frame.position): Code | undefined {
    const { asm, end, target } = this.#frame;
    const words = this.#wordsAt(pc);
    if (words.every((word) => word === -1)) return undefined;
    const key = words.join();
    if (!this.#tests.has(key)) this.#tests.set(key, isInSet(this.#byte, bytesIn(words), target.classes));
    const test = this.#tests.get(key)!;
    asm.set(this.#byte, load8(position));
    return words[4] === 0 && admits(this.#firstSets, pc, -1) ? or(test, eq(position, end)) : test;
  }
}
