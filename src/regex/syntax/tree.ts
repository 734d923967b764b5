// What a pattern means, with its options already applied to each node. Equal nodes that hold no
// branches may be one object, in one tree or in many, so nothing changes a node once it is parsed.
import type { CharSet } from "../unicode/char_set.ts";
import type { Newline } from "../unicode/named_sets.ts";
import type { Dialect } from "./dialect.ts";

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
  /** For a lookbehind, the length of each branch in characters, at its longest. */
  widths: number[];
  /** For a lookbehind with a branch whose length varies, the least length of any branch. */
  minWidth?: number;
  offset: number;
}

/** `(*scs:…)`: matches its branches against the text of the first of `groups` that is set, and consumes nothing. */
export interface Scan {
  type: "scan";
  groups: readonly number[];
  branches: Branches;
}

/** No parsed tree has these. They spell out how a lookbehind is run: see lookbehind_steps.ts. */
export type LookbehindStep = { type: "back"; count: number } | { type: "lookbehindEnd"; look: Lookaround };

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
  | {
    type: "call";
    reference: Reference; /** The groups that keep what it captures. */
    returned?: readonly number[];
  };

export type Node =
  | Char
  | Group
  | Lookaround
  | LookbehindStep
  | Scan
  | Repeat
  | { type: "assert"; assertion: Assertion; /** For a word boundary, the word characters. */ word?: CharSet }
  | ReferenceNode
  | { type: "conditional"; condition: Condition; branches: Branches }
  /** `mark` is the index of the one that it leaves, or -1. */
  | { type: "verb"; verb: Verb; name: string; mark: number }
  | { type: "newline"; set: CharSet }
  | { type: "grapheme" | "keep" };

/** Options that hold for the whole pattern: the caller's, then those of leading `(*…)` items. */
export interface Settings {
  dialect: Dialect;
  utf: boolean;
  /** Whether `\d`, `\w`, POSIX classes and the like go by Unicode properties. */
  ucp: boolean;
  /** Bytes that are not UTF-8 are no error, and match nothing. */
  allowInvalidUtf8: boolean;
  turkishCasing: boolean;
  /** How `(?r)` stands at the start of the pattern. */
  caselessRestrict: boolean;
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
  names: ReadonlyMap<string, number[]>;
  /** The groups that a back reference or a condition reads. */
  referenced: ReadonlySet<number>;
  /** The groups that are called, with 0 for the whole pattern. */
  called: ReadonlySet<number>;
  hasKeep: boolean;
  /** Those that steer the search: not (*MARK), nor (*FAIL), which is only a set with no members. */
  verbs: ReadonlySet<Verb>;
  /** The name of each verb that leaves a mark. */
  marks: string[];
  maxBackref: number;
  maxLookbehind: number;
  hasCrOrLf: boolean;
}

/** A group that does not capture. */
export function group(kind: Group["kind"], branches: Branches): Group {
  return { type: "group", kind, capture: 0, branches };
}

/** Most trees need none of their sets and maps, so they share these until they do. */
const NO_ITEMS: ReadonlySet<never> = /* @__PURE__ */ new Set();
const NO_ENTRIES: ReadonlyMap<never, never> = /* @__PURE__ */ new Map<never, never>();

/** One of a tree's sets, with an item added. */
export function withItem<T>(set: ReadonlySet<T>, item: T): ReadonlySet<T> {
  return (set === NO_ITEMS ? new Set<T>() : set as Set<T>).add(item);
}

/** One of a tree's maps, with an entry added. */
export function withEntry<K, V>(map: ReadonlyMap<K, V>, key: K, value: V): ReadonlyMap<K, V> {
  return (map === NO_ENTRIES ? new Map<K, V>() : map as Map<K, V>).set(key, value);
}

export function emptyTree(settings: Settings): Tree {
  return {
    branches: [],
    settings,
    captureCount: 0,
    groups: [],
    names: NO_ENTRIES,
    referenced: NO_ITEMS,
    called: NO_ITEMS,
    hasKeep: false,
    verbs: NO_ITEMS,
    marks: [],
    maxBackref: 0,
    maxLookbehind: 0,
    hasCrOrLf: false,
  };
}

/** Whether a subject of bytes must be checked first. */
export function needsUtf8({ utf, allowInvalidUtf8 }: Settings): boolean {
  return utf && !allowInvalidUtf8;
}
