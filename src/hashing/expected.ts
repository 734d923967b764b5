// Compares a digest with the value that someone else claims for it.
import { toBytes } from "../core/data.ts";
import type { Encoding } from "../core/encoding.ts";

const digitValues: Partial<Record<Encoding, Int8Array>> = {};

/** For each ASCII code, its value as a digit, or -1. */
function tabulate(encoding: Encoding): Int8Array {
  const shared = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
  const base64 = shared + (encoding === "base64" ? "+/" : "-_");
  return new Int8Array(128).map((_, code) => {
    const character = String.fromCharCode(code);
    return (encoding === "hex"
      ? "0123456789abcdef".indexOf(character.toLowerCase())
      : base64.indexOf(character));
  });
}

/** Accepts only what `encode` gives, and hex in upper case, so no second spelling of a value passes. */
function decode(text: string, encoding: Encoding, length: number): number[] | undefined {
  const digitBits = encoding === "hex" ? 4 : 6;
  const digits = Math.ceil(8 * length / digitBits);
  const padding = encoding === "base64" ? "==".slice(0, -digits & 3) : "";
  if (text.length !== digits + padding.length || !text.endsWith(padding)) return undefined;

  const values = digitValues[encoding] ??= tabulate(encoding);
  const bytes: number[] = [];
  let spare = 0;
  let spareBits = 0;
  for (let i = 0; i < digits; i++) {
    const digit = values[text.charCodeAt(i)] ?? -1;
    if (digit < 0) return undefined;
    spare = spare << digitBits | digit;
    spareBits += digitBits;
    if (spareBits >= 8) {
      spareBits -= 8;
      bytes.push(spare >> spareBits);
      spare &= (1 << spareBits) - 1;
    }
  }
  return spare === 0 ? bytes : undefined;
}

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
