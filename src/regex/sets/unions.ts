// A lexer tries all its patterns at one place, and a small set with dense matches at most places. Those run best as one
// alternation. That prefers the leftmost match and then the earliest branch, as a set does, and each branch ends in a
// mark of its index.
import { isSameMode } from "../common/mode.ts";
import { admits } from "../compile/first_sets.ts";
import { isLinear } from "../compile/program.ts";
import { type Matcher, matcherOf, type Pattern } from "../search/matcher.ts";
import { emptyTree, group, type Node } from "../syntax/tree.ts";
import { type Part, partOf } from "./part.ts";

function isSame<T extends object>(a: T, b: T): boolean {
  return a === b || (Object.keys(a) as (keyof T)[]).every((key) => a[key] === b[key]);
}

/** What reaches past its own branch, or counts its own steps, would not mean the same there. */
function canJoin({ tree: { settings, marks, hasKeep }, chooser }: Matcher): boolean {
  return !settings.firstline && marks.length === 0 && !hasKeep && isLinear(chooser.program);
}

function suit(a: Pattern, b: Pattern): boolean {
  return canJoin(a.matcher) && canJoin(b.matcher) && isSameMode(a.mode, b.mode) &&
    isSame(a.matcher.tree.settings, b.matcher.tree.settings);
}

function unionOf(patterns: readonly Pattern[], first: number, size: number, skipsLf: boolean): Matcher {
  const trees = patterns.map(({ matcher }) => matcher.tree);
  return matcherOf({
    ...emptyTree({ ...trees[0].settings, startOptimized: false }),
    // All number their groups from 1, as in a branch reset.
    branches: trees.map(({ branches }, i): Node[] => [
      ...branches.length === 1 ? branches[0] : [group("plain", branches)],
      { type: "verb", verb: "mark", name: `${first + i}`, mark: first + i },
    ]),
    captureCount: Math.max(...trees.map(({ captureCount }) => captureCount)),
    marks: trees.map((_, i) => `${first + i}`),
    hasCrOrLf: !skipsLf,
  }, size);
}

export function joinedSizeOf({ matcher }: Pattern): number {
  return matcher.size + 2;
}

/** For an anchored search. Only neighbours join, so that the order of the parts is that of the patterns. */
export function joinParts(patterns: readonly Pattern[], maxSize: number): Part[] {
  const parts: Part[] = [];
  for (let first = 0, end = 1; first < patterns.length; first = end++) {
    let size = joinedSizeOf(patterns[first]);
    const fits = (next: Pattern): boolean =>
      size + joinedSizeOf(next) <= maxSize && suit(patterns[first], next);
    while (end < patterns.length && fits(patterns[end])) size += joinedSizeOf(patterns[end++]);
    const isUnion = end > first + 1;
    const matcher = isUnion
      ? unionOf(patterns.slice(first, end), first, size, false)
      : patterns[first].matcher;
    parts.push(partOf(matcher, first, isUnion));
  }
  return parts;
}

/** For a search that is not anchored, if all the patterns can join. */
export function joinAll(patterns: readonly Pattern[], size: number): Part | undefined {
  if (!patterns.every((pattern) => suit(patterns[0], pattern))) return undefined;
  // Those that can begin with an LF must agree on whether they pass over the middle of a CRLF.
  const rules = patterns.map(({ matcher }) => matcher.chooser.program)
    .filter(({ firstSets }) => admits(firstSets, 0, 0x0a)).map(({ starts }) => starts.skipsLf);
  return new Set(rules).size > 1
    ? undefined
    : partOf(unionOf(patterns, 0, size, rules.includes(true)), 0, true);
}
