// SHA-1 (FIPS 180-4).
import * as at from "../../digest/layout.ts";
import {
  doWhile,
  i32,
  i32x4,
  increment,
  type Local,
  local,
  range,
  store,
  type V128,
  v128,
  type Value,
  type ValueType,
} from "../builder/mod.ts";
import { type Algorithm, ROW_BYTES } from "./frame.ts";
import {
  renamed,
  settle,
  straddle,
  swapBytes,
  VECTOR_32,
  WORD_32,
  type Words,
  wordsToBytes,
} from "./words.ts";

const LANE_ROUNDS_PER_PASS = 2;
const STAGE_CONSTANTS = [2, 3, 5, 10].map((n) => BigInt(Math.floor(Math.sqrt(n) * 2 ** 30)));

/** One of the 80 rounds, in its stage of 20. `input` is the schedule's word plus the stage's constant. */
function round<T extends ValueType>(
  words: Words<T>,
  state: Local<T>[],
  stage: number,
  input: Value<T>,
): void {
  const { add, and, xor, rotl } = words;
  const [a, b, c, d, e] = state;
  const choice = [xor(and(xor(c, d), b), d)];
  const parity = [xor(c, d, b)];
  const majority = [and(c, d), and(xor(c, d), b)];
  const early = local(add(e, input, ...[choice, parity, majority, parity][stage]));
  e.set(add(early, rotl(a, 5)));
  b.set(rotl(b, 30));
}

/** The schedule's next four words, given all earlier ones in fours. */
function nextFour(earlier: V128[]): V128 {
  const { xor, rotl } = VECTOR_32;
  const back = (words: number) => earlier[earlier.length - words / 4];
  // The recurrence applied to itself, w[t] = (w[t-6] ^ w[t-16] ^ w[t-28] ^ w[t-32]) <<< 2, reaches
  // back further than a vector is wide.
  if (earlier.length >= 8) return rotl(xor(back(32), back(28), back(16), straddle(back(8), back(4), 8)), 2);
  // Until then the last word needs the first, which is left out and mixed in afterwards.
  const sum = local(xor(back(16), straddle(back(16), back(12), 8), back(8), straddle(back(4), v128.zero, 4)));
  return xor(rotl(sum, 1), rotl(straddle(v128.zero, sum, 4), 2));
}

export const SHA1: Algorithm<"i32"> = {
  name: "sha1",
  words: WORD_32,
  bigEndian: true,
  initialChains: [[0x67452301n, 0xefcdab89n, 0x98badcfen, 0x10325476n, 0xc3d2e1f0n]],
  constants: wordsToBytes(STAGE_CONSTANTS, 4),
  // The vector units work on the schedule 16 words ahead of the rounds, which keep the scalar ones busy.
  rounds(state, data) {
    const schedule: V128[] = [];
    function extend(four: V128): void {
      const index = schedule.push(local(four)) - 1;
      const constant = v128.load32Splat(0, at.CONSTANTS + 4 * Math.floor(index / 5));
      store(0, i32x4.add(schedule[index], constant), at.SCHEDULE + 16 * (index % 4));
    }
    for (const i of range(4)) extend(swapBytes(v128.load(data, 16 * i), 4));
    for (const t of range(80)) {
      round(WORD_32, renamed(state, t), Math.floor(t / 20), i32.load(0, at.SCHEDULE + 4 * (t % 16)));
      if (t % 4 === 3 && t < 64) extend(nextFour(schedule));
    }
  },
  laneRounds(states) {
    const offset = local(i32.const(0));
    for (const stage of range(4)) {
      const constant = local(v128.load32Splat(0, at.CONSTANTS + 4 * stage));
      doWhile(() => {
        for (const t of range(LANE_ROUNDS_PER_PASS)) {
          states.forEach((state, vector) => {
            const address = (ahead: number) => at.LANE_SCHEDULES + (t + ahead) * ROW_BYTES + 16 * vector;
            const [word, ...later] = [0, 2, 8, 13].map((ahead) => v128.load(offset, address(ahead)));
            const current = local(word);
            store(offset, VECTOR_32.rotl(v128.xor(current, ...later), 1), address(16));
            round(VECTOR_32, renamed(state, t), stage, i32x4.add(current, constant));
          });
        }
        for (const state of states) settle(state, LANE_ROUNDS_PER_PASS);
        increment(offset, LANE_ROUNDS_PER_PASS * ROW_BYTES);
      }, i32.ltU(offset, 20 * (stage + 1) * ROW_BYTES));
    }
  },
};
