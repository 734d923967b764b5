// The options that callers give.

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
  /**
   * Report a match that the subject's end cut short: `"soft"` if no whole one exists, `"hard"` at once. For text that
   * comes in chunks, use `RegexReplacer` or the streams.
   */
  partial?: "soft" | "hard";
  /** The backtracking steps after which a call gives up: 50 million by default. Linear patterns need none. */
  matchLimit?: number;
  /** The milliseconds after which a call gives up, with any pattern. Only searching counts. */
  timeout?: number;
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
  /** `\d`, `\s`, `\w`, `\b` and POSIX classes know only ASCII, as in PHP and nginx: PCRE2 without UCP. */
  ascii?: boolean;
  /**
   * Bytes are not checked first, and those that are not UTF-8 match nothing: `PCRE2_MATCH_INVALID_UTF`. A bad byte
   * ends a match, and would leave the rest of a secret. To redact, decode first, or use `raw` with `ascii`.
   */
  allowInvalidUtf8?: boolean;
  /** The version of PCRE2 whose syntax and meanings apply: `"10.42"` by default. */
  pcre2?: "10.42" | "10.47";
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
  /** The default for {@linkcode MatchOptions.timeout}. */
  timeout?: number;
  /** Match options that join those of each call. */
  match?: MatchOptions;
}

/**
 * Options for a search of a stream.
 *
 * @example
 * ```ts
 * import { Regex, RegexError, RegexReplacer, type RegexStreamOptions } from "@bytekit/bytekit";
 * import { assertThrows } from "@std/assert";
 *
 * const options: RegexStreamOptions = { maxBuffer: 8, timeout: 50 };
 * const replacer = new RegexReplacer<string>(new Regex('"[^"]*"'), '""', options);
 * assertThrows(() => replacer.write('a "quote that never ends'), RegexError, "maxBuffer");
 * ```
 */
export interface RegexStreamOptions extends Omit<MatchOptions, "start" | "partial"> {
  /** The most units that may be held back, as more text could change what becomes of them: 16 Mi by default. */
  maxBuffer?: number;
  /** The milliseconds after which the search of one chunk gives up. */
  timeout?: number;
}

/**
 * Options that leave nothing of what any rule matches. With either, replacing works on spans: the matches, or their
 * groups. Spans that share a unit join in one run, which is replaced once, for the match of its first span. A callback
 * gets the run's text as its second argument.
 *
 * @example
 * ```ts
 * import { RegexSet, type SpanOptions } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * const options: SpanOptions = { overlapping: true, groupsOnly: true };
 * assertEquals(new RegexSet(["red42", "42blue", "pw=(\\S+)"]).replace("red42blue pw=abc", "#", options), "# pw=#");
 * ```
 */
export interface SpanOptions {
  /** For a set: each pattern finds what its own `matchAll` would. Matches come in order of their starts, then of their patterns. */
  overlapping?: boolean;
  /** Of each match, replace only the groups that took part, as far as they lie inside it. If none did, replace it all. */
  groupsOnly?: boolean;
}
