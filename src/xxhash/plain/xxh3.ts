// XXH3 of 64 bits. The specification gives each class of length its own formula and keys.
import { LOW_MERGE_KEY, MIXER_2, PRIME_1 } from "../constants.ts";
import { SECRET } from "../layout.ts";
import { avalanche3, avalanche64, rotate, swapBytes, wrap, xorShift } from "./arithmetic.ts";
import type { PlainStripes } from "./kernel.ts";
import { fold, spreadSeed, xxh3Family, Xxh3Reader } from "./xxh3_common.ts";

function upTo16(read: Xxh3Reader, data: number, length: number, seed: bigint): bigint {
  if (length === 0) return avalanche64(seed ^ read.flip(56));
  if (length < 4) {
    return avalanche64(read.packed(data, length) ^ (read.half(SECRET) ^ read.half(SECRET + 4)) + seed);
  }
  if (length <= 8) {
    const keyed = (read.half(data) << 32n | read.half(data + length - 4)) ^
      wrap(read.flip(8) - spreadSeed(seed));
    const mixed = wrap((keyed ^ rotate(keyed, 49n) ^ rotate(keyed, 24n)) * MIXER_2);
    return xorShift(wrap((mixed ^ (mixed >> 35n) + BigInt(length)) * MIXER_2), 28n);
  }
  const first = read.word(data) ^ wrap(read.flip(24) + seed);
  const last = read.word(data + length - 8) ^ wrap(read.flip(40) - seed);
  return avalanche3(BigInt(length) + swapBytes(first, 8) + last + fold(first, last));
}

function upTo240(read: Xxh3Reader, data: number, length: number, seed: bigint): bigint {
  const last = data + length - 16;
  let sum = BigInt(length) * PRIME_1;
  if (length <= 128) {
    for (let i = 0; 2 * i < length; i += 16) {
      sum += read.mix(data + i, 2 * i, seed) + read.mix(last - i, 2 * i + 16, seed);
    }
    return avalanche3(sum);
  }
  for (let i = 0; i < 128; i += 16) sum += read.mix(data + i, i, seed);
  sum = avalanche3(sum);
  for (let i = 128; i + 16 <= length; i += 16) sum += read.mix(data + i, i - 125, seed);
  return avalanche3(sum + read.mix(last, 119, seed));
}

export function xxh3Stripes(view: DataView): PlainStripes {
  const read = new Xxh3Reader(view);
  return xxh3Family(
    view,
    (data, length, seed) => (length <= 16 ? upTo16 : upTo240)(read, data, length, seed),
    (total) => read.merge(LOW_MERGE_KEY, total * PRIME_1),
  );
}
