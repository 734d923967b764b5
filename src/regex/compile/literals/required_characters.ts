// The characters that every match has, in order. A subject that lacks one cannot match, however
// long backtracking would take to find that out.
import type { Branches, Node, Tree } from "../../syntax/tree.ts";
import { CharSet } from "../../unicode/char_set.ts";

/** Only the last few are kept, as each subject has most of any longer list. */
const MAX_LENGTH = 32;
const MAX_LOOKAHEADS = 8;
const MAX_ALTERNATIVES = 256;

/** Whether a set is small enough to be missing from a subject. */
function isNarrow({ explicit, ranges }: CharSet): boolean {
  return explicit && ranges.length <= 8 && ranges.at(-1)! - ranges.at(-2)! < 2;
}

class Collector {
  /** A lookahead reads the same text as what follows it, so each has a sequence of its own. */
  readonly ofLookaheads: CharSet[][] = [];

  ofNode(node: Node, isCertain: boolean): CharSet[] {
    switch (node.type) {
      case "char":
        return [node.set];
      case "group":
        return this.ofBranches(node.branches, isCertain);
      case "conditional":
        return node.branches.length === 2 ? this.ofBranches(node.branches, false) : [];
      case "repeat": {
        const once = node.min > 0 ? this.ofNode(node.body, isCertain) : [];
        return node.min > 1 ? [...once, ...once] : once;
      }
      case "look":
        if (isCertain && !node.behind && !node.negative && this.ofLookaheads.length < MAX_LOOKAHEADS) {
          this.ofLookaheads.push(this.ofBranches(node.branches, true));
        }
    }
    return [];
  }

  /** Of several branches, it takes one character that stands for the last literal of each. */
  ofBranches(branches: Branches, isCertain: boolean): CharSet[] {
    const sequences = branches.map((branch) =>
      thinned(branch.flatMap((node) => this.ofNode(node, isCertain && branches.length === 1)))
    );
    if (sequences.length === 1) return sequences[0];
    if (sequences.some(({ length }) => length === 0)) return [];
    const lasts = new Set(sequences.map((sets) => sets.filter(isNarrow).at(-1) ?? sets.at(-1)!));
    return lasts.size > MAX_ALTERNATIVES ? [] : [CharSet.of([], [...lasts])];
  }
}

function thinned(sets: CharSet[]): CharSet[] {
  if (sets.length <= MAX_LENGTH) return sets;
  const narrow = sets.filter(isNarrow);
  return (narrow.length > 0 ? narrow : sets).slice(-MAX_LENGTH);
}

/** From where a match starts, the subject has each of these sequences, with any text in between. */
export function requiredCharacters({ branches, verbs }: Tree): CharSet[][] {
  if (verbs.has("accept")) return [];
  const collector = new Collector();
  return [collector.ofBranches(branches, true), ...collector.ofLookaheads];
}
