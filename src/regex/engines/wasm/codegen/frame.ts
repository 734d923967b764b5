// What the parts of a generated search function share: its parameters, locals and ways out.
import { Assembler, type Code, type Label } from "./assembler.ts";
import type { ClassTables } from "./byte_sets.ts";
import type { Encoding } from "./encoding.ts";

/** Why the function stopped. */
export const BATCH_FULL = 0;
export const NO_MORE = 1;
export const PAST_LIMIT = 2;
export const OUT_OF_STEPS = 3;
export const OUT_OF_STACK = 4;
export const NOT_COMPILED = 5;
export const NEEDS_INTERPRETER = 6;

/**
 * What a compiled pattern exports. All positions are addresses in the window. The parameters are plain
 * numbers since WASM takes no other kind cheaply.
 */
export interface SearchExports {
  /**
   * Finds up to `maxMatches` matches, stepping on from each as `matchAll` does, and gives their number.
   * The results are the registers of each match, then the address to go on from.
   */
  search(
    start: number,
    /** Where `\G` holds, and the start of the subject: -1 if they lie before the window. */
    origin: number,
    subjectStart: number,
    end: number,
    /** Past this, a try could see the end of a window that is not the end of the subject. */
    limit: number,
    /** No more than `limit`. */
    lastStart: number,
    flags: number,
    fuel: number,
    /** The steps that each search after a match has at least. */
    refill: number,
    maxMatches: number,
  ): number;
}

/** The window that code is made for, and what it will hold. */
export interface Target {
  encoding: Encoding;
  memory: WebAssembly.Memory;
  classes: ClassTables;
}

export class Frame {
  readonly target: Target;
  readonly asm: Assembler = new Assembler(10);
  readonly start: Code = this.asm.params[0];
  readonly origin: Code = this.asm.params[1];
  readonly subjectStart: Code = this.asm.params[2];
  readonly end: Code = this.asm.params[3];
  readonly limit: Code = this.asm.params[4];
  readonly lastStart: Code = this.asm.params[5];
  readonly flags: Code = this.asm.params[6];
  readonly fuel: Code = this.asm.params[7];
  readonly refill: Code = this.asm.params[8];
  readonly maxMatches: Code = this.asm.params[9];
  readonly position: Code = this.asm.local();
  /** Where to try next, if this try fails. */
  readonly nextStart: Code = this.asm.local();
  /** For each status, the block that ends the function with it. */
  readonly exits: Label[] = [];

  constructor(target: Target) {
    this.target = target;
  }
}
