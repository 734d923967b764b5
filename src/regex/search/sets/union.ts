// A few patterns as the branches of one, each ending in a mark of its index. An alternation prefers the
// leftmost match and then the earliest branch, as a set does, so one search does for them all.
import type { Mode } from "../../common/mode.ts";
import { isLinear } from "../../compile/program.ts";
import { emptyTree, type Node } from "../../syntax/tree.ts";
import { Matcher, type Pattern } from "../matcher.ts";

function isSame<T extends object>(a: T, b: T): boolean {
  return a === b || (Object.keys(a) as (keyof T)[]).every((key) => a[key] === b[key]);
}

/** What reaches past its own branch, or counts its own steps, would not mean the same there. */
function canJoin({ matcher, mode, start }: Pattern, first: Pattern): boolean {
  const { settings, marks, hasKeep } = matcher.tree;
  return start === first.start && isSame<Mode>(mode, first.mode) &&
    isSame(settings, first.matcher.tree.settings) &&
    !settings.firstline &&
    marks.size === 0 && !hasKeep && isLinear(matcher.chooser.program);
}

/** It tries between CR and LF, where some of the patterns might not. */
export function unionOf(patterns: readonly Pattern[], maxSize: number): Matcher | undefined {
  const size = patterns.reduce((sum, { matcher }) => sum + matcher.size + 2, 0);
  if (patterns.length < 2 || size > maxSize || !patterns.every((pattern) => canJoin(pattern, patterns[0]))) {
    return undefined;
  }
  const trees = patterns.map(({ matcher }) => matcher.tree);
  return new Matcher({
    ...emptyTree({ ...trees[0].settings, startOptimized: false }),
    // All number their groups from 1, as in a branch reset.
    branches: trees.map(({ branches }, index): Node[] => [
      ...branches.length === 1
        ? branches[0]
        : [{ type: "group", kind: "plain", capture: 0, branches } as const],
      { type: "verb", verb: "mark", name: `${index}` },
    ]),
    captureCount: Math.max(...trees.map(({ captureCount }) => captureCount)),
    marks: new Map(trees.map((_, index) => [`${index}`, index])),
    hasCrOrLf: true,
  }, size);
}
