// Answers from the C library behind node:crypto, for inputs too many or too long to keep as vectors.
import { createHash, createHmac } from "node:crypto";

const bytesOf = (data: string | Uint8Array) =>
  typeof data === "string" ? new TextEncoder().encode(data) : data;

/** The digest of the parts joined, or with a key their HMAC, in hex. */
export function oracle(
  type: string,
  parts: Iterable<string | Uint8Array>,
  key?: string | Uint8Array,
): string {
  const hash = key === undefined ? createHash(type) : createHmac(type, bytesOf(key));
  for (const part of parts) hash.update(bytesOf(part));
  return hash.digest("hex");
}

/** `total` bytes, as the same chunk over and over. */
export function* repeated(chunk: Uint8Array, total: number): Generator<Uint8Array> {
  for (let left = total; left > 0; left -= chunk.length) {
    yield chunk.subarray(0, Math.min(left, chunk.length));
  }
}
