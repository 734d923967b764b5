// An anchored search that takes the preferred way at each choice and keeps no stack. That settles nearly
// every call of a lexer, in a fraction of the time that the interpreter takes to start. It gives up at
// whatever it would have to go back for, at any but the plainest instructions, and outside ASCII.
import { bareBatch, type Batch, batchOf, MORE } from "../../common/batch.ts";
import { lengthOf, type Subject, unitOf } from "../../common/subject.ts";
import { admits } from "../../compile/first_sets.ts";
import { KEEP_REGISTER, type Program } from "../../compile/program.ts";
import { needsUtf8 } from "../../syntax/tree.ts";

/** It reads no further than this, so that it is as bounded as any quick entry. */
const MAX_UNITS = 1 << 12;

function holds(bits: Int32Array, unit: number): boolean {
  return unit >>> 0 < 128 && (bits[unit >> 5] >>> unit & 1) === 1;
}

export class OnePass {
  readonly #program: Program;
  readonly #firstSets: Int32Array;
  readonly #registers: Int32Array;
  readonly #needsUtf8: boolean;

  constructor(program: Program) {
    this.#program = program;
    this.#firstSets = program.firstSets;
    this.#registers = new Int32Array(program.resultLength);
    this.#needsUtf8 = needsUtf8(program.tree.settings);
  }

  /** Gives `null` for no match, and `undefined` if it gives up. */
  find(subject: Subject, start: number): Batch | null | undefined {
    let unit = -1;
    if (typeof subject === "string") unit = start < subject.length ? subject.charCodeAt(start) : -1;
    else if (this.#needsUtf8) return undefined;
    else if (start < subject.length) unit = subject[start];
    if (unit > 127) return undefined;
    return admits(this.#firstSets, 0, unit) ? this.#walk(subject, start, unit) : null;
  }

  #walk(subject: Subject, start: number, unit: number): Batch | null | undefined {
    const { code, firstSets, resultLength } = this.#program;
    const registers = this.#registers;
    const length = lengthOf(subject);
    for (let register = 2; register < resultLength; register++) registers[register] = -1;
    /** What a failure means: no match, until a choice has been passed. */
    let failure: null | undefined = null;
    for (let pc = 0, at = start; unit < 128 && at - start < MAX_UNITS;) {
      const instruction = code[pc++];
      switch (instruction.op) {
        case "char":
          if (!holds(instruction.set!.ascii, unit)) return failure;
          unit = ++at < length ? unitOf(subject, at) : -1;
          break;
        case "run": {
          const { set, min, max, settled, greed } = instruction;
          const bits = set!.ascii;
          const floor = at + min;
          const end = at + Math.min(max, MAX_UNITS);
          const lazyFrom = greed === "lazy" && !settled ? floor : end;
          while (at < end && holds(bits, unit) && (at < lazyFrom || !admits(firstSets, pc, unit))) {
            unit = ++at < length ? unitOf(subject, at) : -1;
          }
          if (at < floor && at < end && unit < 128) return failure;
          if (!settled) failure = undefined;
          break;
        }
        case "match":
          if (resultLength === 2) return bareBatch(start, at);
          registers[0] = start;
          registers[1] = at;
          return batchOf(this.#program, registers, 0, 1, 0, MORE, 0);
        case "split":
          if (!admits(firstSets, instruction.target, unit)) pc = instruction.other;
          else {
            if (admits(firstSets, instruction.other, unit)) failure = undefined;
            pc = instruction.target;
          }
          break;
        case "jump":
          pc = instruction.target;
          break;
        case "save":
          if (instruction.register === KEEP_REGISTER || instruction.register >= resultLength) {
            return undefined;
          }
          registers[instruction.register] = at;
          break;
        default:
          return undefined;
      }
    }
  }
}
