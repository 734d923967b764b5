import { checkChoice } from "./arguments.ts";

/**
 * The form of a result: lower-case hex, padded base64, unpadded base64url, or a fresh `Uint8Array`.
 *
 * @example
 * ```ts
 * import { checksum, type Encoding } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * const encoding: Encoding = "base64";
 * assertEquals(checksum("crc32c", "123456789", encoding), "4waSgw==");
 * ```
 */
export type Encoding = "hex" | "base64" | "base64url" | "bytes";

/**
 * The type of a result in an encoding.
 *
 * @example
 * ```ts
 * import { checksum, type Encoded } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * const bytes: Encoded<"bytes"> = checksum("crc16", "123456789", "bytes");
 * assertEquals(bytes, Uint8Array.of(0xd0, 0xdb));
 * ```
 */
export type Encoded<E extends Encoding> = E extends "bytes" ? Uint8Array<ArrayBuffer> : string;

const ENCODINGS: readonly Encoding[] = ["hex", "base64", "base64url", "bytes"];
const HEX = "0123456789abcdef";
const BASE64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const BASE64URL = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
const PADDING = 0x3d;

/** Checks an `encoding` argument, whose default is hex. */
export function checkEncoding<E extends Encoding>(encoding: E | undefined): E {
  return (encoding === undefined ? "hex" : checkChoice(encoding, ENCODINGS, "encode", "encoding")) as E;
}

/** The loop takes as long as hashing two blocks, so the engine's own `toHex` comes first. */
function toHex(bytes: Uint8Array): string {
  const native = (bytes as { toHex?(): string }).toHex?.();
  if (native !== undefined) return native;
  const codes = new Array<number>(bytes.length * 2);
  for (let i = 0; i < bytes.length; i++) {
    codes[2 * i] = HEX.charCodeAt(bytes[i] >> 4);
    codes[2 * i + 1] = HEX.charCodeAt(bytes[i] & 15);
  }
  return String.fromCharCode.apply(null, codes);
}

function toBase64(bytes: Uint8Array, alphabet: string): string {
  const digits = Math.ceil(bytes.length * 4 / 3);
  const codes = new Array<number>(alphabet === BASE64 ? (digits + 3) & ~3 : digits);
  for (let i = 0; i < digits; i++) {
    const byte = (6 * i) >> 3;
    const pair = bytes[byte] << 8 | (byte + 1 < bytes.length ? bytes[byte + 1] : 0);
    codes[i] = alphabet.charCodeAt(pair >> (10 - (6 * i & 7)) & 63);
  }
  for (let i = digits; i < codes.length; i++) codes[i] = PADDING;
  return String.fromCharCode.apply(null, codes);
}

/** Encodes a digest, or other bytes about as short. The result never shares memory with them. */
export function encode<E extends Encoding>(bytes: Uint8Array, encoding: E): Encoded<E> {
  if (encoding === "hex") return toHex(bytes) as Encoded<E>;
  if (encoding === "bytes") return new Uint8Array(bytes) as Encoded<E>;
  return toBase64(bytes, encoding === "base64" ? BASE64 : BASE64URL) as Encoded<E>;
}
