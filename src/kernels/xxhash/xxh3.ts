// XXH3 of 64 bits. The specification gives each class of length its own formula and keys.
import { LOW_MERGE_KEY, MIXER_2, PRIME_1 } from "../../xxhash/constants.ts";
import {
  doWhile,
  type I32,
  i32,
  type I64,
  i64,
  increment,
  type Kernel,
  local,
  returnNow,
  when,
} from "../builder/mod.ts";
import { avalanche3, avalanche64, xorShift } from "./common.ts";
import { flip, fold, halfFlip, merge, mix, packed, spreadSeed, swap64, xxh3Kernel } from "./xxh3_common.ts";

const { add, mul, rotl, shl, shrU, sub, xor } = i64;

function upTo16(data: I32, length: I32, seed: I64): I64 {
  const end = local(i32.add(data, length)), total = i64.extendU(length);
  when(i32.gtU(length, 8), () => {
    const first = local(xor(i64.load(data), add(seed, flip(24))));
    const last = local(xor(i64.load(i32.sub(end, 8)), sub(flip(40), seed)));
    returnNow(avalanche3(add(total, swap64(first), last, fold(first, last))));
  });
  when(i32.geU(length, 4), () => {
    const word = i64.or(shl(i64.load32U(data), 32), i64.load32U(i32.sub(end, 4)));
    const keyed = local(xor(word, sub(flip(8), spreadSeed(seed))));
    const mixed = local(mul(xor(keyed, rotl(keyed, 49), rotl(keyed, 24)), MIXER_2));
    returnNow(xorShift(mul(xor(mixed, add(shrU(mixed, 35), total)), MIXER_2), 28));
  });
  const keyed = local(xor(seed, flip(56)));
  when(length, () => keyed.set(xor(packed(data, length), add(seed, halfFlip(0)))));
  return avalanche64(keyed);
}

function upTo240(data: I32, length: I32, seed: I64): I64 {
  const last = local(i32.add(data, length, -16));
  const sum = local(mul(i64.extendU(length), PRIME_1));
  const offset = local(i32.const(0));
  when(i32.leU(length, 128), () => {
    const key = i32.shl(offset, 1);
    doWhile(() => {
      sum.set(
        add(sum, mix(i32.add(data, offset), key, seed), mix(i32.sub(last, offset), i32.add(key, 16), seed)),
      );
      increment(offset, 16);
    }, i32.ltU(key, length));
  }, () => {
    const key = local(i32.const(0));
    doWhile(() => {
      sum.set(add(sum, mix(i32.add(data, offset), key, seed)));
      increment(offset, 16);
      increment(key, 16);
      when(i32.eq(offset, 128), () => {
        sum.set(avalanche3(sum));
        key.set(3);
      });
    }, i32.leU(i32.add(data, offset), last));
    sum.set(add(sum, mix(last, 119, seed)));
  });
  return avalanche3(sum);
}

export const XXH3: Kernel = xxh3Kernel("xxh3", ({ data, length, seed }) => {
  when(i32.leU(length, 16), () => returnNow(upTo16(data, length, seed)));
  return upTo240(data, length, seed);
}, (total) => merge(LOW_MERGE_KEY, mul(total, PRIME_1)));
