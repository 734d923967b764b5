// Shrinks a message without changing its CRC, as ./crc/shrink.ts does, but by a multiple that is given as data.
// So one module serves every polynomial, even on a host that compiles only at start.
import {
  doWhile,
  func,
  type I32,
  i32,
  increment,
  type Kernel,
  local,
  memoryCopy,
  range,
  store,
  type V128,
  v128,
  whileLoop,
} from "./builder/mod.ts";
import { VECTOR_BYTES } from "./crc/shrink.ts";

/**
 * A block is summed in registers, a term at a time. Its sums and a term's vectors must all fit: with eight, V8
 * spills. It cannot depend on itself, so each other exponent must be at least this far below the degree.
 */
const BLOCK_BYTES = 6 * VECTOR_BYTES;
const MAX_DEGREE = 8192;
const WINDOW_BYTES = 256 * 1024;

// Memory starts with the exponents below the degree, at most 64, as 16-bit integers.
const REMAINDER = 128;
/** Room for a block more than the degree, in whole lines of the cache. */
const REMAINDER_BYTES = MAX_DEGREE + 128;
/** As many bytes before it as the degree stay zero. */
const WINDOW = REMAINDER + REMAINDER_BYTES + MAX_DEGREE;

/**
 * Replaces the first `length` bytes of the window, at least a block more than the degree, with their remainder.
 * Returns its length, which is less than a block more than the degree.
 */
const shrink = func("shrink", { length: "i32", degree: "i32", terms: "i32" }, ({ length, degree, terms }) => {
  const offsets = range(BLOCK_BYTES / VECTOR_BYTES).map((index) => index * VECTOR_BYTES);
  const cursor = local(i32.const(WINDOW));
  const termsEnd = local(i32.shl(terms, 1));

  /** Runs over some bytes, and hands `finish` each block's sums. */
  function run(bytes: I32, finish: (sums: V128[]) => void): void {
    const end = local(i32.add(cursor, bytes));
    doWhile(() => {
      const sums = offsets.map((offset) => local(v128.load(cursor, offset)));
      const oldest = local(i32.sub(cursor, degree));
      const term = local(i32.const(0));
      whileLoop(i32.ltU(term, termsEnd), () => {
        const source = local(i32.add(oldest, i32.load16U(term)));
        sums.forEach((sum, i) => sum.set(v128.xor(sum, v128.load(source, offsets[i]))));
        increment(term, 2);
      });
      finish(sums);
      increment(cursor, BLOCK_BYTES);
    }, i32.ltU(cursor, end));
  }

  const quotientLength = local(i32.mul(i32.divU(i32.sub(length, degree), BLOCK_BYTES), BLOCK_BYTES));
  run(quotientLength, (sums) => sums.forEach((sum, i) => store(cursor, sum, offsets[i])));

  // Past its end the quotient is zero, and the sums are the remainder.
  const remainderLength = local(i32.sub(length, quotientLength));
  const target = local(i32.const(REMAINDER));
  run(remainderLength, (sums) => {
    sums.forEach((sum, i) => store(target, sum, offsets[i]));
    for (const offset of offsets) store(cursor, v128.zero, offset);
    increment(target, BLOCK_BYTES);
  });
  memoryCopy(WINDOW, REMAINDER, remainderLength);
  return remainderLength;
});

export default [{
  name: "any_crc",
  // The last block may reach past the end.
  memoryBytes: WINDOW + WINDOW_BYTES + BLOCK_BYTES,
  exports: [shrink],
  optimize: "locals",
  constants: { BLOCK_BYTES, MAX_DEGREE, WINDOW, WINDOW_BYTES },
}] satisfies Kernel[];
