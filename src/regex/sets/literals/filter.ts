// The table that rules out most places for all literals at once, as in Hyperscan's FDR. Literals share eight buckets.
// For each pair of symbols, hashed, and each of a literal's first eight offsets, a byte has a bit for each bucket
// that has no such pair there. A place passes if some bucket's bit is clear at all eight offsets.
import { HASH_BY_HIGH_NIBBLE } from "../../../kernels/generated/regex_literals.ts";
import type { Letter } from "./symbols.ts";

const BUCKETS = 8;
const OFFSETS = 8;
const HASHES = 64;

/** Six bits, which the two cases of a Latin or Cyrillic letter share. */
function hashOf(symbol: number): number {
  return symbol & 15 | (HASH_BY_HIGH_NIBBLE >>> 2 * (symbol >> 4) & 3) << 4;
}

/** A short literal, or one with wide sets, lets much through, so each kind keeps to buckets of its own. */
function kindOf(literal: string, hashes: number[][]): number {
  let pairs = 1;
  for (let i = 0; i < Math.min(literal.length, OFFSETS); i++) pairs *= hashes[literal.charCodeAt(i)].length;
  const { length } = literal;
  if (pairs > 256) return length < 5 ? 0 : length < 8 ? 1 : 2;
  return length < 3 ? 3 : length < 4 ? 4 : length < 5 ? 5 : length < 8 ? 6 : 7;
}

/** Literals that begin alike add little to a bucket, so spare buckets halve the fullest in sorted order. */
function bucketsOf(literals: readonly string[], hashes: number[][]): string[][] {
  const kinds: string[][] = Array.from({ length: BUCKETS }, () => []);
  for (const literal of literals) kinds[kindOf(literal, hashes)].push(literal);
  const buckets = kinds.filter(({ length }) => length > 0);
  while (buckets.length > 0 && buckets.length < BUCKETS) {
    const [fullest] = buckets.sort((a, b) => b.length - a.length);
    if (fullest.length === 1) break;
    buckets.push(fullest.sort().splice(fullest.length >> 1));
  }
  return buckets;
}

/** Two words for each pair of hashes, whose last byte is for the first offset. */
export function filterTable(literals: readonly string[], letters: readonly Letter[]): Int32Array {
  const hashes = letters.map(({ symbols }) => [...new Set(symbols.map(hashOf))]);
  const anyHash = Array.from({ length: HASHES }, (_, hash) => hash);
  const table = new Int32Array(2 * HASHES * HASHES).fill(-1);
  bucketsOf(literals, hashes).forEach((bucket, bit) => {
    const shortest = bucket.reduce((least, { length }) => Math.min(least, length), OFFSETS);
    for (let offset = 0; offset < OFFSETS; offset++) {
      const [word, mask] = [OFFSETS - 1 - offset >> 2, ~(1 << 8 * (OFFSETS - 1 - offset) + bit)];
      const pairs = new Set(offset < shortest ? bucket.map((text) => text.slice(offset, offset + 2)) : [""]);
      for (const pair of pairs) {
        const firsts = pair.length > 0 ? hashes[pair.charCodeAt(0)] : anyHash;
        const seconds = pair.length > 1 ? hashes[pair.charCodeAt(1)] : anyHash;
        for (let i = 0; i < seconds.length; i++) {
          for (let j = 0; j < firsts.length; j++) table[2 * (HASHES * seconds[i] + firsts[j]) + word] &= mask;
        }
      }
    }
  });
  return table;
}

let symbolHashes: Uint8Array | undefined;

/** The plain form of the kernel's `filter`. What lies after the symbols can only let more through. */
export function filter(table: Int32Array, symbols: Uint8Array, count: number, passed: Uint16Array): number {
  const hashes = symbolHashes ??= Uint8Array.from({ length: 256 }, (_, symbol) => hashOf(symbol));
  let length = 0;
  let low = -1;
  let high = 0xffffff;
  for (let at = 1, first = hashes[symbols[0]]; at < count + 8; at++) {
    const second = hashes[symbols[at]];
    const index = second << 7 | first << 1;
    low |= table[index];
    high |= table[index + 1];
    if ((low & 255) !== 255) passed[length++] = at - 8;
    low = low >>> 8 | high << 24;
    high >>>= 8;
    first = second;
  }
  return length;
}
