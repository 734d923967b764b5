import type { DefinedCrc } from "../checksum/crc_types.ts";
import { checkOptions } from "../core/arguments.ts";
import { type Data, isBuffer, toBytes, toInput } from "../core/data.ts";
import { describeKind } from "../core/describe.ts";
import { checkEncoding, type Encoded, type Encoding } from "../core/encoding.ts";
import { Checksum } from "./checksum.ts";
import type { ChecksumType } from "./types.ts";

/**
 * What {@linkcode checksumOf} reads.
 *
 * @example
 * ```ts
 * import { checksumOf, type ChecksumSource } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * const sources: ChecksumSource[] = [new Blob(["123456789"]), new Response("123456789"), ["1234", "56789"]];
 * for (const source of sources) assertEquals(await checksumOf("crc32", source), "cbf43926");
 * ```
 */
export type ChecksumSource =
  | Data
  | ReadableStream<Data>
  | Blob
  | Request
  | Response
  | Iterable<Data>
  | AsyncIterable<Data>;

/**
 * The options of {@linkcode checksumOf}.
 *
 * @example
 * ```ts
 * import { checksumOf, type ChecksumOfOptions } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * const totals: number[] = [];
 * const options: ChecksumOfOptions<"base64"> = { encoding: "base64", onProgress: (bytes) => totals.push(bytes) };
 * assertEquals(await checksumOf("crc32c", ["1234", "56789"], options), "4waSgw==");
 * assertEquals(totals, [4, 9]);
 * ```
 */
export interface ChecksumOfOptions<E extends Encoding = Encoding> {
  /** The form of the result; hex by default. */
  encoding?: E;
  /** For an xxHash, the seed that its function takes; 0 by default. Other types refuse it. */
  seed?: number | bigint;
  /** Stops the reading, even while the source is silent. The promise rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called after each chunk with the number of bytes so far. */
  onProgress?(bytes: number): void;
}

/** Any source, seen as an iterator that can be left at any time. */
interface Chunks {
  next(): IteratorResult<unknown> | Promise<IteratorResult<unknown> | ReadableStreamReadResult<unknown>>;
  /** Tells the source that no more will be read. `isWaiting` says that a `next` has not settled. */
  abandon(reason: unknown, isWaiting: boolean): unknown;
  release?(): void;
}

const ACTION = "checksum a source";

function streamChunks(stream: ReadableStream<unknown>): Chunks {
  if (stream.locked) throw new TypeError(`Cannot ${ACTION}: its stream is locked to another reader`);
  const reader = stream.getReader();
  return {
    next: () => reader.read(),
    // Not awaited: cancelling one branch of a tee settles only once the other has ended too.
    abandon: (reason) => void reader.cancel(reason).catch(() => {}),
    release: () => reader.releaseLock(),
  };
}

function iteratorChunks(
  iterator: Iterator<unknown> | AsyncIterator<unknown>,
  source?: { destroy?(): void },
): Chunks {
  return {
    next: () => iterator.next(),
    abandon(_reason, isWaiting) {
      if (!isWaiting) return iterator.return?.();
      // A generator returns only after it wakes, which may be never. A Node stream can be told directly.
      Promise.resolve(iterator.return?.()).catch(() => {});
      if (source && "pipe" in source) source.destroy?.();
    },
  };
}

const BLOB_SLICE_BYTES = 1 << 20;

/** The least that a host's Blob has. Some of jsdom's have only this, and the host's FileReader. */
type BareBlob = Pick<Blob, "size" | "slice">;
type FileReaderType = new () => {
  result: unknown;
  error: unknown;
  onload(): void;
  onerror(): void;
  readAsArrayBuffer(blob: Blob): void;
};

function readWhole(blob: Blob): Promise<unknown> {
  if (typeof blob.arrayBuffer === "function") return blob.arrayBuffer();
  return new Promise((resolve, reject) => {
    const reader = new (globalThis as unknown as { FileReader: FileReaderType }).FileReader();
    reader.onload = () => resolve(reader.result);
    reader.onerror = () => reject(reader.error);
    reader.readAsArrayBuffer(blob);
  });
}

async function* slicesOf(blob: BareBlob): AsyncGenerator<unknown> {
  for (let start = 0; start < blob.size; start += BLOB_SLICE_BYTES) {
    yield await readWhole(blob.slice(start, start + BLOB_SLICE_BYTES));
  }
}

/** Goes by what a source can do, so that those of other realms and libraries work too. */
function open(source: unknown): Chunks {
  // These are iterable too, but by character or by number.
  if (typeof source === "string" || ArrayBuffer.isView(source)) return open([source]);
  const object = Object(source);
  if (typeof object.getReader === "function") return streamChunks(object);
  if (typeof object.stream === "function" && "size" in object) return open(object.stream());
  if (typeof object.slice === "function" && typeof object.size === "number") return open(slicesOf(object));
  if ("bodyUsed" in object) {
    if (object.bodyUsed) throw new TypeError(`Cannot ${ACTION}: its body has already been read`);
    if (object.body !== undefined) return open(object.body ?? []);
    // Some browsers' requests have no `body`.
    return open((async function* () {
      yield await object.arrayBuffer();
    })());
  }
  const iterate = object[Symbol.asyncIterator] ?? object[Symbol.iterator];
  if (typeof iterate === "function") return iteratorChunks(iterate.call(object), object);
  if (isBuffer(source)) return open([source]);
  throw new TypeError(
    `Cannot ${ACTION}: it is ${
      describeKind(source)
    }, not a ReadableStream, Blob, Request, Response, iterable or buffer`,
  );
}

/** A source that is always ready never lets a timer run, not even the one that would abort it. */
const MAX_BUSY_MILLISECONDS = 50;

async function drain(chunks: Chunks, consume: (chunk: unknown) => void, signal?: AbortSignal): Promise<void> {
  // One listener and a promise for each read. Racing against one long-lived promise would keep them all.
  let interrupt: ((reason: unknown) => void) | undefined;
  const onAbort = () => interrupt?.(signal!.reason);
  const nextOrAbort = () =>
    new Promise<Awaited<ReturnType<Chunks["next"]>>>((resolve, reject) => {
      interrupt = reject;
      Promise.resolve(chunks.next()).then(resolve, reject);
    });

  // In the loop itself, a chunk would stay alive while the next is waited for.
  async function takeChunk(): Promise<boolean> {
    signal?.throwIfAborted();
    const { done, value } = await (signal ? nextOrAbort() : chunks.next());
    interrupt = undefined;
    signal?.throwIfAborted();
    if (!done) consume(value);
    return !done;
  }

  signal?.addEventListener("abort", onAbort);
  try {
    for (let lastPause = Date.now(); await takeChunk();) {
      if (signal && Date.now() - lastPause > MAX_BUSY_MILLISECONDS) {
        await new Promise((resolve) => setTimeout(resolve));
        lastPause = Date.now();
      }
    }
  } catch (error) {
    try {
      await chunks.abandon(error, interrupt !== undefined);
    } catch {
      // The first error is the cause, as in a for-of loop.
    }
    throw error;
  } finally {
    signal?.removeEventListener("abort", onAbort);
    chunks.release?.();
  }
}

/**
 * The checksum or digest of all that a source gives, in constant memory. On an error or an abort, the
 * source is cancelled and the promise rejects with the cause.
 *
 * @example
 * ```ts
 * import { checksumOf, sha256 } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(await checksumOf("sha256", new Response("a body")), sha256("a body"));
 * ```
 */
export async function checksumOf<E extends Encoding = "hex">(
  type: ChecksumType | DefinedCrc,
  source: ChecksumSource,
  options?: ChecksumOfOptions<E>,
): Promise<Encoded<E>> {
  const { encoding, seed, signal, onProgress } = checkOptions(
    options,
    ["encoding", "seed", "signal", "onProgress"],
    ACTION,
  );
  const sum = new Checksum(type, { seed });
  const checked = checkEncoding(encoding);
  if (signal !== undefined && typeof signal?.throwIfAborted !== "function") {
    throw new TypeError(`Cannot ${ACTION}: signal is ${describeKind(signal)}, not an AbortSignal`);
  }
  if (onProgress !== undefined && typeof onProgress !== "function") {
    throw new TypeError(`Cannot ${ACTION}: onProgress is ${describeKind(onProgress)}, not a function`);
  }

  let total = 0;
  await drain(open(source), (chunk) => {
    // Only bytes can be counted, but a long string is better left for the sum to encode piece by piece.
    const input = (onProgress ? toBytes : toInput)(chunk, "a chunk");
    total += input.length;
    sum.update(input);
    onProgress?.(total);
  }, signal);
  return sum.digest(checked);
}
