// Pattern text to tree: sequences, quantifiers and groups.
import { literalSet } from "../unicode/case_folding.ts";
import type { CharSet } from "../unicode/char_set.ts";
import { anyChar, isListed, NEWLINE_STARTS } from "../unicode/named_sets.ts";
import { takeClass } from "./classes.ts";
import {
  backReference,
  failUnknownEscape,
  takeCharacterEscape,
  takeReferenceEscape,
  takeSetEscape,
  wordSet,
} from "./escapes.ts";
import { casingOf, type Flags } from "./flags.ts";
import { GroupTable } from "./groups.ts";
import { measureLookbehinds } from "./lookbehind.ts";
import {
  skipCallout,
  takeCallTarget,
  takeCondition,
  takeFlags,
  takeGroupWord,
  takeVerb,
} from "./parenthesized.ts";
import { Reader } from "./reader.ts";
import { defaultSettings, type SettingOptions, takeSettings } from "./settings.ts";
import { skipIgnored, takeCounts } from "./tokens.ts";
import {
  type Assertion,
  type Branches,
  type Condition,
  emptyTree,
  type Group,
  type Lookaround,
  type Node,
  type Tree,
} from "./tree.ts";

/** Like PCRE2's. It also keeps every walk of the tree well inside the JavaScript stack. */
const MAX_NESTING = 250;
const MAX_PATTERN_LENGTH = 4_000_000;
/** Literal characters cost so little that only the length limits them. */
const MAX_ITEMS = 1_000_000;
/** A class counts as this many items, since making one can take that much longer. */
const CLASS_SIZE = 16;

export interface SyntaxOptions extends Omit<Flags, "extendedMore" | "ascii">, SettingOptions {
  dollarEndonly: boolean;
  pcre2: "10.42" | "10.47";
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

function group(kind: Group["kind"], branches: Branches): Group {
  return { type: "group", kind, capture: 0, branches };
}

function assertion(assertion: Assertion, word?: CharSet): Node {
  return { type: "assert", assertion, word };
}

class Parser {
  readonly #reader: Reader;
  readonly #tree: Tree;
  readonly #dollarEndonly: boolean;
  readonly #lookbehinds: Lookaround[] = [];
  readonly #groups: GroupTable;
  #quoting = false;
  #size = 0;
  #depth = 0;
  #lookDepth = 0;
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
    takeSettings(reader, tree.settings);
    if (!tree.settings.utf) reader.readAsBytes();
    tree.branches = this.#branches(false);
    if (!reader.done) reader.fail("unmatched-parenthesis", "a closing parenthesis has no opening one");
    tree.hasCrOrLf = reader.hasCrOrLf;
    this.#groups.lookUpReferences();
    if (this.#lookbehinds.length > 0) {
      measureLookbehinds(reader, tree, this.#lookbehinds, this.#hasBranchReset);
    }
    this.#groups.runLateChecks();
    return tree;
  }

  #skipIgnored(): void {
    this.#quoting = skipIgnored(
      this.#reader,
      this.#quoting,
      this.#reader.flags.extended,
      this.#tree.settings.newline,
    );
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
      const counts = next === "" ? undefined : takeCounts(reader);
      if (counts) {
        if (!repeatable) reader.fail("nothing-to-repeat", "there is nothing to repeat", reader.position - 1);
        nodes.push(this.#repeat(nodes.pop()!, counts[0], counts[1]));
        repeatable = false;
        continue;
      }
      const node = this.#atom(next, nodes);
      if (node) nodes.push(node);
      if (next === "[") this.#size += CLASS_SIZE;
      else if (node?.type !== "char") this.#size++;
      if (this.#size > MAX_ITEMS) {
        reader.fail("expression-too-large", `it has over ${MAX_ITEMS} items`);
      }
      repeatable = node !== undefined && node.type !== "assert" && node.type !== "keep" &&
        (node.type !== "verb" || node.verb === "accept");
    }
    return nodes;
  }

  #repeat(body: Node, min: number, max: number): Node {
    this.#skipIgnored();
    const possessive = !this.#quoting && this.#reader.take("+");
    const swapped = !this.#quoting && !possessive && this.#reader.take("?");
    const greed = possessive ? "possessive" : swapped === this.#reader.flags.ungreedy ? "greedy" : "lazy";
    return { type: "repeat", min, max, greed, body };
  }

  /** Takes one item. Option settings and callouts give none. */
  #atom(next: string, before: Node[]): Node | undefined {
    const reader = this.#reader;
    const flags = this.#reader.flags;
    const code = reader.takeCodePoint();
    switch (next) {
      case "\\":
        return this.#escape();
      case "(":
        return this.#parenthesis();
      case "[":
        if (reader.take("[:<:]]")) return this.#wordEdge(false, before);
        if (reader.take("[:>:]]")) return this.#wordEdge(true, before);
        return takeClass(reader, flags.extendedMore);
      case ".":
        return flags.dotall ? { type: "char", set: anyChar() } : this.#notNewline();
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
    return { type: "char", set: literalSet(code, casingOf(this.#reader)), form: "literal" };
  }

  #notNewline(): Node {
    const { newline } = this.#tree.settings;
    if (newline !== "crlf") return { type: "char", set: NEWLINE_STARTS[newline]().inverse(), form: "dot" };
    return group("plain", [[assertion("notCrlf"), { type: "char", set: anyChar() }]]);
  }

  /** `[[:<:]]` is `\b(?=\w)`, and `[[:>:]]` is `\b(?<=\w)`. */
  #wordEdge(behind: boolean, before: Node[]): Node {
    const word = wordSet(this.#reader);
    before.push(assertion("wordBoundary", word));
    this.#tree.maxLookbehind = 1;
    const branches: Branches = [[{ type: "char", set: word }]];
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
      return { type: "char", set, form: isType && isListed(set) ? "listed" : undefined };
    }
    const letter = reader.peek();
    if (!"AzZGbBKRXNC".includes(letter) || reader.takeMatch(/(?=N\{(?!\d+(,\d*)?\}))/y)) {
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
    const endsAtBadBytes = tree.settings.utf && tree.settings.allowInvalidUtf8;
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
    const { verbs, marks } = this.#tree;
    if (node.verb !== "fail" && node.verb !== "mark") verbs.add(node.verb);
    if (node.name !== "" && node.verb !== "skip" && !marks.has(node.name)) marks.set(node.name, marks.size);
    return node;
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
    const node = this.#groups.open(name, this.#reader.flags.dupnames);
    node.branches = this.#body();
    return node;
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
      return group("plain", this.#body(this.#reader.flags, true));
    }
    if (reader.take("P=")) return this.#groups.use(backReference(reader, reader.takeName(")")));
    const target = takeCallTarget(reader);
    if (target !== undefined) return this.#groups.use({ type: "call", reference: reader.refer(target) });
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

/** Throws a `RegexError` for a pattern that PCRE2 refuses. */
export function parse(pattern: string, options: SyntaxOptions): Tree {
  return new Parser(pattern, options).parse();
}
