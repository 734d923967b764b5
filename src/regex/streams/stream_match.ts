// One match in a stream, as callers see it.
import { detachRow } from "../common/batch.ts";
import type { Owned } from "../common/owned.ts";
import type { Subject } from "../common/subject.ts";
import { copyOf } from "../common/text_builder.ts";
import { type Match, type MatchInfo, matchOf, showAsMatch } from "../matches/match_info.ts";
import type { Cursor } from "../search/cursor.ts";
import { SetSearch } from "../sets/set_search.ts";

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

class DetachedMatch<S extends Subject> implements StreamMatch<S> {
  readonly start: number;
  readonly end: number;
  /** The same match, in a subject that has just its groups, and where that begins in the stream. */
  readonly #match: Match<S>;
  readonly #base: number;

  constructor({ tree, subject, batch, row }: Cursor, base: number) {
    const [only, from, to] = detachRow(batch, row);
    this.#match = matchOf(tree, copyOf(subject as S, from, to), only);
    this.#base = base + from;
    this.start = this.#base + this.#match.start;
    this.end = this.#base + this.#match.end;
  }

  get text(): S {
    return this.#match.text;
  }

  get count(): number {
    return this.#match.count;
  }

  get mark(): string | undefined {
    return this.#match.mark;
  }

  get groups(): Record<string, S | undefined> {
    return this.#match.groups;
  }

  fetch(group: number | string): S | undefined {
    return this.#match.fetch(group);
  }

  fetchPos(group: number | string): [start: number, end: number] | undefined {
    const place = this.#match.fetchPos(group);
    return place === undefined || place[0] < 0 ? place : [this.#base + place[0], this.#base + place[1]];
  }

  fetchAll(): S[] {
    return this.#match.fetchAll();
  }

  expand(template: string): Owned<S> {
    return this.#match.expand(template);
  }
}

let isShown = false;

/** A cursor's last match. Its subject begins at `base` in the stream. */
export function streamMatchOf<S extends Subject>(
  cursor: Cursor,
  base: number,
): StreamMatch<S> | SetStreamMatch<S> {
  if (!isShown) showAsMatch(DetachedMatch.prototype);
  isShown = true;
  const match = new DetachedMatch<S>(cursor, base);
  return cursor instanceof SetSearch ? { index: cursor.index, match } : match;
}
