// `(*scs:…)`, which matches against a group's text. While it does, the subject ends where that text ends.
// Its start and its end each leave a frame with the length and the flags that a failure must bring back.
import { NOTEOL } from "../../common/mode.ts";
import type { Input } from "../input.ts";
import { FAIL, type Machine } from "./machine.ts";
import { firstCaptured } from "./references.ts";

export function setEnd(input: Input, machine: Machine, length: number, flags: number): void {
  // Nothing else changes these, so to all other code they are constants.
  Object.assign(input, { length, flags });
  // More text could not lengthen a group that ends before the subject does.
  machine.setFlags(length < input.subject.length ? 0 : flags);
}

export function enterScan(input: Input, machine: Machine, pc: number): number {
  const { register, operands } = input.program.code[pc];
  const group = firstCaptured(input, machine, operands.groups);
  if (group === 0) return FAIL;
  machine.write(register, machine.position);
  machine.write(register + 1, input.length);
  machine.write(register + 2, input.flags);
  machine.push(pc, input.length, input.flags);
  machine.position = machine.registers[2 * group];
  setEnd(input, machine, machine.registers[2 * group + 1], input.flags & ~NOTEOL);
  return pc + 1;
}

export function leaveScan(input: Input, machine: Machine, pc: number): number {
  const { register } = input.program.code[pc];
  const { registers } = machine;
  machine.push(pc, input.length, input.flags);
  machine.position = registers[register];
  setEnd(input, machine, registers[register + 1], registers[register + 2]);
  return pc + 1;
}

/** Acts on either frame, which has just been popped. */
export function undoScan(input: Input, machine: Machine): typeof FAIL {
  const { frames, top } = machine;
  setEnd(input, machine, frames[top + 1], frames[top + 2]);
  return FAIL;
}
