// Calls of a group. A call's frame sits on a copy of all registers, which its return reads back.
import { limitError } from "../../common/regex_error.ts";
import { CALL_REGISTER, KEEP_REGISTER, markRegister } from "../../compile/program.ts";
import type { Input } from "../input.ts";
import type { Machine } from "./machine.ts";
import { FRAME } from "./stack.ts";

export function enterCall(input: Input, machine: Machine, pc: number): number {
  const { code, registerCount } = input.program;
  const { register, target, operands } = code[pc];
  const { registers, position } = machine;
  if (registers[register] === position) {
    throw limitError(`group ${operands.groups[0]} calls itself without consuming anything`);
  }
  for (let saved = 0; saved < registerCount; saved++) machine.push(~saved, registers[saved], 0);
  input.fuel -= registerCount >> 1;
  registers[CALL_REGISTER] = machine.top;
  registers[register] = position;
  machine.push(pc, position, 0);
  return target;
}

export function leaveCall(input: Input, machine: Machine, forgetsChoices: boolean): number {
  const { registerCount, tree } = input.program;
  const { registers, frames } = machine;
  const frame = registers[CALL_REGISTER];
  const next = frames[frame] + 1;
  if (forgetsChoices) machine.cutTo(frame);
  for (let register = 0; register < registerCount; register++) {
    // A `\K` or a mark in the routine stays in force.
    if (register === KEEP_REGISTER || register === markRegister(tree)) continue;
    const saved = frames[frame - (registerCount - register) * FRAME + 1];
    if (registers[register] !== saved) machine.write(register, saved);
  }
  input.fuel -= registerCount >> 1;
  return next;
}

/** Whether the innermost call is to one of some groups, or if there are none, whether there is a call. */
export function isInCall(input: Input, { registers, frames }: Machine, groups: readonly number[]): boolean {
  const frame = registers[CALL_REGISTER];
  input.fuel -= groups.length >> 2;
  if (frame < 0) return false;
  return groups.length === 0 || groups.includes(input.program.code[frames[frame]].operands.groups[0]);
}
