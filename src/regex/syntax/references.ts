// Ties references to groups, which is possible only once the whole pattern is read.
import type { Reader } from "./reader.ts";
import type { Condition, Node, Reference, Tree } from "./tree.ts";

/** A node that can be checked only at the end, and where it begins. */
export interface Deferred {
  node: Node & { type: "backref" | "call" | "conditional" };
  offset: number;
}

function lookUp(tree: Tree, target: number | string): number[] {
  if (typeof target === "string") return tree.names.get(target) ?? [];
  return target <= tree.captureCount ? [target] : [];
}

/** Fills in the groups of each reference. A reference to nothing gets none. */
export function lookUpReferences(reader: Reader, tree: Tree): void {
  for (const reference of reader.references) reference.groups = lookUp(tree, reference.target);
}

/** `(?(R)…)` and `(?(R2)…)` test for a call, unless a group has that very name. */
function asCallTest(reader: Reader, tree: Tree, reference: Reference): Condition | undefined {
  const digits = /^R(\d*)$/.exec(String(reference.target))?.[1];
  if (digits === undefined || reference.groups.length > 0) return undefined;
  const number = Number(digits);
  if (number > 65535) reader.fail("number-too-big", "a group's number is over 65535", reference.offset);
  if (number === 0) return { type: "inAnyCall" };
  return { type: "inCall", reference: { ...reference, groups: lookUp(tree, number) } };
}

/** Refuses references to nothing and conditions with too many branches, and notes what is read. */
export function checkReferences(reader: Reader, tree: Tree, deferred: Deferred[]): void {
  function check({ groups, offset }: Reference, readsCapture: boolean): void {
    if (groups.length === 0) reader.failNoSuchGroup(offset);
    // A name can stand for thousands of groups, and be used thousands of times.
    if (!readsCapture || seen.has(groups)) return;
    seen.add(groups);
    for (const group of groups) {
      tree.referenced.add(group);
      tree.maxBackref = Math.max(tree.maxBackref, group);
    }
  }

  const seen = new Set<number[]>();
  for (const { node, offset } of deferred) {
    if (node.type !== "conditional") {
      check(node.reference, node.type === "backref");
      tree.hasCalls ||= node.type === "call";
      continue;
    }
    if (node.condition.type === "captured" && node.condition.isBareName) {
      node.condition = asCallTest(reader, tree, node.condition.reference) ?? node.condition;
    }
    const { condition, branches } = node;
    if ("reference" in condition) check(condition.reference, condition.type === "captured");
    if (condition.type === "define" && branches.length > 1) {
      reader.fail("too-many-branches-in-define", "a DEFINE group has more than one branch", offset);
    }
    if (branches.length > 2) {
      reader.fail("too-many-conditional-branches", "a conditional group has more than two branches", offset);
    }
  }
}
