// Any CRC in plain TypeScript, by slicing: one table for each place that a byte can have in a block.
//
// A register here, and in the kernels, always holds first the byte that next meets the input, so
// that it shifts right. For a reflected model that is the usual form. For another it is the normal
// form moved to the top of its word, with the bytes swapped. So one loop serves every model.
//
// In the loops, `i | k` is `i + k` without the engine's check for overflow.
import type { ExactCrcModel } from "./crc_models.ts";
import type { Step } from "./paths.ts";
import { highHalf, joinHalves, lowHalf, reflect, swapBytes64 } from "./polynomial.ts";

export const SLICES = 16;

/** The register that holds a value in normal form. */
export function toRegister(value: bigint, { width, refIn }: ExactCrcModel): bigint {
  return refIn ? reflect(value, width) : swapBytes64(value << BigInt(64 - width));
}

/**
 * Entry `256 * slice + byte` is the register after that byte and `slice` zero bytes. Above 32 bits,
 * an entry takes two words, the low one first.
 */
export function buildTables(model: ExactCrcModel): Int32Array {
  const words = model.width > 32 ? 2 : 1;
  const tables = new Int32Array(SLICES * 256 * words);

  // A CRC is linear, so the entries of single bits give all the others.
  const bitEntries: bigint[] = [];
  const overflow = 1n << BigInt(model.width);
  for (let power = model.poly; bitEntries.length < 8;) {
    bitEntries.push(toRegister(power, model));
    power <<= 1n;
    if (power & overflow) power ^= overflow | model.poly;
  }
  if (model.refIn) bitEntries.reverse();
  bitEntries.forEach((entry, bit) => {
    const halves = [lowHalf(entry), highHalf(entry)];
    const filled = words << bit;
    for (let i = 0; i < filled; i++) tables[filled + i] = tables[i] ^ halves[i % words];
  });

  for (let from = 0, to = 256 * words; to < tables.length; from += words, to += words) {
    const low = tables[from];
    const high = words === 2 ? tables[from + 1] : 0;
    const next = (low & 255) * words;
    tables[to] = (low >>> 8 | high << 24) ^ tables[next];
    if (words === 2) tables[to + 1] = high >>> 8 ^ tables[next + 1];
  }
  return tables;
}

/** The step for a register of up to 32 bits. As a closure, it lets the engine treat the tables as constant. */
export function narrowStep(tables: Int32Array): Step<number> {
  return (register, bytes, length) => {
    register |= 0;
    let i = 0;
    // deno-fmt-ignore
    for (; i + 16 <= length; i += 16) {
      register =
        tables[0xb00 + bytes[i | 4]] ^ tables[0xa00 + bytes[i | 5]] ^ tables[0x900 + bytes[i | 6]] ^
        tables[0x800 + bytes[i | 7]] ^ tables[0x700 + bytes[i | 8]] ^ tables[0x600 + bytes[i | 9]] ^
        tables[0x500 + bytes[i | 10]] ^ tables[0x400 + bytes[i | 11]] ^ tables[0x300 + bytes[i | 12]] ^
        tables[0x200 + bytes[i | 13]] ^ tables[0x100 + bytes[i | 14]] ^ tables[bytes[i | 15]] ^
        tables[0xf00 + (bytes[i] ^ register & 255)] ^
        tables[0xe00 + (bytes[i | 1] ^ register >>> 8 & 255)] ^
        tables[0xd00 + (bytes[i | 2] ^ register >>> 16 & 255)] ^
        tables[0xc00 + (bytes[i | 3] ^ register >>> 24)];
    }
    for (; i < length; i++) register = register >>> 8 ^ tables[(register ^ bytes[i]) & 255];
    return register;
  };
}

/** The step for a register of 33 to 64 bits. */
export function wideStep(tables: Int32Array): Step<bigint> {
  return (register, bytes, length) => {
    let low = lowHalf(register), high = highHalf(register);
    let i = 0;
    for (; i + 8 <= length; i += 8) {
      const a = 2 * (0x700 + (bytes[i] ^ low & 255));
      const b = 2 * (0x600 + (bytes[i | 1] ^ low >>> 8 & 255));
      const c = 2 * (0x500 + (bytes[i | 2] ^ low >>> 16 & 255));
      const d = 2 * (0x400 + (bytes[i | 3] ^ low >>> 24));
      const e = 2 * (0x300 + (bytes[i | 4] ^ high & 255));
      const f = 2 * (0x200 + (bytes[i | 5] ^ high >>> 8 & 255));
      const g = 2 * (0x100 + (bytes[i | 6] ^ high >>> 16 & 255));
      const h = 2 * (bytes[i | 7] ^ high >>> 24);
      low = tables[a] ^ tables[b] ^ tables[c] ^ tables[d] ^ tables[e] ^ tables[f] ^ tables[g] ^ tables[h];
      high = tables[a + 1] ^ tables[b + 1] ^ tables[c + 1] ^ tables[d + 1] ^
        tables[e + 1] ^ tables[f + 1] ^ tables[g + 1] ^ tables[h + 1];
    }
    for (; i < length; i++) {
      const entry = 2 * ((low ^ bytes[i]) & 255);
      low = (low >>> 8 | high << 24) ^ tables[entry];
      high = high >>> 8 ^ tables[entry + 1];
    }
    return joinHalves(high, low);
  };
}
