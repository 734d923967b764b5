import { checkBigInt, normalizeType } from "../core/arguments.ts";
import { checkText, type Input } from "../core/data.ts";
import { decode } from "../core/decoding.ts";
import { describe, describeKind } from "../core/describe.ts";
import { checkEncoding, encode, type Encoding } from "../core/encoding.ts";
import { ADLER_MODULUS } from "./adler32.ts";
import { CRC16, CRC32, CRC32C, CRC64, CRC64NVME, type ExactCrcModel } from "./crc_models.ts";
import { multiplyModulo, reflect } from "./polynomial.ts";
import { checkNarrow, checkWide } from "./previous.ts";

const MODELS = { crc16: CRC16, crc32: CRC32, crc32c: CRC32C, crc64: CRC64, crc64nvme: CRC64NVME };
const TYPES = ["crc16", "crc32", "crc32c", "crc64", "crc64nvme", "adler32"] as const;
const MAX_LENGTH = 0xffff_ffff_ffff_ffffn;
const ACTION = "combine checksums";

/** For each model, entry k is what 2^k zero bytes multiply a register by. Grown as needed. */
const zeroFactors: Partial<Record<keyof typeof MODELS, bigint[]>> = {};

/**
 * A CRC is linear: that of two parts is the first's, moved past the second's length, plus the
 * second's. The initial value and the final XOR cancel, as they are equal in all these models.
 */
function combineCrcs(type: keyof typeof MODELS, first: bigint, second: bigint, length: bigint): bigint {
  const model: ExactCrcModel = MODELS[type];
  const orient = (value: bigint) => model.refOut ? reflect(value, model.width) : value;
  const factors = zeroFactors[type] ??= [1n << 8n];
  let moved = orient(first);
  for (let bit = 0; length > 0n; bit++, length >>= 1n) {
    factors[bit] ??= multiplyModulo(factors[bit - 1], factors[bit - 1], model);
    if (length & 1n) moved = multiplyModulo(moved, factors[bit], model);
  }
  return orient(moved) ^ second;
}

/** The second part began with `a` at 1. What the first part added to that joins `b` once a byte. */
function combineAdlers(first: number, second: number, length: bigint): number {
  const added = (first & 0xffff) + ADLER_MODULUS - 1;
  const a = added + (second & 0xffff);
  const b = (first >>> 16) + (second >>> 16) + added * Number(length % BigInt(ADLER_MODULUS));
  return (b % ADLER_MODULUS << 16 | a % ADLER_MODULUS) >>> 0;
}

type Combinable = typeof TYPES[number];

const widthOf = (type: Combinable) => type === "adler32" ? 32 : MODELS[type].width;

function combineValues(type: Combinable, first: bigint, second: bigint, length: bigint): bigint {
  if (type === "adler32") return BigInt(combineAdlers(Number(first), Number(second), length));
  return combineCrcs(type, first, second, length);
}

function readEncoded(type: Combinable, result: Input, encoding: Encoding, name: string): bigint {
  const length = widthOf(type) / 8;
  const isText = typeof result === "string";
  if (isText && encoding === "bytes") {
    throw new TypeError(`Cannot ${ACTION}: ${name} is a string, but encoding is "bytes"`);
  }
  const bytes = isText ? decode(result, encoding, length) : result;
  if (bytes?.length !== length) {
    const found = isText
      ? `is ${describe(result)}, not the ${encoding} of`
      : `has ${result.length} bytes, not`;
    throw new RangeError(`Cannot ${ACTION}: ${name} ${found} the ${length} bytes of ${type}`);
  }
  return [...bytes].reduce((value, byte) => value << 8n | BigInt(byte), 0n);
}

function combineEncoded(
  type: Combinable,
  first: Input,
  second: Input,
  length: bigint,
  encoding: Encoding,
): Input {
  if (typeof first !== typeof second) {
    throw new TypeError(
      `Cannot ${ACTION}: first is ${describeKind(first)}, but second is ${describeKind(second)}`,
    );
  }
  const [head, tail] = [
    readEncoded(type, first, encoding, "first"),
    readEncoded(type, second, encoding, "second"),
  ];
  const whole = combineValues(type, head, tail, length);
  const bytes = Uint8Array.from(
    { length: widthOf(type) / 8 },
    (_, i) => Number(whole >> BigInt(8 * i) & 255n),
  );
  return encode(bytes.reverse(), typeof first === "string" ? encoding : "bytes");
}

/**
 * The checksum of two parts joined, from the checksum of each, as zlib's `crc32_combine` and
 * `adler32_combine` give it. Its time grows with the logarithm of the length.
 *
 * @param type The checksum that both results are of.
 * @param first The result for the first part.
 * @param second The result for the second part alone.
 * @param secondLength The second part's length in bytes, below 2^64.
 * @returns The result for the first part followed by the second.
 *
 * @example
 * ```ts
 * import { combine, crc32c } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(combine("crc32c", crc32c("12345"), crc32c("6789"), 4), crc32c("123456789"));
 * ```
 */
export function combine(
  type: "crc16" | "crc32" | "crc32c" | "adler32",
  first: number,
  second: number,
  secondLength: number | bigint,
): number;
/**
 * The same for the 64-bit CRCs, whose results are bigints.
 *
 * @example
 * ```ts
 * import { combine, crc64nvme } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(combine("crc64nvme", crc64nvme("12345"), crc64nvme("6789"), 4), 0xae8b14860a799888n);
 * ```
 */
export function combine(
  type: "crc64" | "crc64nvme",
  first: bigint,
  second: bigint,
  secondLength: number | bigint,
): bigint;
/**
 * The same for results as text, such as {@linkcode checksum} gives and S3 sends.
 *
 * @param encoding That of both results, and of the one returned; hex by default.
 *
 * @example
 * ```ts
 * import { combine } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(combine("crc32c", "GNEjNQ==", "wn5dsg==", 4, "base64"), "4waSgw==");
 * ```
 */
export function combine(
  type: "crc16" | "crc32" | "crc32c" | "crc64" | "crc64nvme" | "adler32",
  first: string,
  second: string,
  secondLength: number | bigint,
  encoding?: Exclude<Encoding, "bytes">,
): string;
/**
 * The same for results as big-endian bytes.
 *
 * @example
 * ```ts
 * import { checksum, combine } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * const [first, second] = ["12345", "6789"].map((part) => checksum("crc16", part, "bytes"));
 * assertEquals(combine("crc16", first, second, 4), Uint8Array.of(0xd0, 0xdb));
 * ```
 */
export function combine(
  type: "crc16" | "crc32" | "crc32c" | "crc64" | "crc64nvme" | "adler32",
  first: Uint8Array,
  second: Uint8Array,
  secondLength: number | bigint,
  encoding?: Encoding,
): Uint8Array<ArrayBuffer>;
/**
 * The same for a type that is known only at run time.
 *
 * @example
 * ```ts
 * import { combine, crc32, crc64 } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * for (const [type, sum] of [["crc32", crc32], ["crc64", crc64]] as const) {
 *   assertEquals(combine(type, sum("12345"), sum("6789"), 4), sum("123456789"));
 * }
 * ```
 */
export function combine(
  type: "crc16" | "crc32" | "crc32c" | "crc64" | "crc64nvme" | "adler32",
  first: number | bigint,
  second: number | bigint,
  secondLength: number | bigint,
): number | bigint;
export function combine(
  type: string,
  first: unknown,
  second: unknown,
  secondLength: unknown,
  encoding?: Encoding,
): number | bigint | Input {
  const name = normalizeType(type, TYPES, ACTION);
  const length = checkBigInt(secondLength, 0n, MAX_LENGTH, ACTION, "secondLength");
  if (typeof first === "string" || ArrayBuffer.isView(first) || typeof encoding === "string") {
    const [head, tail] = [checkText(first, ACTION, "first"), checkText(second, ACTION, "second")];
    return combineEncoded(name, head, tail, length, checkEncoding(encoding));
  }
  const width = widthOf(name);
  if (width > 32) {
    return combineValues(
      name,
      checkWide(first, width, ACTION, "first"),
      checkWide(second, width, ACTION, "second"),
      length,
    );
  }
  const head = checkNarrow(first, width, ACTION, "first") >>> 0;
  const tail = checkNarrow(second, width, ACTION, "second") >>> 0;
  return Number(combineValues(name, BigInt(head), BigInt(tail), length));
}
