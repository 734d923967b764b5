// What XXH3 does alike for 64 and 128 bits.
import {
  defaultSecret,
  LAST_STRIPE_KEY,
  PRIME32_1,
  SCRAMBLE_KEY,
  SECRET_BYTES,
  XXH3_ACCUMULATORS,
  XXH3_SHORT_BYTES,
  XXH3_STRIPE_BYTES,
} from "../constants.ts";
import { ACCUMULATORS, SECRET, SEED, SEEDED_SECRET, WINDOW } from "../layout.ts";
import { avalanche3, productHigh, swapBytes, wrap } from "./arithmetic.ts";
import type { PlainStripes } from "./kernel.ts";

/** The two halves of a full product, XORed. */
export function fold(a: bigint, b: bigint): bigint {
  const product = a * b;
  return wrap(product) ^ product >> 64n;
}

/** The seed as messages of 4 to 8 bytes use it. */
export const spreadSeed = (seed: bigint): bigint => seed ^ swapBytes(seed, 4) << 32n;

export function addSecret(memory: ArrayBufferLike): void {
  for (const address of [SECRET, SEEDED_SECRET]) new Uint8Array(memory).set(defaultSecret(), address);
}

/** Reads the memory in the ways that XXH3 does. A `key` is an offset in the secret. */
export class Xxh3Reader {
  readonly #view: DataView;

  constructor(view: DataView) {
    this.#view = view;
  }

  word(address: number): bigint {
    return this.#view.getBigUint64(address, true);
  }

  half(address: number): bigint {
    return BigInt(this.#view.getUint32(address, true));
  }

  /** Two words of the secret, XORed. */
  flip(key: number): bigint {
    return this.word(SECRET + key) ^ this.word(SECRET + key + 8);
  }

  /** A message of 1 to 3 bytes, and its length, as 32 bits. */
  packed(data: number, length: number): bigint {
    const byte = (index: number) => this.#view.getUint8(data + index);
    return BigInt((byte(length >> 1) << 24 | byte(0) << 16 | length << 8 | byte(length - 1)) >>> 0);
  }

  /** Mixes 16 bytes. */
  mix(data: number, key: number, seed: bigint): bigint {
    return fold(
      this.word(data) ^ wrap(this.word(SECRET + key) + seed),
      this.word(data + 8) ^ wrap(this.word(SECRET + key + 8) - seed),
    );
  }

  merge(key: number, sum: bigint): bigint {
    const keyed = (offset: number) =>
      this.word(ACCUMULATORS + offset) ^ this.word(SEEDED_SECRET + key + offset);
    for (let offset = 0; offset < XXH3_STRIPE_BYTES; offset += 16) {
      sum += fold(keyed(offset), keyed(offset + 8));
    }
    return avalanche3(sum);
  }
}

/** Adds up to 16 stripes in. Each accumulator gets a product of its own word, and its neighbour's word. */
function accumulate(view: DataView, first: number, firstKey: number, count: number): void {
  for (let lane = 0; lane < XXH3_STRIPE_BYTES; lane += 8) {
    // Up to 33 low halves fit a double.
    let low = view.getUint32(ACCUMULATORS + lane, true), high = view.getInt32(ACCUMULATORS + lane + 4, true);
    for (let i = 0; i < count; i++) {
      const stripe = first + XXH3_STRIPE_BYTES * i, key = SEEDED_SECRET + firstKey + 8 * i + lane;
      const a = view.getInt32(stripe + lane, true) ^ view.getInt32(key, true);
      const b = view.getInt32(stripe + lane + 4, true) ^ view.getInt32(key + 4, true);
      const product = Math.imul(a, b);
      low += (product >>> 0) + view.getUint32(stripe + (lane ^ 8), true);
      high = (high + productHigh(a, b, product) | 0) + view.getInt32(stripe + (lane ^ 8) + 4, true) | 0;
    }
    view.setInt32(ACCUMULATORS + lane, low | 0, true);
    view.setInt32(ACCUMULATORS + lane + 4, high + (low * 2 ** -32 | 0) | 0, true);
  }
}

function scramble(view: DataView, prime: number): void {
  for (let lane = 0; lane < XXH3_STRIPE_BYTES; lane += 8) {
    const key = SEEDED_SECRET + SCRAMBLE_KEY + lane, high = view.getInt32(ACCUMULATORS + lane + 4, true);
    const low = view.getInt32(ACCUMULATORS + lane, true) ^ high >>> 15 ^ view.getInt32(key, true);
    const product = Math.imul(low, prime);
    const highProduct = Math.imul(high ^ view.getInt32(key + 4, true), prime);
    view.setInt32(ACCUMULATORS + lane, product, true);
    view.setInt32(ACCUMULATORS + lane + 4, highProduct + productHigh(low, prime, product) | 0, true);
  }
}

/** `short` hashes a message of up to 240 bytes, and `long` merges the accumulators of a longer one. */
export function xxh3Family(
  view: DataView,
  short: (data: number, length: number, seed: bigint) => bigint,
  long: (total: bigint) => bigint,
): PlainStripes {
  addSecret(view.buffer);
  return {
    start(seed) {
      XXH3_ACCUMULATORS.forEach((word, lane) => view.setBigUint64(ACCUMULATORS + 8 * lane, word, true));
      if (seed === view.getBigUint64(SEED, true)) return;
      view.setBigUint64(SEED, seed, true);
      for (let key = 0; key < SECRET_BYTES; key += 8) {
        view.setBigUint64(
          SEEDED_SECRET + key,
          view.getBigUint64(SECRET + key, true) + (key & 8 ? -seed : seed),
          true,
        );
      }
    },
    absorb(before, end) {
      // The last stripe has a key of its own, so none is hashed until a byte follows it.
      const inBlock = before > 0n ? Number(before - 1n & 1023n) : -1;
      let key = Math.max(0, inBlock) >> 6 << 3;
      let stripe = WINDOW - (inBlock + 1 - 8 * key);
      while (end - stripe > XXH3_STRIPE_BYTES) {
        const count = Math.min(end - stripe - 1 >> 6, SCRAMBLE_KEY - key >> 3);
        accumulate(view, stripe, key, count);
        stripe += count * XXH3_STRIPE_BYTES;
        key = (key + 8 * count) % SCRAMBLE_KEY;
        if (key === 0) scramble(view, Number(PRIME32_1));
      }
    },
    result(total, end) {
      if (total <= XXH3_SHORT_BYTES) {
        return short(end - Number(total), Number(total), view.getBigUint64(SEED, true));
      }
      accumulate(view, end - XXH3_STRIPE_BYTES, LAST_STRIPE_KEY, 1);
      return long(total);
    },
  };
}
