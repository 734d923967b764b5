import { checkBoolean, checkChoice, checkInteger, checkOptions } from "../core/arguments.ts";
import type { Mode } from "./engine/task.ts";
import type { SyntaxOptions } from "./syntax/parser.ts";

/**
 * Options for one search: GLib's `GRegexMatchFlags`, a place to start, and a limit.
 *
 * @example
 * ```ts
 * import { type MatchOptions, Regex } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * const options: MatchOptions = { start: 2, anchored: true };
 * assertEquals(new Regex("\\d+").match("1 23", options)?.text, "23");
 * ```
 */
export interface MatchOptions {
  /** Where to start, in the subject's units. Lookbehind and `\b` still see the text before it. */
  start?: number;
  /** Match only at the start. */
  anchored?: boolean;
  /** The subject does not begin a line, so `^` does not match there. */
  notbol?: boolean;
  /** The subject does not end a line, so `$` does not match there. */
  noteol?: boolean;
  /** Refuse an empty match. */
  notempty?: boolean;
  /** Refuse an empty match at the start. */
  notemptyAtstart?: boolean;
  /** Report a match that the subject's end cut short: `"soft"` if no whole one exists, `"hard"` at once. */
  partial?: "soft" | "hard";
  /** The backtracking steps after which a call gives up: 50 million by default. Linear patterns need none. */
  matchLimit?: number;
}

/**
 * Options for {@linkcode Regex.split}.
 *
 * @example
 * ```ts
 * import { Regex, type SplitOptions } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * const options: SplitOptions = { maxTokens: 2 };
 * assertEquals(new Regex(",").split("a,b,c", options), ["a", "b,c"]);
 * ```
 */
export interface SplitOptions extends MatchOptions {
  /** The most tokens to give, the last of which holds the rest. Below 1, there is no limit. */
  maxTokens?: number;
}

/**
 * Options for a pattern: GLib's `GRegexCompileFlags`.
 *
 * @example
 * ```ts
 * import { Regex, type RegexOptions } from "@bytekit/bytekit";
 * import { assert } from "@std/assert";
 *
 * const options: RegexOptions = { caseless: true, multiline: true };
 * assert(new Regex("^é$", options).test("a\nÉ"));
 * ```
 */
export interface RegexOptions {
  /** Letters match in any case, as with `(?i)`. */
  caseless?: boolean;
  /** `^` and `$` match at each line, as with `(?m)`. */
  multiline?: boolean;
  /** `.` matches newlines too, as with `(?s)`. */
  dotall?: boolean;
  /** White space and `#` comments in the pattern are ignored, as with `(?x)`. */
  extended?: boolean;
  /** Match only at the start. */
  anchored?: boolean;
  /** `$` does not match before a final newline. `multiline` overrides it. */
  dollarEndonly?: boolean;
  /** Quantifiers are lazy unless followed by `?`, as with `(?U)`. */
  ungreedy?: boolean;
  /** Each byte is a character, in the pattern's UTF-8 and in the subject, which must be bytes. */
  raw?: boolean;
  /** Only named groups capture, as with `(?n)`. */
  noAutoCapture?: boolean;
  /** A match must start no later than the first newline. */
  firstline?: boolean;
  /** Groups may share a name, as with `(?J)`. */
  dupnames?: boolean;
  /** What ends a line. By default, any Unicode newline does. */
  newline?: "any" | "cr" | "lf" | "crlf" | "anycrlf";
  /** What `\R` matches. By default, any Unicode newline. */
  bsr?: "any" | "anycrlf";
  /** The default for {@linkcode MatchOptions.matchLimit}. */
  matchLimit?: number;
  /** Match options that join those of each call. */
  match?: MatchOptions;
}

const PATTERN_FLAGS = [
  "caseless",
  "multiline",
  "dotall",
  "extended",
  "anchored",
  "dollarEndonly",
  "ungreedy",
  "raw",
  "noAutoCapture",
  "firstline",
  "dupnames",
] as const;
const NEWLINES = ["any", "cr", "lf", "crlf", "anycrlf"] as const;
const PATTERN_KEYS =
  /* @__PURE__ */ (() => [...PATTERN_FLAGS, "newline", "bsr", "matchLimit", "match"] as const)();
const MATCH_KEYS = [
  "start",
  "anchored",
  "notbol",
  "noteol",
  "notempty",
  "notemptyAtstart",
  "partial",
  "matchLimit",
] as const;

/** The options that shape a program. `key` is the same for equal ones. */
export interface PatternOptions extends SyntaxOptions {
  anchored: boolean;
  firstline: boolean;
  key: number;
}

/** A whole number from `min`, where `Infinity` is as good as any that a call could reach. */
export function checkCount(value: unknown, min: number, action: string, name: string): number {
  const most = Number.MAX_SAFE_INTEGER;
  return value === Infinity ? most : checkInteger(value, min, most, action, name);
}

function flag(value: unknown, action: string, name: string): boolean {
  return value !== undefined && checkBoolean(value, action, name);
}

export function readPatternOptions(given: RegexOptions | undefined, action: string): PatternOptions {
  const options = checkOptions(given, PATTERN_KEYS, action);
  const { newline = "any", bsr = "any" } = options;
  const read = {
    newline: checkChoice(newline, NEWLINES, action, "newline"),
    bsr: checkChoice(bsr, ["any", "anycrlf"], action, "bsr"),
    key: 2 * NEWLINES.indexOf(newline) + +(bsr === "any"),
  } as PatternOptions;
  for (const name of PATTERN_FLAGS) {
    read.key = 2 * read.key + +(read[name] = flag(options[name], action, name));
  }
  return read;
}

/** Flags add to those of `base`, as in GLib, and values replace its own. `maxLimit` is the pattern's. */
export function joinMode(
  base: Mode,
  given: MatchOptions,
  maxLimit: number,
  action: string,
  extraKey?: string,
): Mode {
  const options = checkOptions(
    given,
    (extraKey ? [...MATCH_KEYS, extraKey] : MATCH_KEYS) as typeof MATCH_KEYS,
    action,
  );
  const { start = base.start, partial, matchLimit } = options;
  if (partial !== undefined) checkChoice(partial, ["soft", "hard"], action, "partial");
  return {
    start: checkInteger(start, 0, Number.MAX_SAFE_INTEGER, action, "start"),
    anchored: flag(options.anchored, action, "anchored") || base.anchored,
    notbol: flag(options.notbol, action, "notbol") || base.notbol,
    noteol: flag(options.noteol, action, "noteol") || base.noteol,
    notempty: flag(options.notempty, action, "notempty") || base.notempty,
    notemptyAtstart: flag(options.notemptyAtstart, action, "notemptyAtstart") || base.notemptyAtstart,
    partial: base.partial === "hard" ? "hard" : partial ?? base.partial,
    matchLimit: matchLimit === undefined
      ? base.matchLimit
      : Math.min(maxLimit, checkCount(matchLimit, 1, action, "matchLimit")),
  };
}
