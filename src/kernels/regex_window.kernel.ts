// Owns the memory that compiled patterns search in, and does the work on its text that is the same
// for all of them: checking UTF-8, blanking what is not, and making one byte of each UTF-16 unit.
import {
  doWhile,
  emit,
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
  store8,
  type V128,
  v128,
  when,
  whileLoop,
} from "./builder/mod.ts";

/** Why a search stopped, and the steps that it had left. */
const STATUS = 0;
const FUEL = 4;
/** For a string: what to add to twice the address of a byte to get that of its UTF-16 unit. */
const UNITS_SHIFT = 8;
/** Where the tables of the pattern that is searching begin. */
const TABLES_BASE = 12;
const REGISTERS = 64;
const RESULTS = REGISTERS + 8192;
/** A cache of what is known of characters, such as which sets hold them, of 8 bytes an entry. */
const MEMBERSHIP = RESULTS + 16384;
const MEMBERSHIP_ENTRIES = 32768;
/** Tables of 256 bytes, with a bit in each for each of eight sets of bytes. */
const BYTE_CLASSES = MEMBERSHIP + 8 * MEMBERSHIP_ENTRIES;
const MAX_BYTE_CLASSES = 2048;
const STACK = BYTE_CLASSES + 32 * MAX_BYTE_CLASSES;
const STACK_END = STACK + 1024 * 1024;
/** Bytes of 0xFF, which no UTF-8 holds, on each side of the text. They spare most tests of bounds. */
const PADDING = 64;
/** Last, so that it can grow with the memory. */
const TEXT = STACK_END + PADDING;
/** In a window that has tables, where they begin. Its text cannot grow past that. */
const TABLES = TEXT + 192 * 1024;

/** The bytes that stand for the halves of a surrogate pair. Any other unit past ASCII is 0x80 and its low six bits. */
const PAIR_START = 0xf0;
const PAIR_END = 0xc0;

const splat = (byte: number): V128 => local(i8x16.splat(byte));
const saturatingSub = (a: V128, b: V128): V128 => instruction("v128", "i8x16.sub_sat_u", a, b);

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

/** What `classify` gives. */
const [NOT_UTF8, ONLY_ASCII, WIDE_UTF8] = [0, 1, 2];

/** Says what the first `length` bytes of the text are. */
const classify = func("classify", { length: "i32" }, ({ length }) => {
  store(TEXT - 16, v128.zero);
  for (const i of range(PADDING / 16)) store(length, v128.zero, TEXT + 16 * i);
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
  const kind = local(i32.const(ONLY_ASCII));
  const at = local(i32.const(0));
  const load = (offset: number): V128 => v128.load(at, TEXT + offset);
  // One step past the end, where the zeros expose a character that was cut short.
  doWhile(() => {
    when(i8x16.bitmask(v128.or(...[-3, 0, 16, 32, 48].map(load))), () => {
      kind.set(WIDE_UTF8);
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
  store(TEXT - 16, splat(0xff));
  return i32.select(v128.anyTrue(faults), NOT_UTF8, kind);
});

const isBetween = (value: I32, low: I32 | number, high: I32 | number): I32 =>
  i32.and(i32.geU(value, low), i32.leU(value, high));

/** After `classify` has found faults: overwrites each byte that is no part of a character with 0xFF, as in the padding. */
const blankFaults = func("blankFaults", { length: "i32" }, ({ length }) => {
  const at = local(i32.const(0));
  whileLoop(i32.ltU(at, length), () => {
    const wide = local(i8x16.bitmask(v128.load(at, TEXT)));
    when(i32.eqz(wide), () => increment(at, 16), () => {
      increment(at, i32.ctz(wide));
      const [lead, second, third, fourth] = range(4).map((i) => local(i32.load8U(at, TEXT + i)));
      const low = i32.select(i32.eq(lead, 0xe0), 0xa0, i32.select(i32.eq(lead, 0xf0), 0x90, 0x80));
      const high = i32.select(i32.eq(lead, 0xed), 0x9f, i32.select(i32.eq(lead, 0xf4), 0x8f, 0xbf));
      const isWhole = i32.and(
        isBetween(lead, 0xc2, 0xf4),
        isBetween(second, low, high),
        i32.or(i32.ltU(lead, 0xe0), isBetween(third, 0x80, 0xbf)),
        i32.or(i32.ltU(lead, 0xf0), isBetween(fourth, 0x80, 0xbf)),
      );
      when(isWhole, () => increment(at, i32.add(2, i32.geU(lead, 0xe0), i32.geU(lead, 0xf0))), () => {
        store8(at, 0xff, TEXT);
        increment(at, 1);
      });
    });
  });
});

/**
 * Makes the text from `length` UTF-16 units at an address, a byte for each. So an address in it is an
 * offset in the string, ASCII stands for itself, and a vector holds sixteen characters. Gives 0 if all are ASCII.
 */
const narrow = func("narrow", { units: "i32", length: "i32" }, ({ units, length }) => {
  for (const offset of [0, 16]) store(i32.add(units, i32.shl(length, 1)), v128.zero, offset);
  store(UNITS_SHIFT, i32.sub(units, 2 * TEXT));
  const [ascii, sixBits, wide, surrogateBits, surrogate] = [0x7f, 0x3f, 0x80, 0xf800, 0xd800]
    .map((unit) => local(i16x8.splat(unit)));
  const [surrogates, all] = [local(v128.zero), local(v128.zero)];
  const at = local(i32.const(0));
  const unitAddress = i32.add(units, i32.shl(at, 1));
  doWhile(() => {
    const halves = [0, 16].map((offset) => {
      const half = local(v128.load(unitAddress, offset));
      surrogates.set(v128.or(surrogates, i16x8.eq(v128.and(half, surrogateBits), surrogate)));
      const low = local(v128.and(half, ascii));
      return v128.bitselect(low, v128.or(v128.and(half, sixBits), wide), i16x8.eq(low, half));
    });
    const bytes = local(instruction("v128", "i8x16.narrow_i16x8_u", ...halves));
    store(at, bytes, TEXT);
    all.set(v128.or(all, bytes));
    increment(at, 16);
  }, i32.ltU(at, length));
  when(v128.anyTrue(surrogates), () => {
    at.set(0);
    whileLoop(i32.ltU(i32.add(at, 1), length), () => {
      when(i32.eq(i32.and(i32.load(unitAddress), 0xfc00fc00), 0xdc00d800), () => {
        store8(at, PAIR_START, TEXT);
        store8(at, PAIR_END, TEXT + 1);
      });
      increment(at, 1);
    });
  });
  return i8x16.bitmask(all);
});

/**
 * Like `narrow`, from `length` bytes of UTF-8 in the text itself. It writes only the units that are not ASCII,
 * as no others are read. Gives 0 if it meets U+FFFD, which may stand for a lone surrogate.
 */
const narrowUtf8 = func("narrowUtf8", { units: "i32", length: "i32" }, ({ units, length }) => {
  store(UNITS_SHIFT, i32.sub(units, 2 * TEXT));
  const [from, to] = [local(i32.const(0)), local(i32.const(0))];
  const put = (byte: I32 | number, unit: I32): void => {
    store8(to, byte, TEXT);
    emit(`(i32.store16 ${i32.add(units, i32.shl(to, 1)).text} ${unit.text})`);
    increment(to, 1);
  };
  whileLoop(i32.ltU(from, length), () => {
    const bytes = local(v128.load(from, TEXT));
    when(i32.eqz(i8x16.bitmask(bytes)), () => {
      store(to, bytes, TEXT);
      increment(from, 16);
      increment(to, 16);
    }, () => {
      const blockEnd = local(i32.select(i32.ltU(i32.add(from, 16), length), i32.add(from, 16), length));
      doWhile(() => {
        const code = local(i32.load8U(from, TEXT));
        const width = local(i32.clz(i32.shl(i32.xor(code, 255), 24)));
        increment(from, 1);
        when(i32.eqz(width), () => put(code, code), () => {
          code.set(i32.and(code, i32.shrU(0x7f, width)));
          doWhile(() => {
            code.set(i32.or(i32.shl(code, 6), i32.and(i32.load8U(from, TEXT), 63)));
            increment(from, 1);
            increment(width, -1);
          }, i32.gtU(width, 1));
          when(i32.eq(code, 0xfffd), () => returnNow(0));
          when(i32.leU(code, 0xffff), () => put(i32.or(i32.and(code, 63), 0x80), code), () => {
            put(PAIR_START, i32.add(i32.shrU(code, 10), 0xd7c0));
            put(PAIR_END, i32.or(i32.and(code, 0x3ff), 0xdc00));
          });
        });
      }, i32.ltU(from, blockEnd));
    });
  });
  return i32.const(1);
});

export default [{
  name: "regex_window",
  memoryBytes: TEXT + 256 * 1024,
  exports: [classify, blankFaults, narrow, narrowUtf8],
  data: [{ address: TEXT - PADDING, bytes: new Uint8Array(PADDING).fill(0xff) }],
  constants: {
    STATUS,
    FUEL,
    UNITS_SHIFT,
    TABLES_BASE,
    REGISTERS,
    RESULTS,
    MEMBERSHIP,
    MEMBERSHIP_ENTRIES,
    BYTE_CLASSES,
    MAX_BYTE_CLASSES,
    STACK,
    STACK_END,
    PADDING,
    TEXT,
    TABLES,
    NOT_UTF8,
    ONLY_ASCII,
    PAIR_START,
    PAIR_END,
  },
}] satisfies Kernel[];
