import type { DefinedCrc } from "../checksum/crc_types.ts";
import { checkBoolean, checkOptions } from "../core/arguments.ts";
import { type Data, type Input, toInput, toUtf8Input } from "../core/data.ts";
import { describeKind } from "../core/describe.ts";
import { checkEncoding, encode, type Encoded, type Encoding } from "../core/encoding.ts";
import { digestAs } from "../digest/digest.ts";
import { digestMany } from "../digest/digest_many.ts";
import { withSeed, xxhashBytes } from "../xxhash/running_xxhash.ts";
import { type HasherState, readState, writeState } from "./saved_state.ts";
import {
  type Algorithm,
  algorithmOf,
  bytesOfValue,
  type ChecksumType,
  isDigest,
  isValue,
  isXxhash,
  startRunning,
} from "./types.ts";

function checksumAs<E extends Encoding>(algorithm: Algorithm, input: Input, encoding: E): Encoded<E> {
  if (isDigest(algorithm)) return digestAs(algorithm, input, encoding);
  const bytes = isValue(algorithm)
    ? bytesOfValue(algorithm.compute(input), algorithm.length)
    : xxhashBytes(algorithm, input);
  return encode(bytes, encoding);
}

/**
 * The checksum or digest of some data, by its type, as `g_compute_checksum_for_data`.
 * A type is a name, or what {@linkcode defineCrc} gave. CRCs, Adler-32 and xxHash are encoded big-endian,
 * and xxHash has the seed 0.
 *
 * @example
 * ```ts
 * import { checksum } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(checksum("md5", "abc"), "900150983cd24fb0d6963f7d28e17f72");
 * assertEquals(checksum("crc64nvme", "123456789", "base64"), "rosUhgp5mIg=");
 * ```
 */
export function checksum<E extends Encoding = "hex">(
  type: ChecksumType | DefinedCrc,
  data: Data,
  encoding?: E,
): Encoded<E> {
  return checksumAs(algorithmOf(type, "compute a checksum"), toInput(data), checkEncoding(encoding));
}

/**
 * The checksum or digest of each message, in order. For MD5, SHA-1 and SHA-256 this is faster than a
 * loop, as it hashes several messages at once in SIMD lanes, whatever their lengths.
 *
 * @example
 * ```ts
 * import { checksumMany, sha256 } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * const messages = ["one", "two", new Uint8Array(1000), ""];
 * assertEquals(checksumMany("sha256", messages), messages.map((message) => sha256(message)));
 * ```
 */
export function checksumMany<E extends Encoding = "hex">(
  type: ChecksumType | DefinedCrc,
  messages: readonly Data[],
  encoding?: E,
): Encoded<E>[] {
  const algorithm = algorithmOf(type, "compute checksums");
  const checked = checkEncoding(encoding);
  if (!Array.isArray(messages)) {
    throw new TypeError(`Cannot compute checksums: messages is ${describeKind(messages)}, not an array`);
  }
  const inputs: Input[] = [];
  for (const message of messages) {
    // Naming each message beforehand would cost a string apiece.
    const isPlain = typeof message === "string" || (message instanceof Uint8Array && message.length > 0);
    inputs.push(isPlain ? message : toInput(message, `messages[${inputs.length}]`));
  }
  if (isDigest(algorithm)) return digestMany(algorithm, inputs, checked);
  return inputs.map((input) => checksumAs(algorithm, input, checked));
}

/**
 * The number of bytes in a checksum or digest, as `g_checksum_type_get_length`.
 *
 * @example
 * ```ts
 * import { checksumLength } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(checksumLength("sha256"), 32);
 * assertEquals(checksumLength("crc16"), 2);
 * ```
 */
export function checksumLength(type: ChecksumType | DefinedCrc): number {
  return algorithmOf(type, "give a checksum's length").length;
}

/**
 * The options of a {@linkcode Checksum}.
 *
 * @example
 * ```ts
 * import { Checksum, type ChecksumOptions } from "@bytekit/bytekit";
 * import { assert } from "@std/assert";
 *
 * const options: ChecksumOptions = { resumable: true };
 * assert(new Checksum("sha1", options).save() instanceof Uint8Array);
 * ```
 */
export interface ChecksumOptions {
  /** Allows `save`. A digest then never uses the host's native code, whose state cannot be read. */
  resumable?: boolean;
  /** For an xxHash, the seed that its function takes; 0 by default. Other types refuse it. */
  seed?: number | bigint;
}

/**
 * A checksum or digest that is fed in pieces: GLib's `GChecksum`, for every type. It needs no freeing.
 *
 * @example
 * ```ts
 * import { Checksum, sha256 } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * const sum = new Checksum("sha256").update("hello, ");
 * assertEquals(sum.peek(), sha256("hello, "));
 * assertEquals(sum.update("world").digest(), sha256("hello, world"));
 * ```
 */
export class Checksum {
  #state: HasherState;
  #resumable: boolean;

  /** Starts an empty checksum. */
  constructor(type: ChecksumType | DefinedCrc, options?: ChecksumOptions) {
    const action = "make a Checksum";
    let algorithm = algorithmOf(type, action);
    const { resumable = false, seed } = checkOptions(options, ["resumable", "seed"], action);
    if (seed !== undefined) {
      if (!isXxhash(algorithm)) {
        throw new RangeError(`Cannot ${action}: ${algorithm.type} takes no seed; only an xxHash does`);
      }
      algorithm = withSeed(algorithm, seed, action);
    }
    this.#resumable = checkBoolean(resumable, action, "resumable");
    this.#state = { algorithm, running: startRunning(algorithm, resumable), closed: false };
  }

  /**
   * The type, in its plain lower-case spelling. For a defined CRC it is the parameters as text, such as
   * `crc(width=8 poly=0x07 init=0x00 refin=false refout=false xorout=0x00)`, which works as a type too.
   */
  get type(): ChecksumType {
    return this.#state.algorithm.type;
  }

  /** The number of bytes in the result, as {@linkcode checksumLength} gives it. */
  get length(): number {
    return this.#state.algorithm.length;
  }

  /** Whether `digest` has been called since the start or the last `reset`. */
  get closed(): boolean {
    return this.#state.closed;
  }

  /** Adds data, which the caller may overwrite as soon as this returns. Throws once closed. */
  update(data: Data): this;
  update(data: Data, encoding?: unknown): this {
    if (this.closed) {
      throw new Error("Cannot update a Checksum: digest has closed it; call reset, or use peek");
    }
    this.#state.running.update(toUtf8Input(data, encoding));
    return this;
  }

  /** Closes the checksum and gives its result. It may be called again. */
  digest<E extends Encoding = "hex">(encoding?: E): Encoded<E> {
    const result = this.peek(encoding);
    this.#state.closed = true;
    return result;
  }

  /** Gives the result so far, and does not close the checksum. */
  peek<E extends Encoding = "hex">(encoding?: E): Encoded<E> {
    const checked = checkEncoding(encoding);
    return encode(this.#state.running.peek(), checked);
  }

  /** Gives an independent checksum in the same state. A closed one's copy is closed. */
  copy(): Checksum {
    return Checksum.#from({ ...this.#state, running: this.#state.running.copy() }, this.#resumable);
  }

  /** Empties the checksum and opens it again. An xxHash keeps its seed. */
  reset(): this {
    this.#state.running.reset();
    this.#state.closed = false;
    return this;
  }

  /**
   * Gives the state as bytes that `restore` reads, in any process and any later release. They hold up
   * to 240 of the latest bytes as they are. Needs the `resumable` option.
   */
  save(): Uint8Array<ArrayBuffer> {
    if (!this.#resumable) throw new Error("Cannot save a Checksum: it was not made with { resumable: true }");
    return writeState(this.#state);
  }

  /**
   * Gives a resumable checksum in the state that `save` recorded.
   *
   * @example
   * ```ts
   * import { Checksum, md5 } from "@bytekit/bytekit";
   * import { assertEquals } from "@std/assert";
   *
   * const saved = new Checksum("md5", { resumable: true }).update("first half, ").save();
   * assertEquals(Checksum.restore(saved).update("second half").digest(), md5("first half, second half"));
   * ```
   *
   * @throws {RangeError} If the bytes are damaged.
   */
  static restore(saved: ArrayBufferView | ArrayBufferLike): Checksum {
    return Checksum.#from(readState(saved), true);
  }

  static #from(state: HasherState, resumable: boolean): Checksum {
    // The cheapest type to make, as its state is replaced at once.
    const sum = new Checksum("adler32");
    sum.#state = state;
    sum.#resumable = resumable;
    return sum;
  }
}
