// Sets of byte values, and the code that tests for them, one byte or sixteen at a time.
import type { CharSet } from "../../../unicode/char_set.ts";
import {
  and,
  type Assembler,
  bitmask,
  bitOf,
  bytesAdd,
  bytesEq,
  bytesGt,
  type Code,
  eq,
  ge,
  leUnsigned,
  lt,
  not,
  or,
  select,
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

export function unionOf(sets: readonly ByteSet[]): ByteSet {
  const present = new Uint8Array(256);
  for (const set of sets) for (const byte of set) present[byte] = 1;
  return bytesWhere((byte) => present[byte] === 1);
}

export function complementOf(set: ByteSet): ByteSet {
  const others: number[] = [];
  for (let byte = 0; byte < 256; byte++) if (set[byte - others.length] !== byte) others.push(byte);
  return others;
}

export function asciiBytesOf(set: CharSet): ByteSet {
  return bytesWhere((byte) => byte < 128 && set.has(byte));
}

export type Range = [low: number, high: number];

export function rangesOf(set: ByteSet): Range[] {
  const ranges: Range[] = [];
  for (const byte of set) {
    if (ranges.at(-1)?.[1] === byte - 1) ranges.at(-1)![1] = byte;
    else ranges.push([byte, byte]);
  }
  return ranges;
}

export function isInRanges(value: Code, ranges: Range[]): Code {
  const tests = ranges.map(([low, high]) =>
    low === high ? eq(value, low) : leUnsigned(sub(value, low), high - low)
  );
  return tests.length === 0 ? not(1) : tests.reduce((a, b) => or(a, b));
}

/** Tests a byte for a set that holds either all of the bytes from 128, or none. */
export function isInSet(byte: Code, set: ByteSet): Code {
  const [ranges, gaps] = [rangesOf(set), rangesOf(complementOf(set))];
  if (Math.min(ranges.length, gaps.length) <= 3) {
    return ranges.length <= gaps.length ? isInRanges(byte, ranges) : not(isInRanges(byte, gaps));
  }
  const words = [0, 0, 0, 0];
  for (const member of set) if (member < 128) words[member >> 5] |= 1 << member;
  const bit = select(bitOf(words[0], words[1], byte), bitOf(words[2], words[3], byte), lt(byte, 64));
  return set.includes(255) ? or(bit, ge(byte, 128)) : and(bit, lt(byte, 128));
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
  const members = new Uint8Array(256);
  for (const byte of set) members[byte] = 1;
  const options = [
    { ranges: rangesOf(set), foldsCase: false, inverted: false },
    { ranges: rangesOf(complementOf(set)), foldsCase: false, inverted: true },
  ];
  if (set.every((byte) => members[byte ^ 32] === 1)) {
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
  return bytesWhere((byte) => (low >> (byte & 15) & high >> (byte >> 4) & 1) === 1);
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
