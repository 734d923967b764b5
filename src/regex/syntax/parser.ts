// Pattern text to tree: sequences, quantifiers and groups.
import { RegexError } from "../common/regex_error.ts";
import { type CharSet, once } from "../unicode/char_set.ts";
import { anyChar, isListed, NEWLINE_STARTS } from "../unicode/named_sets.ts";
import { takeClass } from "./classes.ts";
import { NEWEST } from "./dialect.ts";
import {
  backReference,
  failUnknownEscape,
  takeCharacterEscape,
  takeReferenceEscape,
  takeSetEscape,
  wordSet,
} from "./escapes.ts";
import { takeExtendedClass } from "./extended_class.ts";
import { casingOf, type Flags } from "./flags.ts";
import { GroupTable } from "./groups.ts";
import { measureLookbehinds } from "./lookbehind.ts";
import {
  skipCallout,
  takeCallTarget,
  takeCondition,
  takeFlags,
  takeGroupList,
  takeGroupWord,
  takeVerb,
} from "./parenthesized.ts";
import { Reader } from "./reader.ts";
import { defaultSettings, type SettingOptions, takeSettings } from "./settings.ts";
import { asciiLiteral, namedSetNode, newLiteral } from "./shared_nodes.ts";
import { seesNamedCharacter, skipIgnored, takeCounts } from "./tokens.ts";
import {
  type Assertion,
  type Branches,
  type Char,
  type Condition,
  emptyTree,
  type Group,
  group,
  type Lookaround,
  type Node,
  type Scan,
  type Tree,
  withItem,
} from "./tree.ts";

/** Like PCRE2's. It also keeps every walk of the tree well inside the JavaScript stack. */
const MAX_NESTING = 250;
const MAX_PATTERN_LENGTH = 4_000_000;
/** The first use of a character outside ASCII counts as this many items, since it needs a set of its own. */
const WIDE_LITERAL_SIZE = 4;

export interface SyntaxOptions
  extends Omit<Flags, "extendedMore" | "ascii" | "caselessRestrict">, SettingOptions {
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

const FRAGMENT_ESCAPES: Record<string, Assertion> = { z: "fragmentEnd", Z: "beforeFragmentNewline" };

const GROUP_SYMBOLS = ["=", "!", "<=", "<!", ">", "*", "<*"];

/** 1 for each printable ASCII character that stands for itself under any options. */
const plainUnits = /* @__PURE__ */ once(() => {
  const table = new Uint8Array(128).fill(1, 0x21, 0x7f);
  for (const mark of "#$()*+.?[\\^{|") table[mark.charCodeAt(0)] = 0;
  return table;
});

function assertion(assertion: Assertion, word?: CharSet): Node {
  return { type: "assert", assertion, word };
}

class Parser {
  readonly #reader: Reader;
  readonly #tree: Tree;
  readonly #dollarEndonly: boolean;
  readonly #groups: GroupTable;
  /** The nodes of the sequences that are open. Each is cut off when done, into an array of just its size. */
  readonly #pending: Node[] = [];
  #wideLiterals: Map<number | string, Char> | undefined;
  #quoting = false;
  #depth = 0;
  #lookDepth = 0;
  #hasLookbehind = false;
  #hasBranchReset = false;

  constructor(pattern: string, options: SyntaxOptions) {
    const { caseless, multiline, dotall, extended, ungreedy, noAutoCapture, dupnames } = options;
    const flags = {
      caseless,
      multiline,
      dotall,
      extended,
      extendedMore: false,
      ungreedy,
      noAutoCapture,
      dupnames,
      ascii: 0,
      caselessRestrict: false,
    };
    this.#dollarEndonly = options.dollarEndonly;
    this.#tree = emptyTree(defaultSettings(options));
    this.#reader = new Reader(pattern, this.#tree.settings, flags);
    this.#groups = new GroupTable(this.#reader, this.#tree);
  }

  parse(): Tree {
    const reader = this.#reader;
    const tree = this.#tree;
    if (reader.text.length > MAX_PATTERN_LENGTH) {
      reader.fail("expression-too-large", `it is over ${MAX_PATTERN_LENGTH} units long`, MAX_PATTERN_LENGTH);
    }
    takeSettings(reader);
    if (!tree.settings.utf) reader.readAsBytes();
    tree.branches = this.#branches(false);
    if (!reader.done) reader.fail("unmatched-parenthesis", "a closing parenthesis has no opening one");
    tree.hasCrOrLf = reader.hasCrOrLf;
    this.#groups.lookUpReferences();
    if (this.#hasLookbehind) measureLookbehinds(reader, tree, this.#groups, this.#hasBranchReset);
    this.#groups.runLateChecks();
    tree.groups = tree.groups.slice();
    return tree;
  }

  #skipIgnored(): void {
    this.#quoting = skipIgnored(this.#reader, this.#quoting);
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
    return branches.slice();
  }

  /** The quick way through plain text. Says whether there was any. */
  #takePlainText(): boolean {
    const reader = this.#reader;
    const { text, position: start } = reader;
    const casing = casingOf(reader);
    const plain = plainUnits();
    let at = start;
    while (at < text.length && text.charCodeAt(at) < 128 && plain[text.charCodeAt(at)] === 1) {
      this.#pending.push(asciiLiteral(text.charCodeAt(at++), casing));
    }
    reader.position = at;
    return at > start;
  }

  #sequence(): Node[] {
    const reader = this.#reader;
    const nodes = this.#pending;
    const first = nodes.length;
    let repeatable = false;
    while (true) {
      if (this.#takePlainText()) repeatable = true;
      this.#skipIgnored();
      const next = this.#quoting ? "" : reader.peek();
      if (next === "|" || next === ")" || reader.done) return nodes.splice(first);
      const counts = next !== "" && "*+?{".includes(next) ? takeCounts(reader) : undefined;
      if (counts) {
        if (!repeatable) reader.fail("nothing-to-repeat", "there is nothing to repeat", reader.position - 1);
        nodes.push(this.#repeat(nodes.pop()!, counts[0], counts[1]));
        repeatable = false;
        continue;
      }
      const node = this.#atom(next);
      if (node) nodes.push(node);
      if (node?.type !== "char") reader.countItems(1);
      repeatable = node !== undefined && node.type !== "assert" && node.type !== "keep" &&
        (node.type !== "verb" || node.verb === "accept");
    }
  }

  #repeat(body: Node, min: number, max: number): Node {
    this.#skipIgnored();
    const possessive = !this.#quoting && this.#reader.take("+");
    const swapped = !this.#quoting && !possessive && this.#reader.take("?");
    const greed = possessive ? "possessive" : swapped === this.#reader.flags.ungreedy ? "greedy" : "lazy";
    return { type: "repeat", min, max, greed, body };
  }

  /** Takes one item. Option settings and callouts give none. */
  #atom(next: string): Node | undefined {
    const reader = this.#reader;
    const flags = this.#reader.flags;
    const code = reader.takeCodePoint();
    switch (next) {
      case "\\":
        return this.#escape();
      case "(":
        return this.#parenthesis();
      case "[":
        if (reader.take("[:<:]]")) return this.#wordEdge(false);
        if (reader.take("[:>:]]")) return this.#wordEdge(true);
        return takeClass(reader, flags.extendedMore);
      case ".":
        return flags.dotall ? namedSetNode(anyChar()) : this.#notNewline();
      case "^":
        return assertion(flags.multiline ? "lineStart" : "firstLineStart");
      case "$":
        return assertion(
          flags.multiline ? "lineEnd" : this.#dollarEndonly ? "strictLastLineEnd" : "lastLineEnd",
        );
      default:
        return this.#literal(code);
    }
  }

  #literal(code: number): Node {
    this.#reader.mention(code);
    const casing = casingOf(this.#reader);
    if (code < 128) return asciiLiteral(code, casing);
    const key = casing ? casing + code : code;
    let node = (this.#wideLiterals ??= new Map()).get(key);
    if (!node) {
      this.#reader.countItems(WIDE_LITERAL_SIZE);
      this.#wideLiterals.set(key, node = newLiteral(code, casing));
    }
    return node;
  }

  #notNewline(): Node {
    const { newline } = this.#tree.settings;
    if (newline !== "crlf") return namedSetNode(NEWLINE_STARTS[newline]().inverse(), "dot");
    return group("plain", [[assertion("notCrlf"), { type: "char", set: anyChar() }]]);
  }

  /** `[[:<:]]` is `\b(?=\w)`, and `[[:>:]]` is `\b(?<=\w)`. PCRE2 lets `(?aW)` change only the `\b`. */
  #wordEdge(behind: boolean): Node {
    const word = wordSet(this.#reader);
    this.#pending.push(assertion("wordBoundary", word));
    this.#tree.maxLookbehind = 1;
    const branches: Branches = [[namedSetNode(this.#tree.settings.ucp ? this.#reader.dialect.word() : word)]];
    return { type: "look", behind, negative: false, atomic: true, branches, widths: [1], offset: 0 };
  }

  #escape(): Node {
    const reader = this.#reader;
    const tree = this.#tree;
    const offset = reader.position - 1;
    const reference = takeReferenceEscape(reader);
    if (reference) return this.#groups.use(reference);
    const code = takeCharacterEscape(reader);
    if (code >= 0) return this.#literal(code);
    const set = takeSetEscape(reader);
    if (set) {
      const isType = !"HVpP".includes(reader.text[offset + 1]);
      return namedSetNode(set, isType && isListed(set) ? "listed" : undefined);
    }
    const letter = reader.peek();
    if (!"AzZGbBKRXNC".includes(letter) || seesNamedCharacter(reader)) {
      failUnknownEscape(reader);
    }
    reader.position++;
    switch (letter) {
      case "K":
        if (this.#lookDepth > 0) this.#groups.failLater("compile", "\\K is in a lookaround", offset);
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
          this.#groups.failLater("compile", "\\C can split a character, so it needs raw", offset);
        }
        return { type: "char", set: anyChar(), form: "codeUnit" };
    }
    if ("AbB".includes(letter)) tree.maxLookbehind = 1;
    if (letter === "b" || letter === "B") return assertion(ASSERTION_ESCAPES[letter], wordSet(reader));
    const endsAtBadBytes = tree.settings.utf && tree.settings.allowInvalidUtf8 &&
      reader.dialect.endsAtBadBytes;
    return assertion((endsAtBadBytes && FRAGMENT_ESCAPES[letter]) || ASSERTION_ESCAPES[letter]);
  }

  /** Takes the branches of a group, and its `)`. */
  #body(flags: Flags = this.#reader.flags, resetsNumbers = false): Branches {
    const outerFlags = this.#reader.flags;
    if (++this.#depth > MAX_NESTING) this.#reader.fail("compile", `groups nest over ${MAX_NESTING} deep`);
    this.#reader.flags = flags;
    const branches = this.#branches(resetsNumbers);
    if (!this.#reader.take(")")) this.#reader.failUnclosed();
    this.#reader.flags = outerFlags;
    this.#depth--;
    return branches;
  }

  #parenthesis(): Node | undefined {
    const reader = this.#reader;
    if (reader.take("?")) return this.#questionGroup();
    if (reader.peek() !== "*" || ")".includes(reader.peek(1))) {
      return this.#reader.flags.noAutoCapture ? group("plain", this.#body()) : this.#capture();
    }
    reader.position++;
    if (reader.peek() >= "a" && reader.peek() <= "z") return this.#symbolGroup(takeGroupWord(reader));
    const node = takeVerb(reader);
    const tree = this.#tree;
    if (node.verb !== "fail" && node.verb !== "mark") tree.verbs = withItem(tree.verbs, node.verb);
    if (node.name !== "" && node.verb !== "skip") node.mark = tree.marks.push(node.name) - 1;
    return node;
  }

  #symbolGroup(symbol: string): Group | Lookaround | Scan {
    if (symbol === "scs") return { type: "scan", groups: this.#groupList(), branches: this.#assertionBody() };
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
    look.branches = this.#assertionBody();
    if (look.behind) {
      this.#hasLookbehind = true;
      // These stay if it stands where another is not measured: in a DEFINE, or after (*ACCEPT) or (*FAIL).
      look.widths = look.branches.map(() => 0);
    }
    return look;
  }

  #assertionBody(): Branches {
    this.#lookDepth++;
    const branches = this.#body();
    this.#lookDepth--;
    return branches;
  }

  #groupList(): readonly number[] {
    return this.#groups.useList(takeGroupList(this.#reader));
  }

  /** Takes the rest of a call: any list of the groups that it returns, and its `)`. */
  #call(target: number | string): Node {
    const reader = this.#reader;
    const returned = reader.dialect.hasNewerItems && reader.sees("(") ? this.#groupList() : undefined;
    if (!reader.take(")")) reader.failUnclosed();
    return this.#groups.use({ type: "call", reference: reader.refer(target), returned });
  }

  #capture(name?: string): Group {
    const node = this.#groups.open(name, this.#reader.flags.dupnames);
    const start = this.#reader.position;
    node.branches = this.#body();
    this.#groups.close(node, start);
    return node;
  }

  /** Takes whatever begins with `(?`. */
  #questionGroup(): Node | undefined {
    const reader = this.#reader;
    const offset = reader.position - 2;
    if (reader.take(":")) return group("plain", this.#body());
    const symbol = GROUP_SYMBOLS.find((symbol) => reader.take(symbol));
    if (symbol) return this.#symbolGroup(symbol);
    if (reader.take("<") || reader.take("P<")) return this.#capture(reader.takeName(">"));
    if (reader.take("'")) return this.#capture(reader.takeName("'"));
    if (reader.take("(")) return this.#conditional(offset);
    if (reader.dialect.hasNewerItems && reader.take("[")) return takeExtendedClass(reader);
    if (reader.take("C")) return void skipCallout(reader);
    if (reader.take("|")) {
      this.#hasBranchReset = true;
      return group("plain", this.#body(this.#reader.flags, true));
    }
    if (reader.take("P=")) return this.#groups.use(backReference(reader, reader.takeName(")")));
    const target = takeCallTarget(reader);
    if (target !== undefined) return this.#call(target);
    const flags = takeFlags(reader);
    if (reader.take(":")) return group("plain", this.#body(flags));
    reader.position++;
    this.#reader.flags = flags;
  }

  #conditional(offset: number): Node {
    const reader = this.#reader;
    if (reader.done) reader.failUnclosed();
    const condition = reader.sees("?") || reader.sees("*")
      ? this.#assertionCondition()
      : takeCondition(reader);
    const node: Node = { type: "conditional", condition, branches: [] };
    this.#groups.useCondition(node);
    const { length } = node.branches = this.#body();
    if (condition.type === "define" && length > 1) {
      this.#groups.failLast("too-many-branches-in-define", "a DEFINE group has more than one branch", offset);
    } else if (length > 2) {
      this.#groups.failLast(
        "too-many-conditional-branches",
        "a condition has more than two branches",
        offset,
      );
    }
    return node;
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
    const symbol = opening && (opening[1] ?? takeGroupWord(reader));
    if (symbol?.endsWith("*")) reader.fail("compile", "a condition needs an atomic assertion");
    if (!symbol || !/[=!]/.test(symbol)) {
      reader.fail("assertion-expected", "a condition needs an assertion here");
    }
    this.#depth++;
    const look = this.#symbolGroup(symbol) as Lookaround;
    this.#depth--;
    return look;
  }
}

/** Whether the newest version takes a pattern that another has refused. */
function isNewer(pattern: string, options: SyntaxOptions): boolean {
  if (options.pcre2 === NEWEST) return false;
  try {
    new Parser(pattern, { ...options, pcre2: NEWEST }).parse();
    return true;
  } catch {
    return false;
  }
}

/** Throws a `RegexError` for a pattern that PCRE2 refuses. */
export function parse(pattern: string, options: SyntaxOptions): Tree {
  try {
    return new Parser(pattern, options).parse();
  } catch (error) {
    if (error instanceof RegexError && error.code !== "expression-too-large" && isNewer(pattern, options)) {
      const advice = `It is valid in a newer PCRE2: give the option pcre2: "${NEWEST}"`;
      throw new RegexError(`${error.message}\n${advice}`, error.code, error.offset);
    }
    throw error;
  }
}
