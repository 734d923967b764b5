// Compares a digest with the value that someone else claims for it.
import { toBytes } from "../core/data.ts";
import { decode } from "../core/decoding.ts";
import type { Encoding } from "../core/encoding.ts";

/** A copy of the bytes that `expected` stands for, or `undefined` if no digest of `length` is spelled so. */
export function readExpected(expected: unknown, encoding: Encoding, length: number): number[] | undefined {
  if (typeof expected !== "string") {
    const bytes = toBytes(expected, "expected");
    return bytes.length === length ? Array.from(bytes) : undefined;
  }
  if (encoding === "bytes") {
    throw new TypeError('Cannot read expected: it is a string, but encoding is "bytes"');
  }
  return decode(expected, encoding, length);
}

/** No branch or address depends on the digest, so the time taken tells nothing about it. */
export function isExpected(digest: Uint8Array, expected: number[] | undefined): boolean {
  if (!expected) return false;
  let difference = 0;
  for (let i = 0; i < digest.length; i++) difference |= digest[i] ^ expected[i];
  return difference === 0;
}
