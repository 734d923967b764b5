// What the engines share during one call: the subject, the place, the steps left and the result.
import { type Mode, NOTEMPTY, NOTEMPTY_ATSTART } from "../common/mode.ts";
import { type Found, placesIn } from "../common/found.ts";
import type { Subject } from "../common/subject.ts";
import type { Program } from "../compile/program.ts";
import { Haystack } from "./haystack.ts";

/** Where an input gets more steps from. */
export interface FuelSource {
  /** Sets the input's `fuel`, now that the search has reached a position. Throws if time is up. */
  refuel(position: number): void;
  /** Whether there is a timeout, so that no engine may work for long without asking. */
  readonly isTimed: boolean;
}

/** The most units that a loop may read between two looks at its fuel, so that a timeout can stop it. */
export const MAX_STRIDE = 1 << 17;

export class Input extends Haystack {
  declare readonly program: Program;
  declare readonly flags: number;
  /** Where the current search started, which is where `\G` matches. */
  declare origin: number;
  /** The first start that the current search has not ruled out, and the last. */
  declare at: number;
  declare lastStart: number;
  /** The steps that an engine may take before it must call {@link refuel}. */
  declare fuel: number;
  declare source: FuelSource | undefined;

  declare start: number;
  declare end: number;
  declare partial: boolean;
  /** The groups and the mark of the match, if the pattern has any. The match may keep them. */
  declare groups: Found | undefined;

  constructor(program: Program, subject: Subject, start: number, mode: Mode) {
    super(subject, program.tree.settings.utf);
    this.program = program;
    this.flags = mode.flags;
    this.origin = start;
    this.at = start;
    this.lastStart = subject.length;
    this.fuel = 0;
    this.source = undefined;
    this.start = 0;
    this.end = 0;
    this.partial = false;
    this.groups = undefined;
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

  found(start: number, end: number, groups: Found | undefined): "match" {
    this.start = start;
    this.end = end;
    this.partial = false;
    this.groups = groups;
    return "match";
  }

  /** Takes a match from an engine's registers, whose first two it overwrites. */
  foundIn(start: number, end: number, registers: Int32Array): "match" {
    const { resultLength } = this.program;
    registers[0] = start;
    registers[1] = end;
    return this.found(start, end, resultLength > 2 ? placesIn(registers, 0, resultLength, 0) : undefined);
  }

  foundPartial(start: number): "match" {
    this.found(start, this.length, undefined);
    this.partial = true;
    return "match";
  }
}
