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

/** Literals with their wide sets at the same offsets, and for each offset, a guess at how much text has one of their pairs. */
interface Group {
  readonly literals: readonly string[];
  readonly shares: readonly number[];
}

function groupOf(literals: string[], letters: readonly Letter[]): Group {
  const shares: number[] = [];
  for (let offset = 0; offset < OFFSETS; offset++) {
    let sum = 0;
    for (let i = 0, last = ""; i < literals.length && sum < 1; last = literals[i++]) {
      const text = literals[i];
      if (offset >= text.length) sum = 1;
      else if (text[offset] !== last[offset] || text[offset + 1] !== last[offset + 1]) {
        sum += letters[text.charCodeAt(offset)].share *
          (offset + 1 < text.length ? letters[text.charCodeAt(offset + 1)].share : 1);
      }
    }
    shares.push(Math.min(sum, 1));
  }
  return { literals, shares };
}

/** Sorted neighbours add little to each other, so a large group is cut in that order. */
function groupsOf(literals: readonly string[], letters: readonly Letter[]): Group[] {
  const shapes = new Map<number, string[]>();
  for (let i = 0; i < literals.length; i++) {
    const text = literals[i];
    let shape = 1;
    for (let at = 0; at < text.length && at < OFFSETS; at++) {
      shape = 2 * shape + +letters[text.charCodeAt(at)].isBroad;
    }
    if (shapes.get(shape)?.push(text) === undefined) shapes.set(shape, [text]);
  }
  const groups: Group[] = [];
  const most = Math.ceil(literals.length / BUCKETS);
  for (const alike of shapes.values()) {
    for (alike.sort(); alike.length > 0;) groups.push(groupOf(alike.splice(0, most), letters));
  }
  return groups;
}

/** What two groups have in common is not known, so it is taken to be half. */
function joined(a: number, b: number): number {
  return Math.min(a + b - Math.min(a, b) / 2, 1);
}

/** The share of places that some groups let through. Pairs overlap, so each letter would count twice. */
function passingOf(shares: readonly number[], more?: readonly number[]): number {
  let product = 1;
  for (let i = 0; i < OFFSETS; i++) product *= more === undefined ? shares[i] : joined(shares[i], more[i]);
  return Math.sqrt(product);
}

/** One literal's wide sets let through what another's letters would rule out, so each group goes where it spoils least. */
function bucketsOf(groups: Group[]): string[][] {
  const buckets = Array.from(
    { length: BUCKETS },
    () => ({ literals: [] as string[], shares: new Array<number>(OFFSETS).fill(0) }),
  );
  for (const { literals, shares } of groups.sort((a, b) => passingOf(b.shares) - passingOf(a.shares))) {
    const costs = buckets.map((bucket) => passingOf(bucket.shares, shares) - passingOf(bucket.shares));
    const best = buckets[costs.indexOf(Math.min(...costs))];
    best.literals = best.literals.concat(literals);
    best.shares = best.shares.map((share, i) => joined(share, shares[i]));
  }
  return buckets.map(({ literals }) => literals);
}

function clearPairs(table: Int32Array, firsts: number[], seconds: number[], bit: number): void {
  for (let i = 0; i < seconds.length; i++) {
    for (let j = 0; j < firsts.length; j++) {
      table[2 * (HASHES * seconds[i] + firsts[j]) + (bit >> 5)] &= ~(1 << bit);
    }
  }
}

/** Two words for each pair of hashes, whose last byte is for the first offset. */
export function filterTable(literals: readonly string[], letters: readonly Letter[]): Int32Array {
  const hashes = letters.map(({ symbols }) => [...new Set(symbols.map(hashOf))]);
  const anyHash = hashes.push(Array.from({ length: HASHES }, (_, hash) => hash)) - 1;
  const bitOf = (bucket: number, offset: number): number => 8 * (OFFSETS - 1 - offset) + bucket;
  const buckets = bucketsOf(groupsOf(literals, letters));
  const lengths = buckets.map((bucket) =>
    bucket.reduce((least, { length }) => Math.min(least, length), OFFSETS)
  );
  // Past the end of a bucket's shortest literal, every pair will do.
  const table = new Int32Array(2 * HASHES * HASHES).fill(-1);
  lengths.forEach((length, bucket) => {
    for (let offset = length; offset < OFFSETS; offset++) clearPairs(table, [0], [0], bitOf(bucket, offset));
  });
  for (let done = 2; done < table.length; done *= 2) table.copyWithin(done, 0, done);
  buckets.forEach((texts, bucket) => {
    for (let offset = 0; offset < lengths[bucket]; offset++) {
      const done = new Set<number>();
      for (let i = 0; i < texts.length; i++) {
        const first = texts[i].charCodeAt(offset);
        const second = offset + 1 < texts[i].length ? texts[i].charCodeAt(offset + 1) : anyHash;
        const isDone = hashes[first].length * hashes[second].length > 4 &&
          done.size === done.add(first * hashes.length + second).size;
        if (!isDone) clearPairs(table, hashes[first], hashes[second], bitOf(bucket, offset));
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
