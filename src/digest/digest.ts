import { type Data, feed, type Input, toInput } from "../core/data.ts";
import { checkEncoding, encode, type Encoded, type Encoding } from "../core/encoding.ts";
import {
  type DigestAlgorithm,
  type DigestKernel,
  HOST_BEATS_PLAIN_FROM,
  MD5,
  prefersHostCall,
  SHA1,
  SHA256,
  SHA384,
  SHA512,
  suitsHost,
} from "./algorithms.ts";
import { hostDigest, hostDigestText } from "./host_hash.ts";
import { WINDOW_BYTES } from "./layout.ts";

/** A block that comes before the message: an HMAC's padded key. */
export interface Prefix {
  block: Uint8Array;
  /** The kernel's state after the block, for a prefix that is used more than once. */
  state?: Uint8Array;
}

export function startKernel(kernel: DigestKernel, algorithm: DigestAlgorithm, prefix?: Prefix): void {
  if (prefix?.state) return kernel.state.set(prefix.state);
  kernel.steps.start(algorithm.variant);
  if (prefix) feed(prefix.block, kernel.window, kernel.steps.update);
}

/** Gives the kernel the rest of the message. The kernel's next job overwrites the result. */
export function finishKernel(kernel: DigestKernel, algorithm: DigestAlgorithm, rest: Input): Uint8Array {
  const { steps, window } = kernel;
  if (typeof rest !== "string" && rest.length <= WINDOW_BYTES) {
    window.set(rest);
    steps.finish(rest.length);
  } else {
    feed(rest, window, steps.update);
    steps.finish(0);
  }
  return kernel.digests[algorithm.variant];
}

/** The digest of a whole message, by the faster path. The next digest overwrites the result. */
export function computeDigest(algorithm: DigestAlgorithm, input: Input, prefix?: Prefix): Uint8Array {
  const { length } = input;
  const wantsHost = suitsHost(algorithm, length) ||
    (length >= HOST_BEATS_PLAIN_FROM && !algorithm.kernel().isWasm);
  const digest = wantsHost && hostDigest(algorithm, input, prefix?.block);
  if (digest) return digest;
  const kernel = algorithm.kernel();
  startKernel(kernel, algorithm, prefix);
  return finishKernel(kernel, algorithm, input);
}

/** The encoded digest of a whole message, by the fastest path. */
export function digestAs<E extends Encoding>(
  algorithm: DigestAlgorithm,
  input: Input,
  encoding: E,
): Encoded<E> {
  const text = prefersHostCall(algorithm) ? hostDigestText(algorithm, input, encoding) : undefined;
  return text as Encoded<E> | undefined ?? encode(computeDigest(algorithm, input), encoding);
}

/**
 * The MD5 digest (RFC 1321). It finds accidental damage, but does not resist tampering.
 *
 * @example
 * ```ts
 * import { md5 } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(md5("abc"), "900150983cd24fb0d6963f7d28e17f72");
 * assertEquals(md5("abc", "base64"), "kAFQmDzST7DWlj99KOF/cg==");
 * ```
 */
export function md5<E extends Encoding = "hex">(data: Data, encoding?: E): Encoded<E> {
  return digestAs(MD5, toInput(data), checkEncoding(encoding));
}

/**
 * The SHA-1 digest (FIPS 180-4). It finds accidental damage, but does not resist tampering.
 *
 * @example
 * ```ts
 * import { sha1 } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(sha1("abc"), "a9993e364706816aba3e25717850c26c9cd0d89d");
 * assertEquals(sha1("abc", "base64"), "qZk+NkcGgWq6PiVxeFDCbJzQ2J0=");
 * ```
 */
export function sha1<E extends Encoding = "hex">(data: Data, encoding?: E): Encoded<E> {
  return digestAs(SHA1, toInput(data), checkEncoding(encoding));
}

/**
 * The SHA-256 digest (FIPS 180-4).
 *
 * @example
 * ```ts
 * import { sha256 } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(sha256("abc"), "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
 * assertEquals(sha256("abc", "base64"), "ungWv48Bz+pBQUDeXa4iI7ADYaOWF3qctBD/YfIAFa0=");
 * ```
 */
export function sha256<E extends Encoding = "hex">(data: Data, encoding?: E): Encoded<E> {
  return digestAs(SHA256, toInput(data), checkEncoding(encoding));
}

/**
 * The SHA-384 digest (FIPS 180-4).
 *
 * @example
 * ```ts
 * import { sha384 } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(sha384("abc").slice(0, 32), "cb00753f45a35e8bb5a03d699ac65007");
 * assertEquals(sha384("abc", "bytes").length, 48);
 * ```
 */
export function sha384<E extends Encoding = "hex">(data: Data, encoding?: E): Encoded<E> {
  return digestAs(SHA384, toInput(data), checkEncoding(encoding));
}

/**
 * The SHA-512 digest (FIPS 180-4).
 *
 * @example
 * ```ts
 * import { sha512 } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(sha512("abc").slice(0, 32), "ddaf35a193617abacc417349ae204131");
 * assertEquals(sha512("abc", "bytes").length, 64);
 * ```
 */
export function sha512<E extends Encoding = "hex">(data: Data, encoding?: E): Encoded<E> {
  return digestAs(SHA512, toInput(data), checkEncoding(encoding));
}
