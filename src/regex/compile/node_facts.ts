// Facts about nodes that several passes need: whether they can be empty, their lengths, their groups.
import { asciiLiteral } from "../syntax/shared_nodes.ts";
import type { Branches, Node, Repeat } from "../syntax/tree.ts";
import type { CharSet } from "../unicode/char_set.ts";

export function childrenOf(node: Node): Branches {
  if (node.type === "repeat") return [[node.body]];
  if (node.type === "conditional" && node.condition.type === "look") {
    return [[node.condition], ...node.branches];
  }
  return "branches" in node ? node.branches : [];
}

/** Calls `visit` for a node and all that it holds, except for characters, which are most of a large tree. */
function walk(node: Node, visit: (node: Node) => void): void {
  visit(node);
  for (const branch of childrenOf(node)) {
    for (let i = 0; i < branch.length; i++) if (branch[i].type !== "char") walk(branch[i], visit);
  }
}

/** Whether any node in the branches passes a test, however deep it lies. */
export function hasNode(branches: Branches, test: (node: Node) => boolean): boolean {
  return branches.some((branch) =>
    branch.some((node) => node.type !== "char" && (test(node) || hasNode(childrenOf(node), test)))
  );
}

/** What a node opens with: itself, or the body of a repeat that must have a pass. */
export function innerOf(node: Node): Node {
  return node.type === "repeat" && node.min > 0 ? node.body : node;
}

/** Whether a node never consumes anything. */
export function isZeroWidth({ type }: Node): boolean {
  return type === "assert" || type === "look" || type === "scan" || type === "keep" || type === "verb";
}

/** The fewest characters that a node consumes, or fewer. It knows nothing of (*ACCEPT). */
export function minLength(node: Node): number {
  switch (node.type) {
    case "char":
    case "newline":
    case "grapheme":
      return 1;
    case "repeat":
      return node.min === 0 ? 0 : node.min * minLength(node.body);
    case "group":
      return shortestOf(node.branches);
    case "conditional":
      return node.branches.length < 2 ? 0 : shortestOf(node.branches);
    default:
      return 0;
  }
}

export function shortestOf(branches: Branches): number {
  let shortest = Infinity;
  for (const branch of branches) {
    shortest = Math.min(shortest, branch.reduce((sum, node) => sum + minLength(node), 0));
  }
  return shortest;
}

/** The most characters that a node consumes, or more. */
export function maxLength(node: Node): number {
  switch (node.type) {
    case "char":
      return 1;
    case "newline":
      return 2;
    case "repeat":
      // Zero times Infinity is NaN.
      return node.max * maxLength(node.body) || 0;
    case "group":
    case "conditional":
      return longestOf(node.branches);
    default:
      return isZeroWidth(node) ? 0 : Infinity;
  }
}

export function longestOf(branches: Branches): number {
  let longest = 0;
  for (const branch of branches) {
    longest = Math.max(longest, branch.reduce((sum, node) => sum + maxLength(node), 0));
  }
  return longest;
}

/** Whether a node may match without consuming. It says yes when in doubt. */
export function mayBeEmpty(node: Node): boolean {
  switch (node.type) {
    case "char":
    case "newline":
    case "grapheme":
      return false;
    case "repeat":
      return node.min === 0 || mayBeEmpty(node.body);
    case "group":
      return anyMayBeEmpty(node.branches);
    case "conditional":
      return node.branches.length < 2 || anyMayBeEmpty(node.branches);
    default:
      return true;
  }
}

export function anyMayBeEmpty(branches: Branches): boolean {
  const accepts = (node: Node): boolean => node.type === "verb" && node.verb === "accept";
  return branches.some((branch) => {
    const decider = branch.find((node) => accepts(node) || !mayBeEmpty(node));
    return !decider || accepts(decider);
  });
}

/** The lowest and highest number among the groups that a node can set. The lowest is greater if it has none. */
export function captureRange(node: Node): [lowest: number, highest: number] {
  let lowest = 0x10000;
  let highest = 0;
  const include = (group: number): void => {
    lowest = Math.min(lowest, group);
    highest = Math.max(highest, group);
  };
  walk(node, (inner) => {
    if (inner.type === "group" && inner.capture > 0) include(inner.capture);
    else if (inner.type === "call") inner.returned?.forEach(include);
  });
  return [lowest, highest];
}

/** PCRE2 takes an assertion at most once more than it must. */
export function maxPasses({ body: { type }, min, max }: Repeat): number {
  return max === Infinity && (type === "look" || type === "scan") ? min + 1 : max;
}

/** `\R` as two ways that exclude each other, which is atomic with no need of a cut. */
export function newlineBranches(set: CharSet): Branches {
  return [
    [asciiLiteral(0x0d), asciiLiteral(0x0a)],
    [{ type: "assert", assertion: "notCrlf" }, { type: "char", set }],
  ];
}

/** The set, if a node always matches one character of it and does nothing else. */
export function soleSet(node: Node): CharSet | undefined {
  if (node.type === "char") return node.set;
  const isWrapper = node.type === "group" && node.kind === "plain" && node.capture === 0 &&
    node.branches.length === 1 && node.branches[0].length === 1;
  return isWrapper ? soleSet(node.branches[0][0]) : undefined;
}
