// All that differs between the versions of PCRE2 that a pattern can ask for. Nothing else tests the version.
import type { CharSet } from "../unicode/char_set.ts";
import { hexDigit, hexDigitOfAnyWidth, word, wordWithMarks } from "../unicode/named_sets.ts";

export interface Dialect {
  /** The number after "10.". */
  readonly minor: number;

  // Meanings. These can change an answer with no error.
  /** `\w`, `\b`, `[:word:]` and `\p{Xwd}`, under UCP. */
  readonly word: () => CharSet;
  /** `[:xdigit:]`, under UCP. */
  readonly xdigit: () => CharSet;
  /** Caseless `\p{Lu}`, `\p{Ll}` and `\p{Lt}` each take all three. */
  readonly foldsCategories: boolean;
  /** `\X` joins pictographs even with no zero-width joiner between them. */
  readonly joinsPictographs: boolean;
  /** Backtracking never goes back into `(?R)`. */
  readonly recursesAtomically: boolean;
  /** `{,n}` is a quantifier, and spaces and tabs may pad what braces hold. */
  readonly hasLooseBraces: boolean;
  /** `\z` and `\Z` take a byte that is not UTF-8 for the end of the subject. */
  readonly endsAtBadBytes: boolean;
  /** Before a literal, a lookahead has no say in where matches are tried. That shows with a verb in it. */
  readonly startsPastLookahead: boolean;
  /** In a version test, 10.4 is 10.40. */
  readonly hasDecimalVersions: boolean;

  // What one accepts and the other refuses.
  /** How often a group may call itself at one position before that counts as endless. */
  readonly maxIdleCalls: number;
  /** A `\K` that a lookbehind calls may move the start of a match before that of the search. */
  readonly allowsEarlyKeep: boolean;
  /** `\x` needs a digit, `\8…` and `\9…` are always references, and no range begins with a set. */
  readonly isStrict: boolean;
  /** In characters. */
  readonly maxVariableLookbehind: number;
  readonly maxNameBytes: number;
  /** `(?a…)`, `(?r)`, the casing settings, `(?[…])`, `(*scs:…)`, calls that return groups, and `[\k]`. */
  readonly hasNewerItems: boolean;
}

export type Version = "10.42" | "10.47";

export const NEWEST: Version = "10.47";

export const DIALECTS: Record<Version, Dialect> = {
  "10.42": {
    minor: 42,
    word,
    xdigit: hexDigit,
    foldsCategories: false,
    joinsPictographs: true,
    recursesAtomically: true,
    hasLooseBraces: false,
    endsAtBadBytes: true,
    startsPastLookahead: false,
    hasDecimalVersions: true,
    maxIdleCalls: 0,
    allowsEarlyKeep: true,
    isStrict: false,
    maxVariableLookbehind: 0,
    maxNameBytes: 32,
    hasNewerItems: false,
  },
  "10.47": {
    minor: 47,
    word: wordWithMarks,
    xdigit: hexDigitOfAnyWidth,
    foldsCategories: true,
    joinsPictographs: false,
    recursesAtomically: false,
    hasLooseBraces: true,
    endsAtBadBytes: false,
    startsPastLookahead: true,
    hasDecimalVersions: false,
    // PCRE2 goes on for as long as each call looks further into the subject.
    maxIdleCalls: 255,
    allowsEarlyKeep: false,
    isStrict: true,
    maxVariableLookbehind: 255,
    maxNameBytes: 128,
    hasNewerItems: true,
  },
};
