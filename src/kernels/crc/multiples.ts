/** A sparse multiple of a CRC's polynomial, and the inputs that it pays to divide by it. */
export interface Multiple {
  /** From the highest down. A unit is a byte: exponent e stands for x^(8e). */
  exponents: number[];
  /** Below this length the next step alone is faster, as measured. */
  minLength: number;
}

/**
 * For each CRC, a multiple that is cheap per byte but leaves a long remainder, then one that leaves
 * a short one. Beside each is the shape that ./find_multiples.ts searched for.
 */
export const MULTIPLES: Record<string, Multiple[]> = {
  crc16: [
    { exponents: [1671, 1511, 0], minLength: 5120 }, // P/S
    { exponents: [254, 126, 55, 32, 0], minLength: 384 }, // PP/S
  ],
  crc32: [
    { exponents: [7243, 7083, 5577, 5561, 0], minLength: 28672 }, // PP/S
    { exponents: [300, 155, 117, 89, 0], minLength: 416 }, // SSS/SS
  ],
  crc32c: [
    { exponents: [3693, 3629, 1193, 1161, 64, 0], minLength: 14336 }, // PP/P
    { exponents: [290, 136, 113, 107, 32, 0], minLength: 416 }, // PSS/SS
  ],
  crc64: [
    { exponents: [2497, 2369, 907, 759, 711, 420, 331, 0], minLength: 12288 }, // PSS/PSS
    { exponents: [663, 535, 497, 457, 371, 287, 274, 31, 29, 0], minLength: 1152 }, // SSSSS/SSSSS
  ],
  crc64nvme: [
    { exponents: [4515, 4499, 4142, 4094, 4008, 2707, 1129, 0], minLength: 15360 }, // PSS/PSS
    { exponents: [767, 444, 436, 381, 379, 303, 276, 244, 238, 0], minLength: 1280 }, // SSSSS/SSSSS
  ],
};
