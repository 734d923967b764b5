// Where matches are tried. PCRE2 passes over some places as an optimisation. That shows with verbs,
// with partial matching and between CR and LF, so these rules follow its choices.
import type { Dialect } from "../syntax/dialect.ts";
import type { Branches, Node, Tree } from "../syntax/tree.ts";
import type { CharSet } from "../unicode/char_set.ts";
import { admits } from "./first_sets.ts";
import { innerOf, longestOf } from "./node_facts.ts";
import { type Instruction, loopTopOf, type StartRules, UNBOUNDED } from "./program.ts";

type Test = (node: Node, enclosing: Node[]) => boolean;

/** PCRE2 looks past definitions and named verbs for what a branch begins with. */
function isSignificant(node: Node): boolean {
  if (node.type === "verb") return node.name === "" || node.verb === "accept" || node.verb === "fail";
  return node.type !== "conditional" || node.condition.type !== "define";
}

/** Whether every way through the branches begins with a node that passes. */
function allBeginWith(branches: Branches, test: Test, enclosing: Node[] = []): boolean {
  return branches.every((branch) => {
    const first = branch.find(isSignificant);
    const node = first && innerOf(first);
    if (!node) return false;
    const opens = node.type === "group" || (node.type === "look" && !node.behind && !node.negative);
    return opens ? allBeginWith(node.branches, test, [...enclosing, node]) : test(node, enclosing);
  });
}

function isSubjectStart(node: Node): boolean {
  return node.type === "assert" && (node.assertion === "subjectStart" || node.assertion === "firstLineStart");
}

function isAnchor(node: Node): boolean {
  return isSubjectStart(node) || (node.type === "assert" && node.assertion === "searchStart");
}

function beginsLines({ branches, settings, verbs, referenced }: Tree): boolean {
  const dotStarCounts = settings.dotStarAnchored && !verbs.has("prune") && !verbs.has("skip");
  return allBeginWith(branches, (node, enclosing) => {
    if (node.type === "assert") return node.assertion === "lineStart" || node.assertion === "firstLineStart";
    return dotStarCounts && node.type === "repeat" && node.min === 0 && node.max === Infinity &&
      node.body.type === "char" && node.body.form === "dot" &&
      enclosing.every((outer) =>
        outer.type === "group" && outer.kind === "plain" && !referenced.has(outer.capture)
      );
  });
}

/** A literal, `undefined` if there is none, or `"open"` if what follows decides. */
type FirstLiteral = CharSet | undefined | "open";

function isSame(a: FirstLiteral, b: FirstLiteral): boolean {
  return a === b || (typeof a === "object" && typeof b === "object" && `${a.ranges}` === `${b.ranges}`);
}

function firstLiteralOfNode(node: Node): FirstLiteral {
  switch (node.type) {
    case "char":
      // PCRE2 does not skip to a letter that has more than two cases.
      return node.form === "literal" && node.set.ranges.length <= 4 ? node.set : undefined;
    case "repeat":
      return node.min > 0 || node.body.type === "look" ? firstLiteralOfNode(node.body) : undefined;
    case "group":
      return firstLiteralOf(node.branches);
    case "assert":
      return node.assertion === "lineStart" || node.assertion === "notCrlf" ? undefined : "open";
    case "verb":
      return node.verb === "accept" ? undefined : "open";
    case "conditional":
      if (node.condition.type === "define") return "open";
      return node.branches.length === 2 ? firstLiteralOf(node.branches) : undefined;
    case "look":
    case "keep":
      return "open";
  }
}

function firstLiteralOf(branches: Branches): FirstLiteral {
  const literals = branches.map((branch) => {
    for (const node of branch) {
      const literal = firstLiteralOfNode(node);
      if (literal !== "open") return literal;
    }
    return "open";
  });
  return literals.every((literal) => isSame(literal, literals[0])) ? literals[0] : undefined;
}

/** Adds the sets that PCRE2 would put in its table of first characters. False means that it makes none. */
function listStarts(node: Node, sets: CharSet[], dialect: Dialect): boolean | "open" {
  switch (node.type) {
    case "char":
    case "newline":
      sets.push(node.set);
      return node.type === "newline" || node.form === "literal" || node.form === "listed";
    case "repeat":
      if (node.max === 0) return "open";
      if (node.body.type === "look") return false;
      return node.min > 0
        ? listStarts(node.body, sets, dialect)
        : listStarts(node.body, sets, dialect) && "open";
    case "assert":
      return ["firstLineStart", "wordBoundary", "notWordBoundary"].includes(node.assertion) && "open";
    case "look":
      return node.behind || node.negative ? "open" : listBranchStarts(node.branches, sets, dialect);
    case "group":
      return listBranchStarts(node.branches, sets, dialect);
    default:
      return false;
  }
}

/** So that a long row of lookarounds does not take quadratic time. */
const MAX_LOOKS_PASSED = 16;

/** Where the literal is that follows the lookarounds and word boundaries at `from`. With none, it is `from`. */
function literalPastLooks(branch: Node[], from: number): number {
  const isPassed = (node?: Node): boolean =>
    node?.type === "look" || (node?.type === "assert" && !!node.word);
  let at = from;
  while (isPassed(branch[at]) && at < from + MAX_LOOKS_PASSED) at++;
  const next = branch[at];
  const node = next && innerOf(next);
  return node?.type === "newline" || (node?.type === "char" && node.form === "literal") ? at : from;
}

function listBranchStarts(branches: Branches, sets: CharSet[], dialect: Dialect): boolean | "open" {
  let result: true | "open" = true;
  for (const branch of branches) {
    let listed: boolean | "open" = "open";
    for (let i = 0; i < branch.length && listed === "open"; i++) {
      if (dialect.startsPastLookahead && branch[i].type === "look") i = literalPastLooks(branch, i);
      listed = listStarts(branch[i], sets, dialect);
    }
    if (!listed) return false;
    if (listed === "open") result = listed;
  }
  return result;
}

/** The sets whose characters PCRE2 skips to, if it skips at all. */
export function findStartSets({ branches, settings }: Tree): CharSet[] | undefined {
  if (!settings.startOptimized) return undefined;
  const sets: CharSet[] = [];
  if (listBranchStarts(branches, sets, settings.dialect) === true) return [...new Set(sets)];
  const literal = firstLiteralOf(branches);
  return typeof literal === "object" ? [literal] : undefined;
}

function findLeadingRun(code: readonly Instruction[], { verbs, referenced }: Tree): number {
  const pc = code.findIndex(({ op }) => op !== "assert" && (op !== "save" || referenced.size > 0));
  const dependsOnStart = (instruction: Instruction, at: number): boolean => {
    const loopTop = loopTopOf(instruction, at);
    return instruction.op === "scriptRun" || (loopTop >= 0 && loopTop <= pc);
  };
  return code[pc].op === "run" && verbs.size === 0 && !code.some(dependsOnStart) ? pc : -1;
}

const END_ANCHORS = ["subjectEnd", "strictLastLineEnd", "beforeFinalNewline", "lastLineEnd"];

function allEndAnchored(branches: Branches): boolean {
  return branches.every((branch) => {
    const last = branch.at(-1);
    if (last?.type === "group") return allEndAnchored(last.branches);
    return last?.type === "assert" && END_ANCHORS.includes(last.assertion);
  });
}

/** Other starts can be passed over only if trying them has no effect, as a verb or a call can have. */
function findMaxFromEnd({ branches, verbs, called }: Tree, code: readonly Instruction[]): number {
  if (!allEndAnchored(branches) || verbs.size > 0 || called.size > 0) return UNBOUNDED;
  if (code.some(({ assertion }) => assertion === "searchStart")) return UNBOUNDED;
  // A final CRLF may follow the match.
  return Math.min(longestOf(branches) + 2, UNBOUNDED);
}

function skipsLf(tree: Tree): boolean {
  const { newline, startOptimized } = tree.settings;
  const takesCrOrCrlf = newline === "any" || newline === "anycrlf";
  if (takesCrOrCrlf && startOptimized && beginsLines(tree)) return true;
  // Where PCRE2 skips to an LF without trying the CR, it never notices the pair.
  return (takesCrOrCrlf || newline === "crlf") && !tree.hasCrOrLf &&
    !findStartSets(tree)?.every((set) => !set.has(0x0d));
}

export function findStartRules(tree: Tree, code: readonly Instruction[], firstSets: Int32Array): StartRules {
  const { firstline } = tree.settings;
  const anchored = allBeginWith(tree.branches, isAnchor);
  return {
    anchored,
    onlyAtZero: anchored && allBeginWith(tree.branches, isSubjectStart),
    firstline,
    skipsLf: admits(firstSets, 0, 0x0a) && skipsLf(tree),
    leadingRun: firstline ? -1 : findLeadingRun(code, tree),
    maxFromEnd: anchored || firstline ? UNBOUNDED : findMaxFromEnd(tree, code),
  };
}
