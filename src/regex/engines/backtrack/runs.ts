// Repeats of one set. However long, a run leaves one choice: its end, and how far that may move.
import type { Instruction } from "../../compile/program.ts";
import { type Input, MAX_STRIDE } from "../input.ts";
import { FAIL, type Machine } from "./machine.ts";

/** Takes up to `most` characters of a run's set, and gives how many it took. */
export function consume(input: Input, machine: Machine, pc: number, most: number): number {
  const { code, starts } = input.program;
  const set = code[pc].set!;
  let { position } = machine;
  let count = 0;
  while (count < most) {
    const from = position;
    const limit = Math.min(input.length, from + Math.min(most - count, MAX_STRIDE));
    position = input.skipAscii(set.ascii, 0, from, limit);
    count += position - from;
    const next = count < most ? input.take(set, position) : position;
    const hasFuel = input.spend((position - from + 2) >> 1, position);
    if (next < 0) {
      machine.missed(input, position);
      if (pc === starts.leadingRun && machine.prunes) machine.nextStart = position;
      break;
    }
    if (count < most) count++;
    position = next;
    // The next step ends the search, so it does not matter that the run is cut short.
    if (!hasFuel && input.source === undefined) break;
  }
  machine.position = position;
  return count;
}

/** Whether only the longest form of a run is worth trying. */
export function isPossessive({ greed, settled }: Instruction, machine: Machine): boolean {
  return greed === "possessive" || (settled && machine.prunes);
}

export function enterRun(input: Input, machine: Machine, pc: number): number {
  const run = input.program.code[pc];
  const { min, max } = run;
  if (isPossessive(run, machine)) return consume(input, machine, pc, max) < min ? FAIL : pc + 1;
  if (min > 0 && consume(input, machine, pc, min) < min) return FAIL;
  const floor = machine.position;
  if (run.greed === "lazy") machine.push(pc, floor, min);
  else if (consume(input, machine, pc, max - min) > 0) machine.push(pc, machine.position, floor);
  return pc + 1;
}

/** Gives a greedy run fewer characters, down to `floor`, until what follows has a chance. */
export function shortenRun(input: Input, machine: Machine, pc: number, floor: number): number {
  let { position } = machine;
  do {
    if (position <= floor) return FAIL;
    position = input.before(position);
  } while (!machine.admits(input, pc + 1, position) && input.fuel-- > 0);
  machine.position = position;
  machine.push(pc, position, floor);
  return pc + 1;
}

/** Gives a lazy run of `count` characters more, until what follows has a chance. */
export function lengthenRun(input: Input, machine: Machine, pc: number, count: number): number {
  const { code, starts } = input.program;
  const { set, max } = code[pc];
  let { position } = machine;
  do {
    if (count++ >= max) return FAIL;
    const next = input.take(set!, position);
    if (next < 0) {
      if (pc === starts.leadingRun && machine.prunes) machine.nextStart = position;
      return machine.missed(input, position);
    }
    position = next;
  } while (!machine.admits(input, pc + 1, position) && input.fuel-- > 0);
  machine.position = position;
  machine.push(pc, position, count);
  return pc + 1;
}
