// What a pattern means, with its options already applied to each node.
import type { CharSet } from "../unicode/char_set.ts";
import type { Newline } from "../unicode/named_sets.ts";

export type Assertion =
  | "subjectStart" // \A
  | "firstLineStart" // ^
  | "lineStart" // ^ when multiline
  | "subjectEnd" // \z
  | "beforeFinalNewline" // \Z
  | "fragmentEnd" // \z, if it also holds before a bad byte
  | "beforeFragmentNewline" // \Z, likewise
  | "lastLineEnd" // $
  | "strictLastLineEnd" // $ with dollarEndonly
  | "lineEnd" // $ when multiline
  | "searchStart" // \G
  | "wordBoundary"
  | "notWordBoundary"
  | "notCrlf"; // Guards `.` where only CRLF is a newline, and the short forms of \R.

export type Verb = "accept" | "fail" | "commit" | "prune" | "skip" | "then" | "mark";
export type Greed = "greedy" | "lazy" | "possessive";

/** A group named by number or by name. `groups` is filled in once the whole pattern is read. */
export interface Reference {
  target: number | string;
  offset: number;
  groups: number[];
}

export type Branches = Node[][];

export interface Group {
  type: "group";
  kind: "plain" | "atomic" | "scriptRun";
  /** Its number, or 0 if it does not capture. */
  capture: number;
  branches: Branches;
}

export interface Lookaround {
  type: "look";
  behind: boolean;
  negative: boolean;
  atomic: boolean;
  branches: Branches;
  /** For a lookbehind, the length of each branch in characters. */
  widths: number[];
  offset: number;
}

export type Condition =
  | Lookaround
  | { type: "captured" | "inCall"; reference: Reference; isBareName?: boolean }
  | { type: "inAnyCall" | "define" | "true" | "false" };

export interface Repeat {
  type: "repeat";
  min: number;
  max: number;
  greed: Greed;
  body: Node;
}

export interface Char {
  type: "char";
  set: CharSet;
  /** How it was written, which decides where PCRE2 tries matches. A "listed" set uses no Unicode property. */
  form?: "literal" | "listed" | "dot" | "codeUnit";
}

/** For a caseless back reference: whether two characters count as the same. */
export type LetterTest = (a: number, b: number) => boolean;

export type ReferenceNode =
  | { type: "backref"; reference: Reference; isSameLetter: LetterTest | undefined }
  | { type: "call"; reference: Reference };

export type Node =
  | Char
  | Group
  | Lookaround
  | Repeat
  | { type: "assert"; assertion: Assertion; /** For a word boundary, the word characters. */ word?: CharSet }
  | ReferenceNode
  | { type: "conditional"; condition: Condition; branches: Branches }
  | { type: "verb"; verb: Verb; name: string }
  | { type: "newline"; set: CharSet }
  | { type: "grapheme" | "keep" };

/** Options that hold for the whole pattern: the caller's, then those of leading `(*…)` items. */
export interface Settings {
  utf: boolean;
  /** Whether `\d`, `\w`, POSIX classes and the like go by Unicode properties. */
  ucp: boolean;
  /** Bytes that are not UTF-8 are no error, and match nothing. */
  allowInvalidUtf8: boolean;
  firstline: boolean;
  newline: Newline;
  bsr: "any" | "anycrlf";
  notempty: boolean;
  notemptyAtstart: boolean;
  startOptimized: boolean;
  dotStarAnchored: boolean;
  matchLimit: number;
  heapLimitKib: number;
}

export interface Tree {
  branches: Branches;
  settings: Settings;
  captureCount: number;
  /** The first group with each number. */
  groups: Group[];
  names: Map<string, number[]>;
  /** The groups that a back reference or a condition reads. */
  referenced: Set<number>;
  /** The groups that are called, with 0 for the whole pattern. */
  called: Set<number>;
  hasKeep: boolean;
  /** Those that steer the search: not (*MARK), nor (*FAIL), which is only a set with no members. */
  verbs: Set<Verb>;
  /** Each name that a match can have as its mark, and its index. */
  marks: Map<string, number>;
  maxBackref: number;
  maxLookbehind: number;
  hasCrOrLf: boolean;
}

export function emptyTree(settings: Settings): Tree {
  return {
    branches: [],
    settings,
    captureCount: 0,
    groups: [],
    names: new Map(),
    referenced: new Set(),
    called: new Set(),
    hasKeep: false,
    verbs: new Set(),
    marks: new Map(),
    maxBackref: 0,
    maxLookbehind: 0,
    hasCrOrLf: false,
  };
}
