// Owns the memory that compiled patterns search in, and does the work on its text that is the same
// for all of them: checking UTF-8, and turning addresses into UTF-16 offsets.
import {
  doWhile,
  func,
  i16x8,
  type I32,
  i32,
  i8x16,
  increment,
  instruction,
  type Kernel,
  local,
  range,
  returnNow,
  store,
  type V128,
  v128,
  when,
  whileLoop,
} from "./builder/mod.ts";

/** Why a search stopped, and the steps that it had left. */
const STATUS = 0;
const FUEL = 4;
/** The last address that `toUnits` converted, and its offset. */
const KNOWN_ADDRESS = 8;
const KNOWN_OFFSET = 12;
const REGISTERS = 64;
const RESULTS = REGISTERS + 8192;
/** A cache of which sets hold which characters, of 8 bytes an entry. */
const MEMBERSHIP = RESULTS + 16384;
const MEMBERSHIP_ENTRIES = 32768;
const STACK = MEMBERSHIP + 8 * MEMBERSHIP_ENTRIES;
const STACK_END = STACK + 1024 * 1024;
/** Bytes of 0xFF, which no UTF-8 holds, on each side of the text. They spare most tests of bounds. */
const PADDING = 64;
/** Last, so that it can grow with the memory. */
const TEXT = STACK_END + PADDING;

const splat = (byte: number): V128 => local(i8x16.splat(byte));
const saturatingSub = (a: V128, b: V128): V128 => instruction("v128", "i8x16.sub_sat_u", a, b);

function pad(length: I32, byte: number): void {
  const filler = splat(byte);
  store(TEXT - 16, filler);
  for (const i of range(PADDING / 16)) store(length, filler, TEXT + 16 * i);
}

const between = (low: number, high: number): number[] => range(16).slice(low, high + 1);
const ANY = between(0, 15);
const CONTINUATION = between(8, 11);
const LEAD = between(12, 15);

/**
 * Keiser and Lemire's method. Each kind of bad pair of bytes is a product of three sets of nibbles:
 * the first byte's high and low ones, and the second's high one. So three look-ups and two ANDs find
 * all eight kinds. The last is no fault in the third or fourth byte of a character.
 */
const BAD_PAIRS = [
  [LEAD, ANY, [...between(0, 7), ...LEAD]], // cut short
  [between(0, 7), ANY, CONTINUATION], // a stray continuation
  [[12], [0, 1], CONTINUATION], // overlong, in two bytes
  [[14], [0], [8, 9]], // overlong, in three
  [[14], [13], [10, 11]], // a surrogate
  [[15], between(4, 15), between(9, 11)], // past U+10FFFF
  [[15], [0, ...between(5, 15)], [8]], // overlong in four, or past U+10FFFF
  [CONTINUATION, ANY, CONTINUATION],
];

/** Gives 1 if the first `length` bytes of the text are UTF-8. */
const isUtf8 = func("isUtf8", { length: "i32" }, ({ length }) => {
  pad(length, 0);
  const tables = range(3).map((part) =>
    local(
      i8x16.const(
        ANY.map((nibble) => BAD_PAIRS.reduce((bits, sets, i) => bits | +sets[part].includes(nibble) << i, 0)),
      ),
    )
  );
  const [nibble, top, belowThree, belowFour] = [0x0f, 0x80, 0xe0 - 0x80, 0xf0 - 0x80].map(splat);
  const high = (bytes: V128): V128 => v128.and(i16x8.shrU(bytes, 4), nibble);
  const faults = local(v128.zero);
  const at = local(i32.const(0));
  const load = (offset: number): V128 => v128.load(at, TEXT + offset);
  // One step past the end, where the zeros expose a character that was cut short.
  doWhile(() => {
    when(i8x16.bitmask(v128.or(...[-3, 0, 16, 32, 48].map(load))), () => {
      for (const offset of [0, 16, 32, 48]) {
        const first = local(load(offset - 1));
        const kinds = v128.and(
          i8x16.swizzle(tables[0], high(first)),
          i8x16.swizzle(tables[1], v128.and(first, nibble)),
          i8x16.swizzle(tables[2], high(load(offset))),
        );
        const isLate = v128.or(
          saturatingSub(load(offset - 2), belowThree),
          saturatingSub(load(offset - 3), belowFour),
        );
        faults.set(v128.or(faults, v128.xor(kinds, v128.and(isLate, top))));
      }
    });
    increment(at, 64);
  }, i32.leU(at, length));
  return i32.eqz(v128.anyTrue(faults));
});

/** Readies the first `length` bytes of the text for searching. They start at `offset` in the subject. */
const open = func("open", { length: "i32", offset: "i32" }, ({ length, offset }) => {
  pad(length, 0xff);
  store(KNOWN_ADDRESS, i32.const(TEXT));
  store(KNOWN_OFFSET, offset);
});

/** Rewrites the first `count` results from addresses to UTF-16 offsets, leaving each -1 as it is. */
const toUnits = func("toUnits", { count: "i32" }, ({ count }) => {
  when(i32.eqz(count), () => returnNow());
  const known = local(i32.load(KNOWN_ADDRESS));
  const offset = local(i32.load(KNOWN_OFFSET));
  const [lastContinuation, belowFour] = [0xbf, 0xf0 - 0x80].map(splat);
  const slot = local(i32.const(0));
  doWhile(() => {
    const address = local(i32.load(slot, RESULTS));
    when(i32.geS(address, 0), () => {
      const isForward = local(i32.geU(address, known));
      const at = local(i32.select(isForward, known, address));
      const end = local(i32.select(isForward, address, known));
      const units = local(i32.const(0));
      // A character is one unit for its first byte, and one more if it has four bytes.
      const addUnits = (mask: I32 | number): void => {
        const bytes = local(v128.load(at));
        for (
          const counted of [
            instruction("v128", "i8x16.gt_s", bytes, lastContinuation),
            saturatingSub(bytes, belowFour),
          ]
        ) {
          increment(units, i32.popcnt(i32.and(i8x16.bitmask(counted), mask)));
        }
      };
      whileLoop(i32.ltU(i32.add(at, 16), end), () => {
        addUnits(-1);
        increment(at, 16);
      });
      addUnits(local(i32.sub(i32.shl(1, i32.sub(end, at)), 1)));
      increment(offset, i32.select(isForward, units, i32.sub(0, units)));
      known.set(address);
      store(slot, offset, RESULTS);
    });
    increment(slot, 4);
  }, i32.ltU(slot, i32.shl(count, 2)));
  store(KNOWN_ADDRESS, known);
  store(KNOWN_OFFSET, offset);
});

export default [{
  name: "regex_window",
  memoryBytes: TEXT + 256 * 1024,
  exports: [isUtf8, open, toUnits],
  constants: {
    STATUS,
    FUEL,
    REGISTERS,
    RESULTS,
    MEMBERSHIP,
    MEMBERSHIP_ENTRIES,
    STACK,
    STACK_END,
    PADDING,
    TEXT,
  },
}] satisfies Kernel[];
