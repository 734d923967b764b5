// What the parts of a generated search function share: its parameters, locals and ways out.
import type { Mode } from "../task.ts";
import { Assembler, type Code, type Label } from "./assembler.ts";

/** Bits of the `flags` parameter. */
export const NOTBOL = 1;
export const NOTEOL = 2;
export const NOTEMPTY = 4;
export const NOTEMPTY_ATSTART = 8;
export const ANCHORED = 16;

export function flagsOf({ notbol, noteol, notempty, notemptyAtstart, anchored }: Mode): number {
  return (notbol ? NOTBOL : 0) | (noteol ? NOTEOL : 0) | (notempty ? NOTEMPTY : 0) |
    (notemptyAtstart ? NOTEMPTY_ATSTART : 0) | (anchored ? ANCHORED : 0);
}

/** Why the function stopped. */
export const BATCH_FULL = 0;
export const NO_MORE = 1;
export const PAST_LIMIT = 2;
export const OUT_OF_STEPS = 3;
export const OUT_OF_STACK = 4;

/**
 * Finds up to `maxMatches` matches in the window, stepping on from each as `matchAll` does, and
 * gives their number. All positions are addresses. The results are the registers of each match,
 * then the address to go on from. `origin` and `subjectStart` are -1 if they lie before the window.
 * Past `limit`, a try could see the end of a window that is not the end of the subject.
 */
export type SearchFunction = (
  start: number,
  origin: number,
  subjectStart: number,
  end: number,
  limit: number,
  flags: number,
  fuel: number,
  maxMatches: number,
) => number;

export class Frame {
  readonly asm: Assembler = new Assembler(8);
  readonly start: Code = this.asm.params[0];
  readonly origin: Code = this.asm.params[1];
  readonly subjectStart: Code = this.asm.params[2];
  readonly end: Code = this.asm.params[3];
  readonly limit: Code = this.asm.params[4];
  readonly flags: Code = this.asm.params[5];
  readonly fuel: Code = this.asm.params[6];
  readonly maxMatches: Code = this.asm.params[7];
  readonly position: Code = this.asm.local();
  /** Where to try next, if this try fails. */
  readonly nextStart: Code = this.asm.local();
  /** For each status, the block that ends the function with it. */
  readonly exits: Label[] = [];
}
