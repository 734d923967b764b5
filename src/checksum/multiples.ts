// Sparse multiples of any polynomial, for the kernel that takes one as data. docs/kernels.md has the maths.
// A multiple is its exponents, from the highest down.
import { BLOCK_BYTES } from "../kernels/generated/any_crc.ts";
import type { ExactCrcModel } from "./crc_models.ts";
import { highHalf, joinHalves, lowHalf } from "./polynomial.ts";

/**
 * For the catalogue's polynomials, with their highest power, where the search below finds no multiple this
 * sparse. ../kernels/crc/find_multiples.ts takes seconds to find each.
 */
const KNOWN_MULTIPLES: Record<string, number[]> = {
  "100065b": [856, 264, 75, 0],
  "1328b63": [1042, 454, 177, 0],
  "1864cfb": [782, 195, 94, 0],
  "1800063": [696, 144, 120, 0],
  "6030b9c7": [2360, 1845, 822, 0],
  "84c11db7": [3455, 2847, 900, 0],
  "1000000af": [2802, 1379, 359, 0],
  "104c11db7": [4018, 2091, 1837, 0],
  "11edc6f41": [5275, 4508, 2751, 0],
  "1741b8cd7": [710, 134, 113, 94, 35, 0],
  "1814141ab": [2567, 1291, 388, 0],
  "1a833982b": [686, 169, 153, 135, 133, 0],
  "1f4acfb13": [669, 138, 96, 41, 20, 0],
  "10004820009": [652, 138, 46, 23, 8, 0],
  "1259c84cba6426349": [2478, 1159, 1049, 995, 426, 327, 176, 0],
  "142f0e1eba9ea3693": [2497, 2369, 907, 759, 711, 420, 331, 0],
  "1ad93d23594c93659": [3236, 2651, 2061, 492, 323, 198, 122, 0],
  "1ad93d23594c935a9": [2877, 2572, 2502, 2346, 1114, 875, 59, 0],
};

/** A load waits for a store that is only just behind it, so a multiple for long input has at least this degree. */
const MIN_LONG_DEGREE = 512;
const MAX_LONG_DEGREE = 4096;
const MAX_SHORT_DEGREE = 320;

function countBits(word: number): number {
  word -= word >>> 1 & 0x55555555;
  word = (word & 0x33333333) + (word >>> 2 & 0x33333333);
  return Math.imul(word + (word >>> 4) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Any power of x, plus its remainder, is a multiple. This takes the power whose remainder has the fewest terms. */
function sparsestPower({ width, poly }: ExactCrcModel, minDegree: number, maxDegree: number): number[] {
  // As in `multiplyModulo`, values are two halves at the top of 64 bits.
  const padding = BigInt(64 - width);
  const polyHigh = highHalf(poly << padding), polyLow = lowHalf(poly << padding);
  let best = { terms: Infinity, degree: 0, remainder: 0n };
  for (let degree = width, high = polyHigh, low = polyLow; degree <= maxDegree; degree++) {
    const terms = degree < minDegree ? Infinity : countBits(high) + countBits(low);
    if (terms < best.terms) best = { terms, degree, remainder: joinHalves(high, low) >> padding };
    const overflows = high >> 31;
    high = (high << 1 | low >>> 31) ^ (polyHigh & overflows);
    low = low << 1 ^ (polyLow & overflows);
  }
  const exponents = [best.degree];
  for (let bit = width - 1; bit >= 0; bit--) if (best.remainder >> BigInt(bit) & 1n) exponents.push(bit);
  return exponents;
}

/** One that is cheap for each byte but leaves a long remainder, then one that leaves a short one. */
export function multiplesOf(model: ExactCrcModel): number[][] {
  const known = KNOWN_MULTIPLES[(1n << BigInt(model.width) | model.poly).toString(16)];
  return [
    known ?? sparsestPower(model, MIN_LONG_DEGREE, MAX_LONG_DEGREE),
    sparsestPower(model, model.width + BLOCK_BYTES, MAX_SHORT_DEGREE),
  ];
}
