import { checkText, toBytes } from "../core/data.ts";
import { checkBoolean, checkInteger } from "../core/arguments.ts";
import { describeKind } from "../core/describe.ts";
import { compileCached } from "./cache.ts";
import { UNBOUNDED } from "./engine/program.ts";
import { Search } from "./engine/search.ts";
import type { Strategist } from "./engine/strategy.ts";
import { type Mode, PLAIN_MODE } from "./engine/task.ts";
import type { Subject } from "./engine/text.ts";
import { expandInto } from "./expand.ts";
import { firstMatch } from "./first_match.ts";
import type { MatchInfo } from "./match_info.ts";
import { currentMatch, MatchIterator, replaceMatches, splitAtMatches } from "./matches.ts";
import {
  checkCount,
  joinMode,
  type MatchOptions,
  readPatternOptions,
  type RegexOptions,
  type SplitOptions,
} from "./options.ts";
import { checkString } from "./pieces.ts";
import { parseTemplate } from "./template.ts";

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

const COMPILING = "compile the pattern";
const MATCHING = "match";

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
  readonly #strategist: Strategist;
  readonly #mode: Mode;
  readonly #raw: boolean;

  /** Compiles a pattern. Throws a {@linkcode RegexError} that shows the place of a fault. */
  constructor(pattern: string, options?: RegexOptions) {
    this.pattern = checkString(pattern, COMPILING, "pattern");
    const read = readPatternOptions(options, COMPILING);
    this.#strategist = compileCached(pattern, read);
    const { tree } = this.#strategist.program;
    this.captureCount = tree.captureCount;
    this.maxBackref = tree.maxBackref;
    this.maxLookbehind = tree.maxLookbehind;
    this.hasCrOrLf = tree.hasCrOrLf;
    this.#raw = read.raw;

    const { notempty, notemptyAtstart, matchLimit } = tree.settings;
    let mode = PLAIN_MODE;
    if (read.anchored || notempty || notemptyAtstart || matchLimit < mode.matchLimit) {
      const { anchored } = read;
      mode = {
        ...mode,
        anchored,
        notempty,
        notemptyAtstart,
        matchLimit: Math.min(matchLimit, mode.matchLimit),
      };
    }
    if (options?.matchLimit !== undefined) {
      mode = joinMode(mode, { matchLimit: options.matchLimit }, matchLimit, COMPILING);
    }
    this.#mode = options?.match === undefined ? mode : joinMode(mode, options.match, matchLimit, COMPILING);
  }

  /** The number of the first group with a name, or `undefined`. */
  groupNumber(name: string): number | undefined {
    return this.#strategist.program.tree.names.get(checkString(name, "find a group", "name"))?.[0];
  }

  /** Whether the subject has a whole match. As in GLib, a partial one does not count. */
  test(subject: string | Uint8Array, options?: MatchOptions): boolean {
    return this.match(subject, options)?.partial === false;
  }

  /** The first match, or `null`: `g_regex_match_full`. With the `partial` option, it may be partial. */
  match<S extends string | Uint8Array>(subject: S, options?: MatchOptions): MatchInfo<TextOf<S>> | null {
    const text = this.#checkSubject(subject);
    return firstMatch(this.#strategist, text, this.#modeFor(text, options)) as MatchInfo<TextOf<S>> | null;
  }

  /** Each whole match in turn, found as it is asked for: the `g_match_info_next` loop. */
  matchAll<S extends string | Uint8Array>(
    subject: S,
    options?: MatchOptions,
  ): IterableIterator<MatchInfo<TextOf<S>>> {
    return new MatchIterator<TextOf<S>>(this.#search(subject, options));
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
    const raw = !search.program.tree.settings.utf;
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

  #checkSubject(subject: unknown): Subject {
    if (typeof subject !== "string") return checkText(subject, MATCHING, "subject");
    if (this.#raw) {
      throw new TypeError("Cannot match: subject is a string, and a raw pattern takes only a Uint8Array");
    }
    return subject;
  }

  #modeFor({ length }: Subject, options: MatchOptions | undefined, extraKey?: string): Mode {
    const mode = options === undefined
      ? this.#mode
      : joinMode(this.#mode, options, this.#strategist.program.tree.settings.matchLimit, MATCHING, extraKey);
    if (mode.start > length) checkInteger(mode.start, 0, length, MATCHING, "start");
    if (length >= UNBOUNDED) {
      throw new RangeError(`Cannot match: subject is ${length} units long, not under ${UNBOUNDED}`);
    }
    return mode;
  }

  #search(subject: unknown, options: MatchOptions | undefined, extraKey?: string): Search {
    const text = this.#checkSubject(subject);
    const mode = this.#modeFor(text, options, extraKey);
    return new Search(this.#strategist, text, mode, this.#strategist.choose(text, mode));
  }
}
