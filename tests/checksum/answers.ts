// bytekit's answer to each kind of checksum vector, in the vector's own terms. Runs on any host.
import {
  adler32,
  Checksum,
  combine,
  crc16,
  crc32,
  crc32c,
  crc64,
  crc64nvme,
  type Data,
  defineCrc,
} from "../../mod.ts";
import type { ChecksumCase, ChecksumName, CombineCase, ModelCase } from "../../vectors/checksum_cases.ts";
import { inputBytes } from "../../vectors/format.ts";

export type Value = number | bigint;
export type Sum = (data: Data, previous?: Value) => Value;

export const SUMS = { crc16, crc32, crc32c, crc64, crc64nvme, adler32 } as Record<ChecksumName, Sum>;

/** More than 8 digits make a bigint, as more than 32 bits do. */
export function fromHex(hex: string): Value {
  return hex.length > 8 ? BigInt(`0x${hex}`) : parseInt(hex, 16);
}

/** A result of the wrong kind must not pass as the right digits. */
function withAnswer<Case extends { expected: string }>(vector: Case, value: Value): Case {
  const digits = value.toString(16).padStart(vector.expected.length, "0");
  return { ...vector, expected: typeof value === typeof fromHex(digits) ? digits : `a ${typeof value}` };
}

function answerFromPieces(sum: Sum, vector: ChecksumCase, pieces: Data[]): ChecksumCase {
  let value = vector.previous === undefined ? undefined : fromHex(vector.previous);
  for (let pass = 0; pass < (vector.repeat ?? 1); pass++) {
    for (const piece of pieces) value = sum(piece, value);
  }
  return withAnswer(vector, value!);
}

/** Text stays a string, which takes other paths than its bytes. */
export function answerInOneCall(name: ChecksumName, vector: ChecksumCase): ChecksumCase {
  return answerFromPieces(SUMS[name], vector, [
    "text" in vector.input ? vector.input.text : inputBytes(vector.input),
  ]);
}

/** The input is a view at an odd place in a buffer, between bytes that must not be read. */
export function answerUnaligned(name: ChecksumName, vector: ChecksumCase): ChecksumCase {
  const bytes = inputBytes(vector.input);
  const offset = 1 + bytes.length % 15;
  const buffer = new Uint8Array(offset + bytes.length + 16).fill(0xa5);
  buffer.set(bytes, offset);
  return answerFromPieces(SUMS[name], vector, [buffer.subarray(offset, offset + bytes.length)]);
}

export function answerChained(name: ChecksumName, vector: ChecksumCase): ChecksumCase {
  const bytes = inputBytes(vector.input);
  const [first, second] = [bytes.length >> 5, Math.floor(bytes.length / 3)];
  const pieces = [bytes.subarray(0, first), bytes.subarray(first, second), "", bytes.subarray(second)];
  return answerFromPieces(SUMS[name], vector, pieces);
}

/** Each part is summed alone. Repeats are joined by doubling, so this is quick past 4 GiB too. */
export function answerCombined(name: ChecksumName, vector: ChecksumCase): ChecksumCase {
  const bytes = inputBytes(vector.input);
  const sum = SUMS[name];
  const cut = Math.floor(bytes.length / 3);
  let block = combine(name, sum(bytes.subarray(0, cut)), sum(bytes.subarray(cut)), bytes.length - cut);
  let value = vector.previous === undefined ? sum("") : fromHex(vector.previous);
  for (let repeat = vector.repeat ?? 1, length = bytes.length; repeat > 0; repeat >>= 1, length *= 2) {
    if (repeat & 1) value = combine(name, value, block, length);
    block = combine(name, block, block, length);
  }
  return withAnswer(vector, value);
}

export function answerCombine(name: ChecksumName, vector: CombineCase): CombineCase {
  return withAnswer(
    vector,
    combine(name, fromHex(vector.first), fromHex(vector.second), BigInt(vector.secondLength)),
  );
}

function crcOf(vector: ModelCase): Sum {
  const [poly, init, xorOut] = [vector.poly, vector.init, vector.xorOut].map(fromHex);
  return defineCrc({ ...vector, poly, init, xorOut });
}

function inTwoParts({ input }: ModelCase): Uint8Array[] {
  const bytes = inputBytes(input), cut = Math.floor(bytes.length / 3);
  return [bytes.subarray(0, cut), bytes.subarray(cut)];
}

export function answerModel(vector: ModelCase): ModelCase {
  return withAnswer(vector, crcOf(vector)(inputBytes(vector.input)));
}

export function answerModelCombined(vector: ModelCase): ModelCase {
  const crc = crcOf(vector), [first, second] = inTwoParts(vector);
  return withAnswer(vector, combine(crc, crc(first), crc(second), second.length));
}

export function answerModelResumed(vector: ModelCase): ModelCase {
  const [first, second] = inTwoParts(vector);
  const saved = new Checksum(crcOf(vector), { resumable: true }).update(first).save();
  return withAnswer(vector, fromHex(Checksum.restore(saved).update(second).digest()));
}

export function answerNamedModel(vector: ModelCase): ModelCase {
  return withAnswer(vector, defineCrc(vector.name)(inputBytes(vector.input)));
}

export function answerCombineAsText(name: ChecksumName, vector: CombineCase): CombineCase {
  return { ...vector, expected: combine(name, vector.first, vector.second, BigInt(vector.secondLength)) };
}
