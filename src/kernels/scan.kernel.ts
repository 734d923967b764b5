// Lists the offsets in the window at which a delimiter may stand. Each function takes the number of
// offsets to try, writes those that pass as uint16 values at SCAN_HITS, and returns how many did.
import {
  doWhile,
  emit,
  func,
  i16x8,
  type I32,
  i32,
  i64,
  i8x16,
  increment,
  type Kernel,
  local,
  range,
  type V128,
  v128,
  when,
} from "./builder/mod.ts";

/** A set of bytes: bit `(b >> 4) & 7` of entry `b & 15`, in the second 16 entries for `b` from 128. */
const SCAN_SET = 0;
const SCAN_WINDOW = 64;
const SCAN_WINDOW_BYTES = 16384;
/** The window is read in whole steps, and `findPair` reads up to a step further still. */
const STEP = 64;
const SCAN_HITS = SCAN_WINDOW + SCAN_WINDOW_BYTES + 2 * STEP;

/** `test` gives, for the 16 offsets from `position + offset`, a byte that is not zero for each hit. */
function listHits(length: I32, test: (position: I32, offset: number) => V128): I32 {
  const position = local(i32.const(0));
  const next = local(i32.const(0));
  doWhile(() => {
    const results = range(STEP / 16).map((i) => local(test(position, SCAN_WINDOW + 16 * i)));
    when(v128.anyTrue(v128.or(...results)), () => {
      const misses = results.map((result, i) =>
        i64.shl(i64.extendU(i8x16.bitmask(i8x16.eq(result, v128.zero))), 16 * i)
      );
      const hits = local(i64.xor(i64.or(...misses), -1n));
      doWhile((breakIf) => {
        const hit = local(i32.add(position, i32.wrap(i64.ctz(hits))));
        breakIf(i32.geU(hit, length));
        emit(`(i32.store16 offset=${SCAN_HITS} ${next.text} ${hit.text})`);
        increment(next, 2);
        hits.set(i64.and(hits, i64.sub(hits, 1n)));
      }, i64.ne(hits, 0n));
    });
    increment(position, STEP);
  }, i32.ltU(position, length));
  return i32.shrU(next, 1);
}

/** Two table look-ups a byte, or three if the set reaches past ASCII. */
function setFinder(name: string, isAscii: boolean) {
  return func(name, { length: "i32" }, ({ length }) => {
    const [lowRows, highRows] = [0, 16].map((offset) => local(v128.load(0, SCAN_SET + offset)));
    const columnBits = local(
      i8x16.const(range(16).map((column) => isAscii && column >= 8 ? 0 : 1 << column % 8)),
    );
    const [nibble, top] = [0x0f, 0x80].map((byte) => local(i8x16.splat(byte)));
    return listHits(length, (position, offset) => {
      const bytes = local(v128.load(position, offset));
      const column = i8x16.swizzle(columnBits, v128.and(i16x8.shrU(bytes, 4), nibble));
      if (isAscii) return v128.and(i8x16.swizzle(lowRows, v128.and(bytes, nibble)), column);
      // A swizzle gives zero for an index past its table, so the top bit picks one of the two.
      const index = local(v128.and(bytes, v128.or(nibble, top)));
      const row = v128.or(i8x16.swizzle(lowRows, index), i8x16.swizzle(highRows, v128.xor(index, top)));
      return v128.and(row, column);
    });
  });
}

/** Finds `first` with `second` at `gap` bytes after it. */
const findPair = func(
  "findPair",
  { length: "i32", first: "i32", second: "i32", gap: "i32" },
  ({ length, first, second, gap }) => {
    const [firsts, seconds] = [first, second].map((byte) => local(i8x16.splat(byte)));
    return listHits(length, (position, offset) =>
      v128.and(
        i8x16.eq(v128.load(position, offset), firsts),
        i8x16.eq(v128.load(i32.add(position, gap), offset), seconds),
      ));
  },
);

export default [{
  name: "scan",
  memoryBytes: SCAN_HITS + 2 * SCAN_WINDOW_BYTES,
  exports: [setFinder("findSet", false), setFinder("findAsciiSet", true), findPair],
  constants: { SCAN_SET, SCAN_WINDOW, SCAN_WINDOW_BYTES, SCAN_HITS, SCAN_MAX_GAP: STEP },
}] satisfies Kernel[];
