import { MIXER_1, PRIME_2, PRIME_3 } from "../constants.ts";

export const wrap = (x: bigint): bigint => BigInt.asUintN(64, x);

export const rotate = (x: bigint, count: bigint): bigint => wrap(x << count) | x >> 64n - count;

export const xorShift = (x: bigint, count: bigint): bigint => x ^ x >> count;

export function avalanche64(x: bigint): bigint {
  return xorShift(wrap(xorShift(wrap(xorShift(wrap(x), 33n) * PRIME_2), 29n) * PRIME_3), 32n);
}

export function avalanche3(x: bigint): bigint {
  return xorShift(wrap(xorShift(wrap(x), 37n) * MIXER_1), 32n);
}

export function swapBytes(x: bigint, count: number): bigint {
  let swapped = 0n;
  for (; count > 0; count--, x >>= 8n) swapped = swapped << 8n | x & 255n;
  return swapped;
}

/**
 * The high half of the product of two unsigned 32-bit integers, given its low half. A double is off by
 * at most 2^11 here, which the rounding removes.
 */
export function productHigh(a: number, b: number, low: number): number {
  return ((a >>> 0) * (b >>> 0) - (low >>> 0)) * 2 ** -32 + 0.5 | 0;
}
