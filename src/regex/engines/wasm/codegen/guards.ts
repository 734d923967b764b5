// Tests of the next byte against an instruction's FIRST set, which spare the choices that are bound to fail.
import { admits, FIRST_SET_WORDS } from "../../../compile/first_sets.ts";
import type { Program } from "../../../compile/program.ts";
import { type Code, eq, load8, or } from "./assembler.ts";
import { type ByteSet, bytesWhere, isInSet } from "./byte_sets.ts";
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

  admitted(pc: number): ByteSet {
    return bytesWhere((byte) => admits(this.#firstSets, pc, byte));
  }

  #build(pc: number): Code | undefined {
    const bytes = this.admitted(pc);
    if (bytes.length === 256) return undefined;
    const test = isInSet(this.#byte, bytes);
    const admitsOnlyEnd = !admits(this.#firstSets, pc, 255) && admits(this.#firstSets, pc, -1);
    return admitsOnlyEnd ? or(test, eq(this.#frame.position, this.#frame.end)) : test;
  }

  /** Whether an instruction has a chance at `position`, or `undefined` if it always has. */
  of(pc: number): Code | undefined {
    const key = this.#firstSets.subarray(pc * FIRST_SET_WORDS, (pc + 1) * FIRST_SET_WORDS).join();
    if (!this.#tests.has(key)) this.#tests.set(key, this.#build(pc));
    const test = this.#tests.get(key);
    if (test) this.#frame.asm.set(this.#byte, load8(this.#frame.position));
    return test;
  }
}
