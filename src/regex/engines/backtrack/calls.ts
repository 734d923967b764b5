// Calls of a group. A call's frame sits on a copy of all registers, which its return reads back.
import { endlessCall, misplacedKeep } from "../../common/regex_error.ts";
import { CALL_REGISTER, KEEP_REGISTER, markRegister } from "../../compile/program.ts";
import type { Input } from "../input.ts";
import type { Machine } from "./machine.ts";
import { FRAME } from "./stack.ts";

/** A routine's register has where its innermost call began. If idle calls are allowed, the next one counts them. */
export function enterCall(input: Input, machine: Machine, pc: number): number {
  const { code, registerCount, tree } = input.program;
  const { register, target, operands } = code[pc];
  const { registers, position } = machine;
  const { maxIdleCalls } = tree.settings.dialect;
  const isIdle = registers[register] === position;
  if (isIdle && (maxIdleCalls === 0 || registers[register + 1] >= maxIdleCalls)) {
    throw endlessCall(operands.groups[0]);
  }
  for (let saved = 0; saved < registerCount; saved++) machine.push(~saved, registers[saved], 0);
  input.fuel -= registerCount >> 1;
  registers[CALL_REGISTER] = machine.top;
  registers[register] = position;
  if (maxIdleCalls > 0) registers[register + 1] = isIdle ? registers[register + 1] + 1 : 0;
  machine.push(pc, position, 0);
  return target;
}

export function leaveCall(input: Input, machine: Machine, forgetsChoices: boolean): number {
  const { code, registerCount, tree } = input.program;
  const { registers, frames } = machine;
  const frame = registers[CALL_REGISTER];
  const next = frames[frame] + 1;
  const { returned } = code[next - 1].operands;
  const results = returned?.map((group) => [2 * group, registers[2 * group], registers[2 * group + 1]]);
  if (forgetsChoices) machine.cutTo(frame);
  for (let register = 0; register < registerCount; register++) {
    // A `\K` or a mark in the routine stays in force.
    if (register === KEEP_REGISTER || register === markRegister(tree)) continue;
    const saved = frames[frame - (registerCount - register) * FRAME + 1];
    if (registers[register] !== saved) machine.write(register, saved);
  }
  input.fuel -= registerCount >> 1;
  if (!results) return next;
  for (const [register, start, end] of results) {
    machine.write(register, start);
    machine.write(register + 1, end);
  }
  input.fuel -= results.length;
  return next;
}

export function checkKeep({ origin }: Input, { matchStart }: Machine): void {
  if (matchStart < origin) throw misplacedKeep("before that of the search", matchStart);
}

/** Whether the innermost call is to one of some groups, or if there are none, whether there is a call. */
export function isInCall(input: Input, { registers, frames }: Machine, groups: readonly number[]): boolean {
  const frame = registers[CALL_REGISTER];
  input.fuel -= groups.length >> 2;
  if (frame < 0) return false;
  return groups.length === 0 || groups.includes(input.program.code[frames[frame]].operands.groups[0]);
}
