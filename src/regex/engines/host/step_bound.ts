// The host's RegExp has no budget, so it gets a subject only if this shows that it will soon be done.
import { type Instruction, loopTopOf, type Program } from "../../compile/program.ts";

/** A bound on steps, as a polynomial in the units that are left: its coefficients, from the constant up. */
type Bound = readonly number[];

const MAX_DEGREE = 6;
/** A run with more lengths than this to offer is better bounded by the subject's. */
const MAX_COUNTED_WAYS = 24;
const NO_BOUND: Bound = [Infinity];

function combined(a: Bound, b: Bound, combine: (a: number, b: number) => number): Bound {
  return (a.length > b.length ? a : b).map((_, degree) => combine(a[degree] ?? 0, b[degree] ?? 0));
}

const sum = (a: Bound, b: Bound): Bound => combined(a, b, (x, y) => x + y);

/** The sum of a bound over every length up to the units that are left. */
function atEachLength(bound: Bound): Bound {
  if (bound.length > MAX_DEGREE) return NO_BOUND;
  return sum(bound, [0, ...bound.map((coefficient, degree) => coefficient / (degree + 1))]);
}

function hasOneWay({ op, settled }: Instruction): boolean {
  return op === "run" || op === "split" ? settled : op !== "atomic" && op !== "backref";
}

/**
 * A plain backtracker does not know that a choice is settled, so it still tries the other ways, each as far
 * as its first character.
 */
function boundOf({ code, starts }: Program): Bound {
  const steps = new Array<Bound>(code.length + 1).fill([0]);
  const toFirstCharacter = new Array<Bound>(code.length + 1).fill([code.length]);
  for (let pc = code.length - 1; pc >= 0; pc--) {
    const { op, min, max, settled, target, other } = code[pc];
    const next = op === "jump" ? target : pc + 1;
    const loopTop = loopTopOf(code[pc], pc);
    if (loopTop >= 0 && !code.slice(loopTop, pc).every(hasOneWay)) return NO_BOUND;

    if (op === "run" || loopTop >= 0) {
      const each = sum([op === "run" ? 1 : pc - loopTop], settled ? toFirstCharacter[next] : steps[next]);
      const isCounted = op === "run" && max - min < MAX_COUNTED_WAYS;
      const tries = isCounted ? each.map((coefficient) => coefficient * (max - min + 1)) : atEachLength(each);
      steps[pc] = sum(sum([min], tries), settled ? steps[next] : []);
    } else if (op === "split") {
      const [first, second] = [
        sum(steps[target], toFirstCharacter[other]),
        sum(steps[other], toFirstCharacter[target]),
      ];
      steps[pc] = sum([1], settled ? combined(first, second, Math.max) : sum(steps[target], steps[other]));
    } else steps[pc] = sum(op === "backref" ? [1, 1] : [1], steps[next]);

    if (op === "char" || op === "match" || (op === "run" && min > 0)) toFirstCharacter[pc] = [1];
    else if (op === "split") toFirstCharacter[pc] = sum(toFirstCharacter[target], toFirstCharacter[other]);
    else toFirstCharacter[pc] = op === "atomic" ? steps[pc] : toFirstCharacter[next];
  }
  return starts.anchored ? steps[0] : atEachLength(steps[0]);
}

/** The most units, up to a power of two, over which a plain backtracker keeps within some steps. */
export function longestWithin(
  program: Program,
  maxSteps: (length: number) => number,
  maxLength: number,
): number {
  const bound = boundOf(program);
  let length = 0;
  for (let step = maxLength; step > 0 && length < maxLength; step >>= 1) {
    if (
      bound.reduceRight((higher, coefficient) => higher * (length + step) + coefficient) <=
        maxSteps(length + step)
    ) {
      length += step;
    }
  }
  return length;
}
