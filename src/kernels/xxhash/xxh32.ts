// XXH32: four chains of 32-bit multiplications.
import { XXH32_PRIMES, XXH32_STRIPE_BYTES } from "../../xxhash/constants.ts";
import * as at from "../../xxhash/layout.ts";
import {
  func,
  type I32,
  i32,
  i64,
  type Kernel,
  type Local,
  local,
  range,
  store,
  when,
} from "../builder/mod.ts";
import { advance, eachWhole, MEMORY_BYTES, pending } from "./common.ts";

const { add, mul, rotl, shrU, xor } = i32;
const [PRIME_1, PRIME_2, PRIME_3, PRIME_4, PRIME_5] = XXH32_PRIMES;

const firstLanes = (seed: I32) =>
  [PRIME_1 + PRIME_2, PRIME_2, 0, -PRIME_1].map((offset) => add(seed, offset));
const loadLanes = () => range(4).map((i) => local(i32.load(0, at.ACCUMULATORS + 4 * i)));
const storeLanes = (lanes: I32[]) => lanes.forEach((lane, i) => store(0, lane, at.ACCUMULATORS + 4 * i));

function absorb(lanes: Local<"i32">[], cursor: Local<"i32">, end: I32): void {
  eachWhole(XXH32_STRIPE_BYTES, cursor, end, () => {
    lanes.forEach((lane, i) =>
      lane.set(mul(rotl(add(lane, mul(i32.load(cursor, 4 * i), PRIME_2)), 13), PRIME_1))
    );
  });
}

/** `total` is the low half of the length, and `hasStripe` says whether all of it is a stripe or more. */
function result(lanes: I32[], total: I32, hasStripe: I32, cursor: Local<"i32">, end: I32): I32 {
  // Before the first stripe, the third lane is the seed.
  const hash = local(add(lanes[2], PRIME_5));
  when(hasStripe, () => hash.set(add(...[1, 7, 12, 18].map((count, i) => rotl(lanes[i], count)))));
  hash.set(add(hash, total));
  eachWhole(
    4,
    cursor,
    end,
    () => hash.set(mul(rotl(add(hash, mul(i32.load(cursor), PRIME_3)), 17), PRIME_4)),
  );
  eachWhole(
    1,
    cursor,
    end,
    () => hash.set(mul(rotl(add(hash, mul(i32.load8U(cursor), PRIME_5)), 11), PRIME_1)),
  );
  hash.set(mul(xor(hash, shrU(hash, 15)), PRIME_2));
  hash.set(mul(xor(hash, shrU(hash, 13)), PRIME_3));
  return xor(hash, shrU(hash, 16));
}

export const XXH32: Kernel = {
  name: "xxh32",
  memoryBytes: MEMORY_BYTES,
  optimize: "locals",
  exports: [
    func("start", { seed: "i32" }, ({ seed }) => {
      storeLanes(firstLanes(seed));
      store(0, i64.const(0n), at.LENGTH);
    }),
    func("update", { length: "i32" }, ({ length }) => {
      const lanes = loadLanes(), cursor = pending(XXH32_STRIPE_BYTES);
      absorb(lanes, cursor, add(length, at.WINDOW));
      storeLanes(lanes);
      advance(length, XXH32_STRIPE_BYTES);
    }),
    func("finish", {}, () => {
      const total = local(i64.load(0, at.LENGTH));
      const hasStripe = i64.geU(total, BigInt(XXH32_STRIPE_BYTES));
      return result(
        loadLanes(),
        i32.wrap(total),
        hasStripe,
        pending(XXH32_STRIPE_BYTES),
        i32.const(at.WINDOW),
      );
    }),
    func("hash", { length: "i32", seed: "i32" }, ({ length, seed }) => {
      const lanes = firstLanes(seed).map((lane) => local(lane));
      const cursor = local(i32.const(at.WINDOW)), end = local(add(length, at.WINDOW));
      absorb(lanes, cursor, end);
      return result(lanes, length, i32.geU(length, XXH32_STRIPE_BYTES), cursor, end);
    }),
  ],
};
