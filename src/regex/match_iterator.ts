// The iterators that `matchAll` gives. A generator would cost several times as much for each match.
import type { Found } from "./common/found.ts";
import { PLAIN_MODE } from "./common/mode.ts";
import { currentMatch, type Match, type MatchInfo, matchOf } from "./match_info.ts";
import type { Cursor } from "./search/cursor.ts";
import type { Matcher } from "./search/matcher.ts";
import { Search } from "./search/search.ts";

class MatchIterator<C extends Cursor, Value> {
  readonly #cursor: C;
  readonly #current: (cursor: C) => Value;

  constructor(cursor: C, current: (cursor: C) => Value) {
    this.#cursor = cursor;
    this.#current = current;
    cursor.clock?.count(0);
  }

  next(): IteratorResult<Value> {
    const cursor = this.#cursor;
    // What the caller does between matches is not the search's time.
    cursor.clock?.resume();
    const done = !cursor.next();
    cursor.clock?.count(0);
    return { done, value: done ? undefined : this.#current(cursor) } as IteratorResult<Value>;
  }
}

export const MAX_SHORT_LENGTH = 2048;
/** If this many matches lie in the first quarter of a string, the rest are quicker to find in batches. */
const BATCH_AFTER = 10;

/**
 * For a short string with no options. It takes the pattern's quick entry for as long as that gives matches that
 * are not empty, and sets up a search only for what is left.
 */
class ShortMatchIterator {
  readonly #matcher: Matcher;
  readonly #subject: string;
  /** Where the last match ended, or -1 if no more can follow. */
  #origin = 0;
  #count = 0;
  #search: Search | undefined;

  constructor(matcher: Matcher, subject: string) {
    this.#matcher = matcher;
    this.#subject = subject;
  }

  next(): IteratorResult<Match<string>> {
    const value = this.#origin < 0 ? undefined : this.#nextMatch();
    return { done: value === undefined, value } as IteratorResult<Match<string>>;
  }

  #nextMatch(): Match<string> | undefined {
    const matcher = this.#matcher;
    const isDense = ++this.#count === BATCH_AFTER && 4 * this.#origin < this.#subject.length;
    const found = this.#search === undefined && !isDense ? this.#findQuickly() : undefined;
    const match = found ? matchOf(matcher, this.#subject, found) : undefined;
    if (found === undefined || (match !== undefined && match.start === match.end)) {
      return this.#nextBySearch();
    }
    this.#origin = match === undefined || matcher.onlyAtZero ? -1 : match.end;
    return match;
  }

  #findQuickly(): Found | null | undefined {
    const found = this.#matcher.shortcut.find(this.#subject, this.#origin);
    return found === undefined ? this.#matcher.find(this.#subject, this.#origin, PLAIN_MODE) : found;
  }

  #nextBySearch(): Match<string> | undefined {
    const search = this.#search ??= new Search(this.#matcher, this.#subject, this.#origin, PLAIN_MODE);
    return search.next() ? currentMatch(search) : undefined;
  }
}

let areIterable = false;

/**
 * The host's prototype of all iterators brings `Symbol.iterator`, and any helpers such as `map`.
 * Extending `Iterator` would do the same, but its constructor is slow.
 */
function makeIterable(): void {
  const iteratorPrototype = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
  for (const { prototype } of [MatchIterator, ShortMatchIterator]) {
    Object.setPrototypeOf(prototype, iteratorPrototype);
  }
  areIterable = true;
}

export function iterate<C extends Cursor, Value>(
  cursor: C,
  current: (cursor: C) => Value,
): IterableIterator<Value> {
  if (!areIterable) makeIterable();
  return new MatchIterator(cursor, current) as unknown as IterableIterator<Value>;
}

export function iterateShort(matcher: Matcher, subject: string): IterableIterator<MatchInfo> {
  if (!areIterable) makeIterable();
  return new ShortMatchIterator(matcher, subject) as unknown as IterableIterator<MatchInfo>;
}
