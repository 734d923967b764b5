// The host's RegExp has no budget, so it gets a subject only if this shows that it will soon be done.
import { type Instruction, loopTopOf, type Program } from "../../compile/program.ts";

function hasOneWay({ op, settled }: Instruction): boolean {
  return op === "run" || op === "split" ? settled : op !== "atomic" && op !== "backref";
}

/**
 * A bound on a plain backtracker's steps over `length` units. It does not know that a choice is
 * settled, so it still tries the other ways, each as far as its first character.
 */
export function worstSteps({ code, starts }: Program, length: number): number {
  const steps = new Array<number>(code.length + 1).fill(0);
  const toFirstCharacter = new Array<number>(code.length + 1).fill(code.length);
  for (let pc = code.length - 1; pc >= 0; pc--) {
    const { op, min, max, settled, target, other } = code[pc];
    const next = op === "jump" ? target : pc + 1;
    const loopTop = loopTopOf(code[pc], pc);
    if (loopTop >= 0 && !code.slice(loopTop, pc).every(hasOneWay)) return Infinity;

    if (op === "run" || loopTop >= 0) {
      const ways = op === "run" ? Math.max(Math.min(max, length) - min, 0) + 1 : length;
      const tries = settled ? ways * toFirstCharacter[next] + steps[next] : ways * steps[next];
      steps[pc] = (op === "run" ? Math.min(min, length) : length * (pc - loopTop)) + tries;
    } else if (op === "split") {
      const [first, second] = [
        steps[target] + toFirstCharacter[other],
        steps[other] + toFirstCharacter[target],
      ];
      steps[pc] = 1 + (settled ? Math.max(first, second) : steps[target] + steps[other]);
    } else steps[pc] = (op === "backref" ? length : 1) + steps[next];

    if (op === "char" || op === "match" || (op === "run" && min > 0)) toFirstCharacter[pc] = 1;
    else if (op === "split") toFirstCharacter[pc] = toFirstCharacter[target] + toFirstCharacter[other];
    else toFirstCharacter[pc] = op === "atomic" ? steps[pc] : toFirstCharacter[next];
  }
  return steps[0] * (starts.anchored ? 1 : length);
}
