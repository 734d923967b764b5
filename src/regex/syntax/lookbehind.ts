// A lookbehind steps back a limited number of characters. This finds how many, for each branch.
//
// As in PCRE2, measuring a group measures the lookbehinds in it too, though they add nothing to its length.
// So a lookbehind has no length if it leads back to itself, by whatever calls and references.
import type { GroupTable } from "./groups.ts";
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
  table: GroupTable,
  hasBranchReset: boolean,
): void {
  const { maxVariableLookbehind } = reader.dialect;
  const known = new Map<Group, Width | "measuring">();
  const measured = new Set<Lookaround>();
  let offset = 0;
  let depth = 0;

  function failVariable(): never {
    const problem = maxVariableLookbehind > 0 ? "no greatest length" : "no fixed length";
    reader.fail("variable-length-lookbehind", `a branch of this lookbehind has ${problem}`, offset);
  }

  function failCircular(): never {
    const problem = "this lookbehind has no length, as a call or reference in it leads back to itself";
    reader.fail("variable-length-lookbehind", problem, offset);
  }

  function varying(min: number, max: number): Width {
    return min === max || maxVariableLookbehind > 0 ? [min, max] : failVariable();
  }

  function descend(): void {
    if (++depth > MAX_DEPTH) reader.fail("compile", "this lookbehind is too complicated", offset);
  }

  function commonWidth(branches: Branches): Width {
    descend();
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
    if (width === "measuring") failCircular();
    if (width === undefined) {
      known.set(group, "measuring");
      known.set(group, width = commonWidth(group.branches));
    }
    return width;
  }

  function referenceWidth(reference: Reference): Width {
    if (reference.groups.length === 0) reader.failNoSuchGroup(reference.offset);
    return table.isInsideTarget(reference) ? failCircular() : groupWidth(tree.groups[reference.groups[0]]);
  }

  function backrefWidth(reference: Reference): Width {
    const { target, groups } = reference;
    const isUnknownName = typeof target === "string" && groups.length === 0;
    return !isUnknownName && (hasBranchReset || groups.length > 1)
      ? failVariable()
      : referenceWidth(reference);
  }

  function repeatWidth({ body, min, max }: Repeat): Width {
    const [least, most] = nodeWidth(body);
    if (body.type === "scan" || (body.type === "look" && !body.behind)) return NONE;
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
        if (node.condition.type === "look") measureWithin(node.condition);
        return node.condition.type === "define" ? NONE : commonWidth(node.branches);
      case "look":
      case "scan":
        measureWithin(node);
        return NONE;
      case "repeat":
        return repeatWidth(node);
      case "backref":
        return backrefWidth(node.reference);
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
      if (node.type === "verb" && (node.verb === "accept" || node.verb === "fail")) break;
      const [least, most] = nodeWidth(node);
      min += least;
      max += most;
      if (max > MAX_WIDTH) reader.fail("compile", `a lookbehind is over ${MAX_WIDTH} characters`, offset);
    }
    return [min, max];
  }

  function measure(lookbehind: Lookaround): void {
    const widths = lookbehind.branches.map(branchWidth);
    const longest = widths.reduce((most, [, max]) => Math.max(most, max), 0);
    lookbehind.widths = widths.map(([, max]) => max);
    tree.maxLookbehind = Math.max(tree.maxLookbehind, longest);
    if (widths.every(([min, max]) => min === max)) return;
    lookbehind.minWidth = widths.reduce((least, [min]) => Math.min(least, min), longest);
    if (longest > maxVariableLookbehind) {
      reader.fail(
        "compile",
        `a lookbehind whose length varies is over ${maxVariableLookbehind} characters`,
        offset,
      );
    }
  }

  /** Measures the outermost lookbehinds in a node whose own length does not matter. */
  function measureWithin(node: Node): void {
    if (node.type === "repeat") return measureWithin(node.body);
    if (!("branches" in node)) return;
    descend();
    if (node.type !== "look" || !node.behind) {
      if (node.type === "conditional" && node.condition.type === "look") measureWithin(node.condition);
      for (const branch of node.branches) branch.forEach(measureWithin);
    } else if (!measured.has(node)) {
      const outerOffset = offset;
      offset = node.offset;
      measure(node);
      measured.add(node);
      offset = outerOffset;
    }
    depth--;
  }

  for (const branch of tree.branches) branch.forEach(measureWithin);
}
