// How far a try can look from where it starts. Whoever cuts a subject into pieces needs to know.
import { perObject } from "../common/per_object.ts";
import { CharSet } from "../unicode/char_set.ts";
import { hasNode } from "./node_facts.ts";
import { type Instruction, loopTopOf, type Program, UNBOUNDED } from "./program.ts";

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
  /** No try goes on past a character outside this set, unless it starts there. */
  alphabet: CharSet;
  /** Nor past this many characters. */
  length: number;
}

function takes({ op }: Instruction): boolean {
  return op === "char" || op === "run";
}

/** Without a character that is only ever the first of a try, or the last. So `"[^"]*"` never goes on past a quote. */
function innerPartOf(code: readonly Instruction[]): Instruction[] {
  const counts = ({ op }: Instruction): boolean => op !== "save" && op !== "assert" && op !== "match";
  const [first, last] = [code.findIndex(counts), code.findLastIndex(counts)];
  const meetsFirstAgain = code.some((instruction, pc) =>
    instruction.op === "backref" || loopTopOf(instruction, pc) >>> 0 <= first
  );
  return code.filter(({ op }, pc) => op !== "char" || (pc !== last && (pc !== first || meetsFirstAgain)));
}

/** For a program with no call, list of words, `\X` or caseless reference. */
export function forwardReachOf({ code }: Program): ForwardReach {
  const isEndless = code.some((instruction, pc) =>
    instruction.op === "backref" || instruction.max === UNBOUNDED || loopTopOf(instruction, pc) >= 0
  );
  return {
    alphabet: CharSet.of([], [...new Set(innerPartOf(code).filter(takes).map(({ set }) => set!))]),
    length: isEndless
      ? Infinity
      : code.filter(takes).reduce((sum, { op, max }) => sum + (op === "run" ? max : 1), 0),
  };
}
