// A program for text that is known to be ASCII. With no other characters to think of, more of its
// choices are settled, and its code is a fraction of the size.
import { CharSet } from "../unicode/char_set.ts";
import { findFirstSets } from "./first_sets.ts";
import { Instruction, type Program } from "./program.ts";

function asciiPart(set: CharSet): CharSet {
  const ranges: number[] = [];
  for (let code = 0; code < 128; code++) if (set.has(code)) ranges.push(code, code);
  return CharSet.of(ranges);
}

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
