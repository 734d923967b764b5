// The state of one try at a match, which the backtracker and the code for its rarer instructions share.
import { PARTIAL, prunes } from "../../common/mode.ts";
import { admits } from "../../compile/first_sets.ts";
import { KEEP_REGISTER } from "../../compile/program.ts";
import { runsOut } from "../assertions.ts";
import type { Input } from "../input.ts";
import { Stack } from "./stack.ts";

/** What a step gives in place of the next instruction's address. */
export const FAIL = -1;
/** No choice is left, or a verb has ended the try. */
export const EXHAUSTED = -2;

export class Machine extends Stack {
  start = 0;
  position = 0;
  /** No match starts before this, as the last try has shown. */
  nextStart = 0;
  /** Whether it passes over ways that are bound to fail, and whether it notes where the subject runs out. */
  prunes = true;
  watchesEnd = false;
  /** Where the first partial match starts, or -1. */
  partialStart = -1;
  namedSkipsPassed = 0;
  namedSkipsIgnored = 0;

  setFlags(flags: number): void {
    this.prunes = prunes(flags);
    this.watchesEnd = (flags & PARTIAL) !== 0;
  }

  /** Where a match that ended now would start. */
  get matchStart(): number {
    const kept = this.registers[KEEP_REGISTER];
    return kept < 0 ? this.start : kept;
  }

  /** Whether the instruction at `pc` has a chance at a position. */
  admits(input: Input, pc: number, position: number): boolean {
    return !this.prunes || admits(input.firstSets, pc, input.unitAt(position));
  }

  notePartial(): void {
    if (this.partialStart < 0) this.partialStart = this.start;
  }

  /** Notes a partial match, if the pattern wanted a character at the end of the subject. */
  missed(input: Input, position: number): typeof FAIL {
    if (this.watchesEnd && runsOut(input, this.start, position)) this.notePartial();
    return FAIL;
  }
}
