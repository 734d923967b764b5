// What the xxHash kernels share. Their calls are those of ../../xxhash/plain/kernel.ts.
import { MIXER_1, PRIME_2, PRIME_3 } from "../../xxhash/constants.ts";
import * as at from "../../xxhash/layout.ts";
import {
  doWhile,
  type I32,
  i32,
  type I64,
  i64,
  increment,
  type Local,
  local,
  store,
  v128,
  whileLoop,
} from "../builder/mod.ts";

export const MEMORY_BYTES = at.WINDOW + at.WINDOW_BYTES;

export function xorShift(value: I64, count: number): I64 {
  const x = local(value);
  return i64.xor(x, i64.shrU(x, count));
}

export function avalanche64(x: I64): I64 {
  return xorShift(i64.mul(xorShift(i64.mul(xorShift(x, 33), PRIME_2), 29), PRIME_3), 32);
}

export function avalanche3(x: I64): I64 {
  return xorShift(i64.mul(xorShift(x, 37), MIXER_1), 32);
}

/** For XXH32 and XXH64, the address of the first byte that is still to be hashed. */
export function pending(stripeBytes: number): Local<"i32"> {
  return local(i32.sub(at.WINDOW, i32.and(i32.load(0, at.LENGTH), stripeBytes - 1)));
}

/** Runs `body` for as long as so many bytes are left, and moves the cursor past them. */
export function eachWhole(bytes: number, cursor: Local<"i32">, end: I32, body: () => void): void {
  const last = local(i32.sub(end, bytes));
  whileLoop(i32.leU(cursor, last), () => {
    body();
    increment(cursor, bytes);
  });
}

/** Ends an update: counts its bytes, and keeps the latest `tailBytes` before the window. */
export function advance(length: I32, tailBytes: number): void {
  store(0, i64.add(i64.load(0, at.LENGTH), i64.extendU(length)), at.LENGTH);
  const target = local(i32.const(at.WINDOW - tailBytes));
  doWhile(() => {
    store(target, v128.load(i32.add(target, length)));
    increment(target, 16);
  }, i32.ltU(target, at.WINDOW));
}
