// The operations that digests are made of, on one word or on a word from each of several messages.
// A round written against `Words` serves both.
import {
  i32,
  i32x4,
  i64,
  i64x2,
  i8x16,
  type Local,
  local,
  type Operand,
  range,
  type V128,
  v128,
  type Value,
  type ValueType,
} from "../builder/mod.ts";

export interface Words<T extends ValueType> {
  bits: 32 | 64;
  add(...terms: Value<T>[]): Value<T>;
  and(a: Value<T>, b: Value<T>): Value<T>;
  or(a: Value<T>, b: Value<T>): Value<T>;
  xor(...terms: Value<T>[]): Value<T>;
  not(value: Value<T>): Value<T>;
  shrU(value: Value<T>, count: number): Value<T>;
  rotl(value: Value<T>, count: number): Value<T>;
  load(address: Operand<"i32">, offset: number): Value<T>;
}

export const WORD_32: Words<"i32"> = { ...i32, bits: 32, not: (value) => i32.xor(value, -1) };
export const WORD_64: Words<"i64"> = { ...i64, bits: 64, not: (value) => i64.xor(value, -1n) };

/** A value that can be used twice without being computed twice. */
export function evaluated(value: V128): V128 {
  return "set" in value ? value : local(value);
}

function vectorOf(shape: typeof i32x4 | typeof i64x2, bits: 32 | 64): Words<"v128"> {
  return {
    ...v128,
    bits,
    add: shape.add,
    shrU: shape.shrU,
    rotl(value, count) {
      // WASM has no vector rotation, but whole bytes move in one shuffle.
      const once = evaluated(value);
      if (count % 8 !== 0) return v128.or(shape.shl(once, count), shape.shrU(once, bits - count));
      const last = bits / 8 - 1;
      return i8x16.shuffle(once, once, range(16).map((byte) => byte & ~last | (byte - count / 8) & last));
    },
  };
}

export const VECTOR_32 = vectorOf(i32x4, 32);
export const VECTOR_64 = vectorOf(i64x2, 64);

/** Reverses the bytes of each word. */
export function swapBytes(vector: V128, wordBytes: number): V128 {
  const once = evaluated(vector);
  return i8x16.shuffle(once, once, range(16).map((byte) => byte ^ (wordBytes - 1)));
}

/** Picks 32-bit words: indices 0 to 3 from `a`, and 4 to 7 from `b`. */
export function shuffleWords(a: V128, b: V128, indices: number[]): V128 {
  return i8x16.shuffle(a, b, indices.flatMap((word) => range(4).map((byte) => 4 * word + byte)));
}

/** The 16 bytes that start `offset` bytes into `low` and run on into `high`. */
export function straddle(low: V128, high: V128, offset: number): V128 {
  return i8x16.shuffle(low, high, range(16).map((byte) => offset + byte));
}

/**
 * A round moves every variable one place on. Unrolled rounds rename them instead: this is the list
 * as round number `round` sees it.
 */
export function renamed<T>(variables: T[], round: number): T[] {
  const cut = variables.length - round % variables.length;
  return [...variables.slice(cut), ...variables.slice(0, cut)];
}

/** After `rounds` renamings, moves each value to the variable that a loop's next pass expects it in. */
export function settle<T extends ValueType>(variables: Local<T>[], rounds: number): void {
  if (rounds % variables.length === 0) return;
  renamed(variables, rounds).map((value) => local(value)).forEach((value, i) => variables[i].set(value));
}

/** Words as they lie in memory. */
export function wordsToBytes(words: bigint[], wordBytes: number, bigEndian = false): Uint8Array {
  return Uint8Array.from(words.flatMap((word) => {
    const bytes = range(wordBytes).map((byte) => Number(word >> BigInt(8 * byte) & 0xffn));
    return bigEndian ? bytes.reverse() : bytes;
  }));
}
