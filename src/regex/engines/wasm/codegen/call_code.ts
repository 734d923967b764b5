// Code for calls of a group. A call leaves a choice that only fails, on top of undo records for the registers
// that its routine sets. The return reads those back, and takes where to go on from out of that choice.
import {
  ATOMIC_POSITION,
  CALL_REGISTER,
  type Instruction,
  KEEP_REGISTER,
  markRegister,
  type Program,
} from "../../../compile/program.ts";
import { perObject } from "../../../common/per_object.ts";
import { add, eq, load32, lt, ne, not } from "./assembler.ts";
import { ENTRY, registerAddress, retryOf } from "./control_flow.ts";
import { NEEDS_INTERPRETER } from "./frame.ts";
import type { CodeParts } from "./run_code.ts";

function writtenBy({ op, register }: Instruction): number[] {
  if (op === "save" || op === "enterPass") return [register];
  return op === "close"
    ? [register, register + 1]
    : op === "atomic"
    ? [register, register + ATOMIC_POSITION]
    : [];
}

/** For each call and return, the registers that its routine saves. The routines that it calls save their own. */
export const savedRegistersOf = /* @__PURE__ */ perObject(({ code, tree }: Program) => {
  const calls = code.filter(({ op }) => op === "call");
  const entries = new Map(calls.map(({ target, register }) => [target, register]));
  const byEntry = new Map<number, Set<number>>();
  const saved = new Map<number, Set<number>>();
  let current: Set<number> | undefined;
  code.forEach((instruction, pc) => {
    if (entries.has(pc)) {
      byEntry.set(pc, current = new Set([CALL_REGISTER, entries.get(pc)!]));
      // A return that forgets its choices drops their undo records too.
      if (tree.hasKeep) current.add(KEEP_REGISTER);
      if (tree.marks.length > 0) current.add(markRegister(tree));
    }
    for (const register of writtenBy(instruction)) current?.add(register);
    if (instruction.op === "return") saved.set(pc, current!);
  });
  code.forEach(({ op, target }, pc) => op === "call" && saved.set(pc, byEntry.get(target)!));
  return saved;
});

export function emitCall(
  { whole, program, frame: { asm, position, exits }, flow }: CodeParts,
  pc: number,
): void {
  const { register, target } = program.code[pc];
  // The interpreter knows whether a call that has consumed nothing is an error.
  asm.goTo(exits[NEEDS_INTERPRETER], eq(load32(registerAddress(register)), position));
  for (const saved of savedRegistersOf(whole).get(pc)!) flow.preserve(saved);
  flow.write(CALL_REGISTER, flow.stack, false);
  flow.write(register, position, false);
  flow.pushChoice(retryOf(pc), position, flow.indexOf(pc + 1));
  flow.jump(target);
  flow.beginPiece(retryOf(pc));
  asm.goTo(flow.fail);
}

export function emitReturn({ whole, program, frame: { asm }, flow }: CodeParts, pc: number): void {
  const call = flow.extra;
  const saved = [...savedRegistersOf(whole).get(pc)!];
  asm.set(call, load32(registerAddress(CALL_REGISTER)));
  asm.set(flow.piece, load32(call, 8));
  if (program.code[pc].settled) asm.set(flow.stack, call);
  saved.forEach((register, i) => {
    // A `\K` or a mark in the routine stays in force.
    if (register === KEEP_REGISTER || register === markRegister(program.tree)) return;
    const before = load32(add(call, 4 - ENTRY * (saved.length - i)));
    asm.when(ne(load32(registerAddress(register)), before), () => flow.write(register, before, true));
  });
  flow.resume();
}

export function emitIfInCall({ program: { code }, frame: { asm }, flow }: CodeParts, pc: number): void {
  const { other, operands: { groups } } = code[pc];
  const call = load32(registerAddress(CALL_REGISTER));
  flow.jump(other, lt(call, 0));
  if (groups.length === 0) return;
  asm.set(flow.extra, load32(call));
  flow.jump(
    other,
    not(
      flow.isChoiceOf(flow.extra, code, (it) => it.op === "call" && groups.includes(it.operands.groups[0])),
    ),
  );
}
