// Replacing, splitting, searching and scanning as transform streams.
import { describeKind } from "../core/describe.ts";
import { transformStreamFor } from "../core/transform_stream.ts";
import { readMaxTokens } from "./arguments.ts";
import type { Owned } from "./common/owned.ts";
import type { Subject } from "./common/subject.ts";
import type { RegexStreamOptions, SpanOptions } from "./options.ts";
import { Regex, type Replacement } from "./regex.ts";
import { RegexReplacer } from "./regex_replacer.ts";
import type { RegexSet } from "./regex_set.ts";
import { streamSearchFor } from "./stream_arguments.ts";
import { Feed } from "./streams/feed.ts";
import { itemStreamOf } from "./streams/item_stream.ts";
import { matching, scanning, splitting } from "./streams/items.ts";
import type { ScanPart, SetStreamMatch, StreamMatch } from "./streams/stream_match.ts";

/**
 * A {@linkcode RegexReplacer} as a `TransformStream`. It gives no empty chunk.
 *
 * @example
 * ```ts
 * import { Regex, RegexReplaceStream } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * const body = new Response("token key_abcd, twice key_ef").body!;
 * const redacted = body.pipeThrough(new RegexReplaceStream<Uint8Array>(new Regex("key_\\w+"), "#"));
 * assertEquals(await new Response(redacted).text(), "token #, twice #");
 * ```
 */
export class RegexReplaceStream<S extends string | Uint8Array = string | Uint8Array>
  implements TransformStream<S, Owned<S>> {
  /** Takes the chunks. */
  declare readonly writable: WritableStream<S>;
  /** Gives the text, replaced. */
  declare readonly readable: ReadableStream<Owned<S>>;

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
  constructor(pattern: Regex | RegexSet, replacement: unknown, options?: RegexStreamOptions) {
    const replacer = new RegexReplacer<S>(pattern, replacement as string, options);
    const pass = (text: Subject, output: TransformStreamDefaultController<Owned<S>>): void => {
      if (text.length > 0) output.enqueue(text as Owned<S>);
    };
    return transformStreamFor<S, Owned<S>>(RegexReplaceStream, new.target, {
      transform: (chunk, output) => pass(replacer.write(chunk), output),
      flush: (output) => pass(replacer.end(), output),
    });
  }
}

/**
 * A `TransformStream` that gives what {@linkcode Regex.split} gives for the whole text, a chunk for each token or group. `maxBuffer` also
 * bounds a token that has not ended yet.
 *
 * @example
 * ```ts
 * import { Regex, RegexSplitStream } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * const tokens = ReadableStream.from(["a,", ",b"]).pipeThrough(new RegexSplitStream<string>(new Regex(",+")));
 * assertEquals(await Array.fromAsync(tokens), ["a", "b"]);
 * ```
 */
export class RegexSplitStream<S extends string | Uint8Array = string | Uint8Array>
  implements TransformStream<S, Owned<S>> {
  /** Takes the chunks. */
  declare readonly writable: WritableStream<S>;
  /** Gives the tokens. */
  declare readonly readable: ReadableStream<Owned<S>>;

  /** With `maxTokens`, the last token holds the rest of the stream. */
  constructor(regex: Regex, options?: RegexStreamOptions & { maxTokens?: number }) {
    if (!(regex instanceof Regex)) {
      throw new TypeError(`Cannot split the stream: regex is ${describeKind(regex)}, not a Regex`);
    }
    const search = streamSearchFor(regex, options, ["maxTokens"]);
    return itemStreamOf(
      RegexSplitStream,
      new.target,
      new Feed(search, splitting<Owned<S>>(readMaxTokens(options))),
    );
  }
}

/**
 * A `TransformStream` that gives the matches that `matchAll` gives for the whole text. `P` is the type of the pattern: for a
 * {@linkcode RegexSet}, each match comes with the index of its pattern.
 *
 * @example
 * ```ts
 * import { Regex, RegexMatchStream } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * const matches = ReadableStream.from(["a 1", "2 b 3"]).pipeThrough(new RegexMatchStream<string>(new Regex("\\d+")));
 * assertEquals(await Array.fromAsync(matches, ({ text, start }) => [text, start]), [["12", 2], ["3", 7]]);
 * ```
 */
export class RegexMatchStream<
  S extends string | Uint8Array = string | Uint8Array,
  P extends Regex | RegexSet = Regex,
> implements TransformStream<S, P extends RegexSet ? SetStreamMatch<Owned<S>> : StreamMatch<Owned<S>>> {
  /** Takes the chunks. */
  declare readonly writable: WritableStream<S>;
  /** Gives the matches. */
  declare readonly readable: ReadableStream<
    P extends RegexSet ? SetStreamMatch<Owned<S>> : StreamMatch<Owned<S>>
  >;

  /** Takes a pattern or a set. */
  constructor(pattern: P, options?: RegexStreamOptions & Pick<SpanOptions, "overlapping">) {
    const search = streamSearchFor(pattern, options, ["overlapping"]);
    return itemStreamOf(RegexMatchStream, new.target, new Feed(search, matching<S>())) as never;
  }
}

/**
 * A `TransformStream` that gives all of its text, with the matches marked. Each match of `matchAll` is one part. The
 * text between goes out as soon as it is settled, in as many parts as that takes.
 *
 * @example
 * ```ts
 * import { Regex, RegexScanStream } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * const parts = ReadableStream.from(["a 1", "2 b"]).pipeThrough(new RegexScanStream<string>(new Regex("\\d+")));
 * assertEquals(await Array.fromAsync(parts, ({ text, match }) => [text, match?.start]), [
 *   ["a ", undefined],
 *   ["12", 2],
 *   [" b", undefined],
 * ]);
 * ```
 */
export class RegexScanStream<S extends string | Uint8Array = string | Uint8Array>
  implements TransformStream<S, ScanPart<Owned<S>>> {
  /** Takes the chunks. */
  declare readonly writable: WritableStream<S>;
  /** Gives the parts. */
  declare readonly readable: ReadableStream<ScanPart<Owned<S>>>;

  /** Takes a pattern or a set. */
  constructor(pattern: Regex | RegexSet, options?: RegexStreamOptions) {
    const search = streamSearchFor(pattern, options, []);
    return itemStreamOf(RegexScanStream, new.target, new Feed(search, scanning<Owned<S>>()));
  }
}
