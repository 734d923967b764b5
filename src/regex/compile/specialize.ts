// Smaller forms of a program, for the text that it is known to meet. They compile sooner and run faster.
import { CharSet } from "../unicode/char_set.ts";
import { findFirstSets } from "./first_sets.ts";
import { Instruction, type Program } from "./program.ts";

function asciiPart(set: CharSet): CharSet {
  const ranges: number[] = [];
  for (let code = 0; code < 128; code++) if (set.has(code)) ranges.push(code, code);
  return CharSet.of(ranges);
}

/** For text that is all ASCII. With no other characters to think of, more of its choices are settled. */
export function forAscii(program: Program): Program {
  const parts = new Map<CharSet, CharSet>();
  const code = program.code.map((instruction) => {
    const { op, set } = instruction;
    if (op === "char" && set!.wide === 0) return instruction;
    const copy = Object.assign(new Instruction(op), instruction);
    if (set && set.wide !== 0) {
      if (!parts.has(set)) parts.set(set, asciiPart(set));
      copy.set = parts.get(set);
    }
    return copy;
  });
  return { ...program, code, firstSets: findFirstSets(code, program.tree, program.trie) };
}

/** Stands for an instruction that has been left out. A search that reaches it needs the whole program. */
export const UNREACHED: Instruction = /* @__PURE__ */ new Instruction("fail");
/** Shorter stretches are kept, since they cost little and a search is the likelier to stray into them. */
const MIN_LEFT_OUT = 12;

/** Leaves out what the interpreter has never run, which in a large pattern is often most of it. */
export function reachedPart(program: Program, reached: Uint8Array): Program {
  const code = program.code.slice();
  for (let from = 0, pc = 0; pc < code.length; pc++) {
    if (reached[pc] === 0 && pc < code.length - 1) continue;
    if (pc - from >= MIN_LEFT_OUT) code.fill(UNREACHED, from, pc);
    from = pc + 1;
  }
  return { ...program, code };
}
