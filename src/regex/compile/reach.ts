// How far a try can look from where it starts. Whoever cuts a subject into pieces needs to know.
import { perObject } from "../common/per_object.ts";
import { CharSet } from "../unicode/char_set.ts";
import { hasNode } from "./node_facts.ts";
import { loopTopOf, type Program, UNBOUNDED } from "./program.ts";

/** The most characters before its start, besides those that an assertion sees there and flags that `\X` counts. */
export const lookbehindOf = /* @__PURE__ */ perObject(({ code, tree }: Program): number => {
  const sum = code.reduce((sum, { op, min }) => sum + (op === "back" ? min : 0), 0);
  const callsFrom = (behind: boolean): boolean =>
    hasNode(
      tree.branches,
      (node) =>
        node.type === "look" && node.behind === behind &&
        hasNode(node.branches, ({ type }) => type === "call"),
    );
  // By a lookahead in a lookbehind, a group can call itself ever further back.
  return sum > 0 && tree.called.size > 0 && callsFrom(true) && callsFrom(false) ? Infinity : sum;
});

/** At most, in any encoding. */
export const UNITS_PER_CHARACTER = 4;

/** What an assertion sees before a position: a CRLF at most. */
export const ASSERTED_CHARACTERS = 2;

export const hasLookahead = /* @__PURE__ */ perObject(({ tree }: Program): boolean =>
  hasNode(tree.branches, (node) => (node.type === "look" && !node.behind) || node.type === "scan")
);

export interface ForwardReach {
  /** No try gets past a character outside this set. */
  alphabet: CharSet;
  /** Nor past this many characters. */
  length: number;
}

/** For a program with no call, list of words, `\X` or caseless reference. */
export function forwardReachOf({ code }: Program): ForwardReach {
  const taking = code.filter(({ op }) => op === "char" || op === "run");
  const isEndless = code.some((instruction, pc) =>
    instruction.op === "backref" || instruction.max === UNBOUNDED || loopTopOf(instruction, pc) >= 0
  );
  return {
    alphabet: CharSet.of([], [...new Set(taking.map(({ set }) => set!))]),
    length: isEndless ? Infinity : taking.reduce((sum, { op, max }) => sum + (op === "run" ? max : 1), 0),
  };
}
