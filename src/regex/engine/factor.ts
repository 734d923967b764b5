// Turns a long list of words into a tree of their shared beginnings, so that a try takes time for
// one word rather than for all. Branches that begin with different characters can never both match,
// so bringing those that begin alike together keeps the order that matters.
import type { Branches, Char } from "../syntax/tree.ts";

const MIN_BRANCHES = 6;

function casesOf({ set: { ranges } }: Char): number[] {
  const codes: number[] = [];
  for (let i = 0; i < ranges.length; i += 2) {
    for (let code = ranges[i]; code <= ranges[i + 1]; code++) codes.push(code);
  }
  return codes;
}

/** Draws out the first characters, if every branch begins with a literal and some share one. */
export function factor(branches: Branches): Branches {
  if (branches.length < MIN_BRANCHES) return branches;
  const groups = new Map<string, Branches>();
  const keysByCode = new Map<number, string>();
  for (const branch of branches) {
    const [first] = branch;
    if (first?.type !== "char" || first.form !== "literal") return branches;
    const codes = casesOf(first);
    const key = `${codes}`;
    for (const code of codes) {
      // A letter that is caseless in one branch and not in another would be in two groups.
      if ((keysByCode.get(code) ?? key) !== key) return branches;
      keysByCode.set(code, key);
    }
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(branch);
  }
  return Array.from(
    groups.values(),
    (group) =>
      group.length === 1 ? group[0] : [group[0][0], {
        type: "group",
        kind: "plain",
        capture: 0,
        branches: group.map((branch) => branch.slice(1)),
      }],
  );
}
