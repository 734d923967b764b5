// XXH3 of 128 bits. The specification gives each class of length its own formula and keys.
import {
  HIGH_MERGE_KEY,
  LOW_MERGE_KEY,
  MIXER_2,
  PRIME32_2,
  PRIME_1,
  PRIME_2,
  PRIME_4,
} from "../constants.ts";
import { HIGH_HALF, SECRET } from "../layout.ts";
import { avalanche3, avalanche64, swapBytes, wrap, xorShift } from "./arithmetic.ts";
import type { PlainStripes } from "./kernel.ts";
import { spreadSeed, xxh3Family, Xxh3Reader } from "./xxh3_common.ts";

type Halves = [low: bigint, high: bigint];

function upTo16(read: Xxh3Reader, data: number, length: number, seed: bigint): Halves {
  if (length === 0) return [avalanche64(seed ^ read.flip(64)), avalanche64(seed ^ read.flip(80))];
  if (length < 4) {
    const packed = read.packed(data, length), swapped = swapBytes(packed, 4);
    const turned = BigInt.asUintN(32, swapped << 13n | swapped >> 19n);
    const flip = (key: number) => read.half(SECRET + key) ^ read.half(SECRET + key + 4);
    return [avalanche64(packed ^ flip(0) + seed), avalanche64(turned ^ flip(8) - seed)];
  }
  if (length <= 8) {
    const keyed = (read.half(data + length - 4) << 32n | read.half(data)) ^
      wrap(read.flip(16) + spreadSeed(seed));
    const product = keyed * (PRIME_1 + BigInt(4 * length));
    const high = wrap((product >> 64n) + (product << 1n));
    return [xorShift(wrap(xorShift(wrap(product) ^ high >> 3n, 35n) * MIXER_2), 28n), avalanche3(high)];
  }
  const last = read.word(data + length - 8), keyedLast = last ^ wrap(read.flip(48) + seed);
  const first = (read.word(data) ^ last ^ wrap(read.flip(32) - seed)) * PRIME_1;
  const high = wrap((first >> 64n) + keyedLast + BigInt.asUintN(32, keyedLast) * (PRIME32_2 - 1n));
  const second = (wrap(first + (BigInt(length - 1) << 54n)) ^ swapBytes(high, 8)) * PRIME_2;
  return [avalanche3(second), avalanche3((second >> 64n) + high * PRIME_2)];
}

function upTo240(read: Xxh3Reader, data: number, length: number, seed: bigint): Halves {
  const last = data + length - 16;
  let low = BigInt(length) * PRIME_1, high = 0n;
  function mixPair(first: number, second: number, key: number, seed: bigint): void {
    low = low + read.mix(first, key, seed) ^ read.word(second) + read.word(second + 8);
    high = high + read.mix(second, key + 16, seed) ^ read.word(first) + read.word(first + 8);
  }
  if (length <= 128) {
    for (let i = length - 1 >> 5 << 4; i >= 0; i -= 16) mixPair(data + i, last - i, 2 * i, seed);
  } else {
    for (let i = 0; i < 128; i += 32) mixPair(data + i, data + i + 16, i, seed);
    [low, high] = [avalanche3(low), avalanche3(high)];
    for (let i = 128; i + 32 <= length; i += 32) mixPair(data + i, data + i + 16, i - 125, seed);
    mixPair(last, last - 16, 103, -seed);
  }
  return [
    avalanche3(low + high),
    -avalanche3(low * PRIME_1 + high * PRIME_4 + (BigInt(length) - seed) * PRIME_2),
  ];
}

export function xxh128Stripes(view: DataView): PlainStripes {
  const read = new Xxh3Reader(view);
  function give([low, high]: Halves): bigint {
    view.setBigUint64(HIGH_HALF, high, true);
    return low;
  }
  return xxh3Family(
    view,
    (data, length, seed) => give((length <= 16 ? upTo16 : upTo240)(read, data, length, seed)),
    (total) =>
      give([read.merge(LOW_MERGE_KEY, total * PRIME_1), read.merge(HIGH_MERGE_KEY, ~(total * PRIME_2))]),
  );
}
