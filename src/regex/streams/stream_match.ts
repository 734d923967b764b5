// One match in a stream, as callers see it.
import { type Batch, detachRow } from "../common/batch.ts";
import type { Owned } from "../common/owned.ts";
import type { Subject } from "../common/subject.ts";
import { ownCopyOf } from "../common/text_builder.ts";
import { type Match, type MatchInfo, matchOf, showAsMatch } from "../matches/match_info.ts";
import type { Found } from "../rewrite/replace.ts";
import type { KeptMatch } from "../rewrite/runs.ts";
import type { Tree } from "../syntax/tree.ts";

/**
 * One match in a stream: a {@linkcode MatchInfo} with no subject. Its places count from the start of the stream,
 * and it stays valid, as it has its own copy of its bytes.
 *
 * @example
 * ```ts
 * import { Regex, RegexReplacer, type StreamMatch } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * const replacer = new RegexReplacer(new Regex("b+"), (match: StreamMatch<string>) => `<${match.start}>`);
 * assertEquals(replacer.write("aab") + replacer.write("bab") + replacer.end(), "aa<2>a<5>");
 * ```
 */
export type StreamMatch<S extends string | Uint8Array = string | Uint8Array> = Omit<
  MatchInfo<S>,
  "subject" | "partial"
>;

/**
 * A match in a stream of one pattern of a `RegexSet`.
 *
 * @example
 * ```ts
 * import { RegexReplacer, RegexSet, type SetStreamMatch } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * const label = ({ index }: SetStreamMatch<string>) => ["<number>", "<word>"][index];
 * const replacer = new RegexReplacer(new RegexSet(["\\d+", "\\w+"]), label);
 * assertEquals(replacer.write("12 a") + replacer.end(), "<number> <word>");
 * ```
 */
export interface SetStreamMatch<S extends string | Uint8Array = string | Uint8Array> {
  /** The pattern's place in the set. */
  readonly index: number;
  /** Its match, with its own groups. */
  readonly match: StreamMatch<S>;
}

/**
 * A part of a stream's text: one match, or some of the text between two.
 *
 * @example
 * ```ts
 * import { Regex, RegexScanStream, type ScanPart } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * const shown = ({ text, match }: ScanPart<string>) => match ? `<${text}>` : text;
 * const parts = ReadableStream.from(["a 1", "2 b"]).pipeThrough(new RegexScanStream<string>(new Regex("\\d+")));
 * assertEquals((await Array.fromAsync(parts, shown)).join(""), "a <12> b");
 * ```
 */
export interface ScanPart<S extends string | Uint8Array = string | Uint8Array> {
  /** It is empty only for an empty match. */
  readonly text: S;
  /** Absent for the text between matches. */
  readonly match?: StreamMatch<S>;
  /** For a match of a set, the pattern's place in that. */
  readonly index?: number;
}

/** The same match, in a subject of its own that has just its groups. */
export function detach({ tree, subject, batch, row, index, offset }: KeptMatch): KeptMatch {
  const [only, from, to] = detachRow(batch, row);
  const own = ownCopyOf(subject, from, to);
  return {
    tree,
    subject: own,
    batch: only,
    row: 0,
    start: only[0],
    end: only[1],
    index,
    offset: offset + from,
  };
}

/** Bytes are copied for each caller, who may then transfer them. */
function given<S extends Subject | undefined>(text: S): S {
  return typeof text === "object" ? ownCopyOf(text, 0, text.length) : text;
}

/** On Deno even a tiny Uint8Array is slow to make, so up to this many bytes wait in a list until they are asked for. */
const MAX_LISTED_BYTES = 32;

function keep<S extends Subject>(subject: S, from: number, to: number): S | number[] {
  if (typeof subject === "string" || to - from > MAX_LISTED_BYTES) return ownCopyOf(subject, from, to);
  const list = new Array<number>(to - from);
  for (let at = from; at < to; at++) list[at - from] = subject[at];
  return list;
}

function cut<S extends Subject>(kept: S | number[], start: number, end: number): S {
  if (typeof kept === "string") return kept.slice(start, end) as S;
  if (!Array.isArray(kept)) return ownCopyOf(kept, start, end);
  const bytes = new Uint8Array(end - start);
  for (let at = start; at < end; at++) bytes[at - start] = kept[at];
  return bytes as S;
}

let isShown = false;

export class DetachedMatch<S extends Subject> implements StreamMatch<S> {
  readonly start: number;
  readonly end: number;
  /** The text that has just its groups, where that begins in the stream, and its row there. */
  readonly #kept: S | number[];
  readonly #base: number;
  readonly #row: Batch;
  readonly #tree: Tree;
  #inKept: Match<S> | undefined;

  /** The match's subject begins at `base` in the stream. */
  constructor({ tree, subject, batch, row }: Found, base: number) {
    if (!isShown) showAsMatch(DetachedMatch.prototype);
    isShown = true;
    const [only, from, to] = detachRow(batch, row);
    this.#kept = keep(subject as S, from, to);
    this.#base = base + from;
    this.#row = only;
    this.#tree = tree;
    this.start = this.#base + only[0];
    this.end = this.#base + only[1];
  }

  /** How much text a match keeps. */
  static unitsOf(match: DetachedMatch<Subject>): number {
    return match.#kept.length;
  }

  get #match(): Match<S> {
    const kept = this.#kept;
    return this.#inKept ??= matchOf(
      this.#tree,
      Array.isArray(kept) ? cut<S>(kept, 0, kept.length) : kept,
      this.#row,
    );
  }

  get text(): S {
    return cut(this.#kept, this.#row[0], this.#row[1]);
  }

  get count(): number {
    return this.#match.count;
  }

  get mark(): string | undefined {
    return this.#match.mark;
  }

  get groups(): Record<string, S | undefined> {
    const { groups } = this.#match;
    for (const name of Object.keys(groups)) groups[name] = given(groups[name]);
    return groups;
  }

  fetch(group: number | string): S | undefined {
    return given(this.#match.fetch(group));
  }

  fetchPos(group: number | string): [start: number, end: number] | undefined {
    const place = this.#match.fetchPos(group);
    return place === undefined || place[0] < 0 ? place : [this.#base + place[0], this.#base + place[1]];
  }

  fetchAll(): S[] {
    return this.#match.fetchAll().map(given);
  }

  expand(template: string): Owned<S> {
    return this.#match.expand(template);
  }
}

/** A match as the stream of a pattern gives it, or that of a set. Its subject begins at `base` in the stream. */
export function streamMatchOf<S extends Subject>(
  found: Found & { readonly index: number },
  base: number,
  isSet: boolean,
): StreamMatch<S> | SetStreamMatch<S> {
  const match = new DetachedMatch<S>(found, base);
  return isSet ? { index: found.index, match } : match;
}
