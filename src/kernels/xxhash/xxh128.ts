// XXH3 of 128 bits. The specification gives each class of length its own formula and keys.
import {
  HIGH_MERGE_KEY,
  LOW_MERGE_KEY,
  MIXER_2,
  PRIME32_2,
  PRIME_1,
  PRIME_2,
  PRIME_4,
} from "../../xxhash/constants.ts";
import { HIGH_HALF } from "../../xxhash/layout.ts";
import {
  doWhile,
  type I32,
  i32,
  type I64,
  i64,
  increment,
  type Kernel,
  local,
  type Operand,
  returnNow,
  store,
  when,
} from "../builder/mod.ts";
import { avalanche3, avalanche64, xorShift } from "./common.ts";
import {
  flip,
  halfFlip,
  lowHalf,
  merge,
  mix,
  multiply,
  packed,
  spreadSeed,
  swap64,
  xxh3Kernel,
} from "./xxh3_common.ts";

const { add, mul, shl, shrU, sub, xor } = i64;

/** A result's high half goes through memory. */
function give(low: I64, high: I64): I64 {
  store(0, high, HIGH_HALF);
  return low;
}

function upTo16(data: I32, length: I32, seed: I64): I64 {
  const end = local(i32.add(data, length)), total = i64.extendU(length);
  when(i32.gtU(length, 8), () => {
    const last = local(i64.load(i32.sub(end, 8))), keyedLast = local(xor(last, add(seed, flip(48))));
    const first = multiply(xor(i64.load(data), last, sub(flip(32), seed)), i64.const(PRIME_1));
    const high = local(add(first[1], keyedLast, mul(lowHalf(keyedLast), PRIME32_2 - 1n)));
    const second = multiply(xor(add(first[0], shl(sub(total, 1n), 54)), swap64(high)), i64.const(PRIME_2));
    returnNow(give(avalanche3(second[0]), avalanche3(add(second[1], mul(high, PRIME_2)))));
  });
  when(i32.geU(length, 4), () => {
    const word = i64.or(shl(i64.load32U(i32.sub(end, 4)), 32), i64.load32U(data));
    const product = multiply(xor(word, add(spreadSeed(seed), flip(16))), add(shl(total, 2), PRIME_1));
    const high = local(add(product[1], shl(product[0], 1)));
    returnNow(
      give(xorShift(mul(xorShift(xor(product[0], shrU(high, 3)), 35), MIXER_2), 28), avalanche3(high)),
    );
  });
  const [low, high] = [64, 80].map((key) => local(xor(seed, flip(key))));
  when(length, () => {
    const bytes = local(packed(data, length));
    const turned = i64.extendU(i32.rotl(i32.wrap(shrU(swap64(bytes), 32)), 13));
    low.set(xor(bytes, add(seed, halfFlip(0))));
    high.set(xor(turned, sub(halfFlip(8), seed)));
  });
  return give(avalanche64(low), avalanche64(high));
}

function upTo240(data: I32, length: I32, seed: I64): I64 {
  const last = local(i32.add(data, length, -16)), total = i64.extendU(length);
  const low = local(mul(total, PRIME_1)), high = local(i64.const(0n));
  function mixPair(first: I32, second: I32, key: Operand<"i32">, seed: I64): void {
    low.set(xor(add(low, mix(first, key, seed)), add(i64.load(second), i64.load(second, 8))));
    high.set(xor(add(high, mix(second, i32.add(key, 16), seed)), add(i64.load(first), i64.load(first, 8))));
  }
  when(i32.leU(length, 128), () => {
    const offset = local(i32.shl(i32.shrU(i32.sub(length, 1), 5), 4));
    doWhile(() => {
      mixPair(local(i32.add(data, offset)), local(i32.sub(last, offset)), i32.shl(offset, 1), seed);
      increment(offset, -16);
    }, i32.geS(offset, 0));
  }, () => {
    const next = local(data), key = local(i32.const(0));
    doWhile(() => {
      mixPair(next, i32.add(next, 16), key, seed);
      increment(next, 32);
      increment(key, 32);
      when(i32.eq(key, 128), () => {
        for (const half of [low, high]) half.set(avalanche3(half));
        key.set(3);
      });
    }, i32.leU(i32.add(next, 16), last));
    mixPair(last, i32.sub(last, 16), 103, local(sub(0n, seed)));
  });
  const mixed = add(mul(low, PRIME_1), mul(high, PRIME_4), mul(sub(total, seed), PRIME_2));
  return give(avalanche3(add(low, high)), sub(0n, avalanche3(mixed)));
}

export const XXH128: Kernel = xxh3Kernel(
  "xxh128",
  ({ data, length, seed }) => {
    when(i32.leU(length, 16), () => returnNow(upTo16(data, length, seed)));
    return upTo240(data, length, seed);
  },
  (total) =>
    give(merge(LOW_MERGE_KEY, mul(total, PRIME_1)), merge(HIGH_MERGE_KEY, xor(mul(total, PRIME_2), -1n))),
);
