// Replacing in text that comes in chunks.
import { describeKind } from "../core/describe.ts";
import type { Subject } from "./common/subject.ts";
import { builderFor } from "./common/text_builder.ts";
import type { RegexStreamOptions } from "./options.ts";
import type { Regex, Replacement, TextOf } from "./regex.ts";
import type { RegexSet } from "./regex_set.ts";
import { rewrite } from "./rewrite/replace.ts";
import { callbackWriter, templateWriter } from "./rewrite/writers.ts";
import type { Cursor } from "./search/cursor.ts";
import { Feed } from "./stream_feed.ts";
import { type SetStreamMatch, type StreamMatch, streamMatchOf } from "./streams/stream_match.ts";

/**
 * Replaces the matches in text that comes in chunks, for loggers, callbacks and Node's `Transform`. However the
 * text is cut, the outputs joined are what `replace` gives for the whole. `S` is the kind of all its chunks.
 *
 * After any error, what it held back is never given out, and every later call throws that error.
 *
 * @example
 * ```ts
 * import { Regex, RegexReplacer } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * const replacer = new RegexReplacer<string>(new Regex("sk-\\w+"), "#");
 * assertEquals(replacer.write("The key is s"), "The key is ");
 * assertEquals(replacer.write("k-12"), "");
 * assertEquals(replacer.write("3. So"), "#. So");
 * assertEquals(replacer.end(), "");
 * ```
 */
export class RegexReplacer<S extends string | Uint8Array = string | Uint8Array> {
  readonly #feed: Feed<Subject>;

  /** `replacement` is a template, or a callback as for {@linkcode Regex.replaceEval}. */
  constructor(
    pattern: Regex,
    replacement: string | ((match: StreamMatch<S>) => Replacement<S>),
    options?: RegexStreamOptions,
  );
  /** For a set, a callback also gets the index of the pattern. */
  constructor(
    pattern: RegexSet,
    replacement: string | ((found: SetStreamMatch<S>) => Replacement<S>),
    options?: RegexStreamOptions,
  );
  /** A template serves for either. */
  constructor(pattern: Regex | RegexSet, replacement: string, options?: RegexStreamOptions);
  constructor(
    pattern: Regex | RegexSet,
    replacement: string | ((found: never) => unknown),
    options?: RegexStreamOptions,
  ) {
    const isCallback = typeof replacement === "function";
    if (!isCallback && typeof replacement !== "string") {
      throw new TypeError(
        `Cannot replace: the replacement is ${describeKind(replacement)}, not a string or a function`,
      );
    }
    /** Where the search's text begins in the stream, and how much of that has been given out. */
    let base = 0;
    let copied = 0;
    const writer = isCallback
      ? callbackWriter(replacement, (cursor: Cursor) => streamMatchOf(cursor, base) as never)
      : templateWriter(replacement);
    this.#feed = new Feed(pattern, options, (cursor, search, isLast) => {
      const { subject, length } = cursor;
      const output = builderFor(subject, length);
      base = search.base;
      copied = rewrite(cursor, writer, output, copied);
      search.pause(cursor);
      const settled = Math.max(search.settled, copied);
      output.addPart(subject, copied, settled);
      if (!isLast) copied = settled - search.release(0);
      return output.finish();
    });
  }

  /** Takes a chunk, which is free for reuse on return, and gives the output that no later text can change. */
  write(chunk: S): TextOf<S, ArrayBuffer> {
    return (this.#feed.write(chunk) ?? this.#nothing()) as TextOf<S, ArrayBuffer>;
  }

  /** Gives the rest of the output. With no chunk at all, that is an empty string, unless the pattern is raw. */
  end(): TextOf<S, ArrayBuffer> {
    return (this.#feed.end() ?? this.#nothing()) as TextOf<S, ArrayBuffer>;
  }

  #nothing(): Subject {
    return this.#feed.takesBytes ? new Uint8Array(0) : "";
  }
}
