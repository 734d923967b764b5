// XXH64: four chains of 64-bit multiplications, which no vector unit does faster.
import { PRIME_1, PRIME_2, PRIME_3, PRIME_4, PRIME_5, XXH64_STRIPE_BYTES } from "../../xxhash/constants.ts";
import * as at from "../../xxhash/layout.ts";
import {
  func,
  type I32,
  i32,
  type I64,
  i64,
  type Kernel,
  type Local,
  local,
  range,
  store,
  when,
} from "../builder/mod.ts";
import { wordsToBytes } from "../digest/words.ts";
import { advance, avalanche64, eachWhole, MEMORY_BYTES, pending } from "./common.ts";

const { add, mul, rotl, xor } = i64;

/** XXH64 has no secret, so two primes take its place. */
const PRIMES = at.SECRET;

type Primes = (I64 | bigint)[];

const round = (lane: I64 | bigint, word: I64, [first, second]: Primes = [PRIME_1, PRIME_2]) =>
  mul(rotl(add(lane, mul(word, second)), 31), first);

const firstLanes = (seed: I64) =>
  [PRIME_1 + PRIME_2, PRIME_2, 0n, -PRIME_1].map((offset) => add(seed, offset));
const loadLanes = () => range(4).map((i) => local(i64.load(0, at.ACCUMULATORS + 8 * i)));
const storeLanes = (lanes: I64[]) => lanes.forEach((lane, i) => store(0, lane, at.ACCUMULATORS + 8 * i));

/** Unrolling this, or moving some of the multiplications to vectors, measures no faster. */
function absorb(lanes: Local<"i64">[], cursor: Local<"i32">, end: I32): void {
  // Loaded, they stay in registers. V8 would set a constant up again in each turn.
  const primes = [0, 8].map((offset) => local(i64.load(0, PRIMES + offset)));
  eachWhole(XXH64_STRIPE_BYTES, cursor, end, () => {
    lanes.forEach((lane, i) => lane.set(round(lane, i64.load(cursor, 8 * i), primes)));
  });
}

function result(lanes: I64[], total: I64, cursor: Local<"i32">, end: I32): I64 {
  // Before the first stripe, the third lane is the seed.
  const hash = local(add(lanes[2], PRIME_5));
  when(i64.geU(total, BigInt(XXH64_STRIPE_BYTES)), () => {
    hash.set(add(...[1, 7, 12, 18].map((count, i) => rotl(lanes[i], count))));
    for (const lane of lanes) hash.set(add(mul(xor(hash, round(0n, lane)), PRIME_1), PRIME_4));
  });
  hash.set(add(hash, total));
  eachWhole(
    8,
    cursor,
    end,
    () => hash.set(add(mul(rotl(xor(hash, round(0n, i64.load(cursor))), 27), PRIME_1), PRIME_4)),
  );
  eachWhole(
    4,
    cursor,
    end,
    () => hash.set(add(mul(rotl(xor(hash, mul(i64.load32U(cursor), PRIME_1)), 23), PRIME_2), PRIME_3)),
  );
  eachWhole(
    1,
    cursor,
    end,
    () => hash.set(mul(rotl(xor(hash, mul(i64.load8U(cursor), PRIME_5)), 11), PRIME_1)),
  );
  return avalanche64(hash);
}

export const XXH64: Kernel = {
  name: "xxh64",
  memoryBytes: MEMORY_BYTES,
  // The full optimizer moves each multiplication down to its use, which measures slower.
  optimize: "locals",
  data: [{ address: PRIMES, bytes: wordsToBytes([PRIME_1, PRIME_2], 8) }],
  exports: [
    func("start", { seed: "i64" }, ({ seed }) => {
      storeLanes(firstLanes(seed));
      store(0, i64.const(0n), at.LENGTH);
    }),
    func("update", { length: "i32" }, ({ length }) => {
      const lanes = loadLanes(), cursor = pending(XXH64_STRIPE_BYTES);
      absorb(lanes, cursor, i32.add(length, at.WINDOW));
      storeLanes(lanes);
      advance(length, XXH64_STRIPE_BYTES);
    }),
    func(
      "finish",
      {},
      () => result(loadLanes(), i64.load(0, at.LENGTH), pending(XXH64_STRIPE_BYTES), i32.const(at.WINDOW)),
    ),
    func("hash", { length: "i32", seed: "i64" }, ({ length, seed }) => {
      const lanes = firstLanes(seed).map((lane) => local(lane));
      const cursor = local(i32.const(at.WINDOW)), end = local(i32.add(length, at.WINDOW));
      absorb(lanes, cursor, end);
      return result(lanes, i64.extendU(length), cursor, end);
    }),
  ],
};
