import type { ExactCrcModel } from "./crc_models.ts";

export function swapBytes32(word: number): number {
  return word << 24 | (word & 0xff00) << 8 | word >>> 8 & 0xff00 | word >>> 24;
}

export function reverseBits32(word: number): number {
  word = (word & 0x55555555) << 1 | word >>> 1 & 0x55555555;
  word = (word & 0x33333333) << 2 | word >>> 2 & 0x33333333;
  return swapBytes32((word & 0x0f0f0f0f) << 4 | word >>> 4 & 0x0f0f0f0f);
}

/** Memory converts between a bigint and its halves several times faster than arithmetic does. */
const halves = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

export function lowHalf(value: bigint): number {
  halves.setBigUint64(0, value, true);
  return halves.getInt32(0, true);
}

export function highHalf(value: bigint): number {
  halves.setBigUint64(0, value, true);
  return halves.getInt32(4, true);
}

export function joinHalves(high: number, low: number): bigint {
  halves.setInt32(0, low, true);
  halves.setInt32(4, high, true);
  return halves.getBigUint64(0, true);
}

export function swapBytes64(value: bigint): bigint {
  return joinHalves(swapBytes32(lowHalf(value)), swapBytes32(highHalf(value)));
}

/** The low `width` bits of a value, in reverse order. */
export function reflect(value: bigint, width: number): bigint {
  return joinHalves(reverseBits32(lowHalf(value)), reverseBits32(highHalf(value))) >> BigInt(64 - width);
}

/** The product of two polynomials over GF(2), modulo a model's. All are in normal form. */
export function multiplyModulo(a: bigint, b: bigint, { width, poly }: ExactCrcModel): bigint {
  // Horner's rule on 32-bit halves, since each step would allocate as a bigint. With the values
  // moved to the top of 64 bits, the sign of a high half is the highest coefficient.
  const padding = BigInt(64 - width);
  const polyHigh = highHalf(poly << padding), polyLow = lowHalf(poly << padding);
  const aHigh = highHalf(a << padding), aLow = lowHalf(a << padding);
  let bHigh = highHalf(b << padding), bLow = lowHalf(b << padding);
  let high = 0, low = 0;
  for (let bit = 0; bit < width; bit++) {
    const overflows = high >> 31, adds = bHigh >> 31;
    high = (high << 1 | low >>> 31) ^ (polyHigh & overflows) ^ (aHigh & adds);
    low = low << 1 ^ (polyLow & overflows) ^ (aLow & adds);
    bHigh = bHigh << 1 | bLow >>> 31;
    bLow <<= 1;
  }
  return joinHalves(high, low) >> padding;
}
