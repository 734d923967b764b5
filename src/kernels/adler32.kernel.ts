// Adler-32 is two sums: `a` of the bytes, and `b` of each byte times its distance from the end.
// The loop sums in 16-bit lanes, four instructions a vector, and widens only once a block.
import {
  doWhile,
  func,
  i16x8,
  i32,
  i32x4,
  type I64,
  i64,
  increment,
  instruction,
  type Kernel,
  local,
  range,
  store,
  type V128,
  v128,
  whileLoop,
} from "./builder/mod.ts";

const MODULUS = 65521n;

/** The most for which `pairsBefore` fits 16 bits: 510 * (0 + 1 + … + 15) is 61200. */
const BLOCK_VECTORS = 16;
const BLOCK_BYTES = 16 * BLOCK_VECTORS;

/** No lane overflows in so few blocks: `byBlock` stays below 16320 * 256^2 / 2. */
const WINDOW_BYTES = 64 * 1024;

/** 255 times this is 1, modulo 2^16. */
const INVERSE_OF_255 = 0xfeff;

function sumOfLanes(vector: V128): I64 {
  return i64.add(...range(4).map((lane) => i64.extendU(i32x4.extractLane(vector, lane))));
}

const update = func("update", { register: "i32", length: "i32" }, ({ register, length }) => {
  // Zeros fill the last block. They leave `a` alone, and each adds `a` to `b`, which is undone below.
  const padding = local(i32.and(i32.sub(0, length), BLOCK_BYTES - 1));
  const end = local(i32.add(length, padding));
  const cursor = local(length);
  whileLoop(i32.ltU(cursor, end), () => {
    range(4).forEach((index) => store(cursor, v128.zero, 16 * index));
    increment(cursor, 64);
  });

  // The sum of all bytes, then their sums weighted by the blocks, vectors and bytes that follow them.
  const [total, byBlock, byVector, byByte] = range(4).map(() => local(v128.zero));
  cursor.set(0);
  doWhile(() => {
    // A lane holds an even and an odd byte. `pairs` sums even + odd, and `words` even + 256 * odd.
    const words = local(v128.load(cursor));
    const pairs = local(i16x8.extaddPairwiseU(words));
    const pairsBefore = local(pairs);
    for (let index = 1; index < BLOCK_VECTORS; index++) {
      const vector = local(v128.load(cursor, 16 * index));
      if (index > 1) pairsBefore.set(i16x8.add(pairsBefore, pairs));
      words.set(i16x8.add(words, vector));
      pairs.set(i16x8.add(pairs, i16x8.extaddPairwiseU(vector)));
    }
    const odds = instruction("v128", "i16x8.mul", i16x8.sub(words, pairs), i16x8.splat(INVERSE_OF_255));
    const asIfEven = i32x4.dotS(pairs, i16x8.const(range(8).map((lane) => 16 - 2 * lane)));
    byByte.set(i32x4.add(byByte, i32x4.sub(asIfEven, i32x4.extaddPairwiseS(odds))));
    byVector.set(i32x4.add(byVector, instruction("v128", "i32x4.extadd_pairwise_i16x8_u", pairsBefore)));
    byBlock.set(i32x4.add(byBlock, total));
    total.set(i32x4.add(total, i32x4.extaddPairwiseS(pairs)));
    increment(cursor, BLOCK_BYTES);
  }, i32.ltU(cursor, end));

  const firstA = local(i64.extendU(i32.and(register, 0xffff)));
  const sum = local(sumOfLanes(total));
  const paddedB = i64.add(
    i64.extendU(i32.shrU(register, 16)),
    i64.mul(firstA, i64.extendU(length)),
    i64.mul(sumOfLanes(byBlock), BigInt(BLOCK_BYTES)),
    i64.mul(sumOfLanes(byVector), 16n),
    sumOfLanes(byByte),
  );
  const a = i64.remU(i64.add(firstA, sum), MODULUS);
  const b = i64.remU(i64.sub(paddedB, i64.mul(sum, i64.extendU(padding))), MODULUS);
  return i32.wrap(i64.or(i64.shl(b, 16), a));
});

export default [{
  name: "adler32",
  memoryBytes: WINDOW_BYTES + BLOCK_BYTES,
  exports: [update],
  optimize: "locals",
  constants: { WINDOW: 0, WINDOW_BYTES },
}] satisfies Kernel[];
