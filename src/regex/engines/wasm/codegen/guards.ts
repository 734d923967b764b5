// Tests of the next byte against an instruction's FIRST set, which spare the choices that are bound to fail.
import { admits, FIRST_SET_WORDS } from "../../../compile/first_sets.ts";
import type { Program } from "../../../compile/program.ts";
import { type Code, eq, load8, or } from "./assembler.ts";
import { type ByteSet, bytesIn, isInSet } from "./byte_sets.ts";
import type { Frame } from "./frame.ts";

export class Guards {
  readonly #firstSets: Int32Array;
  readonly #frame: Frame;
  readonly #byte: Code;
  readonly #tests = new Map<string, Code | undefined>();

  constructor({ firstSets }: Program, frame: Frame) {
    this.#firstSets = firstSets;
    this.#frame = frame;
    this.#byte = frame.asm.local();
  }

  #wordsAt(pc: number): number[] {
    const at = pc * FIRST_SET_WORDS;
    // In ASCII text, only the padding has a byte from 128.
    const isAscii = this.#frame.target.encoding === "ascii";
    const wide = admits(this.#firstSets, pc, isAscii ? -1 : 128) ? -1 : 0;
    return [0, 1, 2, 3].map((word) => this.#firstSets[at + word]).concat(wide, wide, wide, wide);
  }

  /** The bytes inside the text that an instruction admits. It has all from 128, or none. */
  admitted(pc: number): ByteSet {
    return bytesIn(this.#wordsAt(pc));
  }

  #build(bytes: ByteSet, admitsEnd: boolean): Code | undefined {
    if (bytes.length === 256) return undefined;
    const { position, end, target } = this.#frame;
    const test = isInSet(this.#byte, bytes, target.classes);
    return admitsEnd && bytes.at(-1) !== 255 ? or(test, eq(position, end)) : test;
  }

  /** Whether an instruction has a chance at `position`, or `undefined` if it always has. */
  of(pc: number): Code | undefined {
    const admitsEnd = admits(this.#firstSets, pc, -1);
    const key = `${this.#wordsAt(pc)}${admitsEnd}`;
    if (!this.#tests.has(key)) this.#tests.set(key, this.#build(this.admitted(pc), admitsEnd));
    const test = this.#tests.get(key);
    if (test) this.#frame.asm.set(this.#byte, load8(this.#frame.position));
    return test;
  }
}
