// Pattern text to tree: sequences, quantifiers and groups.
import { literalSet } from "../unicode/case_folding.ts";
import { anyChar, NEWLINE_STARTS, word } from "../unicode/named_sets.ts";
import { takeClass } from "./classes.ts";
import { failUnknownEscape, takeCharacterEscape, takeReferenceEscape, takeSetEscape } from "./escapes.ts";
import { measureLookbehinds } from "./lookbehind.ts";
import { type Flags, skipCallout, takeCondition, takeFlags, takeVerb, takeVerbWord } from "./parenthesized.ts";
import { isDigit, MAX_GROUP_NUMBER, Reader } from "./reader.ts";
import { checkReferences, type Deferred, lookUpReferences } from "./references.ts";
import { takeSettings } from "./settings.ts";
import type { Assertion, Branches, Condition, Group, Lookaround, Node, Settings, Tree } from "./tree.ts";

/** Like PCRE2's. It also keeps every walk of the tree well inside the JavaScript stack. */
export const MAX_NESTING = 250;
export const MAX_PATTERN_LENGTH = 1_000_000;
const MAX_REPEAT = 65535;
const MAX_NAMES = 10000;

export interface SyntaxOptions extends Omit<Flags, "extendedMore">, Pick<Settings, "newline" | "bsr"> {
  raw: boolean;
  dollarEndonly: boolean;
}

const ASSERTION_ESCAPES: Record<string, Assertion> = {
  A: "subjectStart",
  z: "subjectEnd",
  Z: "beforeFinalNewline",
  G: "searchStart",
  b: "wordBoundary",
  B: "notWordBoundary",
};

/** Groups spelled `(*word:…)`, by the symbols that the other spelling has after `(?`. */
const WORDED_GROUPS: Record<string, string> = {
  pla: "=",
  positive_lookahead: "=",
  nla: "!",
  negative_lookahead: "!",
  plb: "<=",
  positive_lookbehind: "<=",
  nlb: "<!",
  negative_lookbehind: "<!",
  napla: "*",
  non_atomic_positive_lookahead: "*",
  naplb: "<*",
  non_atomic_positive_lookbehind: "<*",
  atomic: ">",
  sr: "sr",
  script_run: "sr",
  asr: "asr",
  atomic_script_run: "asr",
};

const COMMENTS: Record<Settings["newline"], RegExp> = {
  any: /#[^\n-\r\x85\u2028\u2029]*/y,
  anycrlf: /#[^\n\r]*/y,
  cr: /#[^\r]*/y,
  lf: /#[^\n]*/y,
  crlf: /#[^]*?(?:\r\n|$)/y,
  nul: /#[^\0]*\0?/y,
};

function group(kind: Group["kind"], branches: Branches): Group {
  return { type: "group", kind, capture: 0, branches };
}

function assertion(assertion: Assertion): Node {
  return { type: "assert", assertion };
}

class Parser {
  readonly #reader: Reader;
  readonly #tree: Tree;
  readonly #dollarEndonly: boolean;
  readonly #lookbehinds: Lookaround[] = [];
  readonly #deferred: Deferred[] = [];
  readonly #groupNames: string[] = [];
  #flags: Flags;
  #quoting = false;
  #depth = 0;
  #lookDepth = 0;
  #hasBranchReset = false;
  /** A fault that PCRE2 reports only if the rest of the pattern reads well. */
  #lateFault: (() => never) | undefined;

  constructor(pattern: string, options: SyntaxOptions) {
    const { caseless, multiline, dotall, extended, ungreedy, noAutoCapture, dupnames } = options;
    this.#flags = { caseless, multiline, dotall, extended, extendedMore: false, ungreedy, noAutoCapture, dupnames };
    this.#dollarEndonly = options.dollarEndonly;
    this.#reader = new Reader(pattern);
    this.#tree = {
      branches: [],
      settings: {
        utf: !options.raw,
        newline: options.newline,
        bsr: options.bsr,
        notempty: false,
        notemptyAtstart: false,
        startOptimized: true,
        dotStarAnchored: true,
        matchLimit: Infinity,
        heapLimitKib: Infinity,
      },
      captureCount: 0,
      groups: [],
      names: new Map(),
      referenced: new Set(),
      hasCalls: false,
      hasKeep: false,
      verbs: new Set(),
      maxBackref: 0,
      maxLookbehind: 0,
      hasCrOrLf: false,
    };
  }

  parse(): Tree {
    const reader = this.#reader;
    const tree = this.#tree;
    if (reader.text.length > MAX_PATTERN_LENGTH) {
      reader.fail("expression-too-large", `it is over ${MAX_PATTERN_LENGTH} units long`, MAX_PATTERN_LENGTH);
    }
    takeSettings(reader, tree.settings);
    if (!tree.settings.utf) reader.readAsBytes();
    tree.branches = this.#branches(false);
    if (!reader.done) reader.fail("unmatched-parenthesis", "a closing parenthesis has no opening one");
    tree.hasCrOrLf = reader.hasCrOrLf;
    lookUpReferences(reader, tree);
    if (this.#lookbehinds.length > 0) measureLookbehinds(reader, tree, this.#lookbehinds, this.#hasBranchReset);
    if (this.#deferred.length > 0) checkReferences(reader, tree, this.#deferred);
    this.#lateFault?.();
    return tree;
  }

  /** Skips comments, the marks around quoted text, and in extended mode white space. */
  #skipIgnored(): void {
    const reader = this.#reader;
    while (true) {
      const next = reader.peek();
      if (next === "\\" && reader.take("\\E")) this.#quoting = false;
      else if (this.#quoting) return;
      else if (next === "\\" && reader.take("\\Q")) this.#quoting = true;
      else if (next === "(" && reader.sees("(?#")) {
        const end = reader.text.indexOf(")", reader.position);
        if (end < 0) reader.fail("unterminated-comment", "the ) of a comment is missing", reader.text.length);
        reader.position = end + 1;
      } else if (
        !this.#flags.extended ||
        !reader.takeMatch(next === "#" ? COMMENTS[this.#tree.settings.newline] : /[\t-\r \x85\u200e\u200f\u2028\u2029]+/y)
      ) return;
    }
  }

  #branches(resetsNumbers: boolean): Branches {
    const reader = this.#reader;
    const firstNumber = reader.lastGroup;
    let lastNumber = firstNumber;
    const branches: Branches = [];
    do {
      if (resetsNumbers) reader.lastGroup = firstNumber;
      branches.push(this.#sequence());
      lastNumber = Math.max(lastNumber, reader.lastGroup);
    } while (reader.take("|"));
    reader.lastGroup = lastNumber;
    return branches;
  }

  #sequence(): Node[] {
    const reader = this.#reader;
    const nodes: Node[] = [];
    let repeatable = false;
    for (this.#skipIgnored(); !reader.done; this.#skipIgnored()) {
      const next = this.#quoting ? "" : reader.peek();
      if (next === "|" || next === ")") break;
      const counts = next === "" ? undefined : this.#counts();
      if (counts) {
        if (!repeatable) reader.fail("nothing-to-repeat", "there is nothing to repeat", reader.position - 1);
        nodes.push(this.#repeat(nodes.pop()!, counts[0], counts[1]));
        repeatable = false;
        continue;
      }
      const node = this.#atom(next, nodes);
      if (node) nodes.push(node);
      repeatable = node !== undefined && node.type !== "assert" && node.type !== "keep" &&
        (node.type !== "verb" || node.verb === "accept");
    }
    return nodes;
  }

  #counts(): [min: number, max: number] | undefined {
    const reader = this.#reader;
    if (reader.take("*")) return [0, Infinity];
    if (reader.take("+")) return [1, Infinity];
    if (reader.take("?")) return [0, 1];
    const match = reader.peek() === "{" && reader.takeMatch(/\{(\d+)(?:,(\d*))?\}/y);
    if (!match) return undefined;
    const [, min, max = min] = match;
    if (Math.max(Number(min), Number(max)) > MAX_REPEAT) {
      reader.fail("quantifier-too-big", `a count is over ${MAX_REPEAT}`);
    }
    if (max && Number(max) < Number(min)) reader.fail("quantifiers-out-of-order", "counts are out of order");
    return [Number(min), max ? Number(max) : Infinity];
  }

  #repeat(body: Node, min: number, max: number): Node {
    this.#skipIgnored();
    const possessive = !this.#quoting && this.#reader.take("+");
    const swapped = !this.#quoting && !possessive && this.#reader.take("?");
    const greed = possessive ? "possessive" : swapped === this.#flags.ungreedy ? "greedy" : "lazy";
    return { type: "repeat", min, max, greed, body };
  }

  /** Takes one item. Option settings and callouts give none. */
  #atom(next: string, before: Node[]): Node | undefined {
    const reader = this.#reader;
    const flags = this.#flags;
    const code = reader.takeCodePoint();
    switch (next) {
      case "\\":
        return this.#escape();
      case "(":
        return this.#parenthesis();
      case "[":
        if (reader.take("[:<:]]")) return this.#wordEdge(false, before);
        if (reader.take("[:>:]]")) return this.#wordEdge(true, before);
        return takeClass(reader, flags.caseless, flags.extendedMore);
      case ".":
        return flags.dotall ? { type: "char", set: anyChar() } : this.#notNewline();
      case "^":
        return assertion(flags.multiline ? "lineStart" : "firstLineStart");
      case "$":
        return assertion(flags.multiline ? "lineEnd" : this.#dollarEndonly ? "strictLastLineEnd" : "lastLineEnd");
      default:
        return this.#literal(code);
    }
  }

  #literal(code: number): Node {
    this.#reader.mention(code);
    return { type: "char", set: literalSet(code, this.#flags.caseless), form: "literal" };
  }

  #notNewline(): Node {
    const { newline } = this.#tree.settings;
    if (newline !== "crlf") return { type: "char", set: NEWLINE_STARTS[newline]().inverse(), form: "dot" };
    return group("plain", [[assertion("notCrlf"), { type: "char", set: anyChar() }]]);
  }

  /** `[[:<:]]` is `\b(?=\w)`, and `[[:>:]]` is `\b(?<=\w)`. */
  #wordEdge(behind: boolean, before: Node[]): Node {
    before.push(assertion("wordBoundary"));
    this.#tree.maxLookbehind = 1;
    const branches: Branches = [[{ type: "char", set: word() }]];
    return { type: "look", behind, negative: false, atomic: true, branches, widths: [1], offset: 0 };
  }

  #escape(): Node {
    const reader = this.#reader;
    const tree = this.#tree;
    const offset = reader.position - 1;
    const reference = takeReferenceEscape(reader, this.#flags.caseless);
    if (reference) return this.#defer(reference as Deferred["node"], offset);
    const code = takeCharacterEscape(reader);
    if (code >= 0) return this.#literal(code);
    const set = takeSetEscape(reader);
    if (set) return { type: "char", set };
    const letter = reader.peek();
    if (!"AzZGbBKRXNC".includes(letter) || reader.takeMatch(/(?=N\{(?!\d+(,\d*)?\}))/y)) failUnknownEscape(reader);
    reader.position++;
    switch (letter) {
      case "K":
        if (this.#lookDepth > 0) this.#lateFault ??= () => reader.fail("compile", "\\K is in a lookaround", offset);
        tree.hasKeep = true;
        return { type: "keep" };
      case "R":
        return { type: "newline", set: NEWLINE_STARTS[tree.settings.bsr]() };
      case "X":
        return { type: "grapheme" };
      case "N":
        return this.#notNewline();
      case "C":
        if (reader.utf) {
          this.#lateFault ??= () => reader.fail("compile", "\\C can split a character, so it needs raw", offset);
        }
        return { type: "char", set: anyChar(), form: "codeUnit" };
    }
    if ("AbB".includes(letter)) tree.maxLookbehind = 1;
    return assertion(ASSERTION_ESCAPES[letter]);
  }

  #defer(node: Deferred["node"], offset: number): Node {
    this.#deferred.push({ node, offset });
    return node;
  }

  /** Takes the branches of a group, and its `)`. */
  #body(flags: Flags = this.#flags, resetsNumbers = false): Branches {
    const outerFlags = this.#flags;
    if (++this.#depth > MAX_NESTING) this.#reader.fail("compile", `groups nest over ${MAX_NESTING} deep`);
    this.#flags = flags;
    const branches = this.#branches(resetsNumbers);
    if (!this.#reader.take(")")) this.#reader.failUnclosed();
    this.#flags = outerFlags;
    this.#depth--;
    return branches;
  }

  #parenthesis(): Node | undefined {
    const reader = this.#reader;
    if (reader.take("?")) return this.#questionGroup();
    if (reader.peek() !== "*" || ")".includes(reader.peek(1))) {
      return this.#flags.noAutoCapture ? group("plain", this.#body()) : this.#capture();
    }
    reader.position++;
    if (reader.peek() >= "a" && reader.peek() <= "z") return this.#symbolGroup(this.#groupWord());
    const node = takeVerb(reader);
    this.#tree.verbs.add(node.verb);
    return node;
  }

  #groupWord(): string {
    const word = takeVerbWord(this.#reader);
    if (Object.hasOwn(WORDED_GROUPS, word) && this.#reader.take(":")) return WORDED_GROUPS[word];
    this.#reader.fail("compile", "PCRE2 has no (*word:…) group of this name");
  }

  #symbolGroup(symbol: string): Group | Lookaround {
    if (symbol === ">") return group("atomic", this.#body());
    if (symbol === "sr") return group("scriptRun", this.#body());
    if (symbol === "asr") return group("scriptRun", [[group("atomic", this.#body())]]);
    const look: Lookaround = {
      type: "look",
      behind: symbol[0] === "<",
      negative: symbol.endsWith("!"),
      atomic: !symbol.endsWith("*"),
      branches: [],
      widths: [],
      offset: this.#reader.position,
    };
    if (look.behind) this.#lookbehinds.push(look);
    this.#lookDepth++;
    look.branches = this.#body();
    this.#lookDepth--;
    return look;
  }

  #capture(name?: string): Group {
    const reader = this.#reader;
    const tree = this.#tree;
    if (reader.lastGroup >= MAX_GROUP_NUMBER) reader.fail("compile", `there are over ${MAX_GROUP_NUMBER} groups`);
    const node: Group = { type: "group", kind: "plain", capture: ++reader.lastGroup, branches: [] };
    tree.captureCount = Math.max(tree.captureCount, node.capture);
    tree.groups[node.capture] ??= node;
    if (name !== undefined && this.#groupNames[node.capture] !== name) this.#name(node.capture, name);
    node.branches = this.#body();
    return node;
  }

  #name(number: number, name: string): void {
    const reader = this.#reader;
    const { names } = this.#tree;
    const numbers = names.get(name) ?? [];
    if (numbers.length > 0 && !this.#flags.dupnames) {
      reader.fail("duplicate-subpattern-name", `two groups are named ${name}, which needs dupnames`);
    }
    if (this.#groupNames[number]) reader.fail("extra-subpattern-name", `group ${number} has two names`);
    if (numbers.length === 0 && names.size >= MAX_NAMES) {
      reader.fail("too-many-subpatterns", `there are over ${MAX_NAMES} names`);
    }
    numbers.push(number);
    names.set(name, numbers);
    this.#groupNames[number] = name;
  }

  /** Takes whatever begins with `(?`. */
  #questionGroup(): Node | undefined {
    const reader = this.#reader;
    const offset = reader.position - 2;
    if (reader.take(":")) return group("plain", this.#body());
    const symbol = reader.takeMatch(/<?[=!*]|>/y)?.[0];
    if (symbol) return this.#symbolGroup(symbol);
    if (reader.take("<") || reader.take("P<")) return this.#capture(reader.takeName(">"));
    if (reader.take("'")) return this.#capture(reader.takeName("'"));
    if (reader.take("(")) return this.#conditional(offset);
    if (reader.take("C")) return void skipCallout(reader);
    if (reader.take("|")) {
      this.#hasBranchReset = true;
      return group("plain", this.#body(this.#flags, true));
    }
    if (reader.take("P=")) {
      const { caseless } = this.#flags;
      return this.#defer({ type: "backref", reference: reader.refer(reader.takeName(")")), caseless }, offset);
    }
    const target = this.#callTarget();
    if (target !== undefined) return this.#defer({ type: "call", reference: reader.refer(target) }, offset);
    const flags = takeFlags(reader, this.#flags);
    if (reader.take(":")) return group("plain", this.#body(flags));
    reader.position++;
    this.#flags = flags;
  }

  #callTarget(): number | string | undefined {
    const reader = this.#reader;
    if (reader.take("&") || reader.take("P>")) return reader.takeName(")");
    if (reader.take("P")) {
      if (reader.done) reader.failUnclosed();
      reader.fail("unrecognized-character", "this character has no meaning after (?P");
    }
    if (reader.peek() === "+" && !isDigit(reader.peek(1))) {
      reader.fail("invalid-relative-reference", "a number is missing after (?+");
    }
    const number = reader.take("R") ? 0 : reader.takeGroupNumber();
    if (number !== undefined && !reader.take(")")) reader.failUnclosed();
    return number;
  }

  #conditional(offset: number): Node {
    const reader = this.#reader;
    if (reader.done) reader.failUnclosed();
    const condition = reader.sees("?") || reader.sees("*") ? this.#assertionCondition() : takeCondition(reader);
    return this.#defer({ type: "conditional", condition, branches: this.#body() }, offset);
  }

  #assertionCondition(): Condition {
    const reader: Reader = this.#reader;
    reader.position--;
    this.#skipIgnored();
    if (!this.#quoting && reader.takeMatch(/\(\?C(?=[^])/y)) {
      skipCallout(reader);
      this.#skipIgnored();
    }
    if (reader.done) reader.failUnclosed();
    const opening = this.#quoting ? null : reader.takeMatch(/\((?:\?([=!](?=[^])|<[=!])|\*(?=[a-z][^]))/y);
    const symbol = opening && (opening[1] ?? this.#groupWord());
    if (symbol?.endsWith("*")) reader.fail("compile", "a condition needs an atomic assertion");
    if (!symbol || !/[=!]/.test(symbol)) reader.fail("assertion-expected", "a condition needs an assertion here");
    this.#depth++;
    const look = this.#symbolGroup(symbol) as Lookaround;
    this.#depth--;
    return look;
  }
}

/** Throws a `RegexError` for a pattern that PCRE2 refuses. */
export function parse(pattern: string, options: SyntaxOptions): Tree {
  return new Parser(pattern, options).parse();
}
