// Sets of byte values, and the code that tests for them, one byte or sixteen at a time.
import type { CharSet } from "../../../unicode/char_set.ts";
import {
  and,
  type Assembler,
  bitmask,
  bytesAdd,
  bytesEq,
  bytesGt,
  type Code,
  eq,
  leUnsigned,
  load8,
  not,
  or,
  sub,
  swizzle,
  vectorAnd,
  vectorNot,
  vectorOr,
  wordsShr,
} from "./assembler.ts";

/** Byte values in rising order. */
export type ByteSet = readonly number[];

export function bytesWhere(test: (byte: number) => boolean): ByteSet {
  const bytes: number[] = [];
  for (let byte = 0; byte < 256; byte++) if (test(byte)) bytes.push(byte);
  return bytes;
}

/** From a bit for each byte. */
export function bytesIn(words: ArrayLike<number>): ByteSet {
  const bytes: number[] = [];
  for (let word = 0; word < words.length; word++) {
    for (let bits = words[word]; bits !== 0; bits &= bits - 1) {
      bytes.push(32 * word + 31 - Math.clz32(bits & -bits));
    }
  }
  return bytes;
}

/** The sets need not be in order. */
export function unionOf(sets: readonly ByteSet[]): ByteSet {
  const words = [0, 0, 0, 0, 0, 0, 0, 0];
  for (const set of sets) for (let i = 0; i < set.length; i++) words[set[i] >> 5] |= 1 << set[i];
  return bytesIn(words);
}

export function complementOf(set: ByteSet): ByteSet {
  const others: number[] = [];
  for (let byte = 0; byte < 256; byte++) if (set[byte - others.length] !== byte) others.push(byte);
  return others;
}

export function asciiBytesOf(set: CharSet): ByteSet {
  return bytesIn(set.ascii);
}

export type Range = [low: number, high: number];

export function rangesOf(set: ByteSet): Range[] {
  const ranges: Range[] = [];
  for (let first = 0, i = 0; i < set.length; i++) {
    if (i + 1 < set.length && set[i + 1] === set[i] + 1) continue;
    ranges.push([set[first], set[i]]);
    first = i + 1;
  }
  return ranges;
}

export function isInRanges(value: Code, ranges: Range[]): Code {
  const tests = ranges.map(([low, high]) =>
    low === high ? eq(value, low) : leUnsigned(sub(value, low), high - low)
  );
  return tests.length === 0 ? not(1) : tests.reduce((a, b) => or(a, b));
}

/** Where a table in memory has a bit for each byte of a set. */
export interface ClassTable {
  address: number;
  bit: number;
}

export interface ClassTables {
  tableFor(set: ByteSet): ClassTable | undefined;
}

/** Not 0 if a byte is in a set. */
export function isInSet(byte: Code, set: ByteSet, tables: ClassTables): Code {
  const [ranges, gaps] = [rangesOf(set), rangesOf(complementOf(set))];
  const table = Math.min(ranges.length, gaps.length) > 1 && tables.tableFor(set);
  if (table) return and(load8(byte, table.address), table.bit);
  return ranges.length <= gaps.length ? isInRanges(byte, ranges) : not(isInRanges(byte, gaps));
}

/** A set as comparisons. Where it has both cases of its letters, setting a bit halves them. */
export interface Comparisons {
  ranges: Range[];
  foldsCase: boolean;
  inverted: boolean;
  /** In vector instructions. */
  cost: number;
}

export function comparisonsFor(set: ByteSet): Comparisons {
  if (set.length === 1) return { ranges: [[set[0], set[0]]], foldsCase: false, inverted: false, cost: 2 };
  const options = [
    { ranges: rangesOf(set), foldsCase: false, inverted: false },
    { ranges: rangesOf(complementOf(set)), foldsCase: false, inverted: true },
  ];
  if (set.every((byte) => set.includes(byte ^ 32))) {
    options.push({ ranges: rangesOf(set.filter((byte) => byte & 32)), foldsCase: true, inverted: false });
  }
  return options.filter(({ ranges }) => ranges.length > 0).map((option) => ({
    ...option,
    cost: option.ranges.reduce(
      (sum, [low, high]) => sum + (low === high ? 2 : 3),
      +option.foldsCase + +option.inverted,
    ),
  })).reduce((best, option) => option.cost < best.cost ? option : best);
}

/** 0xFF in each lane whose byte is in the set, and 0 in the others. */
export function compareLanes(
  asm: Assembler,
  bytes: Code,
  { ranges, foldsCase, inverted }: Comparisons,
): Code {
  const lanes = foldsCase ? vectorOr(bytes, asm.vector(32)) : bytes;
  const found = ranges.map(([low, high]) => {
    if (low === high) return bytesEq(lanes, asm.vector(low));
    if (high - low === 255) return asm.vector(255);
    // Moves the range to the top of the signed bytes, where one comparison finds it.
    return bytesGt(bytesAdd(lanes, asm.vector(127 - high)), asm.vector(126 - (high - low)));
  }).reduce((a, b) => vectorOr(a, b));
  return inverted ? vectorNot(found) : found;
}

export const LOOK_UP_COST = 9;

/** Bit n of each lane says that its byte shares one nibble with a member of set n, and the other too. */
export function lookUpLanes(asm: Assembler, bytes: Code, sets: readonly ByteSet[]): Code {
  const [low, high] = [new Array(16).fill(0), new Array(16).fill(0)];
  sets.forEach((set, bit) => {
    for (const byte of set) {
      low[byte & 15] |= 1 << bit;
      high[byte >> 4] |= 1 << bit;
    }
  });
  return vectorAnd(
    swizzle(asm.vector(low), vectorAnd(bytes, asm.vector(15))),
    swizzle(asm.vector(high), vectorAnd(wordsShr(bytes, 4), asm.vector(15))),
  );
}

/** The bytes that pass a look-up for a set. */
export function passedByLookUp(set: ByteSet): ByteSet {
  if (set.length === 1 || set.length === 256) return set;
  const [low, high] = [0, 4].map((shift) => set.reduce((bits, byte) => bits | 1 << (byte >> shift & 15), 0));
  return bytesIn(
    [0, 2, 4, 6, 8, 10, 12, 14].map((row) => (high >> row & 1) * low | (high >> row + 1 & 1) * low << 16),
  );
}

/** A bit for each lane whose byte is outside a set, which lacks at least one. */
export function bitsOutside(asm: Assembler, bytes: Code, set: ByteSet): Code {
  const comparisons = comparisonsFor(complementOf(set));
  if (comparisons.cost <= LOOK_UP_COST + 2) return bitmask(compareLanes(asm, bytes, comparisons));
  // With a bit for each high nibble of ASCII, the look-up is exact.
  const rows = Array.from({ length: 8 }, (_, row) => set.filter((byte) => byte >> 4 === row));
  const outside = bytesEq(lookUpLanes(asm, bytes, rows), asm.vector(0));
  const wide = set.filter((byte) => byte >= 128);
  if (wide.length === 0) return bitmask(outside);
  return bitmask(vectorAnd(outside, compareLanes(asm, bytes, comparisonsFor(complementOf(wide)))));
}
