// Code for the verbs that steer backtracking, and for the choices that stop them. It mirrors the interpreter's.
import { stopsVerb } from "../../../compile/program.ts";
import { retryOf } from "./control_flow.ts";
import { NO_MORE } from "./frame.ts";
import type { CodeParts } from "./run_code.ts";

/** Leaves a choice that runs `retry`, and goes on to the next instruction. */
function leaveChoice({ frame: { position }, flow }: CodeParts, pc: number, retry: () => void): void {
  flow.pushChoice(retryOf(pc), position);
  flow.jump(pc + 1);
  flow.beginPiece(retryOf(pc));
  retry();
}

/** For a "branch" or a "barrier". */
export function emitStop(parts: CodeParts, pc: number): void {
  const { program: { code }, frame: { asm }, flow } = parts;
  const { other } = code[pc];
  leaveChoice(parts, pc, () => other < 0 ? asm.goTo(flow.fail) : flow.jump(other));
}

/** For any but `(*SKIP:name)`. */
export function emitVerb(parts: CodeParts, pc: number): void {
  const { program: { code }, frame: { asm, position, nextStart, exits }, flow } = parts;
  const { verb, routine } = code[pc].operands;
  leaveChoice(parts, pc, () => {
    if (verb === "mark") return asm.goTo(flow.fail);
    const passedAt = flow.extra;
    asm.set(passedAt, position);
    flow.abandonUpTo(
      flow.isChoiceOf(
        flow.piece,
        code,
        (choice) =>
          choice.op === "call" ? choice.operands.groups[0] === routine : stopsVerb(choice, code[pc], pc),
      ),
    );
    if (verb === "skip") asm.set(nextStart, passedAt);
    asm.goTo(verb === "commit" ? exits[NO_MORE] : flow.fail);
  });
}
