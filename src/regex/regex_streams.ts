// Replacing, splitting and searching as transform streams.
import { describeKind } from "../core/describe.ts";
import { transformStreamFor } from "../core/transform_stream.ts";
import { readMaxTokens } from "./arguments.ts";
import type { Owned } from "./common/owned.ts";
import type { Subject } from "./common/subject.ts";
import { copyOf } from "./common/text_builder.ts";
import type { RegexStreamOptions } from "./options.ts";
import { Regex, type Replacement } from "./regex.ts";
import { RegexReplacer } from "./regex_replacer.ts";
import type { RegexSet } from "./regex_set.ts";
import { Splitter } from "./rewrite/splitter.ts";
import { type HeldText, heldTextFor } from "./streams/held_text.ts";
import { type Consumer, Feed } from "./stream_feed.ts";
import { type SetStreamMatch, type StreamMatch, streamMatchOf } from "./streams/stream_match.ts";

interface ItemFeed<In, Out> {
  write(chunk: In): Out[] | undefined;
  end(): Out[] | undefined;
}

/** A stream of a class, which passes on the items that each chunk gives. */
function transformStreamOf<In, Out>(
  own: { prototype: object },
  target: NewableFunction,
  feed: ItemFeed<In, Out>,
): TransformStream<In, Out> {
  const pass = (items: Out[] | undefined, controller: TransformStreamDefaultController<Out>): void => {
    for (const item of items ?? []) controller.enqueue(item);
  };
  const transformer: Transformer<In, Out> = {
    transform: (chunk, controller) => pass(feed.write(chunk), controller),
    flush: (controller) => pass(feed.end(), controller),
  };
  return transformStreamFor(own, target, transformer);
}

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
  constructor(pattern: Regex | RegexSet, replacement: unknown, options?: RegexStreamOptions) {
    const replacer = new RegexReplacer<S>(pattern, replacement as string, options);
    const unlessEmpty = (text: Subject): Owned<S>[] => text.length > 0 ? [text as Owned<S>] : [];
    return transformStreamOf(RegexReplaceStream, new.target, {
      write: (chunk) => unlessEmpty(replacer.write(chunk)),
      end: () => unlessEmpty(replacer.end()),
    });
  }
}

export function splitting<S extends Subject>(maxTokens: number): Consumer<S[]> {
  const splitter = new Splitter(0, maxTokens);
  /** What is settled of the current token. Out of the search's text, it is not read again for each chunk. */
  let head: HeldText | undefined;
  return (cursor, search, isLast) => {
    // The search reuses its bytes.
    const text = copyOf(cursor.subject as S, 0, cursor.length);
    const pieces: S[] = [];
    splitter.take(cursor, text, pieces, Infinity);
    if (isLast) splitter.finish(text, text.length, pieces);
    if (head !== undefined && pieces.length > 0) {
      head.add(pieces[0]);
      pieces[0] = head.finish() as S;
      head = undefined;
    }
    if (isLast) return pieces;
    search.pause(cursor);
    if (search.settled > splitter.tokenStart) {
      (head ??= heldTextFor(text)).addPart(text, splitter.tokenStart, search.settled);
      splitter.tokenStart = search.settled;
      splitter.hasHead = true;
    }
    splitter.tokenStart -= search.release(head?.length ?? 0);
    return pieces;
  };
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
    return transformStreamOf(
      RegexSplitStream,
      new.target,
      new Feed(regex, options, splitting<Owned<S>>(readMaxTokens(options)), ["maxTokens"]),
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
  constructor(pattern: P, options?: RegexStreamOptions) {
    return transformStreamOf(
      RegexMatchStream,
      new.target,
      new Feed(pattern, options, (cursor, search, isLast) => {
        const matches: never[] = [];
        while (cursor.next()) matches.push(streamMatchOf(cursor, search.base) as never);
        search.pause(cursor);
        if (!isLast) search.release(0);
        return matches;
      }),
    );
  }
}
