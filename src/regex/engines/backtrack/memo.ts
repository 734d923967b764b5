// Memoised backtracking: no state is explored twice at one position, so time is linear.
//
// A state is noted as failed when it is first reached, since the search comes back only if it did fail.
// In an atomic group or a lookaround, it also leaves a frame. If the scope's cut finds that frame, the
// state did not fail, and is noted with the scope's end and with the groups set on the way there, so that a
// later visit can go straight to the cut.
import { perObject } from "../../common/per_object.ts";
import { ATOMIC_LAST_CHOICE, type Instruction, type Program, UNBOUNDED } from "../../compile/program.ts";
import { findScopes, type Scope } from "../../compile/scopes.ts";
import type { Input } from "../input.ts";
import { FAIL, type Machine } from "./machine.ts";
import { FAILED, type Known, MemoTable, type Success, UNKNOWN } from "./memo_table.ts";
import { consume, isPossessive, shortenRun } from "./runs.ts";
import { FRAME } from "./stack.ts";

/** How the visits to one instruction are remembered. */
interface Point {
  scope: Scope | undefined;
  /** The registers of the passes around it that may be empty, within its scope. */
  passes: readonly number[];
  /** Its first state, or -1 if only one way leads to it. */
  state: number;
  /** For an unbounded run, the state of being inside it. */
  runState: number;
}

function countWaysIn(code: readonly Instruction[]): Int32Array {
  const ways = new Int32Array(code.length + 1);
  ways[0] = 1;
  code.forEach(({ op, min, max, target, other }, pc) => {
    if (op === "split") ways[other]++;
    if (op === "split" || op === "jump" || op === "leaveIfEmpty") ways[target]++;
    // These can end at one position from several.
    const converges = (op === "run" && min < max) || op === "words" || op === "grapheme" || op === "cut";
    if (op !== "split" && op !== "jump" && op !== "fail") ways[pc + 1] += converges ? 2 : 1;
  });
  return ways;
}

const planOf = /* @__PURE__ */ perObject(({ code }: Program) => {
  const scopes = findScopes(code)!;
  const waysIn = countWaysIn(code);
  const outerPasses: (readonly number[])[] = [];
  const unscoped: number[] = [];
  let passes: readonly number[] = [];
  let stateCount = 0;
  const addStates = (count: number, pc: number): number => {
    for (let i = 0; i < count && !scopes[pc]; i++) unscoped.push(stateCount + i);
    stateCount += count;
    return stateCount - count;
  };
  const points = code.map(({ op, register, max }, pc): Point => {
    // What follows a "cut" or a "rewind" depends on more than the position at it.
    const isJoin = waysIn[pc] > 1 && op !== "cut" && op !== "rewind" && op !== "match";
    const point = {
      scope: scopes[pc],
      passes,
      state: isJoin ? addStates(2 * passes.length + 2, pc) : -1,
      runState: op === "run" && max === UNBOUNDED ? addStates(1, pc) : -1,
    };
    if (op === "enterPass" || op === "atomic") outerPasses.push(passes);
    if (op === "enterPass") passes = [...passes, register];
    else if (op === "atomic") passes = [];
    else if (op === "leaveIfEmpty" || op === "cut") passes = outerPasses.pop()!;
    return point;
  });
  return { points, unscoped };
});

export class Memo {
  readonly table: MemoTable;
  readonly #input: Input;
  readonly #machine: Machine;
  readonly #points: readonly Point[];

  constructor(input: Input, machine: Machine) {
    this.table = new MemoTable(input.length);
    this.#input = input;
    this.#machine = machine;
    this.#points = planOf(input.program).points;
  }

  #visit({ scope }: Point, state: number, position: number): Known {
    return scope ? this.table.visitWord(state, position) : this.table.visitBit(state, position);
  }

  /** A frame whose tag lies past the code says that a state is open at the positions `from` to `to`. */
  #leaveFrame({ scope }: Point, state: number, from: number, to: number): void {
    if (scope) this.#machine.push(this.#points.length + state, from, to);
  }

  /** Acts on what is known of a state, and gives the address to go on from. */
  #recall({ scope }: Point, known: Success | typeof FAILED): number {
    if (known === FAILED) return FAIL;
    const machine = this.#machine;
    machine.position = known[0];
    for (let i = 1; i < known.length; i += 2) machine.write(known[i], known[i + 1]);
    this.#input.fuel -= known.length >> 1;
    return scope!.end;
  }

  /** Gives `pc` if the instruction must run at the machine's position, or else where to go in its place. */
  arrive(pc: number): number {
    const point = this.#points[pc];
    if (point.state < 0) return pc;
    const { registers, position, matchStart } = this.#machine;
    // An empty pass ends its loop, and an empty match may be refused, so each makes another state.
    let state = point.state + (!point.scope && matchStart === position ? 1 : 0);
    for (const register of point.passes) if (registers[register] === position) state += 2;
    const known = this.#visit(point, state, position);
    if (known !== UNKNOWN) return this.#recall(point, known);
    this.#leaveFrame(point, state, position, position);
    return pc;
  }

  /** An unbounded run is a loop with a state at each position past its entry. */
  enterRun(pc: number): number {
    const [input, machine, point] = [this.#input, this.#machine, this.#points[pc]];
    const run = input.program.code[pc];
    const entry = machine.position;
    if (consume(input, machine, pc, run.min) < run.min) return FAIL;
    const floor = machine.position;
    const isLazy = run.greed === "lazy" && !isPossessive(run, machine);
    let known: Known | undefined = floor > entry ? this.#visit(point, point.runState, floor) : UNKNOWN;
    if (known !== UNKNOWN) return this.#recall(point, known);
    while (!isLazy && known === UNKNOWN) known = this.#extend(pc);
    this.#leaveFrame(point, point.runState, Math.max(floor, entry + 1), machine.position);
    if (typeof known === "object") return this.#recall(point, known);
    if (isPossessive(run, machine)) return known === FAILED ? FAIL : pc + 1;
    if (isLazy || machine.position > floor) machine.push(pc, machine.position, floor);
    return pc + 1;
  }

  /** Takes one more character of a run, unless the state after it is known. Gives `undefined` if there is none. */
  #extend(pc: number): Known | undefined {
    const [input, machine, point] = [this.#input, this.#machine, this.#points[pc]];
    const next = input.take(input.program.code[pc].set!, machine.position);
    input.spend(1, machine.position);
    if (next < 0) return void machine.missed(input, machine.position);
    const known = this.#visit(point, point.runState, next);
    if (known === UNKNOWN) machine.position = next;
    return known;
  }

  /** Tries the next length of an unbounded run, whose frame has just been popped. */
  retryRun(pc: number, floor: number): number {
    const [input, machine, point] = [this.#input, this.#machine, this.#points[pc]];
    const openEnd = machine.top - FRAME + 2;
    if (input.program.code[pc].greed !== "lazy") {
      if (shortenRun(input, machine, pc, floor) === FAIL) return FAIL;
    } else {
      const known = this.#extend(pc) ?? FAILED;
      if (known !== UNKNOWN) return this.#recall(point, known);
      machine.push(pc, machine.position, floor);
    }
    if (point.scope) machine.frames[openEnd] = machine.position;
    return pc + 1;
  }

  /**
   * Runs the cut at `pc`, and notes that the states that are open in its scope get through to here. The undo
   * records above a state say what was set after it, so one for each such register outlasts the cut.
   */
  cut(pc: number): void {
    const [input, machine] = [this.#input, this.#machine];
    const { frames, registers, position } = machine;
    const { register } = input.program.code[pc];
    const oldValues = new Map<number, number>();
    let success: Success = [position];
    for (let frame = machine.top - FRAME; frame >= registers[register]; frame -= FRAME) {
      const tag = frames[frame];
      if (tag < 0 && ~tag < input.program.resultLength) oldValues.set(~tag, frames[frame + 1]);
      if (tag < this.#points.length) continue;
      if (success.length <= 2 * oldValues.size) {
        success = [position, ...[...oldValues.keys()].flatMap((written) => [written, registers[written]])];
        input.fuel -= oldValues.size;
      }
      for (let at = frames[frame + 1]; at <= frames[frame + 2]; at++) {
        this.table.setSuccess(tag - this.#points.length, at, success);
        input.spend(1, position);
      }
    }
    machine.cutTo(registers[register], registers[register + ATOMIC_LAST_CHOICE]);
    for (const [written, value] of oldValues) machine.record(written, value);
  }

  /** The states on the way to a match did not fail, and the next search can reach those at its end. */
  forgetMatch(end: number): void {
    for (const state of planOf(this.#input.program).unscoped) this.table.clearBit(state, end);
  }
}
