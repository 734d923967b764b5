// The iterators that `matchAll` gives. A generator would cost several times as much for each match.
import type { Capturer } from "../common/batch.ts";
import { checkNotShrunk, type Subject } from "../common/subject.ts";
import { capturedMatch, type Match } from "./match_info.ts";
import type { Cursor } from "../search/cursor.ts";
import type { Tree } from "../syntax/tree.ts";

class MatchIterator<C extends Cursor, Value> {
  readonly #cursor: C;
  readonly #current: (cursor: C) => Value;

  constructor(cursor: C, current: (cursor: C) => Value) {
    this.#cursor = cursor;
    this.#current = current;
  }

  next(): IteratorResult<Value> {
    const cursor = this.#cursor;
    const done = !cursor.next();
    if (!done && typeof cursor.subject !== "string") checkNotShrunk(cursor.subject, cursor.length);
    return { done, value: done ? undefined : this.#current(cursor) } as IteratorResult<Value>;
  }
}

/** For the matches that a capturer gives. */
class CapturedIterator<S extends Subject> {
  readonly #tree: Tree;
  readonly #subject: S;
  readonly #capturer: Capturer | undefined;
  #texts: RegExpExecArray | null;

  constructor(tree: Tree, subject: S, texts: RegExpExecArray | null, capturer: Capturer | undefined) {
    this.#tree = tree;
    this.#subject = subject;
    this.#capturer = capturer;
    this.#texts = texts;
  }

  next(): IteratorResult<Match<S>> {
    const texts = this.#texts;
    const done = texts === null;
    if (!done) this.#texts = this.#capturer!.captureNext(this.#subject as string, texts);
    return {
      done,
      value: done ? undefined : capturedMatch(this.#tree, this.#subject, texts, this.#capturer!),
    } as IteratorResult<Match<S>>;
  }
}

let isIterable = false;

/**
 * The host's prototype of all iterators brings `Symbol.iterator`, and any helpers such as `map`.
 * Extending `Iterator` would do the same, but its constructor is slow.
 */
function makeIterable(): void {
  for (const { prototype } of [MatchIterator, CapturedIterator]) {
    Object.setPrototypeOf(prototype, Object.getPrototypeOf(Object.getPrototypeOf([].values())));
  }
  isIterable = true;
}

export function iterate<C extends Cursor, Value>(
  cursor: C,
  current: (cursor: C) => Value,
): IterableIterator<Value> {
  if (!isIterable) makeIterable();
  cursor.runLazily(true);
  return new MatchIterator(cursor, current) as unknown as IterableIterator<Value>;
}

export function iterateCaptured<S extends Subject>(
  tree: Tree,
  subject: S,
  first: RegExpExecArray | null,
  capturer: Capturer | undefined,
): IterableIterator<Match<S>> {
  if (!isIterable) makeIterable();
  return new CapturedIterator(tree, subject, first, capturer) as unknown as IterableIterator<Match<S>>;
}
