// What XXH3 does alike for 64 and 128 bits: the stripes of a long message, on vectors, and the parts of
// the formulas for a short one. A `key` is an offset in the secret.
import {
  defaultSecret,
  LAST_STRIPE_KEY,
  PRIME32_1,
  SCRAMBLE_KEY,
  SECRET_BYTES,
  XXH3_ACCUMULATORS,
  XXH3_SHORT_BYTES,
  XXH3_STRIPE_BYTES,
} from "../../xxhash/constants.ts";
import * as at from "../../xxhash/layout.ts";
import {
  call,
  doWhile,
  func,
  type I32,
  i32,
  type I64,
  i64,
  i64x2,
  increment,
  type Kernel,
  type Local,
  local,
  type Operand,
  range,
  returnNow,
  store,
  type V128,
  v128,
  when,
  whileLoop,
} from "../builder/mod.ts";
import { shuffleWords, swapBytes } from "../digest/words.ts";
import { advance, avalanche3, MEMORY_BYTES } from "./common.ts";

const BLOCK_BYTES = 1024;

const secret = new DataView(defaultSecret().buffer);

/** Two words of the secret, XORed. */
export const flip = (key: number): bigint =>
  secret.getBigUint64(key, true) ^ secret.getBigUint64(key + 8, true);

/** Two halves of a word of the secret, XORed. */
export const halfFlip = (key: number): bigint =>
  BigInt((secret.getInt32(key, true) ^ secret.getInt32(key + 4, true)) >>> 0);

export const lowHalf = (word: I64): I64 => i64.extendU(i32.wrap(word));

export const swap64 = (word: I64): I64 => i64x2.extractLane(swapBytes(i64x2.splat(word), 8), 0);

/** The seed as messages of 4 to 8 bytes use it. */
export const spreadSeed = (seed: I64): I64 => i64.xor(seed, swap64(lowHalf(seed)));

/** A message of 1 to 3 bytes, and its length, as 32 bits. */
export function packed(data: I32, length: I32): I64 {
  const byte = (index: Operand<"i32">) => i32.load8U(i32.add(data, index));
  return i64.extendU(
    i32.or(
      i32.shl(byte(i32.shrU(length, 1)), 24),
      i32.shl(byte(0), 16),
      i32.shl(length, 8),
      byte(i32.sub(length, 1)),
    ),
  );
}

/** The full product, whose high half WASM has no instruction for. */
export function multiply(first: I64, second: I64): [low: I64, high: I64] {
  const [a, b] = [local(first), local(second)];
  const [aHigh, bHigh] = [a, b].map((word) => local(i64.shrU(word, 32)));
  const middle = local(i64.add(i64.mul(aHigh, lowHalf(b)), i64.shrU(i64.mul(lowHalf(a), lowHalf(b)), 32)));
  const crossed = i64.add(i64.mul(lowHalf(a), bHigh), lowHalf(middle));
  return [
    local(i64.mul(a, b)),
    local(i64.add(i64.mul(aHigh, bHigh), i64.shrU(middle, 32), i64.shrU(crossed, 32))),
  ];
}

export const fold = (a: I64, b: I64): I64 => i64.xor(...multiply(a, b));

/** Mixes 16 bytes. */
export function mix(data: I32, key: Operand<"i32">, seed: I64): I64 {
  return fold(
    i64.xor(i64.load(data), i64.add(i64.load(key, at.SECRET), seed)),
    i64.xor(i64.load(data, 8), i64.sub(i64.load(key, at.SECRET + 8), seed)),
  );
}

export function merge(key: number, start: I64): I64 {
  const sum = local(start), offset = local(i32.const(0));
  const keyed = (word: number) =>
    i64.xor(i64.load(offset, at.ACCUMULATORS + word), i64.load(offset, at.SEEDED_SECRET + key + word));
  doWhile(() => {
    sum.set(i64.add(sum, fold(keyed(0), keyed(8))));
    increment(offset, 16);
  }, i32.ltU(offset, XXH3_STRIPE_BYTES));
  return avalanche3(sum);
}

const loadLanes = () => range(4).map((i) => local(v128.load(0, at.ACCUMULATORS + 16 * i)));
const storeLanes = (lanes: V128[]) => lanes.forEach((lane, i) => store(0, lane, at.ACCUMULATORS + 16 * i));

/** Adds in the stripe at `stripe + offset`, with the key at `key + keyOffset`. */
type AddStripe = (stripe: I32, offset: number, key: Operand<"i32">, keyOffset: number) => void;

/**
 * Each accumulator gets a product of its own word of a stripe, and its neighbour's word. The words of
 * all the stripes that `body` adds are summed apart, so that neighbours swap only once.
 */
function accumulate(lanes: Local<"v128">[], body: (addStripe: AddStripe) => void): void {
  const sums = lanes.map(() => local(v128.zero));
  body((stripe, offset, key, keyOffset) => {
    for (const pair of [0, 2]) {
      const [a, b] = [pair, pair + 1].map((i) => {
        const words = local(v128.load(stripe, offset + 16 * i));
        sums[i].set(i64x2.add(sums[i], words));
        return local(v128.xor(words, v128.load(key, at.SEEDED_SECRET + keyOffset + 16 * i)));
      });
      const [lows, highs] = [[0, 2, 4, 6], [1, 3, 5, 7]].map((halves) => local(shuffleWords(a, b, halves)));
      lanes[pair].set(i64x2.add(lanes[pair], i64x2.extmulLowU(lows, highs)));
      lanes[pair + 1].set(i64x2.add(lanes[pair + 1], i64x2.extmulHighU(lows, highs)));
    }
  });
  lanes.forEach((lane, i) => lane.set(i64x2.add(lane, shuffleWords(sums[i], sums[i], [2, 3, 0, 1]))));
}

function scramble(lanes: Local<"v128">[]): void {
  lanes.forEach((lane, i) => {
    const keyed = v128.xor(
      lane,
      i64x2.shrU(lane, 47),
      v128.load(0, at.SEEDED_SECRET + SCRAMBLE_KEY + 16 * i),
    );
    lane.set(i64x2.mul(keyed, i64x2.splat(PRIME32_1)));
  });
}

const start = func("start", { seed: "i64" }, ({ seed }) => {
  storeLanes(range(4).map((i) => i64x2.const(XXH3_ACCUMULATORS.slice(2 * i, 2 * i + 2))));
  store(0, i64.const(0n), at.LENGTH);
  when(i64.ne(seed, i64.load(0, at.SEED)), () => {
    store(0, seed, at.SEED);
    const seeds = local(i64x2.replaceLane(i64x2.splat(seed), 1, i64.sub(0n, seed)));
    const key = local(i32.const(0));
    doWhile(() => {
      store(key, i64x2.add(v128.load(key, at.SECRET), seeds), at.SEEDED_SECRET);
      increment(key, 16);
    }, i32.ltU(key, SECRET_BYTES));
  });
});

/** Hashes the stripes that the window completes. The last has a key of its own, so each waits for a byte more. */
const absorb = func("absorb", { length: "i32" }, ({ length }) => {
  const before = local(i64.load(0, at.LENGTH));
  const hashed = local(
    i32.select(i64.eqz(before), 0, i32.and(i32.sub(i32.wrap(before), 1), -XXH3_STRIPE_BYTES)),
  );
  const stripe = local(i32.sub(at.WINDOW, i32.sub(i32.wrap(before), hashed)));
  const key = local(i32.and(i32.shrU(hashed, 3), SCRAMBLE_KEY - 1));
  const waiting = i32.sub(i32.add(length, at.WINDOW), stripe);
  const lanes = loadLanes();
  whileLoop(i32.gtU(waiting, XXH3_STRIPE_BYTES), () => {
    whileLoop(i32.and(i32.eqz(key), i32.gtU(waiting, BLOCK_BYTES)), () => {
      accumulate(lanes, (addStripe) => {
        for (const n of range(BLOCK_BYTES / XXH3_STRIPE_BYTES)) {
          addStripe(stripe, n * XXH3_STRIPE_BYTES, 0, 8 * n);
        }
      });
      scramble(lanes);
      increment(stripe, BLOCK_BYTES);
    });
    accumulate(
      lanes,
      (addStripe) =>
        whileLoop(i32.and(i32.ltU(key, SCRAMBLE_KEY), i32.gtU(waiting, XXH3_STRIPE_BYTES)), () => {
          addStripe(stripe, 0, key, 0);
          increment(stripe, XXH3_STRIPE_BYTES);
          increment(key, 8);
        }),
    );
    when(i32.eq(key, SCRAMBLE_KEY), () => {
      scramble(lanes);
      key.set(0);
    });
  });
  storeLanes(lanes);
});

/** `short` hashes a message of up to 240 bytes, and `long` merges the accumulators of a longer one. */
export function xxh3Kernel(
  name: string,
  short: (message: { data: Local<"i32">; length: Local<"i32">; seed: Local<"i64"> }) => I64,
  long: (total: I64) => I64,
): Kernel {
  const hashShort = func("short", { data: "i32", length: "i32", seed: "i64" }, short);
  const finishLong = func("long", { end: "i32", total: "i64" }, ({ end, total }) => {
    const lanes = loadLanes();
    accumulate(lanes, (addStripe) => addStripe(i32.sub(end, XXH3_STRIPE_BYTES), 0, 0, LAST_STRIPE_KEY));
    storeLanes(lanes);
    return long(total);
  });
  return {
    name,
    memoryBytes: MEMORY_BYTES,
    internal: [absorb, hashShort, finishLong],
    optimize: "locals",
    exports: [
      start,
      func("update", { length: "i32" }, ({ length }) => {
        call(absorb, { length });
        advance(length, XXH3_SHORT_BYTES);
      }),
      func("finish", {}, () => {
        const total = local(i64.load(0, at.LENGTH)), length = i32.wrap(total);
        when(
          i64.gtU(total, BigInt(XXH3_SHORT_BYTES)),
          () => returnNow(call(finishLong, { end: at.WINDOW, total })),
        );
        return call(hashShort, { data: i32.sub(at.WINDOW, length), length, seed: i64.load(0, at.SEED) });
      }),
      func("hash", { length: "i32", seed: "i64" }, ({ length, seed }) => {
        when(
          i32.leU(length, XXH3_SHORT_BYTES),
          () => returnNow(call(hashShort, { data: at.WINDOW, length, seed })),
        );
        call(start, { seed });
        call(absorb, { length });
        return call(finishLong, { end: i32.add(length, at.WINDOW), total: i64.extendU(length) });
      }),
    ],
  };
}
