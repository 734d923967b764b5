// What the replacer and the streams share: their chunks, and what becomes of them after an error.
import { checkText } from "../../core/data.ts";
import { describeKind } from "../../core/describe.ts";
import { RegexError } from "../common/regex_error.ts";
import type { Subject } from "../common/subject.ts";
import type { SetSearch } from "../sets/set_search.ts";
import type { StreamSearch } from "./stream_search.ts";

export const STREAMING = "search the stream";

/** Takes all the matches of a cursor. Unless it is the last, it then pauses the search, and releases its text. */
export type Consumer<Result> = (cursor: SetSearch, search: StreamSearch, isLast: boolean) => Result;

/** An error keeps the object of each call in its trace, and so the text. On Deno, only reading a new trace ends that. */
function forgetCalls(error: Error): void {
  const { stack } = error;
  (Error as { captureStackTrace?(error: Error): void }).captureStackTrace?.(error);
  void error.stack;
  error.stack = stack;
}

export class Feed<Result> {
  /** Whether its chunks are bytes, once that is known. */
  takesBytes: boolean | undefined;
  readonly #isRaw: boolean;
  /** Or else, what every call throws. */
  #search: StreamSearch | undefined;
  #consume: Consumer<Result> | undefined;
  #failure: unknown;
  #isBusy = false;

  constructor(search: StreamSearch, consume: Consumer<Result>) {
    this.#search = search;
    this.#consume = consume;
    this.#isRaw = search.set.hasRaw;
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

  /** Throws what {@link end} would before it searches, as for half a character. A chunk may still be in hand. */
  checkEnd(): void {
    this.#search?.end();
  }

  #step(chunk: unknown, isLast: boolean): Result | undefined {
    const search = this.#search;
    if (search === undefined) throw this.#failure;
    if (this.#isBusy) {
      throw new TypeError(`Cannot ${STREAMING}: its own callback may not write to it or end it`);
    }
    this.#isBusy = true;
    try {
      const cursor = isLast ? search.end() : search.add(this.#checkChunk(chunk));
      const result = cursor && this.#consume!(cursor, search, isLast);
      if (isLast) this.close(new TypeError(`Cannot ${STREAMING}: it has ended`));
      return result;
    } catch (error) {
      // What is held may be half of a secret, so it is never given out.
      this.close(error);
      throw error;
    } finally {
      this.#isBusy = false;
    }
  }

  /** Lets go of all that it holds. */
  close(failure: unknown): void {
    this.#search = this.#consume = undefined;
    this.#failure = failure;
    if (failure instanceof RegexError && Object.isExtensible(failure)) forgetCalls(failure);
  }

  #checkChunk(chunk: unknown): Subject {
    const text = typeof chunk === "string" ? chunk : checkText(chunk, STREAMING, "a chunk");
    if ((typeof text !== "string") === (this.takesBytes ??= typeof text !== "string")) return text;
    const wanted = this.#isRaw
      ? "a raw pattern takes only bytes"
      : `the first was ${this.takesBytes ? "a Uint8Array" : "a string"}`;
    throw new TypeError(`Cannot ${STREAMING}: a chunk is ${describeKind(text)}, and ${wanted}`);
  }
}
