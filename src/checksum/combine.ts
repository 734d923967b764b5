import { checkBigInt, normalizeType } from "../core/arguments.ts";
import { checkText, type Data, type Input } from "../core/data.ts";
import { decode } from "../core/decoding.ts";
import { describe, describeKind } from "../core/describe.ts";
import { checkEncoding, encode, type Encoding } from "../core/encoding.ts";
import { ADLER_MODULUS } from "./adler32.ts";
import { CRC16, CRC32, CRC32C, CRC64, CRC64NVME, type ExactCrcModel } from "./crc_models.ts";
import { type DefinedCrc, modelOfType } from "./crc_types.ts";
import { multiplyModulo, reflect } from "./polynomial.ts";
import { checkNarrow, checkWide } from "./previous.ts";

const MODELS = { crc16: CRC16, crc32: CRC32, crc32c: CRC32C, crc64: CRC64, crc64nvme: CRC64NVME };
const TYPES = ["crc16", "crc32", "crc32c", "crc64", "crc64nvme", "adler32"] as const;
const MAX_LENGTH = 0xffff_ffff_ffff_ffffn;
const ACTION = "combine checksums";

/** For each model, entry k is what 2^k zero bits multiply a register by. Grown as needed. */
const zeroFactors = /* @__PURE__ */ new WeakMap<ExactCrcModel, bigint[]>();

/**
 * A CRC is linear. The second part began at the initial value, and not at the register that the first left.
 * So the difference between those two, moved past the second's length, is what its result lacks.
 */
function combineCrcs(model: ExactCrcModel, first: bigint, second: bigint, length: bigint): bigint {
  const orient = (value: bigint) => model.refOut ? reflect(value, model.width) : value;
  // One zero bit multiplies by x, which a width of 1 must reduce.
  if (!zeroFactors.has(model)) zeroFactors.set(model, [model.width > 1 ? 2n : model.poly]);
  const factors = zeroFactors.get(model)!;
  let moved = orient(first ^ model.xorOut) ^ model.init;
  for (let k = 0, bits = 8n * length; bits > 0n; k++, bits >>= 1n) {
    factors[k] ??= multiplyModulo(factors[k - 1], factors[k - 1], model);
    if (bits & 1n) moved = multiplyModulo(moved, factors[k], model);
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

interface Combinable {
  /** For errors. */
  name: string;
  width: number;
  /** Adler-32 has none. */
  model?: ExactCrcModel;
}

function combinableOf(type: unknown): Combinable {
  const defined = modelOfType(type, ACTION);
  if (defined) return { name: "this CRC", width: defined.width, model: defined };
  const name = normalizeType(type, TYPES, ACTION);
  return name === "adler32" ? { name, width: 32 } : { name, width: MODELS[name].width, model: MODELS[name] };
}

function combineValues({ model }: Combinable, first: bigint, second: bigint, length: bigint): bigint {
  if (model) return combineCrcs(model, first, second, length);
  return BigInt(combineAdlers(Number(first), Number(second), length));
}

function readEncoded(type: Combinable, result: Input, encoding: Encoding, name: string): bigint {
  const length = Math.ceil(type.width / 8);
  const isText = typeof result === "string";
  if (isText && encoding === "bytes") {
    throw new TypeError(`Cannot ${ACTION}: ${name} is a string, but encoding is "bytes"`);
  }
  const bytes = isText ? decode(result, encoding, length) : result;
  if (bytes?.length !== length) {
    const found = isText
      ? `is ${describe(result)}, not the ${encoding} of`
      : `has ${result.length} bytes, not`;
    throw new RangeError(`Cannot ${ACTION}: ${name} ${found} the ${length} bytes of ${type.name}`);
  }
  const value = [...bytes].reduce((value, byte) => value << 8n | BigInt(byte), 0n);
  if (value >> BigInt(type.width) === 0n) return value;
  throw new RangeError(`Cannot ${ACTION}: ${name} has more than the ${type.width} bits of ${type.name}`);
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
    { length: Math.ceil(type.width / 8) },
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
 * The same for a CRC that {@linkcode defineCrc} gave.
 *
 * @example
 * ```ts
 * import { combine, defineCrc } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * const modbus = defineCrc("CRC-16/MODBUS");
 * assertEquals(combine(modbus, modbus("12345"), modbus("6789"), 4), 0x4b37);
 * ```
 */
export function combine<Value extends number | bigint>(
  type: (data: Data, previous?: never) => Value,
  first: NoInfer<Value>,
  second: NoInfer<Value>,
  secondLength: number | bigint,
): Value;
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
  type: "crc16" | "crc32" | "crc32c" | "crc64" | "crc64nvme" | "adler32" | DefinedCrc,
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
  type: "crc16" | "crc32" | "crc32c" | "crc64" | "crc64nvme" | "adler32" | DefinedCrc,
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
  type: "crc16" | "crc32" | "crc32c" | "crc64" | "crc64nvme" | "adler32" | DefinedCrc,
  first: number | bigint,
  second: number | bigint,
  secondLength: number | bigint,
): number | bigint;
export function combine(
  type: unknown,
  first: unknown,
  second: unknown,
  secondLength: unknown,
  encoding?: Encoding,
): number | bigint | Input {
  const combinable = combinableOf(type);
  const length = checkBigInt(secondLength, 0n, MAX_LENGTH, ACTION, "secondLength");
  if (typeof first === "string" || ArrayBuffer.isView(first) || typeof encoding === "string") {
    const [head, tail] = [checkText(first, ACTION, "first"), checkText(second, ACTION, "second")];
    return combineEncoded(combinable, head, tail, length, checkEncoding(encoding));
  }
  const { width } = combinable;
  if (width > 32) {
    return combineValues(
      combinable,
      checkWide(first, width, ACTION, "first"),
      checkWide(second, width, ACTION, "second"),
      length,
    );
  }
  const head = checkNarrow(first, width, ACTION, "first") >>> 0;
  const tail = checkNarrow(second, width, ACTION, "second") >>> 0;
  return Number(combineValues(combinable, BigInt(head), BigInt(tail), length));
}
