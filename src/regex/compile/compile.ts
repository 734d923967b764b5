// Tree to program: the instructions, then what can be known of them.
import type { Tree } from "../syntax/tree.ts";
import { Compiler } from "./compiler.ts";
import { findFirstSets } from "./first_sets.ts";
import { type Complexity, type Instruction, markRegister, type Op, type Program } from "./program.ts";
import { findScopes } from "./scopes.ts";
import { findStartRules } from "./start_rules.ts";

const MIN_PROFILED_LENGTH = 400;

/** What each instruction allows at best. Any other depends on more than its address and the position. */
const COMPLEXITIES: Partial<Record<Op, "regular" | "linear">> = {
  char: "regular",
  run: "regular",
  words: "regular",
  grapheme: "regular",
  assert: "regular",
  jump: "regular",
  split: "regular",
  save: "regular",
  setMark: "regular",
  enterPass: "regular",
  leaveIfEmpty: "regular",
  fail: "regular",
  match: "regular",
  atomic: "linear",
  cut: "linear",
  rewind: "linear",
  back: "linear",
};

function complexityOf(tree: Tree, code: readonly Instruction[]): Complexity {
  const unusual = code.filter(({ op }) => op !== "char" && COMPLEXITIES[op] !== "regular");
  if (tree.verbs.size > 0 || unusual.some(({ op }) => !COMPLEXITIES[op])) return "exponential";
  if (unusual.length === 0) return "regular";
  if (!findScopes(code)) return "exponential";
  return code.some(({ op }) => op === "grapheme") ? "polynomial" : "linear";
}

export function compile(tree: Tree): Program {
  const { out: { code, registerCount }, trie } = new Compiler(tree);
  const firstSets = findFirstSets(code, tree, trie);
  return {
    tree,
    code,
    trie,
    registerCount,
    groupsEnd: markRegister(tree),
    resultLength: markRegister(tree) + (tree.hasKeep ? 2 : tree.marks.length > 0 ? 1 : 0),
    complexity: complexityOf(tree, code),
    firstSets,
    starts: findStartRules(tree, code, firstSets),
    reached: code.length >= MIN_PROFILED_LENGTH ? new Uint8Array(code.length) : undefined,
  };
}
