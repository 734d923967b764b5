// MD5 (RFC 1321). Each step waits for the one before, so its speed is the length of that chain.
import * as at from "../../digest/layout.ts";
import {
  doWhile,
  i32,
  increment,
  type Local,
  local,
  range,
  v128,
  type Value,
  type ValueType,
} from "../builder/mod.ts";
import { type Algorithm, ROW_BYTES } from "./frame.ts";
import { renamed, VECTOR_32, WORD_32, type Words } from "./words.ts";

const ROTATIONS = [[7, 12, 17, 22], [5, 9, 14, 20], [4, 11, 16, 23], [6, 10, 15, 21]];
/** The sines are written when the kernel loads. */
const SINE_BYTES = 4 * 64;
const WORD_ORDER = range(64).map((step) => [step, 5 * step + 1, 3 * step + 5, 7 * step][step >> 4] % 16);
const WORD_ORDER_TABLE = at.CONSTANTS + SINE_BYTES;

/** `b` is the newest value, so each form of the round's function puts as little as it can after `b`. */
function step<T extends ValueType>(words: Words<T>, state: Local<T>[], index: number, input: Value<T>): void {
  const { add, and, or, xor, not } = words;
  const [a, b, c, d] = renamed(state, index);
  const round = index >> 4;
  const terms = [
    [xor(and(xor(c, d), b), d)],
    // The two halves have no bit in common, so adding them is their OR.
    [and(c, not(d)), and(d, b)],
    [xor(c, d, b)],
    [xor(or(not(d), b), c)],
  ][round];
  a.set(add(words.rotl(add(input, a, ...terms), ROTATIONS[round][index % 4]), b));
}

export const MD5: Algorithm<"i32"> = {
  name: "md5",
  words: WORD_32,
  bigEndian: false,
  initialChains: [[0x67452301n, 0xefcdab89n, 0x98badcfen, 0x10325476n]],
  constants: Uint8Array.of(...new Uint8Array(SINE_BYTES), ...WORD_ORDER),
  rounds(state, data) {
    for (const index of range(64)) {
      // From the lanes' table: as fast as an immediate, and the constants are shipped once.
      const sine = i32.load(0, at.CONSTANTS + 4 * index);
      step(WORD_32, state, index, i32.add(i32.load(data, 4 * WORD_ORDER[index]), sine));
    }
  },
  laneRounds(states) {
    const first = local(i32.const(0));
    for (const round of range(4)) {
      doWhile(() => {
        for (const i of range(4)) {
          const sine = local(v128.load32Splat(i32.shl(first, 2), at.CONSTANTS + 4 * i));
          const row = local(i32.mul(i32.load8U(first, WORD_ORDER_TABLE + i), ROW_BYTES));
          states.forEach((state, vector) => {
            const word = v128.load(row, at.LANE_SCHEDULES + 16 * vector);
            step(VECTOR_32, state, 16 * round + i, VECTOR_32.add(word, sine));
          });
        }
        increment(first, 4);
      }, i32.and(first, 15));
    }
  },
};
