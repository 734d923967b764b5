// The growing list of instructions, and the registers that they use.
import type { Node } from "../syntax/tree.ts";
import type { CharSet } from "../unicode/char_set.ts";
import { Instruction, type Op } from "./program.ts";

/** A "char" says nothing of its place, so all programs share the one for an ASCII literal. */
const literalInstructions: Instruction[] = [];

export class Emitter {
  readonly code: Instruction[] = [];
  registerCount: number;
  #registers: Map<Node, number> | undefined;

  constructor(registerCount: number) {
    this.registerCount = registerCount;
  }

  /** The address of the next instruction. */
  get here(): number {
    return this.code.length;
  }

  emit(op: Op, register = 0): Instruction {
    const instruction = new Instruction(op);
    instruction.register = register;
    this.code.push(instruction);
    return instruction;
  }

  char(set: CharSet): void {
    const { ranges } = set;
    const key = ranges.length > 0 && ranges[0] < 128 ? ranges[0] + (ranges.length > 2 ? 128 : 0) : 256;
    if (literalInstructions[key]?.set === set) this.code.push(literalInstructions[key]);
    else {
      const instruction = this.emit("char");
      instruction.set = set;
      if (key < 256 && ranges[0] === ranges[1]) literalInstructions[key] = instruction;
    }
  }

  /** Emits a choice whose first way is the next instruction. */
  choice(op: Op): Instruction {
    const choice = this.emit(op);
    choice.target = this.here;
    return choice;
  }

  /** The first of the registers that all copies of a node share: one position, or an "atomic" and what a repeat or a scan adds. */
  registersOf(node: Node): number {
    let first = (this.#registers ??= new Map()).get(node);
    if (first === undefined) {
      first = this.registerCount;
      this.#registers.set(node, first);
      this.registerCount += node.type === "group" && node.kind !== "atomic"
        ? 1
        : node.type === "scan"
        ? 6
        : 4;
    }
    return first;
  }
}
