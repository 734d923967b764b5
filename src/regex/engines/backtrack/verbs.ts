// The verbs that steer backtracking. Each leaves a frame, and acts when a failure comes back to it.
import { stopsVerb } from "../../compile/program.ts";
import type { Input } from "../input.ts";
import { forbidsLaterStarts } from "../starts.ts";
import { EXHAUSTED, FAIL, type Machine } from "./machine.ts";
import { undoScan } from "./scans.ts";

export function passVerb(input: Input, machine: Machine, pc: number): void {
  const { verb, name } = input.program.code[pc].operands;
  const isIgnored = verb === "skip" && name !== "" && ++machine.namedSkipsPassed <= machine.namedSkipsIgnored;
  if (!isIgnored) machine.push(pc, machine.position, 0);
}

/** Abandons choices up to the one that stops the verb at `pc`, and gives the address to go on from. */
export function triggerVerb(input: Input, machine: Machine, pc: number): number {
  const { code } = input.program;
  const { verb, name, routine } = code[pc].operands;
  if (verb === "mark") return FAIL;
  /** Where the next try starts, or -1 while the mark that says so is still to be found. */
  let skipTo = verb !== "skip" ? 0 : name ? -1 : machine.position;
  for (let tag = machine.pop(); tag >= 0; tag = machine.pop()) {
    const choice = code[tag];
    const { operands } = choice;
    machine.position = machine.frames[machine.top + 1];
    if (choice.op === "scan" || choice.op === "endScan") undoScan(input, machine);
    if (choice.op === "call" && operands.groups[0] === routine) return FAIL;
    if (skipTo >= 0) {
      if (stopsVerb(choice, code[pc], pc)) return choice.other;
    } else if (operands.verb === "mark" && operands.name === name) skipTo = machine.position;
  }
  if (skipTo >= 0) {
    machine.nextStart = verb === "commit" ? input.length + 1 : skipTo;
    return EXHAUSTED;
  }
  // No mark has that name. PCRE2 starts over as if this (*SKIP) were not there, if it may try again.
  if (forbidsLaterStarts(input, machine.start)) return EXHAUSTED;
  machine.namedSkipsIgnored = machine.namedSkipsPassed;
  machine.namedSkipsPassed = 0;
  machine.position = machine.start;
  return 0;
}
