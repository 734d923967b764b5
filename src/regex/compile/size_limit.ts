// Refuses a pattern whose program would be far larger than its text, without making that program.
import { RegexError } from "../common/regex_error.ts";
import { lookbehindSteps } from "../syntax/lookbehind_steps.ts";
import type { Branches, Node, Tree } from "../syntax/tree.ts";
import { childrenOf, maxPasses, soleSet } from "./node_facts.ts";

/** In nodes, beyond two for each unit of the pattern. PCRE2 stops well short of this. */
const MAX_GROWTH = 100_000;

/** `depth` counts the groups around a node, since an (*ACCEPT) closes each of them. */
function sizeOfNode(node: Node, depth: number): number {
  if (node.type === "char") return 1;
  if (node.type === "verb" && node.verb === "accept") return 1 + depth;
  if (node.type === "look" && node.minWidth !== undefined) {
    return 1 + sizeOf(lookbehindSteps(node), depth + 1);
  }
  if (node.type !== "repeat") return 1 + sizeOf(childrenOf(node), depth + 1);
  if (node.max === 0 || soleSet(node.body)) return 1;
  const copies = maxPasses(node) === Infinity ? node.min : maxPasses(node);
  return 1 + Math.max(copies, 1) * sizeOfNode(node.body, depth);
}

function sizeOf(branches: Branches, depth: number): number {
  let size = Math.max(branches.length - 1, 0);
  for (const branch of branches) for (const node of branch) size += sizeOfNode(node, depth);
  return size;
}

/** Gives the pattern's size in nodes, with each repeated or called group written out. */
export function checkSize(tree: Tree, patternLength: number): number {
  const limit = MAX_GROWTH + 2 * patternLength;
  let size = sizeOf(tree.branches, 0);
  for (const group of tree.called) {
    if (size <= limit) size += sizeOf((tree.groups[group] ?? tree).branches, 0);
  }
  if (size <= limit) return size;
  throw new RegexError(
    `Cannot compile the pattern: it has over ${limit} items once repeated groups are written out`,
    "expression-too-large",
  );
}
