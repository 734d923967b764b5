// What the engines share during one call: the subject, the place, the steps left and the result.
import { bareBatch, type Batch, batchOf, MORE, NO_MATCHES, OPEN } from "../common/batch.ts";
import { type Mode, NOTEMPTY, NOTEMPTY_ATSTART, OPEN_END } from "../common/mode.ts";
import { perObject } from "../common/per_object.ts";
import type { Subject } from "../common/subject.ts";
import { admittingEnd } from "../compile/first_sets.ts";
import type { Program } from "../compile/program.ts";
import { Haystack } from "./haystack.ts";

/** Where an input gets more steps from. */
export interface FuelSource {
  /** Sets the input's `fuel`, now that the search has reached a position. Throws if time is up. */
  refuel(position: number): void;
  /** Whether there is a timeout, so that no engine may work for long without asking. */
  readonly isTimed: boolean;
  /** Whether the timeout goes by steps, so that no engine may take much longer than those that it counts. */
  readonly tellsTimeBySteps: boolean;
  /** The work of all engines so far. */
  readonly steps: number;
}

/** The most units that a loop may read between two looks at its fuel, so that a timeout can stop it. */
export const MAX_STRIDE = 1 << 17;

const openSetsOf = /* @__PURE__ */ perObject(admittingEnd);

export class Input extends Haystack {
  declare readonly program: Program;
  declare readonly flags: number;
  /** The program's, unless the subject may go on. */
  declare readonly firstSets: Int32Array;
  /** Where the current search started, which is where `\G` matches. In a stream, that may be before the subject. */
  declare origin: number;
  /** The first start that the current search has not ruled out, and the last. */
  declare at: number;
  declare lastStart: number;
  /** The steps that an engine may take before it must call {@link refuel}. */
  declare fuel: number;
  declare source: FuelSource | undefined;
  /** How many matches the caller may take. An engine may find fewer, or more. */
  declare wanted: number;
  /** What the last search found. */
  declare batch: Batch;

  constructor(program: Program, subject: Subject, start: number, mode: Mode) {
    super(subject, program.tree.settings.utf);
    this.program = program;
    this.flags = mode.flags;
    this.firstSets = mode.flags & OPEN_END ? openSetsOf(program.firstSets) : program.firstSets;
    this.origin = start;
    this.at = start;
    this.lastStart = subject.length;
    this.fuel = 0;
    this.source = undefined;
    this.wanted = 1;
    this.batch = NO_MATCHES;
  }

  /** Says whether there are steps to go on with. */
  refuel(position: number): boolean {
    this.source?.refuel(position);
    return this.fuel >= 0;
  }

  /** Takes steps, and says whether there are more. */
  spend(steps: number, position: number): boolean {
    return (this.fuel -= steps) >= 0 || this.refuel(position);
  }

  /** Whether the options refuse a match because it is empty. */
  refuses(start: number, end: number): boolean {
    const refusing = start === this.origin ? NOTEMPTY | NOTEMPTY_ATSTART : NOTEMPTY;
    return start === end && (this.flags & refusing) !== 0;
  }

  foundAll(batch: Batch): "match" {
    this.batch = batch;
    return "match";
  }

  /** Takes a match that has no group, mark or `\K`. */
  found(start: number, end: number): "match" {
    return this.foundAll(bareBatch(start, end));
  }

  /** Takes a match from an engine's registers, whose first two it overwrites. */
  foundIn(start: number, end: number, registers: Int32Array): "match" {
    registers[0] = start;
    registers[1] = end;
    return this.foundAll(batchOf(this.program, registers, 0, 1, 0, MORE, 0));
  }

  foundPartial(start: number): "match" {
    return this.foundAll([OPEN, start]);
  }
}
