// SHA-256 and SHA-512 (FIPS 180-4), which differ in their word size and their constants.
import { primeRoots } from "../../digest/constants.ts";
import * as at from "../../digest/layout.ts";
import {
  doWhile,
  type I32,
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
  when,
} from "../builder/mod.ts";
import { type Algorithm, ROW_BYTES, VECTORS } from "./frame.ts";
import {
  evaluated,
  renamed,
  settle,
  straddle,
  swapBytes,
  VECTOR_32,
  VECTOR_64,
  WORD_32,
  WORD_64,
  type Words,
  wordsToBytes,
} from "./words.ts";

/** Rotations to the right. The last count of each small sigma is a shift. */
const SIGMAS = {
  32: { big0: [2, 13, 22], big1: [6, 11, 25], small0: [7, 18, 3], small1: [17, 19, 10] },
  64: { big0: [28, 34, 39], big1: [14, 18, 41], small0: [1, 8, 7], small1: [19, 61, 6] },
};
const ROUNDS = { 32: 64, 64: 80 };

function bigSigma<T extends ValueType>(words: Words<T>, x: Local<T>, counts: number[]): Value<T> {
  return words.xor(...counts.map((count) => words.rotl(x, words.bits - count)));
}

function smallSigma(words: Words<"v128">, value: V128, [first, second, shift]: number[]): V128 {
  const x = evaluated(value);
  return words.xor(
    words.shrU(x, shift),
    words.rotl(x, words.bits - first),
    words.rotl(x, words.bits - second),
  );
}

/** One round. `input` is the schedule's word plus the round's constant. */
function round<T extends ValueType>(words: Words<T>, state: Local<T>[], input: Value<T>): void {
  const { add, and, xor } = words;
  const { big0, big1 } = SIGMAS[words.bits];
  const [a, b, c, d, e, f, g, h] = state;
  const choice = xor(and(xor(f, g), e), g);
  const majority = xor(and(xor(b, c), a), and(b, c));
  h.set(add(h, input, choice, bigSigma(words, e, big1)));
  d.set(add(d, h));
  h.set(add(h, majority, bigSigma(words, a, big0)));
}

/** The schedule's next vector, given its last 16 words, oldest first. */
function nextVector(vector: Words<"v128">, last: V128[]): V128 {
  const { small0, small1 } = SIGMAS[vector.bits];
  const wordBytes = vector.bits / 8;
  const [middle, newest] = [last.length / 2, last[last.length - 1]];
  const partial = vector.add(
    last[0],
    straddle(last[middle], last[middle + 1], wordBytes),
    smallSigma(vector, straddle(last[0], last[1], wordBytes), small0),
  );
  if (vector.bits === 64) return vector.add(partial, smallSigma(vector, newest, small1));
  // Each word needs the one two places back, so four words take two steps.
  const half = local(vector.add(partial, smallSigma(vector, straddle(newest, v128.zero, 8), small1)));
  return vector.add(half, smallSigma(vector, straddle(v128.zero, half, 8), small1));
}

/** The vector units work on the schedule 16 words ahead of the rounds, which keep the scalar ones busy. */
function rounds<T extends "i32" | "i64">(words: Words<T>, state: Local<T>[], data: I32): void {
  const vector = words.bits === 32 ? VECTOR_32 : VECTOR_64;
  const wordBytes = words.bits / 8;
  const perVector = 16 / wordBytes;
  const schedule = range(16 / perVector).map((i) => local(swapBytes(v128.load(data, 16 * i), wordBytes)));
  const offset = local(i32.const(0));
  const roundsRemain = i32.ltU(offset, ROUNDS[words.bits] * wordBytes);
  function publish(i: number): void {
    store(0, vector.add(schedule[i], v128.load(offset, at.CONSTANTS + 16 * i)), at.SCHEDULE + 16 * i);
  }

  range(schedule.length).forEach(publish);
  doWhile(() => {
    increment(offset, 16 * wordBytes);
    for (const i of range(schedule.length)) {
      for (const t of range(perVector).map((word) => i * perVector + word)) {
        round(words, renamed(state, t), words.load(0, at.SCHEDULE + t * wordBytes));
      }
      // Never read. Without it, Node 20's compiler moves all rounds below the branches, and spills.
      store(0, renamed(state, (i + 1) * perVector)[0], at.SCHEDULE + 16 * wordBytes);
      when(roundsRemain, () => {
        schedule[i].set(nextVector(vector, renamed(schedule, schedule.length - i)));
        publish(i);
      });
    }
  }, roundsRemain);
}

/** The vector units are the limit here, so neither unrolling nor a shorter chain gains anything. */
function laneRounds(states: Local<"v128">[][]): void {
  const { small0, small1 } = SIGMAS[32];
  const offset = local(i32.const(0));
  const address = (vector: number, ahead: number) => at.LANE_SCHEDULES + ahead * ROW_BYTES + 16 * vector;
  const word = (vector: number, ahead: number) => v128.load(offset, address(vector, ahead));
  const constant = v128.load32Splat(i32.shrU(offset, Math.log2(ROW_BYTES / 4)), at.CONSTANTS);
  doWhile(() => {
    states.forEach((state, vector) => round(VECTOR_32, state, i32x4.add(word(vector, 0), constant)));
    when(i32.ltU(offset, ROW_BYTES * (ROUNDS[32] - 16)), () => {
      for (const vector of range(VECTORS)) {
        const sigma0 = smallSigma(VECTOR_32, word(vector, 1), small0);
        const sigma1 = smallSigma(VECTOR_32, word(vector, 14), small1);
        store(offset, i32x4.add(word(vector, 0), word(vector, 9), sigma0, sigma1), address(vector, 16));
      }
    });
    for (const state of states) settle(state, 1);
    increment(offset, ROW_BYTES);
  }, i32.ltU(offset, ROW_BYTES * ROUNDS[32]));
}

export const SHA256: Algorithm<"i32"> = {
  name: "sha256",
  words: WORD_32,
  bigEndian: true,
  initialChains: [primeRoots(8, 2n, 32)],
  constants: wordsToBytes(primeRoots(ROUNDS[32], 3n, 32), 4),
  rounds: (state, data) => rounds(WORD_32, state, data),
  laneRounds,
};

/**
 * Its constants, and the initial chains of SHA-512 and SHA-384, are written when the kernel loads. It has no
 * lanes: two, with no rotation, cannot beat the scalar rounds.
 */
export const SHA512: Algorithm<"i64"> = {
  name: "sha512",
  words: WORD_64,
  bigEndian: true,
  initialChains: [range(8).map(() => 0n)],
  constants: new Uint8Array(),
  rounds: (state, data) => rounds(WORD_64, state, data),
};
