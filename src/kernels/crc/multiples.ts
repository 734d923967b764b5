/** A sparse multiple of a CRC's polynomial, and the inputs that it pays to divide by it. */
export interface Multiple {
  /** From the highest down. A unit is a byte: exponent e stands for x^(8e). */
  exponents: number[];
  /** Below this length the next step alone is faster, as measured. */
  minLength: number;
}

/**
 * For each CRC, a multiple that is cheap per byte but leaves a long remainder, then one that leaves
 * a short one. ./find_multiples.ts finds each with the arguments beside it.
 */
export const MULTIPLES: Record<string, Multiple[]> = {
  crc16: [
    { exponents: [1671, 1511, 0], minLength: 4096 }, // P/S 2000 256
    { exponents: [254, 126, 55, 32, 0], minLength: 448 }, // PP/S 200 60
  ],
  crc32: [
    { exponents: [7243, 7083, 5577, 5561, 0], minLength: 20480 }, // PP/S 10000 300
    { exponents: [300, 155, 117, 89, 0], minLength: 448 }, // SSS/SS 450 128
  ],
  crc32c: [
    { exponents: [3693, 3629, 1193, 1161, 64, 0], minLength: 12288 }, // PP/P 5000 300
    { exponents: [290, 136, 113, 107, 32, 0], minLength: 448 }, // PSS/SS 330 128
  ],
  crc64: [
    { exponents: [4123, 4027, 3224, 2096, 1584, 1536, 439, 0], minLength: 12288 }, // PSS/PSS 7000 300
    { exponents: [663, 535, 497, 457, 371, 287, 274, 31, 29, 0], minLength: 1280 }, // SSSSS/SSSSS 800 100
  ],
  crc64nvme: [
    { exponents: [6551, 5537, 4089, 4041, 2279, 2183, 423, 0], minLength: 16384 }, // PSS/PSS 7000 300
    { exponents: [767, 444, 436, 381, 379, 303, 276, 244, 238, 0], minLength: 1280 }, // SSSSS/SSSSS 900 100
  ],
};
