// What the split, match and scan streams make of each chunk's matches. They make an item only when it is asked for.
import type { Subject } from "../common/subject.ts";
import { ownCopyOf } from "../common/text_builder.ts";
import { checkOrder } from "../rewrite/replace.ts";
import { Splitter } from "../rewrite/splitter.ts";
import type { Consumer } from "./feed.ts";
import { type HeldText, heldTextFor } from "./held_text.ts";
import {
  DetachedMatch,
  type ScanPart,
  type SetStreamMatch,
  type StreamMatch,
  streamMatchOf,
} from "./stream_match.ts";

/** About how many items are made at a time. */
const ITEMS_PER_LIST = 128;

/** A chunk's items, a few at a time. It returns the last few, and the next chunk must wait for that. */
export type Lists<Item> = Iterator<Item[], Item[]>;

export function splitting<S extends Subject>(maxTokens: number): Consumer<Lists<S>> {
  const splitter = new Splitter(0, maxTokens, ownCopyOf);
  /** What is settled of the current token. Out of the search's text, it is not read again for each chunk. */
  let head: HeldText | undefined;
  return function* (cursor, search, isLast) {
    const text = cursor.subject as S;
    cursor.runLazily(false);
    for (;;) {
      const pieces: S[] = [];
      splitter.take(cursor, pieces, ITEMS_PER_LIST);
      const isDone = pieces.length < ITEMS_PER_LIST;
      if (isDone && isLast) splitter.finish(text, text.length, pieces);
      if (head !== undefined && pieces.length > 0) {
        head.add(pieces[0]);
        pieces[0] = head.finish() as S;
        head = undefined;
      }
      if (isDone && !isLast) {
        search.pause(cursor);
        if (search.settled > splitter.tokenStart) {
          (head ??= heldTextFor(text)).add(ownCopyOf(text, splitter.tokenStart, search.settled));
          splitter.tokenStart = search.settled;
          splitter.hasHead = true;
        }
        splitter.tokenStart -= search.release(cursor, head?.length ?? 0);
      }
      if (isDone) return pieces;
      yield pieces;
    }
  };
}

export function matching<S extends Subject>(): Consumer<Lists<StreamMatch<S> | SetStreamMatch<S>>> {
  return function* (cursor, search, isLast) {
    cursor.runLazily(false);
    let matches: (StreamMatch<S> | SetStreamMatch<S>)[] = [];
    while (cursor.next()) {
      if (matches.push(streamMatchOf<S>(cursor, search.base, search.isSet)) < ITEMS_PER_LIST) continue;
      yield matches;
      matches = [];
    }
    search.pause(cursor);
    if (!isLast) search.release(cursor, 0);
    return matches;
  };
}

export function scanning<S extends Subject>(): Consumer<Lists<ScanPart<S>>> {
  /** How much of the search's text has been given out. */
  let copied = 0;
  return function* (cursor, search, isLast) {
    const subject = cursor.subject as S;
    cursor.runLazily(false);
    let parts: ScanPart<S>[] = [];
    while (cursor.next()) {
      const { start, end } = cursor;
      checkOrder(cursor, copied);
      if (start > copied) parts.push({ text: ownCopyOf(subject, copied, start) });
      copied = end;
      const match = new DetachedMatch<S>(cursor, search.base);
      const { text } = match;
      if (
        parts.push(search.isSet ? { text, match, index: cursor.index } : { text, match }) < ITEMS_PER_LIST
      ) continue;
      yield parts;
      parts = [];
    }
    search.pause(cursor);
    const settled = Math.max(search.settled, copied);
    if (settled > copied) parts.push({ text: ownCopyOf(subject, copied, settled) });
    if (!isLast) copied = settled - search.release(cursor, 0);
    return parts;
  };
}
