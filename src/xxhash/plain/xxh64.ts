// XXH64.
import { PRIME_1, PRIME_2, PRIME_3, PRIME_4, PRIME_5, XXH64_STRIPE_BYTES } from "../constants.ts";
import { ACCUMULATORS, WINDOW } from "../layout.ts";
import { avalanche64, productHigh, rotate, wrap } from "./arithmetic.ts";
import type { PlainStripes } from "./kernel.ts";

const scrambled = (word: bigint) => wrap(rotate(wrap(word * PRIME_2), 31n) * PRIME_1);

export function xxh64Stripes(view: DataView): PlainStripes {
  const read = (address: number) => view.getBigUint64(address, true);
  const [high1, low1, high2, low2] = [PRIME_1 >> 32n, PRIME_1, PRIME_2 >> 32n, PRIME_2]
    .map((half) => Number(BigInt.asIntN(32, half)));

  /** Passes every fourth word from `first` through one accumulator. */
  function absorbLane(accumulator: number, first: number, end: number): void {
    let low = view.getInt32(accumulator, true), high = view.getInt32(accumulator + 4, true);
    for (let word = first; word < end; word += XXH64_STRIPE_BYTES) {
      const wordLow = view.getInt32(word, true), product = Math.imul(wordLow, low2);
      const sum = (low >>> 0) + (product >>> 0);
      high = (high + Math.imul(wordLow, high2) | 0) + Math.imul(view.getInt32(word + 4, true), low2) | 0;
      high = (high + productHigh(wordLow, low2, product) | 0) + (sum * 2 ** -32 | 0) | 0;
      const turnedLow = sum << 31 | high >>> 1, turnedHigh = high << 31 | sum >>> 1;
      low = Math.imul(turnedLow, low1);
      high =
        (Math.imul(turnedLow, high1) + Math.imul(turnedHigh, low1) | 0) + productHigh(turnedLow, low1, low) |
        0;
    }
    view.setInt32(accumulator, low, true);
    view.setInt32(accumulator + 4, high, true);
  }

  function merge(): bigint {
    const lanes = [0, 8, 16, 24].map((offset) => read(ACCUMULATORS + offset));
    let hash = rotate(lanes[0], 1n) + rotate(lanes[1], 7n) + rotate(lanes[2], 12n) + rotate(lanes[3], 18n);
    for (const lane of lanes) hash = wrap((hash ^ scrambled(lane)) * PRIME_1 + PRIME_4);
    return hash;
  }

  return {
    start(seed) {
      [PRIME_1 + PRIME_2, PRIME_2, 0n, -PRIME_1]
        .forEach((offset, lane) => view.setBigUint64(ACCUMULATORS + 8 * lane, seed + offset, true));
    },
    absorb(before, end) {
      const first = WINDOW - Number(before & 31n);
      const wholeEnd = end - (end - first) % XXH64_STRIPE_BYTES;
      for (let lane = 0; lane < XXH64_STRIPE_BYTES; lane += 8) {
        absorbLane(ACCUMULATORS + lane, first + lane, wholeEnd);
      }
    },
    result(total, end) {
      // Before the first stripe, the third accumulator is the seed.
      let hash = wrap(total + (total < XXH64_STRIPE_BYTES ? read(ACCUMULATORS + 16) + PRIME_5 : merge()));
      let next = end - Number(total & 31n);
      for (; next + 8 <= end; next += 8) {
        hash = wrap(rotate(hash ^ scrambled(read(next)), 27n) * PRIME_1 + PRIME_4);
      }
      for (; next + 4 <= end; next += 4) {
        hash = wrap(
          rotate(hash ^ wrap(BigInt(view.getUint32(next, true)) * PRIME_1), 23n) * PRIME_2 + PRIME_3,
        );
      }
      for (; next < end; next++) {
        hash = wrap(rotate(hash ^ wrap(BigInt(view.getUint8(next)) * PRIME_5), 11n) * PRIME_1);
      }
      return avalanche64(hash);
    },
  };
}
