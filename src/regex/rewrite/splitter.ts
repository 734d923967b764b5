// Splits as the manual of `g_regex_split_full` says. An empty separator ends no empty token, and has none after it.
import { groupCountOf, indexOfGroup } from "../common/batch.ts";
import { slice, type Subject } from "../common/subject.ts";
import type { Cursor } from "../search/cursor.ts";
import { checkOrder } from "./replace.ts";

export class Splitter {
  tokenStart: number;
  /** In a stream, whether some of the token lies before `tokenStart`. */
  hasHead = false;
  /** With the one that takes the rest. It never gets to 1 if there is no limit. */
  #tokensLeft: number;
  #mayEndEmpty = false;
  readonly #cut: typeof slice;

  constructor(start: number, maxTokens: number, cut: typeof slice = slice) {
    this.#cut = cut;
    this.tokenStart = start;
    this.#tokensLeft = maxTokens;
  }

  /**
   * Adds each token that a match ends, and the groups of that match. It pauses once there are `most` pieces.
   */
  take<S extends Subject>(cursor: Cursor, pieces: S[], most: number): void {
    const text = cursor.subject as S;
    if (this.#tokensLeft === 1) cursor.stop();
    while (pieces.length < most && cursor.next()) {
      const { start, end, batch, row } = cursor;
      checkOrder(cursor, this.tokenStart);
      if (end > this.tokenStart || this.hasHead) {
        // The host calls a slow `push` for an array that has changed its kind, as one that begins empty does.
        pieces[pieces.length] = this.#cut(text, this.tokenStart, start);
        for (let group = 1, count = groupCountOf(batch, row); group < count; group++) {
          const index = indexOfGroup(batch, row, group);
          pieces[pieces.length] = index < 0
            ? this.#cut(text, 0, 0)
            : this.#cut(text, batch[index], batch[index + 1]);
        }
        if (this.#tokensLeft > 0 && --this.#tokensLeft === 1) cursor.stop();
      }
      this.#mayEndEmpty = start < end && this.#tokensLeft !== 1;
      this.tokenStart = end;
      this.hasHead = false;
    }
  }

  /** Adds the last token, if there is one. */
  finish<S extends Subject>(text: S, length: number, pieces: S[]): void {
    if (this.tokenStart < length || this.hasHead || this.#mayEndEmpty) {
      pieces.push(this.#cut(text, this.tokenStart, length));
    }
  }
}

/** A long array is slow to grow, so tokens gather in short ones. */
const PIECES_PER_LIST = 8192;

export function splitAll<S extends Subject>(cursor: Cursor, maxTokens: number): S[] {
  const splitter = new Splitter(cursor.origin, maxTokens);
  const text = cursor.subject as S;
  let full: S[][] | undefined;
  for (;;) {
    const pieces: S[] = [];
    splitter.take(cursor, pieces, PIECES_PER_LIST);
    if (pieces.length >= PIECES_PER_LIST) (full ??= []).push(pieces);
    else {
      splitter.finish(text, cursor.length, pieces);
      return full === undefined ? pieces : ([] as S[]).concat(...full, pieces);
    }
  }
}
