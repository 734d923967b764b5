// What the split, match and scan streams make of each chunk's matches. They make an item only when it is asked for.
import type { Subject } from "../common/subject.ts";
import { ownCopyOf } from "../common/text_builder.ts";
import { checkOrder } from "../rewrite/replace.ts";
import { Splitter } from "../rewrite/splitter.ts";
import type { SetSearch } from "../sets/set_search.ts";
import type { Consumer } from "./feed.ts";
import { type HeldText, heldTextFor } from "./held_text.ts";
import { DetachedMatch, type ScanPart, type SetStreamMatch, type StreamMatch } from "./stream_match.ts";

/** A list ends at about so many items, or so many units of their text: a group may look far ahead for each match. */
const ITEMS_PER_LIST = 128;
const UNITS_PER_LIST = 1024 * 1024;

/**
 * A chunk's items, a few at a time. It returns the last few, and the next chunk must wait for that. It yields only
 * if another item follows, so a stream can close as soon as its last item has been read.
 */
export type Lists<Item> = Iterator<Item[], Item[]>;

function isFull(items: unknown[], units: number): boolean {
  return items.length >= ITEMS_PER_LIST || units >= UNITS_PER_LIST;
}

/** Until the next list is asked for, the time is the reader's. */
function* handOver<Item>(items: Item[], { clock }: SetSearch): Generator<Item[], void> {
  clock?.count(0);
  yield items;
  clock?.resume();
}

export function splitting<S extends Subject>(maxTokens: number): Consumer<Lists<S>> {
  /** What is settled of the current token. Out of the search's text, it is not read again for each chunk. */
  let head: HeldText | undefined;
  let units = 0;
  const splitter = new Splitter(0, maxTokens, (text, start, end) => {
    units += end - start;
    const piece = ownCopyOf(text, start, end);
    if (head === undefined) return piece;
    head.add(piece);
    const token = head.finish() as typeof text;
    head = undefined;
    return token;
  });
  return function* (cursor, search, isLast) {
    const text = cursor.subject as S;
    let pieces: S[] = [];
    units = 0;
    for (let count = 0;; count = pieces.length) {
      const wasFull = isFull(pieces, units);
      splitter.take(cursor, pieces, count + 1);
      if (pieces.length === count) break;
      if (!wasFull) continue;
      const next = pieces.splice(count);
      yield* handOver(pieces, cursor);
      pieces = next;
      units = 0;
    }
    if (isLast) {
      splitter.finish(text, text.length, pieces);
      return pieces;
    }
    search.pause(cursor);
    if (search.settled > splitter.tokenStart) {
      (head ??= heldTextFor(text)).add(ownCopyOf(text, splitter.tokenStart, search.settled));
      splitter.tokenStart = search.settled;
      splitter.hasHead = true;
    }
    splitter.tokenStart -= search.release(cursor, head?.length ?? 0);
    return pieces;
  };
}

export function matching<S extends Subject>(): Consumer<Lists<StreamMatch<S> | SetStreamMatch<S>>> {
  return function* (cursor, search, isLast) {
    let matches: (StreamMatch<S> | SetStreamMatch<S>)[] = [];
    let units = 0;
    while (cursor.next()) {
      if (isFull(matches, units)) {
        yield* handOver(matches, cursor);
        matches = [];
        units = 0;
      }
      const match = new DetachedMatch<S>(cursor, search.base);
      units += DetachedMatch.unitsOf(match);
      matches.push(search.isSet ? { index: cursor.index, match } : match);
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
    let parts: ScanPart<S>[] = [];
    let units = 0;
    while (cursor.next()) {
      if (isFull(parts, units)) {
        yield* handOver(parts, cursor);
        parts = [];
        units = 0;
      }
      const { start, end } = cursor;
      checkOrder(cursor, copied);
      if (start > copied) parts.push({ text: ownCopyOf(subject, copied, start) });
      const match = new DetachedMatch<S>(cursor, search.base);
      const { text } = match;
      parts.push(search.isSet ? { text, match, index: cursor.index } : { text, match });
      units += start - copied + DetachedMatch.unitsOf(match);
      copied = end;
    }
    search.pause(cursor);
    const settled = Math.max(search.settled, copied);
    if (settled > copied) parts.push({ text: ownCopyOf(subject, copied, settled) });
    if (!isLast) copied = settled - search.release(cursor, 0);
    return parts;
  };
}
