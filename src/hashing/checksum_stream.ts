import { checkOptions } from "../core/arguments.ts";
import type { Data } from "../core/data.ts";
import { describeKind } from "../core/describe.ts";
import { checkEncoding, encode, type Encoding } from "../core/encoding.ts";
import { transformStreamFor } from "../core/transform_stream.ts";
import { Checksum } from "./checksum.ts";
import { isExpected, readExpected } from "./expected.ts";
import { Hmac } from "./hmac.ts";

/**
 * How a {@linkcode ChecksumStream} ends when its data does not have the expected value.
 *
 * @example
 * ```ts
 * import { Checksum, ChecksumMismatchError, ChecksumStream } from "@bytekit/bytekit";
 * import { assertRejects } from "@std/assert";
 *
 * const check = new ChecksumStream(new Checksum("crc32c"), { expected: "e3069283" });
 * const corrupted = new Blob(["123456780"]).stream().pipeThrough(check);
 * await assertRejects(() => corrupted.pipeTo(new WritableStream()), ChecksumMismatchError);
 * ```
 */
export class ChecksumMismatchError extends Error {
  /** Always `"ChecksumMismatchError"`. */
  override name = "ChecksumMismatchError";
}

/**
 * The options of a {@linkcode ChecksumStream}.
 *
 * @example
 * ```ts
 * import { Checksum, ChecksumStream, type ChecksumStreamOptions } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * const options: ChecksumStreamOptions = { expected: "4waSgw==", encoding: "base64" };
 * const checked = new Blob(["123456789"]).stream().pipeThrough(new ChecksumStream(new Checksum("crc32c"), options));
 * assertEquals(await new Response(checked).text(), "123456789");
 * ```
 */
export interface ChecksumStreamOptions {
  /**
   * The value that the sum must have at the end. A malformed or empty one matches nothing, and `undefined`
   * checks nothing. A function is asked for it once, at the end, as for a trailer; if that gives nothing,
   * the stream fails.
   */
  expected?:
    | string
    | Uint8Array
    | (() => string | Uint8Array | null | undefined | PromiseLike<string | Uint8Array | null | undefined>);
  /** The encoding of `expected`, if it is text; hex by default. */
  encoding?: Encoding;
}

/**
 * A `TransformStream` that passes chunks on unchanged, with backpressure, and feeds them to a
 * {@linkcode Checksum} or {@linkcode Hmac}, which it leaves open. With `expected`, it ends in a
 * {@linkcode ChecksumMismatchError} instead of closing if the result differs. The chunks have passed by
 * then, so trust none of them before the stream closes.
 *
 * @example
 * ```ts
 * import { Checksum, ChecksumStream, sha256 } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * const sum = new Checksum("sha256");
 * const body = new Blob(["some data"]).stream().pipeThrough(new ChecksumStream(sum));
 * assertEquals(await new Response(body).text(), "some data");
 * assertEquals(sum.digest(), sha256("some data"));
 * ```
 */
export class ChecksumStream<Chunk extends Data = Uint8Array> implements TransformStream<Chunk, Chunk> {
  /** Gives the chunks that were written. */
  declare readonly readable: ReadableStream<Chunk>;
  /** Takes the chunks. */
  declare readonly writable: WritableStream<Chunk>;

  /** Makes a stream that feeds `sum`. */
  constructor(sum: Checksum | Hmac, options?: ChecksumStreamOptions) {
    const action = "make a ChecksumStream";
    if (!(sum instanceof Checksum || sum instanceof Hmac)) {
      throw new TypeError(`Cannot ${action}: sum is ${describeKind(sum)}, not a Checksum or an Hmac`);
    }
    if (sum.closed) throw new Error(`Cannot ${action}: digest has closed its sum; call reset`);
    const { expected, encoding } = checkOptions(options, ["expected", "encoding"], action);
    const checked = checkEncoding(encoding);
    return transformStreamFor<Chunk, Chunk>(ChecksumStream, new.target, {
      transform(chunk, controller) {
        sum.update(chunk);
        controller.enqueue(chunk);
      },
      flush: expected === undefined ? undefined : verifier(sum, expected, checked),
    });
  }
}

function verifier(sum: Checksum | Hmac, expected: unknown, encoding: Encoding): () => void | Promise<void> {
  if (typeof expected !== "function") {
    const claimed = readExpected(expected, encoding, sum.length);
    return () => verify(sum, sum.peek("bytes"), claimed, encoding);
  }
  return async () => {
    // Taken first, since the function is free to use the sum.
    const actual = sum.peek("bytes");
    const value = await expected();
    if (value === undefined || value === null) {
      throw new ChecksumMismatchError(`Cannot verify the stream: no expected ${sum.type} came by its end`);
    }
    verify(sum, actual, readExpected(value, encoding, sum.length), encoding);
  };
}

function verify(
  sum: Checksum | Hmac,
  actual: Uint8Array,
  expected: number[] | undefined,
  encoding: Encoding,
): void {
  if (isExpected(actual, expected)) return;
  const shownAs = encoding === "bytes" ? "hex" : encoding;
  // The right HMAC is as good as the key for this message, and errors get sent to clients.
  const found = sum instanceof Hmac ? "HMAC is" : `is ${encode(actual, shownAs)},`;
  const wanted = expected
    ? encode(Uint8Array.from(expected), shownAs)
    : `value, which is not ${sum.length} bytes or their ${shownAs}`;
  throw new ChecksumMismatchError(
    `Cannot verify the stream: its ${sum.type} ${found} not the expected ${wanted}`,
  );
}
