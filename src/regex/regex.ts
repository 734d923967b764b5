// A compiled pattern, and all that can be done with one.
import { checkBoolean } from "../core/arguments.ts";
import { checkText, toBytes } from "../core/data.ts";
import { describeKind } from "../core/describe.ts";
import {
  checkCount,
  checkString,
  checkSubject,
  COMPILING,
  defaultMode,
  freezeOptions,
  MATCHING,
  onlyPlaces,
  readMatchOptions,
  readPatternOptions,
  readStart,
} from "./arguments.ts";
import type { Found } from "./common/found.ts";
import type { Subject } from "./common/subject.ts";
import { ANCHORED, joinMode, type Mode, PLAIN_MODE, withFlags } from "./common/mode.ts";
import { currentMatch, firstMatch, Match, type MatchInfo, matchOf } from "./match_info.ts";
import { iterate, iterateShort, MAX_SHORT_LENGTH } from "./match_iterator.ts";
import { replaceMatches, splitAtMatches } from "./matches.ts";
import type { MatchOptions, RegexOptions, SplitOptions } from "./options.ts";
import { asRegExp, refuseStringMethods } from "./reg_exp.ts";
import { expandInto } from "./replace/expand.ts";
import { parseTemplate } from "./replace/template.ts";
import { matcherFor } from "./search/cache.ts";
import { findLengths } from "./search/lengths.ts";
import type { Matcher, Pattern } from "./search/matcher.ts";
import { hasMatch, Search } from "./search/search.ts";
import type { Shortcut } from "./search/shortcut.ts";

/**
 * The type of the texts that a subject of type `S` gives: strings for a string, bytes for bytes.
 *
 * @example
 * ```ts
 * import { Regex, type TextOf } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * const words = <S extends string | Uint8Array>(text: S): TextOf<S>[] => new Regex(" +").split(text);
 * assertEquals(words("a b"), ["a", "b"]);
 * ```
 */
export type TextOf<S> = S extends string ? string : Uint8Array;

/**
 * What the callback of {@linkcode Regex.replaceEval} gives: the text, perhaps with word to stop after it.
 * A subject of bytes also takes a string, as its UTF-8.
 *
 * @example
 * ```ts
 * import { Regex, type Replacement } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * const onlyFirst = (): Replacement<string> => ({ text: "_", stop: true });
 * assertEquals(new Regex("a").replaceEval("banana", onlyFirst), "b_nana");
 * ```
 */
export type Replacement<S> = string | TextOf<S> | { text: string | TextOf<S>; stop?: boolean };

/** The first constructor call sets it, so that importing does nothing. */
let readPattern: ((regex: Regex) => Pattern) | undefined;

/** What `RegexSet` needs of a `Regex`. */
export function patternOf(regex: Regex): Pattern {
  return readPattern!(regex);
}

/**
 * A compiled PCRE2 pattern, with GLib's defaults: GLib's `GRegex`. It holds no search state, so it
 * can be shared, and used inside its own callbacks. A subject is a string or UTF-8 bytes.
 *
 * @example
 * ```ts
 * import { Regex } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * const balanced = new Regex(String.raw`\((?:[^()]++|(?R))*\)`);
 * assertEquals(balanced.match("f(a(b)c) d")?.text, "(a(b)c)");
 * assertEquals(new Regex(String.raw`(\w+)@(\w+)`).replace("zoé@home", "\\2: \\u\\1"), "home: Zoé");
 * ```
 */
export class Regex {
  /** The pattern's text. */
  readonly pattern: string;
  /** The number of the last capturing group. */
  readonly captureCount: number;
  /** The highest group that a back reference or a condition reads, or 0. */
  readonly maxBackref: number;
  /** The length in characters of the longest lookbehind. `\b`, `\B` and `\A` count as 1. */
  readonly maxLookbehind: number;
  /** Whether the pattern spells out a CR or an LF. */
  readonly hasCrOrLf: boolean;
  readonly #options: Readonly<RegexOptions>;
  readonly #matcher: Matcher;
  readonly #mode: Mode;
  readonly #start: number;
  readonly #raw: boolean;
  /** If a call with no options has none of the pattern's either. */
  readonly #shortcut: Shortcut | undefined;
  #anchoredMode: Mode | undefined;

  /** Compiles a pattern. Throws a {@linkcode RegexError} that shows the place of a fault. */
  constructor(pattern: string, options?: RegexOptions) {
    if (!readPattern) {
      readPattern = (regex) => ({
        matcher: regex.#matcher,
        mode: regex.#mode,
        start: regex.#start,
        isRaw: regex.#raw,
      });
      refuseStringMethods(Regex.prototype);
    }
    this.pattern = checkString(pattern, COMPILING, "pattern");
    this.#options = freezeOptions(options);
    const read = readPatternOptions(this.#options);
    this.#matcher = matcherFor(pattern, read);
    const { tree } = this.#matcher;
    this.captureCount = tree.captureCount;
    this.maxBackref = tree.maxBackref;
    this.maxLookbehind = tree.maxLookbehind;
    this.hasCrOrLf = tree.hasCrOrLf;
    this.#raw = read.raw;
    this.#mode = defaultMode(this.#options, tree.settings);
    this.#start = this.#options.match ? readStart(this.#options.match, 0, COMPILING) : 0;
    this.#shortcut = this.#mode === PLAIN_MODE && !read.raw ? this.#matcher.shortcut : undefined;
  }

  /** The options as given, frozen: `g_regex_get_compile_flags` and `g_regex_get_match_flags`. */
  get options(): Readonly<RegexOptions> {
    return this.#options;
  }

  /** The number of the first group with a name, or `undefined`. */
  groupNumber(name: string): number | undefined {
    return this.#matcher.tree.names.get(checkString(name, "find a group", "name"))?.[0];
  }

  /** Whether the subject has a whole match. As in GLib, a partial one does not count. */
  test(subject: string | Uint8Array, options?: MatchOptions): boolean {
    const known = options === undefined && typeof subject === "string"
      ? this.#shortcut?.test(subject)
      : undefined;
    return known ?? this.#test(subject, options);
  }

  #test(subject: unknown, options: MatchOptions | undefined): boolean {
    const mode = options === undefined ? this.#mode : this.#modeFor(options);
    const start = options === undefined ? this.#start : readStart(options, this.#start, MATCHING);
    return hasMatch(this.#matcher, checkSubject(subject, start, this.#raw), start, mode);
  }

  /** The first match, or `null`: `g_regex_match_full`. With the `partial` option, it may be partial. */
  match<S extends string | Uint8Array>(subject: S, options?: MatchOptions): MatchInfo<TextOf<S>> | null {
    const found = options === undefined
      ? typeof subject === "string" ? this.#shortcut?.find(subject, 0) : undefined
      : this.#findToken(subject, options);
    if (found !== undefined) return found && matchOf(this.#matcher, subject as Subject as TextOf<S>, found);
    return this.#match(subject, options);
  }

  /** A lexer makes several calls for each token. Any call that is not plainly one of those gives `undefined`. */
  #findToken(subject: unknown, options: MatchOptions): Found | null | undefined {
    if (!onlyPlaces(options)) return undefined;
    const { start, anchored } = options;
    const isText = typeof subject === "string" ? !this.#raw : subject instanceof Uint8Array;
    if (
      !isText || typeof start !== "number" || start >>> 0 !== start || start >= (subject as Subject).length
    ) return undefined;
    if (!anchored && !(this.#mode.flags & ANCHORED)) return undefined;
    return this.#matcher.findToken(
      subject as Subject,
      start,
      this.#anchoredMode ??= withFlags(this.#mode, ANCHORED),
    );
  }

  #match<S>(subject: S, options: MatchOptions | undefined): MatchInfo<TextOf<S>> | null {
    const mode = options === undefined ? this.#mode : this.#modeFor(options);
    const start = options === undefined ? this.#start : readStart(options, this.#start, MATCHING);
    return firstMatch(this.#matcher, checkSubject(subject, start, this.#raw) as TextOf<S>, start, mode);
  }

  /** Each whole match in turn, found as it is asked for: the `g_match_info_next` loop. */
  matchAll<S extends string | Uint8Array>(
    subject: S,
    options?: MatchOptions,
  ): IterableIterator<MatchInfo<TextOf<S>>> {
    const isShort = options === undefined && typeof subject === "string" &&
      subject.length <= MAX_SHORT_LENGTH && this.#shortcut !== undefined;
    if (isShort) return iterateShort(this.#matcher, subject) as IterableIterator<MatchInfo<TextOf<S>>>;
    return iterate(this.#search(subject, options), currentMatch<TextOf<S>>);
  }

  /**
   * Every match that starts at the first place where one does, longest first, with no groups:
   * `g_regex_match_all_full`. Throws a {@linkcode RegexError} if it comes to an item that needs groups or
   * backtracking, such as a back reference or a verb.
   */
  matchLengths<S extends string | Uint8Array>(subject: S, options?: MatchOptions): MatchInfo<TextOf<S>>[] {
    const search = this.#search(subject, options);
    const [start, ends] = findLengths(search);
    return ends.map((end) => new Match(this.#matcher, search.subject as TextOf<S>, start, end, undefined));
  }

  /** The texts between matches, each followed by the groups of its match: `g_regex_split_full`. */
  split<S extends string | Uint8Array>(subject: S, options?: SplitOptions): TextOf<S>[] {
    const search = this.#search(subject, options, "maxTokens");
    const { maxTokens = 0 } = options ?? {};
    return splitAtMatches(search, checkCount(maxTokens, Number.MIN_SAFE_INTEGER, "split", "maxTokens"));
  }

  /**
   * Replaces each match by a template: `g_regex_replace`. It may hold `\0` to `\99`, `\g<name>`,
   * `\l`, `\u`, `\L`, `\U`, `\E` and character escapes.
   */
  replace<S extends string | Uint8Array>(subject: S, template: string, options?: MatchOptions): TextOf<S> {
    const parts = parseTemplate(checkString(template, "replace", "template"));
    const search = this.#search(subject, options);
    const raw = !this.#matcher.tree.settings.utf;
    return replaceMatches(search, (output) => expandInto(output, parts, currentMatch(search), raw));
  }

  /** Replaces each match by text that is taken as it is: `g_regex_replace_literal`. */
  replaceLiteral<S extends string | Uint8Array>(
    subject: S,
    text: string | TextOf<S>,
    options?: MatchOptions,
  ): TextOf<S> {
    const search = this.#search(subject, options);
    const literal = typeof subject === "string"
      ? checkString(text, "replace", "text")
      : checkText(text, "replace", "text");
    const piece = typeof subject === typeof literal ? literal : toBytes(literal);
    return replaceMatches(search, (output) => output.add(piece));
  }

  /** Replaces each match by what a callback gives for it: `g_regex_replace_eval`. */
  replaceEval<S extends string | Uint8Array>(
    subject: S,
    evaluate: (match: MatchInfo<TextOf<S>>) => Replacement<S>,
    options?: MatchOptions,
  ): TextOf<S> {
    if (typeof evaluate !== "function") {
      throw new TypeError(`Cannot replace: the callback is ${describeKind(evaluate)}, not a function`);
    }
    const search = this.#search(subject, options);
    const check = typeof subject === "string" ? checkString : checkText;
    return replaceMatches(search, (output) => {
      const result = evaluate(currentMatch(search));
      const { text, stop = false } =
        (typeof result === "object" && result && "text" in result ? result : { text: result }) as {
          text: unknown;
          stop?: unknown;
        };
      output.add(check(text, "replace", "the callback's text"));
      return checkBoolean(stop, "replace", "stop");
    });
  }

  /** A text that differs whenever the pattern or the options do, so that it can serve as a key. */
  toString(): string {
    const options = JSON.stringify(this.#options, (_, value) => value === Infinity ? "Infinity" : value);
    return `Regex(${JSON.stringify(this.pattern)}${options === "{}" ? "" : `, ${options}`})`;
  }

  /**
   * A `RegExp` whose `exec` runs this pattern, for the methods of `String` and for libraries that want one.
   * `flags` may hold `d`, `g` and `y`. It steps by code points, as with `u`.
   */
  toRegExp(flags = ""): RegExp {
    return asRegExp(this, patternOf(this), flags);
  }

  /**
   * Escapes the characters that have a meaning in a pattern: `g_regex_escape_string`. As there,
   * white space, `#` and `-` stay as they are, so it does not suit extended mode or a class.
   */
  static escape(text: string): string {
    return checkString(text, "escape", "text").replace(/[\\|()[\]{}^$*+?.]/g, "\\$&")
      // GLib always writes `\0`, which would take the digits after it as octal.
      .replace(/\0(?=[0-7])/g, "\\000").replaceAll("\0", "\\0");
  }

  /** Throws a {@linkcode RegexError} unless a template is valid: `g_regex_check_replacement`. */
  static checkReplacement(template: string): { hasReferences: boolean } {
    const parts = parseTemplate(checkString(template, "check the replacement", "template"));
    return { hasReferences: parts.some(({ type }) => type === "group") };
  }

  #modeFor(options: MatchOptions, extraKey?: string): Mode {
    if (onlyPlaces(options)) {
      return options.anchored ? this.#anchoredMode ??= withFlags(this.#mode, ANCHORED) : this.#mode;
    }
    return joinMode(this.#mode, readMatchOptions(options, MATCHING, extraKey), this.#matcher.tree.settings);
  }

  #search(subject: unknown, options: MatchOptions | undefined, extraKey?: string): Search {
    const mode = options === undefined ? this.#mode : this.#modeFor(options, extraKey);
    const start = options === undefined ? this.#start : readStart(options, this.#start, MATCHING);
    return new Search(this.#matcher, checkSubject(subject, start, this.#raw), start, mode);
  }
}
