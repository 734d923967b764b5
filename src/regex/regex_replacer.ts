// Replacing in text that comes in chunks.
import { describeKind } from "../core/describe.ts";
import { readRunRules } from "./arguments.ts";
import type { Owned } from "./common/owned.ts";
import type { Subject } from "./common/subject.ts";
import type { RegexStreamOptions, SpanOptions } from "./options.ts";
import type { Regex, Replacement, TextOf } from "./regex.ts";
import type { RegexSet } from "./regex_set.ts";
import { templateWriter } from "./rewrite/writers.ts";
import { streamSearchFor } from "./stream_arguments.ts";
import { Feed, STREAMING } from "./streams/feed.ts";
import { replacing } from "./streams/replacing.ts";
import type { SetStreamMatch, StreamMatch } from "./streams/stream_match.ts";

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
    replacement: string | ((match: StreamMatch<S>, run: Owned<S>) => Replacement<S>),
    options?: RegexStreamOptions & Pick<SpanOptions, "groupsOnly">,
  );
  /** For a set, a callback also gets the index of the pattern. */
  constructor(
    pattern: RegexSet,
    replacement: string | ((found: SetStreamMatch<S>, run: Owned<S>) => Replacement<S>),
    options?: RegexStreamOptions & SpanOptions,
  );
  /** A template serves for either. */
  constructor(pattern: Regex | RegexSet, replacement: string, options?: RegexStreamOptions & SpanOptions);
  constructor(
    pattern: Regex | RegexSet,
    replacement: string | ((found: never, run: never) => unknown),
    options?: RegexStreamOptions & SpanOptions,
  ) {
    const isCallback = typeof replacement === "function";
    if (!isCallback && typeof replacement !== "string") {
      throw new TypeError(
        `Cannot replace: the replacement is ${describeKind(replacement)}, not a string or a function`,
      );
    }
    const given = isCallback ? replacement : templateWriter(replacement);
    const search = streamSearchFor(pattern, options, ["overlapping", "groupsOnly"]);
    this.#feed = new Feed(search, replacing(search, given, readRunRules(options, STREAMING)));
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
