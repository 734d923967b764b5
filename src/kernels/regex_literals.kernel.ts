// Rules out most places of a text for all the literals of a set at once. Its table is data, so it runs where no
// code can be compiled. `src/regex/sets/literals/` says what symbols are, builds the table, and has the plain forms.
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
  type V128,
  v128,
  when,
  whileLoop,
} from "./builder/mod.ts";

const MAX_SYMBOLS = 8704;
/** A string takes up to three bytes of UTF-8 for a unit. */
const TEXT_BYTES = 3 * MAX_SYMBOLS;
/** Loops run on to the end of their steps. */
const SLACK = 128;

/** Eight bytes for each pair of hashes. */
const TABLE_BYTES = 8 * 64 * 64;
/** For each mask of eight bits, the indices of those that are set. */
const PACKINGS = TABLE_BYTES;
const SYMBOLS = PACKINGS + 8 * 256;
/** These three hold numbers of 16 bits. */
const PLACES = SYMBOLS + TEXT_BYTES + SLACK;
const ENTRIES = PLACES + 2 * MAX_SYMBOLS + SLACK;
const PASSED = ENTRIES + 2 * MAX_SYMBOLS + SLACK;

/** The two high bits of a symbol's hash, for each high nibble. Controls go with marks, and scripts that have digits with those. */
const HASH_HIGHS = [2, 2, 2, 3, 0, 1, 0, 1, 0, 1, 0, 1, 3, 3, 3, 3];
const HASH_BY_HIGH_NIBBLE = HASH_HIGHS.reduce((bits, high, nibble) => bits | high << 2 * nibble, 0);

const splat = (byte: number): V128 => local(i8x16.splat(byte));
const isBelow = (a: V128, b: V128): V128 => instruction("v128", "i8x16.lt_u", a, b);
const widen = (half: "low" | "high", bytes: V128): V128 =>
  instruction("v128", `i16x8.extend_${half}_i8x16_u`, bytes);
const load64 = (address: I32, offset: number): V128 =>
  instruction("v128", `v128.load64_zero offset=${offset}`, address);

/** A bit for each of the next 16 places that lies before an end. */
const maskBefore = (left: I32): I32 => i32.select(i32.ltU(left, 16), i32.sub(i32.shl(1, left), 1), 0xffff);

/** Turns `length` bytes of UTF-8 into symbols, in place, and gives how many. Unless all are ASCII, it notes their places. */
const fold = func("fold", { length: "i32" }, ({ length }) => {
  for (const i of range(5)) store(length, v128.zero, SYMBOLS + 16 * i);
  const [at, all] = [local(i32.const(0)), local(v128.zero)];
  doWhile(() => {
    all.set(v128.or(all, ...range(4).map((i) => v128.load(at, SYMBOLS + 16 * i))));
    increment(at, 64);
  }, i32.ltU(at, length));
  when(i32.eqz(i8x16.bitmask(all)), () => returnNow(length));

  const [x3f, x40, x80, xc0, xd8, xe0, xe2, xf0, eight] = [0x3f, 0x40, 0x80, 0xc0, 0xd8, 0xe0, 0xe2, 0xf0, 8]
    .map(splat);
  const count = local(i32.const(0));
  at.set(0);
  doWhile(() => {
    const [lead, second, third, fourth] = range(4).map((i) => local(v128.load(at, SYMBOLS + i)));
    const last = v128.bitselect(
      second,
      v128.bitselect(third, fourth, isBelow(lead, xf0)),
      isBelow(lead, xe0),
    );
    const lacksDigits = v128.or(isBelow(lead, xd8), isBelow(i8x16.sub(lead, xe2), eight));
    const wide = v128.or(v128.and(last, x3f), x80, v128.andNot(x40, lacksDigits));
    const symbols = local(v128.bitselect(lead, wide, isBelow(lead, x80)));
    const continues = i8x16.bitmask(i8x16.eq(v128.and(lead, xc0), x80));
    const kept = local(i32.and(i32.xor(continues, -1), maskBefore(i32.sub(length, at))));
    for (const half of [0, 8]) {
      const mask = local(i32.and(i32.shrU(kept, half), 255));
      const packing = local(load64(i32.shl(mask, 3), PACKINGS));
      const indices = local(half === 0 ? packing : i8x16.add(packing, eight));
      emit(`(v128.store64_lane offset=${SYMBOLS} 0 ${count.text} ${i8x16.swizzle(symbols, indices).text})`);
      store(i32.shl(count, 1), i16x8.add(widen("low", indices), i16x8.splat(at)), PLACES);
      increment(count, i32.popcnt(mask));
    }
    increment(at, 16);
  }, i32.ltU(at, length));
  return count;
});

/** Notes, for each symbol, where the table has the entry for it and the next: of each 16, the even ones first. */
function listEntries(end: I32): void {
  const [nibble, highs] = [splat(15), local(i8x16.const(HASH_HIGHS.map((high) => high << 4)))];
  const lowByte = local(i16x8.splat(255));
  const at = local(i32.const(0));
  doWhile(() => {
    for (const parity of [0, 1]) {
      const symbols = local(v128.load(at, SYMBOLS + parity));
      const high = i8x16.swizzle(highs, v128.and(i16x8.shrU(symbols, 4), nibble));
      const pairs = local(v128.or(v128.and(symbols, nibble), high));
      const entries = v128.or(
        i16x8.shl(v128.and(pairs, lowByte), 3),
        i16x8.shl(v128.andNot(pairs, lowByte), 1),
      );
      store(i32.shl(at, 1), entries, ENTRIES + 16 * parity);
    }
    increment(at, 16);
  }, i32.ltU(at, end));
}

/** An entry's bytes are about the starts from 7 symbols back, so each of eight is shifted by its place, and all are joined. */
function joinEntries(address: I32, first: number): V128 {
  const joined = local(v128.zero);
  for (const i of range(8)) {
    const entry = local(load64(i32.load16U(address, ENTRIES + 16 * (i & 1) + (first + i & ~1)), 0));
    // Its high half is empty, so a rotation shifts it, in half the time.
    joined.set(
      v128.or(joined, i === 0 ? entry : i8x16.shuffle(entry, entry, range(16).map((byte) => byte - i & 15))),
    );
  }
  return joined;
}

/** Lists the places among `count` symbols that pass, and gives how many do. */
const filter = func("filter", { count: "i32" }, ({ count }) => {
  const end = local(i32.add(count, 7));
  listEntries(end);
  const [at, length, ones] = [local(i32.const(0)), local(i32.const(0)), splat(255)];
  // No literal starts before the text.
  const before = local(i8x16.const(range(16).map((byte) => byte < 15 ? 255 : 0)));
  doWhile(() => {
    const address = local(i32.shl(at, 1));
    const [first, second] = [joinEntries(address, 0), joinEntries(address, 8)];
    const ruledOut = v128.or(first, i8x16.shuffle(before, second, range(16).map((byte) => byte + 8)));
    const passing = local(i32.xor(i8x16.bitmask(i8x16.eq(ruledOut, ones)), 0xffff));
    before.set(second);
    when(passing, () => {
      passing.set(i32.and(passing, maskBefore(i32.sub(end, at))));
      whileLoop(passing, () => {
        emit(`(i32.store16 offset=${PASSED} ${length.text} ${i32.add(at, i32.ctz(passing), -7).text})`);
        increment(length, 2);
        passing.set(i32.and(passing, i32.sub(passing, 1)));
      });
    });
    increment(at, 16);
  }, i32.ltU(at, end));
  return i32.shrU(length, 1);
});

const packings = range(256).flatMap((mask) =>
  [...range(8).filter((bit) => mask >> bit & 1), ...range(8).fill(0)].slice(0, 8)
);

export default [{
  name: "regex_literals",
  memoryBytes: PASSED + 2 * MAX_SYMBOLS + SLACK,
  exports: [fold, filter],
  optimize: "locals",
  data: [{ address: PACKINGS, bytes: Uint8Array.from(packings) }],
  constants: { MAX_SYMBOLS, TEXT_BYTES, SYMBOLS, PLACES, PASSED, HASH_BY_HIGH_NIBBLE },
}] satisfies Kernel[];
