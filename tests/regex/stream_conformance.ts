// Holds a stream's answers to those for the whole text. Free of Deno's APIs.
import {
  type MatchOptions,
  Regex,
  RegexError,
  RegexReplacer,
  type RegexSet,
  type SetStreamMatch,
  type StreamMatch,
} from "../../mod.ts";
import { streamSearchFor } from "../../src/regex/stream_arguments.ts";
import { type Consumer, Feed } from "../../src/regex/streams/feed.ts";
import { type Lists, splitting } from "../../src/regex/streams/items.ts";
import type { RegexCase } from "../../vectors/regex_cases.ts";

type Subject = string | Uint8Array;
export type StreamOptions = Omit<MatchOptions, "start" | "partial">;

/** Each unit as a character, so that outputs which end inside one can be joined. */
export const unitsOf = (text: Subject) =>
  typeof text === "string" ? text : Array.from(text, (byte) => String.fromCharCode(byte)).join("");

function shown(found: StreamMatch | SetStreamMatch) {
  const { index, match } = "match" in found ? found : { index: 0, match: found };
  const places = Array.from({ length: match.count }, (_, group) => match.fetchPos(group));
  return `<${index} ${places.join(" ")} ${escape(match.mark ?? "")} ${
    escape(match.fetchAll().map(unitsOf).join())
  }>`;
}

export function cutAt<S extends Subject>(subject: S, cuts: number[]): S[] {
  return [0, ...cuts].map((from, i) => subject.slice(from, cuts[i]) as S);
}

function orCode(ask: () => string): string {
  try {
    return ask();
  } catch (error) {
    if (error instanceof RegexError) return `error: ${error.code}`;
    throw error;
  }
}

function replaced(replacer: RegexReplacer, chunks: Subject[]) {
  return chunks.map((chunk) => unitsOf(replacer.write(chunk))).join("") + unitsOf(replacer.end());
}

/** What a split, match or scan stream gives, without its promises. */
export function itemsOf<Item>(
  pattern: Regex | RegexSet,
  options: object,
  consumer: Consumer<Lists<Item>>,
  chunks: Subject[],
) {
  const feed = new Feed(streamSearchFor(pattern, options, ["overlapping"]), consumer);
  const items: Item[] = [];
  for (const chunk of [...chunks, undefined]) {
    for (let lists = chunk === undefined ? feed.end() : feed.write(chunk); lists !== undefined;) {
      const { value, done } = lists.next();
      items.push(...value);
      if (done) lists = undefined;
    }
  }
  return items;
}

const TEMPLATE = "[\\1|\\0]";

/**
 * Throws at the first way of cutting that gives another answer than the whole does. It splits too if
 * given `maxTokens`. Gives how many it compared.
 */
export function checkCuts(
  pattern: Regex | RegexSet,
  subject: Subject,
  ways: number[][],
  options: StreamOptions = {},
  maxTokens?: number,
): number {
  const regex = pattern as Regex;
  const tokens = (pieces: Subject[]) => JSON.stringify(pieces.map(unitsOf));
  const uses: Record<string, [whole: () => string, streamed: (chunks: Subject[]) => string]> = {
    callback: [
      () => unitsOf(regex.replaceEval(subject, shown, options)),
      (chunks) => replaced(new RegexReplacer(regex, shown, options), chunks),
    ],
    template: [
      () => unitsOf(regex.replace(subject, TEMPLATE, options)),
      (chunks) => replaced(new RegexReplacer(regex, TEMPLATE, options), chunks),
    ],
  };
  if (maxTokens !== undefined) {
    uses.split = [() => tokens(regex.split(subject, { ...options, maxTokens })), (chunks) => {
      return tokens(itemsOf(regex, options, splitting(Math.max(maxTokens, 0)), chunks));
    }];
  }
  let compared = 0;
  for (const [name, [whole, streamed]] of Object.entries(uses)) {
    const expected = orCode(whole);
    // Each chunk has a budget of its own.
    for (const cuts of expected === "error: match-limit" ? [] : ways) {
      const actual = orCode(() => streamed(cutAt(subject, cuts)));
      compared += +(actual !== "error: match-limit");
      if (actual === expected || actual === "error: match-limit") continue;
      const chunks = JSON.stringify(cutAt(subject, cuts).map(unitsOf));
      throw new Error(
        `${name}: ${pattern instanceof Regex ? pattern : pattern.regexes.join(" ")} ${
          JSON.stringify(options)
        } on ${typeof subject} ${chunks}` +
          `\n  streamed ${JSON.stringify(actual)}\n  whole    ${JSON.stringify(expected)}`,
      );
    }
  }
  return compared;
}

/** Cuts each subject of a vector at each place in turn, and at all of them at once. Splitting uses more than `mod.ts`. */
export function checkCaseInChunks(entry: RegexCase, splits: boolean): number {
  if ("error" in entry) return 0;
  const regex = new Regex(entry.pattern, entry.options);
  const isBytes = entry.options?.raw || entry.options?.allowInvalidUtf8;
  let compared = 0;
  for (
    const { subject: text, options: { start: _, partial: __, ...options } = {}, maxTokens } of entry.runs
  ) {
    const subjects = isBytes
      ? [Uint8Array.from(text, (c) => c.charCodeAt(0))]
      : [text, new TextEncoder().encode(text)];
    for (const subject of subjects) {
      const places = Array.from({ length: subject.length + 1 }, (_, place) => place);
      compared += checkCuts(
        regex,
        subject,
        [...places.map((place) => [place]), places],
        options,
        splits ? maxTokens ?? 0 : undefined,
      );
    }
  }
  return compared;
}
