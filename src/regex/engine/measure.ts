// Facts about nodes that several passes need.
import type { Branches, Node } from "../syntax/tree.ts";

export function childrenOf(node: Node): Branches {
  if (node.type === "repeat") return [[node.body]];
  if (node.type === "conditional" && node.condition.type === "look") {
    return [[node.condition], ...node.branches];
  }
  return "branches" in node ? node.branches : [];
}

/** Calls `visit` for a node and all that it holds. */
export function walk(node: Node, visit: (node: Node) => void): void {
  visit(node);
  for (const branch of childrenOf(node)) for (const child of branch) walk(child, visit);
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

/** The lowest and highest number among the groups in a node. The lowest is greater if it has none. */
export function captureRange(node: Node): [lowest: number, highest: number] {
  let lowest = 0x10000;
  let highest = 0;
  walk(node, (inner) => {
    if (inner.type !== "group" || inner.capture === 0) return;
    lowest = Math.min(lowest, inner.capture);
    highest = Math.max(highest, inner.capture);
  });
  return [lowest, highest];
}
