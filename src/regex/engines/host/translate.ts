// Translates a pattern to the source of a RegExp with the `u` flag, if its answers are sure to be PCRE2's.
// Every set is spelled out, so no flag of the host's decides one. Pattern text becomes only escaped code points.
import { captureRange, mayBeEmpty } from "../../compile/node_facts.ts";
import type { Branches, Node, Tree } from "../../syntax/tree.ts";
import { type CharSet, WIDE_WORD } from "../../unicode/char_set.ts";
import { NEWLINE_STARTS } from "../../unicode/named_sets.ts";

/** Thrown inside this file where RegExp has no exact equal. */
const NO_EQUAL = Symbol();

function refuse(): never {
  throw NO_EQUAL;
}

function escaped(code: number): string {
  return `\\u{${code.toString(16)}}`;
}

function classContents({ ranges, members, property, formula, negated }: CharSet, isNested: boolean): string {
  if (formula || (negated && isNested)) refuse();
  const own = property || ranges.map((code, i) => (i % 2 ? "-" : "") + escaped(code)).join("");
  return (negated ? "^" : "") + own + members.map((member) => classContents(member, true)).join("");
}

function setSource(set: CharSet): string {
  return set.single >= 0 ? escaped(set.single) : `[${classContents(set, false)}]`;
}

/** Whether a node is sure to begin and end with a word character. */
function isWordy(node: Node | undefined, word: CharSet): boolean {
  if (node?.type === "repeat") return node.min > 0 && isWordy(node.body, word);
  if (node?.type === "group") {
    return node.branches.every((branch) => isWordy(branch[0], word) && isWordy(branch.at(-1), word));
  }
  return node?.type === "char" && (node.set.wide & ~WIDE_WORD) === 0 &&
    node.set.ascii.every((bits, i) => (bits & ~word.ascii[i]) === 0);
}

function boundarySource(isBoundary: boolean, word: CharSet, before?: Node, after?: Node): string {
  if (word.wide === 0) return isBoundary ? "\\b" : "\\B";
  const w = setSource(word);
  if (!isBoundary) return `(?:(?<=${w})(?=${w})|(?<!${w})(?!${w}))`;
  if (isWordy(after, word)) return `(?<!${w})`;
  return isWordy(before, word) ? `(?!${w})` : `(?:(?<=${w})(?!${w})|(?<!${w})(?=${w}))`;
}

function assertionSource(
  { assertion }: Node & { type: "assert" },
  { settings }: Tree,
  endsInNewline: boolean,
): string {
  const single = setSource(NEWLINE_STARTS[settings.newline]());
  const newline = settings.newline === "crlf" ? "\\r\\n" : single;
  switch (assertion) {
    case "subjectStart":
    case "firstLineStart":
      return "^";
    case "subjectEnd":
    case "fragmentEnd":
    case "strictLastLineEnd":
      return "$";
    case "beforeFinalNewline":
    case "beforeFragmentNewline":
    case "lastLineEnd":
      if (!endsInNewline) return "$";
      return `(?:$|(?=${newline}$${settings.newline.startsWith("any") ? "|\\r\\n$" : ""}))`;
    case "lineStart":
      return `(?:^|(?<=${newline})(?!$))`;
    case "lineEnd":
      return `(?:$|(?=${newline}))`;
    case "notCrlf":
      return "(?!\\r\\n)";
    default:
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

function patternSource(tree: Tree, endsInNewline: boolean): string {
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
        return node.word
          ? boundarySource(node.assertion === "wordBoundary", node.word, before, after)
          : assertionSource(node, tree, endsInNewline);
      case "backref": {
        const [group, ...others] = node.reference.groups;
        if (node.isSameLetter || others.length > 0 || !surelySet.has(group)) refuse();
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

/**
 * Gives `undefined` if RegExp has no exact equal. For a subject that does not end in a newline, `$` is the
 * host's own, which it runs much faster.
 */
export function translate(tree: Tree, endsInNewline: boolean): string | undefined {
  try {
    return patternSource(tree, endsInNewline);
  } catch (error) {
    if (error !== NO_EQUAL) throw error;
  }
}
