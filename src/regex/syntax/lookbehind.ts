// A lookbehind steps back a fixed number of characters. This finds that number for each branch.
import type { Reader } from "./reader.ts";
import type { Branches, Group, Lookaround, Node, Reference, Tree } from "./tree.ts";

const MAX_WIDTH = 65535;
/** References can chain without any nesting, so they need a limit of their own. */
const MAX_DEPTH = 1000;

/** Sets the `widths` of each lookbehind, and the tree's `maxLookbehind`. */
export function measureLookbehinds(
  reader: Reader,
  tree: Tree,
  lookbehinds: Lookaround[],
  hasBranchReset: boolean,
): void {
  const known = new Map<Group, number | "measuring">();
  let offset = 0;
  let depth = 0;

  function failVariable(): never {
    reader.fail("variable-length-lookbehind", "a branch of this lookbehind has no fixed length", offset);
  }

  function commonWidth(branches: Branches): number {
    if (++depth > MAX_DEPTH) reader.fail("compile", "this lookbehind is too complicated", offset);
    const width = branchWidth(branches[0]);
    for (let i = 1; i < branches.length; i++) if (branchWidth(branches[i]) !== width) failVariable();
    depth--;
    return width;
  }

  function groupWidth(group: Group): number {
    let width = known.get(group);
    if (width === "measuring") failVariable();
    if (width === undefined) {
      known.set(group, "measuring");
      known.set(group, width = commonWidth(group.branches));
    }
    return width;
  }

  function referenceWidth({ groups, offset }: Reference): number {
    if (groups.length === 0) reader.failNoSuchGroup(offset);
    return groups[0] === 0 ? failVariable() : groupWidth(tree.groups[groups[0]]);
  }

  function nodeWidth(node: Node): number {
    switch (node.type) {
      case "char":
        if (node.form !== "codeUnit" || !reader.utf) return 1;
        return reader.fail("single-byte-match-in-lookbehind", "\\C is in a lookbehind", offset);
      case "group":
        return groupWidth(node);
      case "conditional":
        return node.condition.type === "define" ? 0 : commonWidth(node.branches);
      case "repeat": {
        if (node.body.type === "look" && !node.body.behind) return 0;
        const width = nodeWidth(node.body);
        return node.min === node.max ? node.min * width : failVariable();
      }
      case "backref":
        return hasBranchReset || node.reference.groups.length > 1
          ? failVariable()
          : referenceWidth(node.reference);
      case "call":
        return referenceWidth(node.reference);
      case "newline":
      case "grapheme":
        return failVariable();
      default:
        return 0;
    }
  }

  function branchWidth(branch: Node[]): number {
    let width = 0;
    for (const node of branch) {
      const item = node.type === "repeat" ? node.body : node;
      if (item.type === "verb" && (item.verb === "accept" || item.verb === "fail")) break;
      width += nodeWidth(node);
      if (width > MAX_WIDTH) reader.fail("compile", `a lookbehind is over ${MAX_WIDTH} characters`, offset);
    }
    return width;
  }

  for (const lookbehind of lookbehinds) {
    offset = lookbehind.offset;
    lookbehind.widths = lookbehind.branches.map(branchWidth);
    for (const width of lookbehind.widths) tree.maxLookbehind = Math.max(tree.maxLookbehind, width);
  }
}
