// A lookbehind steps back a limited number of characters. This finds how many, for each branch.
import type { Reader } from "./reader.ts";
import type { Branches, Group, Lookaround, Node, Reference, Repeat, Tree } from "./tree.ts";

const MAX_WIDTH = 65535;
/** References can chain without any nesting, so they need a limit of their own. */
const MAX_DEPTH = 1000;

/** In characters. */
type Width = readonly [min: number, max: number];

const NONE: Width = [0, 0];

/** Sets the `widths` and `minWidth` of each lookbehind, and the tree's `maxLookbehind`. */
export function measureLookbehinds(
  reader: Reader,
  tree: Tree,
  lookbehinds: Lookaround[],
  hasBranchReset: boolean,
): void {
  const { maxVariableLookbehind } = reader.dialect;
  const known = new Map<Group, Width | "measuring">();
  let offset = 0;
  let depth = 0;

  function failVariable(): never {
    const problem = maxVariableLookbehind > 0 ? "no greatest length" : "no fixed length";
    reader.fail("variable-length-lookbehind", `a branch of this lookbehind has ${problem}`, offset);
  }

  function varying(min: number, max: number): Width {
    return min === max || maxVariableLookbehind > 0 ? [min, max] : failVariable();
  }

  function commonWidth(branches: Branches): Width {
    if (++depth > MAX_DEPTH) reader.fail("compile", "this lookbehind is too complicated", offset);
    let width = branchWidth(branches[0]);
    for (let i = 1; i < branches.length; i++) {
      const [min, max] = branchWidth(branches[i]);
      width = varying(Math.min(min, width[0]), Math.max(max, width[1]));
    }
    depth--;
    return width;
  }

  function groupWidth(group: Group): Width {
    let width = known.get(group);
    if (width === "measuring") failVariable();
    if (width === undefined) {
      known.set(group, "measuring");
      known.set(group, width = commonWidth(group.branches));
    }
    return width;
  }

  function referenceWidth({ groups, offset }: Reference): Width {
    if (groups.length === 0) reader.failNoSuchGroup(offset);
    return groups[0] === 0 ? failVariable() : groupWidth(tree.groups[groups[0]]);
  }

  function repeatWidth({ body, min, max }: Repeat): Width {
    if (body.type === "scan" || (body.type === "look" && !body.behind)) return NONE;
    const [least, most] = nodeWidth(body);
    if (max === Infinity) failVariable();
    const [fewestPasses, mostPasses] = varying(min, max);
    return [fewestPasses * least, mostPasses * most];
  }

  function nodeWidth(node: Node): Width {
    switch (node.type) {
      case "char":
        if (node.form !== "codeUnit" || !reader.utf) return [1, 1];
        return reader.fail("single-byte-match-in-lookbehind", "\\C is in a lookbehind", offset);
      case "group":
        return groupWidth(node);
      case "conditional":
        return node.condition.type === "define" ? NONE : commonWidth(node.branches);
      case "repeat":
        return repeatWidth(node);
      case "backref":
        return hasBranchReset || node.reference.groups.length > 1
          ? failVariable()
          : referenceWidth(node.reference);
      case "call":
        return referenceWidth(node.reference);
      case "newline":
        return varying(1, 2);
      case "grapheme":
        return failVariable();
      default:
        return NONE;
    }
  }

  function branchWidth(branch: Node[]): Width {
    let [min, max] = NONE;
    for (const node of branch) {
      const item = node.type === "repeat" ? node.body : node;
      if (item.type === "verb" && (item.verb === "accept" || item.verb === "fail")) break;
      const [least, most] = nodeWidth(node);
      min += least;
      max += most;
      if (max > MAX_WIDTH) reader.fail("compile", `a lookbehind is over ${MAX_WIDTH} characters`, offset);
    }
    return [min, max];
  }

  for (const lookbehind of lookbehinds) {
    offset = lookbehind.offset;
    const widths = lookbehind.branches.map(branchWidth);
    const longest = widths.reduce((most, [, max]) => Math.max(most, max), 0);
    lookbehind.widths = widths.map(([, max]) => max);
    tree.maxLookbehind = Math.max(tree.maxLookbehind, longest);
    if (widths.every(([min, max]) => min === max)) continue;
    lookbehind.minWidth = widths.reduce((least, [min]) => Math.min(least, min), longest);
    if (longest > maxVariableLookbehind) {
      reader.fail(
        "compile",
        `a lookbehind whose length varies is over ${maxVariableLookbehind} characters`,
        offset,
      );
    }
  }
}
