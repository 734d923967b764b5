// What MD5, SHA-1 and SHA-2 have in common: blocks of 16 words, a chain that each block is added
// into, and padding that ends in the length. Each algorithm supplies its rounds.
import * as at from "../../digest/layout.ts";
import {
  call,
  doWhile,
  type Func,
  func,
  type I32,
  i32,
  i32x4,
  type I64,
  i64,
  i64x2,
  increment,
  type Kernel,
  type Local,
  local,
  memoryFill,
  range,
  store,
  store8,
  type V128,
  v128,
  whileLoop,
} from "../builder/mod.ts";
import { shuffleWords, swapBytes, type Words, wordsToBytes } from "./words.ts";

/** More than one vector of four lanes is in flight, so that each hides the other's latency. */
export const VECTORS = at.LANES / 4;
/** One word of every lane. */
export const ROW_BYTES = 4 * at.LANES;

export interface Algorithm<T extends "i32" | "i64"> {
  name: string;
  words: Words<T>;
  bigEndian: boolean;
  /** One for each algorithm that differs in nothing else. */
  initialChains: bigint[][];
  constants: Uint8Array;
  /** Runs all rounds of the block at `data` on `state`. */
  rounds(state: Local<T>[], data: I32): void;
  /**
   * Runs all rounds on each vector's state.
   * Word `t` of vector `v`'s blocks is at `LANE_SCHEDULES + t * ROW_BYTES + 16 * v`.
   */
  laneRounds?(states: Local<"v128">[][]): void;
}

/** The part of an algorithm that does not depend on the type of its words. */
type Shape = Omit<Algorithm<"i32">, "words" | "rounds"> & { words: { bits: number } };

const wordBytesOf = ({ words }: Shape) => words.bits / 8;

function inWordOrder(algorithm: Shape, vector: V128): V128 {
  return algorithm.bigEndian ? swapBytes(vector, wordBytesOf(algorithm)) : vector;
}

/** Copies a chain, turning digest order into machine words or back. */
function convertChain(algorithm: Shape, from: number, to: number): void {
  const bytes = algorithm.initialChains[0].length * wordBytesOf(algorithm);
  for (let offset = 0; offset < bytes; offset += 16) {
    store(0, inWordOrder(algorithm, v128.load(0, from + offset)), to + offset);
  }
}

function compressFunction<T extends "i32" | "i64">(algorithm: Algorithm<T>) {
  const { words, initialChains: [{ length }] } = algorithm;
  const wordBytes = words.bits / 8;
  const chain = algorithm.bigEndian ? at.WORKING_CHAIN : at.CHAIN;
  return func("compress", { data: "i32", end: "i32" }, ({ data, end }) => {
    if (algorithm.bigEndian) convertChain(algorithm, at.CHAIN, chain);
    const state = range(length).map((i) => local(words.load(0, chain + i * wordBytes)));
    whileLoop(i32.ltU(data, end), () => {
      algorithm.rounds(state, data);
      state.forEach((word, i) => {
        word.set(words.add(word, words.load(0, chain + i * wordBytes)));
        store(0, word, chain + i * wordBytes);
      });
      increment(data, 16 * wordBytes);
    });
    if (algorithm.bigEndian) convertChain(algorithm, chain, at.CHAIN);
  });
}

/** Pads a message whose last byte is before `end` and whose length is `high:low`. Gives the new end. */
function padFunction(algorithm: Shape) {
  const wordBytes = wordBytesOf(algorithm);
  return func("pad", { end: "i32", low: "i32", high: "i32" }, ({ end, low, high }) => {
    const lengthBytes = 2 * wordBytes;
    const zeros = i32.and(i32.sub(-1 - lengthBytes, low), 16 * wordBytes - 1);
    const paddedEnd = local(i32.add(end, zeros, 1 + lengthBytes));
    const cursor = local(end);
    doWhile(() => {
      store(cursor, v128.zero);
      increment(cursor, 16);
    }, i32.ltU(cursor, paddedEnd));
    store8(end, 0x80);
    const bits = i64.or(i64.shl(i64.extendU(high), 35), i64.shl(i64.extendU(low), 3));
    store(i32.sub(paddedEnd, 8), algorithm.bigEndian ? swap64(bits) : bits);
    return paddedEnd;
  });
}

function swap64(value: I64): I64 {
  return i64x2.extractLane(swapBytes(i64x2.splat(value), 8), 0);
}

function messageFunctions(algorithm: Shape, compress: Compress, pad: Pad): Func[] {
  const blockMask = 16 * wordBytesOf(algorithm) - 1;

  /** Counts `length` more bytes, and gives the address at which their first block starts. */
  function count(length: I32): I32 {
    const before = local(i64.load(0, at.LENGTH));
    store(0, i64.add(before, i64.extendU(length)), at.LENGTH);
    // An OR is never below the larger of its operands, which is all that `wipe` needs.
    store(0, i32.or(i32.load(0, at.WINDOW_USED), length), at.WINDOW_USED);
    return local(i32.sub(at.WINDOW, i32.and(i32.wrap(before), blockMask)));
  }

  const start = func("start", { variant: "i32" }, ({ variant }) => {
    for (let offset = 0; offset < 8 * wordBytesOf(algorithm); offset += 16) {
      store(0, v128.load(i32.mul(variant, at.CHAIN_BYTES), at.INITIAL_CHAINS + offset), at.CHAIN + offset);
    }
    store(0, i64.const(0n), at.LENGTH);
  });

  // `update` and `finish` take the first `length` bytes of the window.
  const update = func("update", { length: "i32" }, ({ length }) => {
    const data = count(length);
    const unfinished = i32.and(i32.load(0, at.LENGTH), blockMask);
    call(compress, { data, end: i32.sub(i32.add(length, at.WINDOW), unfinished) });
    const offset = local(i32.const(at.TAIL_BYTES - 1 - blockMask));
    doWhile(() => {
      store(offset, v128.load(i32.add(offset, length), at.TAIL), at.TAIL);
      increment(offset, 16);
    }, i32.ltU(offset, at.TAIL_BYTES));
  });

  const finish = func("finish", { length: "i32" }, ({ length }) => {
    const data = count(length);
    const [low, high] = [0, 4].map((offset) => i32.load(0, at.LENGTH + offset));
    call(compress, { data, end: call(pad, { end: i32.add(length, at.WINDOW), low, high }) });
  });

  const wipe = func("wipe", {}, () => {
    const used = local(i32.load(0, at.WINDOW_USED));
    const inWindow = i32.select(i32.ltU(used, at.WINDOW_BYTES), used, at.WINDOW_BYTES);
    memoryFill(at.WINDOW_USED, 0, i32.add(inWindow, at.WINDOW + at.MAX_PADDING_BYTES - at.WINDOW_USED));
  });

  return [start, update, finish, wipe];
}

type Compress = ReturnType<typeof compressFunction>;
type Pad = ReturnType<typeof padFunction>;

/** Turns four words of each of four lanes into four vectors that each hold one word of every lane. */
function transpose(rows: V128[]): V128[] {
  const [a, b, c, d] = rows.map((row) => local(row));
  return [[0, 4, 1, 5], [2, 6, 3, 7]].flatMap((half) => {
    const [ab, cd] = [shuffleWords(a, b, half), shuffleWords(c, d, half)].map((pair) => local(pair));
    return [shuffleWords(ab, cd, [0, 1, 4, 5]), shuffleWords(ab, cd, [2, 3, 6, 7])];
  });
}

function laneFunctions(algorithm: Shape): Func[] {
  const { laneRounds } = algorithm;
  if (!laneRounds) return [];
  const chainWords = algorithm.initialChains[0].length;

  function gatherBlocks(): void {
    const vector = local(i32.const(0));
    doWhile(() => {
      const pointers = range(4).map((lane) => local(i32.load(vector, at.LANE_POINTERS + 4 * lane)));
      const next = i32x4.add(v128.load(vector, at.LANE_POINTERS), i32x4.splat(64));
      store(vector, next, at.LANE_POINTERS);
      const offset = local(i32.const(0));
      doWhile(() => {
        const target = local(i32.add(vector, i32.mul(offset, ROW_BYTES / 4)));
        transpose(pointers.map((pointer) => v128.load(i32.add(pointer, offset))))
          .forEach((word, t) =>
            store(target, inWordOrder(algorithm, word), at.LANE_SCHEDULES + t * ROW_BYTES)
          );
        increment(offset, 16);
      }, i32.ltU(offset, 64));
      increment(vector, 16);
    }, i32.ltU(vector, ROW_BYTES));
  }

  const compressLanes = func("compressLanes", { bytes: "i32" }, ({ bytes }) => {
    const addressOf = (vector: number, word: number) => at.LANE_CHAINS + word * ROW_BYTES + 16 * vector;
    doWhile(() => {
      gatherBlocks();
      const states = range(VECTORS)
        .map((vector) => range(chainWords).map((word) => local(v128.load(0, addressOf(vector, word)))));
      laneRounds(states);
      states.forEach((state, vector) =>
        state.forEach((value, word) => {
          store(0, i32x4.add(value, v128.load(0, addressOf(vector, word))), addressOf(vector, word));
        })
      );
      increment(bytes, -64);
    }, bytes);
  });

  // Makes a lane's chain the kernel's own: to read as a digest, or to go on with `compress`.
  // The lane is left ready for a new message.
  const takeLane = func("takeLane", { lane: "i32" }, ({ lane }) => {
    for (let first = 0; first < chainWords; first += 4) {
      const words = range(Math.min(4, chainWords - first)).reduce(
        (vector, i) =>
          i32x4.replaceLane(vector, i, i32.load(i32.shl(lane, 2), at.LANE_CHAINS + (first + i) * ROW_BYTES)),
        v128.zero,
      );
      store(0, inWordOrder(algorithm, words), at.CHAIN + 4 * first);
    }
    algorithm.initialChains[0].forEach((value, word) => {
      store(i32.shl(lane, 2), i32.const(Number(value)), at.LANE_CHAINS + word * ROW_BYTES);
    });
  });

  return [compressLanes, takeLane];
}

/** Builds the kernel of one algorithm. */
export function digestKernel<T extends "i32" | "i64">(algorithm: Algorithm<T>): Kernel {
  const compress = compressFunction(algorithm);
  const pad = padFunction(algorithm);
  return {
    name: algorithm.name,
    memoryBytes: at.WINDOW + at.WINDOW_BYTES + at.MAX_PADDING_BYTES,
    exports: [compress, pad, ...messageFunctions(algorithm, compress, pad), ...laneFunctions(algorithm)],
    data: [
      { address: at.CONSTANTS, bytes: algorithm.constants },
      ...algorithm.initialChains.map((chain, variant) => ({
        address: at.INITIAL_CHAINS + variant * at.CHAIN_BYTES,
        bytes: wordsToBytes(chain, wordBytesOf(algorithm), algorithm.bigEndian),
      })),
    ],
  };
}
