// Instructions that read a stretch of the subject again: back references and script runs. Also `\X`.
import type { Instruction } from "../../compile/program.ts";
import { isScriptRun } from "../../unicode/script_run.ts";
import { stepCluster } from "../clusters.ts";
import { Haystack } from "../haystack.ts";
import type { Input } from "../input.ts";
import type { Machine } from "./machine.ts";

/** The first of some groups that is set, or 0. */
export function firstCaptured(input: Input, { registers }: Machine, groups: readonly number[]): number {
  input.fuel -= groups.length >> 2;
  for (const group of groups) if (registers[2 * group + 1] >= 0) return group;
  return 0;
}

export function takeBackref(input: Input, machine: Machine, { operands }: Instruction): boolean {
  const group = firstCaptured(input, machine, operands.groups);
  if (group === 0) return false;
  const end = machine.registers[2 * group + 1];
  // A scan may have cut the subject short of the group.
  const whole = end > input.length ? new Haystack(input.subject, input.program.tree.settings.utf) : input;
  for (let from = machine.registers[2 * group]; from < end;) {
    const wanted = whole.codeAt(from);
    from += whole.width;
    const code = input.codeAt(machine.position);
    if (code !== wanted && !(code >= 0 && operands.isSameLetter?.(code, wanted))) return false;
    machine.position += input.width;
    input.spend(1, machine.position);
  }
  return true;
}

export function takeCluster(input: Input, machine: Machine): boolean {
  let state = stepCluster(input, 0, machine.position);
  if (state === 0) return false;
  while (state !== 0) {
    machine.position = input.after(machine.position);
    input.spend(4, machine.position);
    state = stepCluster(input, state, machine.position);
  }
  machine.missed(input, machine.position);
  return true;
}

export function endsScriptRun(
  input: Input,
  { registers, position }: Machine,
  { register }: Instruction,
): boolean {
  function* paidFor(codes: Iterable<number>): Iterable<number> {
    for (const code of codes) {
      input.spend(8, position);
      yield code;
    }
  }
  return isScriptRun(paidFor(input.codes(registers[register], position)));
}
