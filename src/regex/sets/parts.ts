// What a set's search is made of: single patterns, and unions. A union has patterns as its branches, each ending
// in a mark of its index. An alternation prefers the leftmost match and then the earliest branch, as a set does.
import { isSameMode } from "../common/mode.ts";
import { admits } from "../compile/first_sets.ts";
import { isLinear } from "../compile/program.ts";
import { emptyTree, type Node } from "../syntax/tree.ts";
import { type Matcher, matcherOf, type Pattern } from "../search/matcher.ts";

export interface Part {
  readonly matcher: Matcher;
  /** Of its first pattern, whose mode and start are those of all. */
  readonly index: number;
  readonly isUnion: boolean;
  /** Whether what a try finds, or whether it is made, can depend on where the search began. */
  readonly mindsOrigin: boolean;
}

export function partOf(matcher: Matcher, index: number, isUnion: boolean): Part {
  const { tree: { verbs, settings }, code } = matcher.chooser.program;
  const mindsOrigin = verbs.size > 0 || settings.firstline ||
    code.some(({ assertion }) => assertion === "searchStart");
  return { matcher, index, isUnion, mindsOrigin };
}

interface Team {
  indexes: number[];
  size: number;
  /** Whether its patterns pass over the middle of a CRLF, if any could match there. */
  skipsLf: boolean | undefined;
}

function isSame<T extends object>(a: T, b: T): boolean {
  return a === b || (Object.keys(a) as (keyof T)[]).every((key) => a[key] === b[key]);
}

function areAlike(a: Pattern, b: Pattern): boolean {
  return a.start === b.start && isSameMode(a.mode, b.mode) &&
    isSame(a.matcher.tree.settings, b.matcher.tree.settings);
}

/** What reaches past its own branch, or counts its own steps, would not mean the same there. */
function canJoin({ tree: { settings, marks, hasKeep }, chooser }: Matcher): boolean {
  return !settings.firstline && marks.length === 0 && !hasKeep && isLinear(chooser.program);
}

function unionOf(patterns: readonly Pattern[], { indexes, size, skipsLf }: Team): Matcher {
  const trees = indexes.map((index) => patterns[index].matcher.tree);
  return matcherOf({
    ...emptyTree({ ...trees[0].settings, startOptimized: false }),
    // All number their groups from 1, as in a branch reset.
    branches: trees.map(({ branches }, i): Node[] => [
      ...branches.length === 1
        ? branches[0]
        : [{ type: "group", kind: "plain", capture: 0, branches } as const],
      { type: "verb", verb: "mark", name: `${indexes[i]}`, mark: indexes[i] },
    ]),
    captureCount: Math.max(...trees.map(({ captureCount }) => captureCount)),
    marks: indexes.map(String),
    hasCrOrLf: !skipsLf,
  }, size);
}

/** As few parts as hold all the patterns, in the order of their first ones. */
export function joinParts(patterns: readonly Pattern[], isAnchored: boolean, maxSize: number): Part[] {
  const teams: Team[] = [];
  let open: Team[] = [];
  patterns.forEach((pattern, index) => {
    const { matcher } = pattern;
    const { firstSets, starts } = matcher.chooser.program;
    const skipsLf = !isAnchored && admits(firstSets, 0, 0x0a) ? starts.skipsLf : undefined;
    const size = matcher.size + 2;
    const fits = (team: Team): boolean =>
      areAlike(pattern, patterns[team.indexes[0]]) && (skipsLf === undefined || team.skipsLf !== !skipsLf);
    let team = canJoin(matcher) ? open.find(fits) : undefined;
    if (team === undefined || team.size + size > maxSize) {
      open = open.filter((other) => other !== team);
      teams.push(team = { indexes: [], size: 0, skipsLf });
      if (canJoin(matcher)) open.push(team);
    }
    team.indexes.push(index);
    team.size += size;
    team.skipsLf ??= skipsLf;
  });
  return teams.map((team) => {
    const [first, second] = team.indexes;
    return partOf(
      second === undefined ? patterns[first].matcher : unionOf(patterns, team),
      first,
      second !== undefined,
    );
  });
}
