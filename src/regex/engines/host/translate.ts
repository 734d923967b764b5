// Translates a pattern to the source of a RegExp, if its answers are sure to be PCRE2's.
// Every set is spelled out, so no flag of the host's decides one. Pattern text becomes only escaped code points.
import { captureRange, isZeroWidth, mayBeEmpty } from "../../compile/node_facts.ts";
import type { Branches, Node, Repeat, Tree } from "../../syntax/tree.ts";
import { type CharSet, WIDE_WORD } from "../../unicode/char_set.ts";
import { NEWLINE_STARTS } from "../../unicode/named_sets.ts";
import { GroupPlaces, MATCH_START, type Place } from "./group_places.ts";

/** Thrown inside this file where RegExp has no exact equal. */
const NO_EQUAL = Symbol();

function refuse(): never {
  throw NO_EQUAL;
}

const isNarrow = (code: number): boolean => code < 0xd800;

/** Without the `u` flag, a RegExp is several times as fast on a wide string. It serves where no set has a pair or half of one. */
export function flagsFor(source: string): string {
  return /\\[upP]\{|\[\^/.test(source) ? "u" : "";
}

function escaped(code: number): string {
  // Two escaped halves in a row would be read as a pair.
  return isNarrow(code) ? `\\u${code.toString(16).padStart(4, "0")}` : `\\u{${code.toString(16)}}`;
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

/** How many UTF-16 units some nodes always consume, or `NaN`. */
function unitsIn(nodes: Node[]): number {
  return nodes.reduce((sum, node) => {
    if (node.type === "char") {
      const { wide, explicit, ranges } = node.set;
      return wide === 0 || (explicit && ranges.at(-1)! <= 0xffff) ? sum + 1 : NaN;
    }
    if (node.type === "repeat") return node.min === node.max ? sum + node.min * unitsIn([node.body]) : NaN;
    return isZeroWidth(node) ? sum : NaN;
  }, 0);
}

class Translator {
  readonly places: GroupPlaces;
  readonly #tree: Tree;
  readonly #endsInNewline: boolean;
  readonly #topLevel: Set<Node>;
  #lastGroup = 0;
  /** To RegExp, a reference to an unset group matches. These are sure to be set by now. */
  readonly #surelySet = new Set<number>();

  constructor(tree: Tree, endsInNewline: boolean) {
    this.places = new GroupPlaces(tree.captureCount);
    this.#tree = tree;
    this.#endsInNewline = endsInNewline;
    this.#topLevel = new Set(tree.branches.length === 1 ? tree.branches[0] : []);
  }

  /** `start` is where they begin, here and below. */
  branches(branches: Branches, start: Place): string {
    return branches.map((branch) => this.#sequence(branch, start)).join("|");
  }

  #sequence(nodes: Node[], start: Place): string {
    const holders = nodes.flatMap((node, i) => hasCaptures(node) ? [i] : []);
    const stretch = (from: number, to: number): string =>
      nodes.slice(from, to).map((node, i) =>
        this.#node(node, start, nodes[from + i - 1], nodes[from + i + 1])
      ).join("");
    let source = "";
    let next = 0;
    for (const index of holders) {
      const gap = unitsIn(nodes.slice(next, index));
      source += gap >= 0 ? stretch(next, index) : `(${stretch(next, index)})`;
      start = gap >= 0 ? { ...start, offset: start.offset + gap } : this.places.add(0, start)[1];
      const node = nodes[index];
      const isGroup = node.type === "group" && node.capture > 0;
      const end = isGroup ? { register: 2 * node.capture + 1, offset: 0 } : undefined;
      const helper = end || index === holders.at(-1) ? undefined : this.places.add(0, start)[1];
      source += helper ? `(${this.#node(node, start)})` : this.#node(node, start);
      start = end ?? helper ?? start;
      next = index + 1;
    }
    return source + stretch(next, nodes.length);
  }

  #node(node: Node, start: Place, before?: Node, after?: Node): string {
    switch (node.type) {
      case "char":
        return setSource(node.set);
      case "assert":
        return node.word
          ? boundarySource(node.assertion === "wordBoundary", node.word, before, after)
          : assertionSource(node, this.#tree, this.#endsInNewline);
      case "backref": {
        const [group, ...others] = node.reference.groups;
        if (node.isSameLetter || others.length > 0 || !this.#surelySet.has(group)) refuse();
        return `(?:\\${this.places.captureOf[group]})`;
      }
      case "group": {
        // A branch reset numbers its groups out of turn.
        if (node.kind !== "plain" || (node.capture > 0 && node.capture !== ++this.#lastGroup)) refuse();
        if (node.capture === 0) return `(?:${this.branches(node.branches, start)})`;
        this.places.add(node.capture, start);
        const body = this.branches(node.branches, start);
        if (this.#topLevel.has(node)) this.#surelySet.add(node.capture);
        return `(${body})`;
      }
      case "look":
        if (!node.atomic || hasCaptures(node)) refuse();
        return `(?${node.behind ? "<" : ""}${node.negative ? "!" : "="}${
          this.branches(node.branches, start)
        })`;
      case "repeat":
        return this.#repeat(node, start);
      default:
        return refuse();
    }
  }

  #repeat({ body, min, max, greed }: Repeat, start: Place): string {
    // RegExp rejects an empty pass, and clears a loop's captures on each pass.
    if (greed === "possessive" || mayBeEmpty(body) || (max > 1 && !alwaysCaptures(body))) refuse();
    const quantifier = `{${min},${max === Infinity ? "" : max}}${greed === "lazy" ? "?" : ""}`;
    if (max <= 1 || !hasCaptures(body)) return this.#node(body, start) + quantifier;
    // The groups are those of the last pass, which ends where the loop does.
    const [, end] = this.places.add(0, start);
    const [lastPass] = this.places.add(0, end, true);
    return `((${this.#node(body, lastPass)})${quantifier})`;
  }
}

/**
 * Gives `undefined` if RegExp has no exact equal. For a subject that does not end in a newline, `$` is the
 * host's own, which it runs much faster.
 */
export function translate(
  tree: Tree,
  endsInNewline: boolean,
): { source: string; places: GroupPlaces } | undefined {
  const translator = new Translator(tree, endsInNewline);
  try {
    return { source: translator.branches(tree.branches, MATCH_START), places: translator.places };
  } catch (error) {
    if (error !== NO_EQUAL) throw error;
  }
}
