// The iterator that `matchAll` gives. A generator would cost several times as much for each match.
import type { Cursor } from "./search/cursor.ts";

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

let isIterable = false;

/**
 * The host's prototype of all iterators brings `Symbol.iterator`, and any helpers such as `map`.
 * Extending `Iterator` would do the same, but its constructor is slow.
 */
export function iterate<C extends Cursor, Value>(
  cursor: C,
  current: (cursor: C) => Value,
): IterableIterator<Value> {
  if (!isIterable) {
    Object.setPrototypeOf(MatchIterator.prototype, Object.getPrototypeOf(Object.getPrototypeOf([].values())));
    isIterable = true;
  }
  return new MatchIterator(cursor, current) as unknown as IterableIterator<Value>;
}
