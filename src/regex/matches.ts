// What is built from the matches of a search: an iterator, tokens, or text with replacements.
import type { Search } from "./engine/search.ts";
import { cut, type Subject } from "./engine/text.ts";
import { Match } from "./match_info.ts";
import { type Output, outputFor } from "./pieces.ts";

export function currentMatch<S extends Subject>(search: Search): Match<S> {
  const { program, text, start, end, partial, captures, texts } = search;
  return new Match(program, text.subject as S, start, end, partial, captures, texts);
}

/** GLib's loops end at a partial match, without using it. */
function nextWhole(search: Search): boolean {
  return search.next() && !search.partial;
}

/**
 * Where the host has iterator helpers such as `map`, they come with this. `Symbol.iterator` stands here
 * because `deno pack` makes a class with a computed key one that no bundler can drop.
 */
const IteratorBase = /* @__PURE__ */ ((): unknown =>
  Reflect.get(globalThis, "Iterator") ?? class {
    [Symbol.iterator](): this {
      return this;
    }
  })() as new () => { [Symbol.iterator](): never };

/** A generator would cost several times as much for each match. */
export class MatchIterator<S extends Subject> extends IteratorBase implements IterableIterator<Match<S>> {
  readonly #search: Search;

  constructor(search: Search) {
    super();
    this.#search = search;
  }

  next(): IteratorResult<Match<S>> {
    const done = !nextWhole(this.#search);
    return { done, value: done ? undefined : currentMatch<S>(this.#search) } as IteratorResult<Match<S>>;
  }
}

/** `write` adds what takes the place of the current match, and says whether to stop. */
export function replaceMatches<S extends Subject>(
  search: Search,
  write: (output: Output) => boolean | void,
): S {
  const { subject } = search.text;
  const output = outputFor(subject);
  let copied = 0;
  while (nextWhole(search)) {
    output.add(subject, copied, search.start);
    copied = search.end;
    if (write(output)) break;
  }
  output.add(subject, copied);
  return output.finish() as S;
}

/**
 * Splits as `g_regex_split_full` does. After an empty separator, GLib takes the next token to start
 * one character before the next search, and drops whatever follows the last one.
 */
export function splitAtMatches<S extends Subject>(search: Search, maxTokens: number): S[] {
  const { text } = search;
  const subject = text.subject as S;
  const pieces: S[] = [];
  let tokenStart = search.origin;
  let tokens = 0;
  let wasEmpty = false;
  if (tokenStart === text.length) return pieces;
  while (tokens + 1 !== maxTokens) {
    if (!nextWhole(search)) {
      return wasEmpty ? pieces : (pieces.push(cut(subject, tokenStart, text.length)), pieces);
    }
    if (search.end !== tokenStart) {
      pieces.push(cut(subject, tokenStart, search.start));
      tokens++;
      if (search.program.tree.captureCount > 0) {
        for (const group of currentMatch<S>(search).fetchAll().slice(1)) pieces.push(group);
      }
    }
    wasEmpty = search.start === search.end;
    tokenStart = wasEmpty ? text.before(search.origin) : search.origin;
  }
  if (tokenStart < text.length) pieces.push(cut(subject, tokenStart, text.length));
  return pieces;
}
