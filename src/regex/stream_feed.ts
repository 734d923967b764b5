// What the replacer and the three streams share: their arguments, their chunks, and what becomes of them after an error.
import { checkOptions } from "../core/arguments.ts";
import { checkText } from "../core/data.ts";
import { describeKind } from "../core/describe.ts";
import { checkCount, MATCH_KEYS, readMatchOptions } from "./arguments.ts";
import { PARTIAL } from "./common/mode.ts";
import type { Subject } from "./common/subject.ts";
import type { RegexStreamOptions } from "./options.ts";
import { patternOf, Regex } from "./regex.ts";
import { RegexSet, setMatcherOf } from "./regex_set.ts";
import type { Resumable } from "./search/resumable_search.ts";
import { StreamSearch } from "./streams/stream_search.ts";

const ACTION = "search the stream";
const DEFAULT_MAX_BUFFER = 16 * 1024 * 1024;

/** Takes all the matches of a cursor. Unless it is the last, it then pauses the search, and releases its text. */
export type Consumer<Result> = (cursor: Resumable, search: StreamSearch, isLast: boolean) => Result;

export class Feed<Result> {
  /** Whether its chunks are bytes, once that is known. */
  takesBytes: boolean | undefined;
  readonly #isRaw: boolean;
  readonly #consume: Consumer<Result>;
  /** Or else, what every call throws. */
  #search: StreamSearch | undefined;
  #failure: unknown;
  #isBusy = false;

  constructor(
    pattern: unknown,
    options: RegexStreamOptions | undefined,
    consume: Consumer<Result>,
    extraKeys: string[] = [],
  ) {
    if (!(pattern instanceof Regex || pattern instanceof RegexSet)) {
      throw new TypeError(`Cannot ${ACTION}: pattern is ${describeKind(pattern)}, not a Regex or a RegexSet`);
    }
    const patterns = pattern instanceof Regex ? [patternOf(pattern)] : setMatcherOf(pattern).patterns;
    if (patterns.some(({ start, mode }) => start > 0 || mode.flags & PARTIAL)) {
      throw new RangeError(
        `Cannot ${ACTION}: a pattern has its own start or partial, which mean nothing there`,
      );
    }
    const keys = [
      ...MATCH_KEYS.filter((key) => key !== "start" && key !== "partial"),
      "maxBuffer",
      ...extraKeys,
    ];
    const given = checkOptions(options, keys as (keyof RegexStreamOptions)[], ACTION);
    const { maxBuffer = DEFAULT_MAX_BUFFER } = given;
    this.#search = new StreamSearch(
      pattern instanceof Regex ? patterns[0] : setMatcherOf(pattern),
      readMatchOptions(given, ACTION, keys),
      checkCount(maxBuffer, 0, ACTION, "maxBuffer"),
    );
    this.#consume = consume;
    this.#isRaw = patterns.some(({ isRaw }) => isRaw);
    if (this.#isRaw) this.takesBytes = true;
  }

  /** Gives `undefined` if the chunk has settled nothing. */
  write(chunk: unknown): Result | undefined {
    return this.#step(chunk, false);
  }

  /** Gives `undefined` if there has been no chunk. */
  end(): Result | undefined {
    return this.#step(undefined, true);
  }

  #step(chunk: unknown, isLast: boolean): Result | undefined {
    const search = this.#search;
    if (search === undefined) throw this.#failure;
    if (this.#isBusy) throw new TypeError(`Cannot ${ACTION}: its own callback may not write to it or end it`);
    this.#isBusy = true;
    try {
      const cursor = isLast ? search.end() : search.add(this.#checkChunk(chunk));
      const result = cursor && this.#consume(cursor, search, isLast);
      if (isLast) this.#close(new TypeError(`Cannot ${ACTION}: it has ended`));
      return result;
    } catch (error) {
      // What is held may be half of a secret, so it is never given out.
      this.#close(error);
      throw error;
    } finally {
      this.#isBusy = false;
    }
  }

  #close(failure: unknown): void {
    this.#search = undefined;
    this.#failure = failure;
  }

  #checkChunk(chunk: unknown): Subject {
    const text = checkText(chunk, ACTION, "a chunk");
    if ((typeof text !== "string") === (this.takesBytes ??= typeof text !== "string")) return text;
    const wanted = this.#isRaw
      ? "a raw pattern takes only bytes"
      : `the first was ${this.takesBytes ? "a Uint8Array" : "a string"}`;
    throw new TypeError(`Cannot ${ACTION}: a chunk is ${describeKind(text)}, and ${wanted}`);
  }
}
