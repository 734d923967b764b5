// Spells a lookbehind out as steps back and ordinary nodes, for the compiler.
//
// Where its length varies, PCRE2 tries each start, furthest first, for a match that ends in the right place.
// If nothing can tell which way through was taken, reading backwards gives the same answer. That needs no
// test of the end, so what happens depends on the position alone, and the pattern stays linear.
import { type Branches, group, type Lookaround, type Node } from "./tree.ts";

function back(count: number): Node {
  return { type: "back", count };
}

/** Whether a node only tests text: it sets nothing, and the order of its choices does not show. */
function isPure(node: Node): boolean {
  switch (node.type) {
    case "char":
    case "assert":
      return true;
    case "repeat":
      return node.greed !== "possessive" && isPure(node.body);
    case "group":
      return node.kind === "plain" && node.capture === 0 && arePure(node.branches);
    case "look":
      return arePure(node.branches);
    default:
      return false;
  }
}

function arePure(branches: Branches): boolean {
  return branches.every((branch) => branch.every(isPure));
}

/** The length of a pure node that is simple enough to be read forwards. */
function simpleWidth(node: Node): number | undefined {
  if (node.type === "group") return undefined;
  if (node.type !== "repeat") return node.type === "char" ? 1 : 0;
  if (node.body.type === "look") return 0;
  return node.body.type === "char" && node.min === node.max ? node.min : undefined;
}

/** Nodes that go from the end of a pure branch's text to its start. */
function backwards(branch: Node[]): Node[] {
  const steps: Node[] = [];
  for (let end = branch.length; end > 0;) {
    let start = end;
    let width = 0;
    while (start > 0 && simpleWidth(branch[start - 1]) !== undefined) width += simpleWidth(branch[--start])!;
    if (start < end) {
      steps.push(back(width));
      for (let i = start; i < end; i++) steps.push(branch[i]);
      steps.push(back(width));
    }
    const node = branch[start - 1];
    if (node?.type === "group") steps.push({ ...node, branches: node.branches.map(backwards) });
    else if (node?.type === "repeat") {
      steps.push({
        ...node,
        body: group("plain", [backwards([node.body])]),
      });
    }
    end = start - 1;
  }
  return steps;
}

/** The branches to run from where a lookbehind stands. */
export function lookbehindSteps(look: Lookaround): Branches {
  const { branches, widths, minWidth } = look;
  if (minWidth !== undefined && arePure(branches)) return branches.map(backwards);
  return branches.map((branch, i) => {
    const least = minWidth ?? widths[i];
    if (least === widths[i]) return [back(least), ...branch];
    const further: Node = { type: "repeat", min: 0, max: widths[i] - least, greed: "greedy", body: back(1) };
    return [back(least), further, ...branch, { type: "lookbehindEnd", look }];
  });
}
