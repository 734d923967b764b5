// Translates a whole pattern for the host's RegExp, which reads a string with no copy, if its answer
// is sure to be PCRE2's and its time is bounded.
// Pattern text reaches it only as escaped code points.
import type { Assertion, Branches, Node, Tree } from "../syntax/tree.ts";
import { type CharSet, WIDE_WORD } from "../unicode/char_set.ts";
import { NEWLINE_STARTS, word } from "../unicode/named_sets.ts";
import { captureRange, mayBeEmpty } from "./measure.ts";
import { type Instruction, loopTopOf, type Program } from "./program.ts";

/** Well short of where a host finds a RegExp too large. */
const MAX_INSTRUCTIONS = 500;
const MAX_SOURCE_LENGTH = 8000;
/** The most steps that RegExp may take on one subject: under a millisecond. */
const MAX_STEPS = 1 << 19;

/** Thrown inside this file where RegExp has no exact equal. */
const NO_EQUAL = Symbol();

function refuse(): never {
  throw NO_EQUAL;
}

function escaped(code: number): string {
  return `\\u{${code.toString(16)}}`;
}

function classContents({ ranges, members, property, negated }: CharSet, isNested: boolean): string {
  if (negated && isNested) refuse();
  const own = property || ranges.map((code, i) => (i % 2 ? "-" : "") + escaped(code)).join("");
  return (negated ? "^" : "") + own + members.map((member) => classContents(member, true)).join("");
}

function setSource(set: CharSet): string {
  return set.single >= 0 ? escaped(set.single) : `[${classContents(set, false)}]`;
}

/** Whether a node is sure to begin and end with a word character. */
function isWordy(node: Node | undefined): boolean {
  if (node?.type === "repeat") return node.min > 0 && isWordy(node.body);
  if (node?.type === "group") {
    return node.branches.every((branch) => isWordy(branch[0]) && isWordy(branch.at(-1)));
  }
  return node?.type === "char" && (node.set.wide & ~WIDE_WORD) === 0 &&
    node.set.ascii.every((bits, i) => (bits & ~word().ascii[i]) === 0);
}

function assertionSource(assertion: Assertion, { settings }: Tree, before?: Node, after?: Node): string {
  const w = setSource(word());
  const single = setSource(NEWLINE_STARTS[settings.newline]());
  const newline = settings.newline === "crlf" ? "\\r\\n" : single;
  switch (assertion) {
    case "subjectStart":
    case "firstLineStart":
      return "^";
    case "subjectEnd":
    case "strictLastLineEnd":
      return "$";
    case "beforeFinalNewline":
    case "lastLineEnd":
      return `(?:$|(?=${newline}$${settings.newline.startsWith("any") ? "|\\r\\n$" : ""}))`;
    case "lineStart":
      return `(?:^|(?<=${newline})(?!$))`;
    case "lineEnd":
      return `(?:$|(?=${newline}))`;
    case "wordBoundary":
      if (isWordy(after)) return `(?<!${w})`;
      return isWordy(before) ? `(?!${w})` : `(?:(?<=${w})(?!${w})|(?<!${w})(?=${w}))`;
    case "notWordBoundary":
      return `(?:(?<=${w})(?=${w})|(?<!${w})(?!${w}))`;
    case "notCrlf":
      return "(?!\\r\\n)";
    case "searchStart":
      return refuse();
  }
}

function hasCaptures(node: Node): boolean {
  return captureRange(node)[1] > 0;
}

/** Whether every way through a node sets all of its groups. */
function alwaysCaptures(node: Node): boolean {
  const isPlainSequence = node.type === "group" && node.branches.length === 1;
  return isPlainSequence ? node.branches[0].every(alwaysCaptures) : !hasCaptures(node);
}

function patternSource(tree: Tree): string {
  let groups = 0;
  /** To RegExp, a reference to an unset group matches. These groups are sure to be set by now. */
  const surelySet = new Set<number>();
  const topLevel = new Set(tree.branches.length === 1 ? tree.branches[0] : []);
  const branchesSource = (branches: Branches): string =>
    branches.map((branch) => branch.map((node, i) => source(node, branch[i - 1], branch[i + 1])).join(""))
      .join("|");

  function source(node: Node, before?: Node, after?: Node): string {
    switch (node.type) {
      case "char":
        return setSource(node.set);
      case "assert":
        return assertionSource(node.assertion, tree, before, after);
      case "backref": {
        const [group, ...others] = node.reference.groups;
        if (node.caseless || others.length > 0 || !surelySet.has(group)) refuse();
        return `(?:\\${group})`;
      }
      case "group": {
        // A branch reset numbers its groups out of turn.
        if (node.kind !== "plain" || (node.capture > 0 && node.capture !== ++groups)) refuse();
        const body = branchesSource(node.branches);
        if (topLevel.has(node)) surelySet.add(node.capture);
        return `(${node.capture > 0 ? "" : "?:"}${body})`;
      }
      case "look":
        if (!node.atomic || hasCaptures(node)) refuse();
        return `(?${node.behind ? "<" : ""}${node.negative ? "!" : "="}${branchesSource(node.branches)})`;
      case "repeat": {
        const { body, min, max, greed } = node;
        // RegExp rejects an empty pass, and clears a loop's captures on each pass.
        if (greed === "possessive" || mayBeEmpty(body) || (max > 1 && !alwaysCaptures(body))) refuse();
        return `${source(body)}{${min},${max === Infinity ? "" : max}}${greed === "lazy" ? "?" : ""}`;
      }
      default:
        return refuse();
    }
  }
  return branchesSource(tree.branches);
}

function hasOneWay({ op, settled }: Instruction): boolean {
  return op === "run" || op === "split" ? settled : op !== "mark" && op !== "backref";
}

/**
 * A bound on a plain backtracker's steps over `length` units. It does not know that a choice is
 * settled, so it still tries the other ways, each as far as its first character.
 */
function worstSteps({ code, starts }: Program, length: number): number {
  const steps = new Array<number>(code.length + 1).fill(0);
  const toFirstCharacter = new Array<number>(code.length + 1).fill(code.length);
  for (let pc = code.length - 1; pc >= 0; pc--) {
    const { op, min, max, settled, target, other } = code[pc];
    const next = op === "jump" ? target : pc + 1;
    const loopTop = loopTopOf(code[pc], pc);
    if (loopTop >= 0 && !code.slice(loopTop, pc).every(hasOneWay)) return Infinity;

    if (op === "run" || loopTop >= 0) {
      const ways = op === "run" ? Math.max(Math.min(max, length) - min, 0) + 1 : length;
      const tries = settled ? ways * toFirstCharacter[next] + steps[next] : ways * steps[next];
      steps[pc] = (op === "run" ? Math.min(min, length) : length * (pc - loopTop)) + tries;
    } else if (op === "split") {
      const [first, second] = [
        steps[target] + toFirstCharacter[other],
        steps[other] + toFirstCharacter[target],
      ];
      steps[pc] = 1 + (settled ? Math.max(first, second) : steps[target] + steps[other]);
    } else steps[pc] = (op === "backref" ? length : 1) + steps[next];

    if (op === "char" || op === "match" || (op === "run" && min > 0)) toFirstCharacter[pc] = 1;
    else if (op === "split") toFirstCharacter[pc] = toFirstCharacter[target] + toFirstCharacter[other];
    else toFirstCharacter[pc] = op === "mark" ? steps[pc] : toFirstCharacter[next];
  }
  return steps[0] * (starts.anchored ? 1 : length);
}

export interface HostPattern {
  /** It has the `g` flag. */
  regExp: RegExp;
  /** The longest subject on which its time is bounded. */
  maxLength: number;
}

/** The whole pattern as a RegExp, for subjects of up to `wantedLength` units. */
export function toHostPattern(program: Program, wantedLength: number): HostPattern | undefined {
  if (program.code.length > MAX_INSTRUCTIONS || program.starts.firstline) return undefined;
  let maxLength = wantedLength;
  while (worstSteps(program, maxLength) > MAX_STEPS) {
    if ((maxLength = maxLength * 7 >> 3) < 16) return undefined;
  }
  try {
    const source = patternSource(program.tree);
    return source.length > MAX_SOURCE_LENGTH ? undefined : { regExp: new RegExp(source, "gu"), maxLength };
  } catch (error) {
    if (error !== NO_EQUAL) throw error;
  }
}
