// Where matches are tried. PCRE2 passes over some places as an optimisation. That shows with verbs,
// with partial matching and between CR and LF, so these rules follow its choices.
import type { Branches, Node, Tree } from "../syntax/tree.ts";
import type { CharSet } from "../unicode/char_set.ts";
import { admits, type Firsts } from "./firsts.ts";
import { anyMayBeEmpty } from "./measure.ts";
import { type Instruction, loopTopOf, type StartRules } from "./program.ts";

type Test = (node: Node, enclosing: Node[]) => boolean;

/** Whether every way through the branches begins with a node that passes. */
function allBeginWith(branches: Branches, test: Test, enclosing: Node[] = []): boolean {
  return branches.every((branch) => {
    const first = branch.find((node) => node.type !== "conditional" || node.condition.type !== "define");
    const node = first?.type === "repeat" && first.min > 0 ? first.body : first;
    if (!node) return false;
    const opens = node.type === "group" || (node.type === "look" && !node.behind && !node.negative);
    return opens ? allBeginWith(node.branches, test, [...enclosing, node]) : test(node, enclosing);
  });
}

function isAnchor(node: Node): boolean {
  return node.type === "assert" &&
    (node.assertion === "subjectStart" || node.assertion === "firstLineStart" ||
      node.assertion === "searchStart");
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
  const [first, ...rest] = branches.map((branch) => {
    for (const node of branch) {
      const literal = firstLiteralOfNode(node);
      if (literal !== "open") return literal;
    }
    return "open";
  });
  return rest.every((literal) => isSame(literal, first)) ? first : undefined;
}

/** Adds the sets that PCRE2 would put in its table of first characters. False means that it makes none. */
function listStarts(node: Node, sets: CharSet[]): boolean | "open" {
  switch (node.type) {
    case "char":
    case "newline":
      sets.push(node.set);
      return node.type === "newline" || node.form === "literal" || node.form === "listed";
    case "repeat":
      if (node.max === 0) return "open";
      if (node.body.type === "look") return false;
      return node.min > 0 ? listStarts(node.body, sets) : listStarts(node.body, sets) && "open";
    case "assert":
      return ["firstLineStart", "wordBoundary", "notWordBoundary"].includes(node.assertion) && "open";
    case "look":
      return node.behind || node.negative ? "open" : listBranchStarts(node.branches, sets);
    case "group":
      return listBranchStarts(node.branches, sets);
    default:
      return false;
  }
}

function listBranchStarts(branches: Branches, sets: CharSet[]): boolean | "open" {
  let result: true | "open" = true;
  for (const branch of branches) {
    let listed: boolean | "open" = "open";
    for (let i = 0; i < branch.length && listed === "open"; i++) listed = listStarts(branch[i], sets);
    if (!listed) return false;
    if (listed === "open") result = listed;
  }
  return result;
}

function findFirstSets(branches: Branches): CharSet[] | undefined {
  const sets: CharSet[] = [];
  if (listBranchStarts(branches, sets) === true) return [...new Set(sets)];
  const literal = firstLiteralOf(branches);
  return typeof literal === "object" ? [literal] : undefined;
}

function findLeadingRun(code: Instruction[], { verbs, referenced }: Tree): number {
  const pc = code.findIndex(({ op }) => op !== "assert" && (op !== "save" || referenced.size > 0));
  const dependsOnStart = (instruction: Instruction, at: number): boolean => {
    const loopTop = loopTopOf(instruction, at);
    return instruction.op === "scriptRun" || (loopTop >= 0 && loopTop <= pc);
  };
  return code[pc].op === "run" && verbs.size === 0 && !code.some(dependsOnStart) ? pc : -1;
}

export function findStartRules(
  tree: Tree,
  code: Instruction[],
  firsts: Firsts,
  firstline: boolean,
): StartRules {
  const { branches, settings: { newline, startOptimized } } = tree;
  const takesCrOrCrlf = newline === "any" || newline === "anycrlf";
  const firstSets = startOptimized ? findFirstSets(branches) : undefined;
  // Where PCRE2 skips to an LF without trying the CR, it never notices the pair.
  const skipsToLf = firstSets?.every((set) => !set.has(0x0d));
  const anchored = allBeginWith(branches, isAnchor);
  return {
    anchored,
    firstline,
    skipsLf: admits(firsts, 0, 0x0a) && (
      ((takesCrOrCrlf || newline === "crlf") && !tree.hasCrOrLf && !skipsToLf) ||
      (takesCrOrCrlf && startOptimized && beginsLines(tree))
    ),
    firstSets,
    hopeless: anchored || firstline
      ? undefined
      : Int32Array.of(~firsts[0], ~firsts[1], ~firsts[2], ~firsts[3]),
    leadingRun: firstline ? -1 : findLeadingRun(code, tree),
    allowsEmptyPartial: tree.maxLookbehind > 0 || anyMayBeEmpty(branches),
  };
}
