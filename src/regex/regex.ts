// A compiled pattern, and all that can be done with one.
import {
  checkSubject,
  COMPILING,
  defaultMode,
  freezeOptions,
  MATCHING,
  onlyPlaces,
  readMatchOptions,
  readMaxTokens,
  readPatternOptions,
  readRunRules,
  readStart,
  REPLACE_KEYS,
  SPLIT_KEYS,
} from "./arguments.ts";
import { bareBatch } from "./common/batch.ts";
import { checkString } from "./common/check_string.ts";
import { ANCHORED, isSameMode, joinMode, type Mode, withFlags } from "./common/mode.ts";
import { currentMatch, Match, type MatchInfo, matchOf, showAsMatch } from "./matches/match_info.ts";
import { matchEach, matchFirst, matchToken } from "./matches/find.ts";
import type { MatchOptions, RegexOptions, SpanOptions, SplitOptions } from "./options.ts";
import { asRegExp, refuseStringMethods, type Source } from "./reg_exp/reg_exp.ts";
import { replaceAll } from "./rewrite/runs.ts";
import { splitAll } from "./rewrite/splitter.ts";
import { parseTemplate } from "./rewrite/template.ts";
import { callbackWriter, literalWriter, templateWriter } from "./rewrite/writers.ts";
import { matcherFor } from "./search/cache.ts";
import { findLengths } from "./search/lengths.ts";
import type { Matcher, Pattern } from "./search/matcher.ts";
import { EACH_PLACE } from "./search/chooser.ts";
import { beginSearch, hasMatch, Search } from "./search/search.ts";

/**
 * The type of the texts that a subject of type `S` gives: strings for a string, bytes for bytes.
 * `B` is their buffer: an `ArrayBuffer` where they are new, and any buffer where they are views of the subject.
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
export type TextOf<S, B extends ArrayBufferLike = ArrayBufferLike> = S extends string ? string
  : Uint8Array<B>;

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

/** What sets and streams need of a `Regex`. */
export function patternOf(regex: Regex): Pattern {
  return readPattern!(regex);
}

function sourceOf(regex: Regex): Source {
  const { pattern: text, options } = regex;
  return {
    ...patternOf(regex),
    text,
    options,
    recompile: (other, changes) => sourceOf(new Regex(other, { ...options, ...changes })),
  };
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
  #anchoredMode: Mode | undefined;
  /** That of the last call with other options. A choice of engine stands only for the same object. */
  #lastMode: Mode | undefined;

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
      showAsMatch(Match.prototype);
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
    const mode = this.#modeOf(options);
    const start = this.#startOf(options);
    return hasMatch(this.#matcher, checkSubject(subject, start, this.#raw), start, mode);
  }

  /** The first match, or `null`: `g_regex_match_full`. With the `partial` option, it may be partial. */
  match<S extends string | Uint8Array>(subject: S, options?: MatchOptions): MatchInfo<TextOf<S>> | null {
    if (options !== undefined) return this.#matchWith(subject, options);
    const text = checkSubject(subject, this.#start, this.#raw) as TextOf<S>;
    return matchFirst(this.#matcher, text, this.#start, this.#mode);
  }

  #matchWith<S>(subject: S, options: MatchOptions): MatchInfo<TextOf<S>> | null {
    const mode = this.#modeFor(options);
    const start = readStart(options, this.#start);
    return matchToken(this.#matcher, checkSubject(subject, start, this.#raw) as TextOf<S>, start, mode);
  }

  /** Each whole match in turn: the `g_match_info_next` loop. A long subject is searched as they are asked for. */
  matchAll<S extends string | Uint8Array>(
    subject: S,
    options?: MatchOptions,
  ): IterableIterator<MatchInfo<TextOf<S>>> {
    const mode = this.#modeOf(options);
    const start = this.#startOf(options);
    return matchEach(this.#matcher, checkSubject(subject, start, this.#raw) as TextOf<S>, start, mode);
  }

  /**
   * Every match that starts at the first place where one does, longest first, with no groups:
   * `g_regex_match_all_full`. Throws a {@linkcode RegexError} if it comes to an item that needs groups or
   * backtracking, such as a back reference or a verb.
   */
  matchLengths<S extends string | Uint8Array>(subject: S, options?: MatchOptions): MatchInfo<TextOf<S>>[] {
    const mode = this.#modeOf(options);
    const origin = this.#startOf(options);
    const search = new Search(this.#matcher, checkSubject(subject, origin, this.#raw), origin, mode);
    const [start, ends] = findLengths(search);
    return ends.map((end) => matchOf(search.tree, search.subject as TextOf<S>, bareBatch(start, end)));
  }

  /** The texts between matches, each followed by the groups of its match: `g_regex_split_full`. */
  split<S extends string | Uint8Array>(subject: S, options?: SplitOptions): TextOf<S>[] {
    const search = this.#search(subject, options, SPLIT_KEYS);
    return splitAll(search, readMaxTokens(options));
  }

  /**
   * Replaces each match by a template: `g_regex_replace`. It may hold `\0` to `\99`, `\g<name>`,
   * `\l`, `\u`, `\L`, `\U`, `\E` and character escapes.
   */
  replace<S extends string | Uint8Array>(
    subject: S,
    template: string,
    options?: MatchOptions & Pick<SpanOptions, "groupsOnly">,
  ): TextOf<S, ArrayBuffer> {
    const writer = templateWriter(template);
    return replaceAll(this.#search(subject, options, REPLACE_KEYS), writer, readRunRules(options, MATCHING));
  }

  /** Replaces each match by text that is taken as it is: `g_regex_replace_literal`. */
  replaceLiteral<S extends string | Uint8Array>(
    subject: S,
    text: string | TextOf<S>,
    options?: MatchOptions & Pick<SpanOptions, "groupsOnly">,
  ): TextOf<S, ArrayBuffer> {
    const search = this.#search(subject, options, REPLACE_KEYS);
    return replaceAll(search, literalWriter(search.subject, text), readRunRules(options, MATCHING));
  }

  /** Replaces each match by what a callback gives for it: `g_regex_replace_eval`. Only with `groupsOnly` does that also get a `run`. */
  replaceEval<S extends string | Uint8Array>(
    subject: S,
    evaluate: (match: MatchInfo<TextOf<S>>, run: TextOf<S>) => Replacement<S>,
    options?: MatchOptions & Pick<SpanOptions, "groupsOnly">,
  ): TextOf<S, ArrayBuffer> {
    const writer = callbackWriter(evaluate, currentMatch<TextOf<S>>);
    return replaceAll(this.#search(subject, options, REPLACE_KEYS), writer, readRunRules(options, MATCHING));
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
    return asRegExp(sourceOf(this), flags);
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

  #startOf(options: MatchOptions | undefined): number {
    return options === undefined ? this.#start : readStart(options, this.#start);
  }

  #modeOf(options: MatchOptions | undefined, keys?: readonly string[]): Mode {
    return options === undefined ? this.#mode : this.#modeFor(options, keys);
  }

  #modeFor(options: MatchOptions, keys?: readonly string[]): Mode {
    if (onlyPlaces(options)) {
      return options.anchored ? this.#anchoredMode ??= withFlags(this.#mode, ANCHORED) : this.#mode;
    }
    const mode = joinMode(this.#mode, readMatchOptions(options, MATCHING, keys), this.#matcher.tree.settings);
    return this.#lastMode !== undefined && isSameMode(mode, this.#lastMode)
      ? this.#lastMode
      : this.#lastMode = mode;
  }

  #search(subject: unknown, options: MatchOptions | undefined, keys?: readonly string[]): Search {
    const mode = this.#modeOf(options, keys);
    const start = this.#startOf(options);
    return beginSearch(this.#matcher, checkSubject(subject, start, this.#raw), start, mode, EACH_PLACE);
  }
}
