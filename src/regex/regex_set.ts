// Many patterns that are searched for together.
import { describeKind } from "../core/describe.ts";
import {
  checkSubject,
  MATCH_KEYS,
  MATCHING,
  readMatchOptions,
  readOverlapping,
  readRunRules,
  readStart,
} from "./arguments.ts";
import { onlyRow } from "./common/batch.ts";
import { RegexError } from "./common/regex_error.ts";
import type { Subject } from "./common/subject.ts";
import { currentMatch, firstMatch, type MatchInfo, matchOf } from "./matches/match_info.ts";
import { iterate } from "./matches/match_iterator.ts";
import { matchFirst } from "./matches/find.ts";
import type { MatchOptions, RegexOptions, SpanOptions } from "./options.ts";
import { patternOf, Regex, type Replacement, type TextOf } from "./regex.ts";
import type { Found } from "./rewrite/replace.ts";
import { replaceAll } from "./rewrite/runs.ts";
import { callbackWriter, literalWriter, templateWriter } from "./rewrite/writers.ts";
import { hasMatch } from "./search/search.ts";
import { type SetCall, SetMatcher } from "./sets/set_matcher.ts";
import { firstMatches } from "./sets/first_matches.ts";
import { searchOf } from "./sets/overlapping_search.ts";
import { SetSearch } from "./sets/set_search.ts";

/**
 * A match of one pattern of a {@linkcode RegexSet}.
 *
 * @example
 * ```ts
 * import { RegexSet, type SetMatch } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * const found: SetMatch<string> = new RegexSet(["[a-z]+", "(\\d+)px"]).match("12px wide")!;
 * assertEquals([found.index, found.match.fetch(1)], [1, "12"]);
 * ```
 */
export interface SetMatch<S extends string | Uint8Array = string | Uint8Array> {
  /** The pattern's place in the set. */
  readonly index: number;
  /** Its match, with its own groups. */
  readonly match: MatchInfo<S>;
}

const MATCH_ALL_KEYS = /* @__PURE__ */ (() => [...MATCH_KEYS, "overlapping"])();
const REPLACE_KEYS = /* @__PURE__ */ (() => [...MATCH_ALL_KEYS, "groupsOnly"])();

function compileAt(index: number, pattern: unknown, options: RegexOptions | undefined): Regex {
  if (pattern instanceof Regex) return pattern;
  if (typeof pattern !== "string") {
    throw new TypeError(
      `Cannot make the set: pattern ${index} is ${describeKind(pattern)}, not a string or a Regex`,
    );
  }
  try {
    return new Regex(pattern, options);
  } catch (error) {
    if (!(error instanceof RegexError)) throw error;
    throw new RegexError(
      error.message.replace("the pattern", `pattern ${index} of the set`),
      error.code,
      error.offset,
    );
  }
}

function currentSetMatch<S extends Subject>(found: Found & { readonly index: number }): SetMatch<S> {
  return { index: found.index, match: currentMatch<S>(found) };
}

/** The first constructor call sets it, so that importing does nothing. */
let readSet: ((set: RegexSet) => SetMatcher) | undefined;

/** What streams need of a `RegexSet`. */
export function setMatcherOf(set: RegexSet): SetMatcher {
  return readSet!(set);
}

/**
 * A list of patterns, such as the rules of a user-agent parser or the tokens of a lexer. Each answer is
 * what a loop over the patterns gives, but one pass over the subject finds the few that are worth running.
 *
 * @example
 * ```ts
 * import { RegexSet } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * const browsers = new RegexSet(["Edg/(\\d+)", "Chrome/(\\d+)", "Firefox/(\\d+)"]);
 * const agent = "Mozilla/5.0 Chrome/131.0 Safari/537.36 Edg/130.0";
 * assertEquals(browsers.which(agent), [0, 1]);
 * assertEquals(browsers.first(agent)?.match.fetch(1), "130");
 *
 * const lexer = new RegexSet(["\\s+", "\\d+", "\\w+", "."], { anchored: true });
 * assertEquals(Array.from(lexer.matchAll("x = 42"), ({ index }) => index), [2, 0, 3, 0, 1]);
 * ```
 */
export class RegexSet {
  /** The patterns, in order. */
  readonly regexes: readonly Regex[];
  readonly #set: SetMatcher;

  /** `options` are for the patterns that are strings. A {@linkcode RegexError} says which pattern has the fault. */
  constructor(patterns: Iterable<string | Regex>, options?: RegexOptions) {
    if (typeof patterns !== "object" || typeof patterns?.[Symbol.iterator] !== "function") {
      throw new TypeError(
        `Cannot make the set: patterns is ${describeKind(patterns)}, not a list of patterns`,
      );
    }
    readSet ??= (set) => set.#set;
    // This checks the options even if no pattern uses them.
    const { timeout } = patternOf(new Regex("", options)).mode;
    this.regexes = Object.freeze(
      Array.from(patterns, (pattern, index) => compileAt(index, pattern, options)),
    );
    this.#set = new SetMatcher(this.regexes.map(patternOf), timeout);
  }

  /** Whether any pattern has a whole match. */
  test(subject: string | Uint8Array, options?: MatchOptions): boolean {
    const call = this.#begin(subject, options);
    if (this.#set.suitsRegions(call)) return new SetSearch(this.#set, call).takeFirst();
    return this.#candidates(call).some((index) => this.#matches(index, call));
  }

  /** The index of every pattern that has a whole match, in order. */
  which(subject: string | Uint8Array, options?: MatchOptions): number[] {
    const call = this.#begin(subject, options);
    if (this.#set.suitsRegions(call)) return Array.from(firstMatches(this.#set, call), ({ index }) => index);
    return this.#candidates(call).filter((index) => this.#matches(index, call));
  }

  /** The earliest pattern in the list that matches anywhere, or `null`. */
  first<S extends string | Uint8Array>(subject: S, options?: MatchOptions): SetMatch<TextOf<S>> | null {
    const set = this.#set;
    const call = this.#begin(subject, options);
    if (set.suitsRegions(call)) {
      const [member] = firstMatches(set, call);
      if (member === undefined) return null;
      const { index, batch, row } = member;
      return { index, match: matchOf(set.trees[index], call.subject as TextOf<S>, onlyRow(batch, row)) };
    }
    for (const index of this.#candidates(call)) {
      const { subject: text, clock } = call;
      clock?.check(0);
      const { matcher } = set.patterns[index];
      const match = matchFirst(
        matcher,
        text as TextOf<S>,
        set.startOf(call, index),
        set.modeOf(index, call),
        clock,
      );
      if (match) return { index, match };
    }
    return null;
  }

  /** The leftmost match, or `null`. Of several that start at one place, the earliest pattern's. */
  match<S extends string | Uint8Array>(subject: S, options?: MatchOptions): SetMatch<TextOf<S>> | null {
    const search = this.#search(subject, options);
    if (!search.takeFirst() && !search.isOpen) return null;
    return {
      index: search.index,
      match: firstMatch(search.tree, search.subject as TextOf<S>, search.batch)!,
    };
  }

  /** Each {@linkcode RegexSet.match} in turn, going on as {@linkcode Regex.matchAll} does. With `anchored`, a lexer. */
  matchAll<S extends string | Uint8Array>(
    subject: S,
    options?: MatchOptions & Pick<SpanOptions, "overlapping">,
  ): IterableIterator<SetMatch<TextOf<S>>> {
    return iterate(this.#search(subject, options, MATCH_ALL_KEYS), currentSetMatch<TextOf<S>>);
  }

  /** Replaces each match of {@linkcode RegexSet.matchAll} by a template, filled in with its own pattern's groups. */
  replace<S extends string | Uint8Array>(
    subject: S,
    template: string,
    options?: MatchOptions & SpanOptions,
  ): TextOf<S, ArrayBuffer> {
    const writer = templateWriter(template);
    return replaceAll(this.#search(subject, options, REPLACE_KEYS), writer, readRunRules(options, MATCHING));
  }

  /** Replaces each match by text that is taken as it is. */
  replaceLiteral<S extends string | Uint8Array>(
    subject: S,
    text: string | TextOf<S>,
    options?: MatchOptions & SpanOptions,
  ): TextOf<S, ArrayBuffer> {
    const search = this.#search(subject, options, REPLACE_KEYS);
    return replaceAll(search, literalWriter(search.subject, text), readRunRules(options, MATCHING));
  }

  /** Replaces each match by what a callback gives for it. Only with `overlapping` or `groupsOnly` does that also get a `run`. */
  replaceEval<S extends string | Uint8Array>(
    subject: S,
    evaluate: (found: SetMatch<TextOf<S>>, run: TextOf<S>) => Replacement<S>,
    options?: MatchOptions & SpanOptions,
  ): TextOf<S, ArrayBuffer> {
    const writer = callbackWriter(evaluate, currentSetMatch<TextOf<S>>);
    return replaceAll(this.#search(subject, options, REPLACE_KEYS), writer, readRunRules(options, MATCHING));
  }

  #search(
    subject: unknown,
    options: (MatchOptions & SpanOptions) | undefined,
    keys?: readonly string[],
  ): SetSearch {
    const call = this.#begin(subject, options, keys);
    return searchOf(
      this.#set,
      call,
      keys !== undefined && options !== undefined && readOverlapping(options, MATCHING),
    );
  }

  #begin(subject: unknown, options: MatchOptions | undefined, keys?: readonly string[]): SetCall {
    const set = this.#set;
    const given = options === undefined ? undefined : readMatchOptions(options, MATCHING, keys);
    const start = options === undefined ? -1 : readStart(options, -1);
    return set.begin(checkSubject(subject, start < 0 ? set.lastStart : start, set.hasRaw), start, given);
  }

  #candidates(call: SetCall): readonly number[] {
    return this.#set.candidates(call, this.#set.startOf(call));
  }

  #matches(index: number, call: SetCall): boolean {
    const set = this.#set;
    const { subject, clock } = call;
    clock?.check(0);
    return hasMatch(
      set.patterns[index].matcher,
      subject,
      set.startOf(call, index),
      set.modeOf(index, call),
      clock,
    );
  }
}
