// The cases in the checksum files. Every checksum, and every value of a model, is hex with no prefix.
import type { VectorInput } from "./format.ts";

export const CHECKSUM_NAMES = ["crc16", "crc32", "crc32c", "crc64", "crc64nvme", "adler32"] as const;
export type ChecksumName = typeof CHECKSUM_NAMES[number];

/** A case of `NAME.json`, for each of {@link CHECKSUM_NAMES}. */
export interface ChecksumCase {
  input: VectorInput;
  /** The message is the input this many times over. Only messages past 4 GiB have it. */
  repeat?: number;
  /** The checksum to continue from. */
  previous?: string;
  expected: string;
}

/** A case of `crc32_combine.json` or `adler32_combine.json`. */
export interface CombineCase {
  first: string;
  second: string;
  /** In decimal. It can be past 2^53. */
  secondLength: string;
  expected: string;
}

/** A case of `crc_catalogue.json` or `crc_isal_models.json`. */
export interface ModelCase {
  name: string;
  width: number;
  poly: string;
  init: string;
  refIn: boolean;
  refOut: boolean;
  xorOut: string;
  input: VectorInput;
  expected: string;
}
