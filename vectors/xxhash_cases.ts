// The cases of xxhash.json. Every value is hex with no prefix, most significant digit first.
import type { VectorInput } from "./format.ts";

export const XXHASH_NAMES = ["xxhash32", "xxhash64", "xxhash3", "xxhash128"] as const;
export type XxhashName = typeof XXHASH_NAMES[number];

export interface XxhashCase {
  input: VectorInput;
  /** The hash's own seed, if it is not 0. XXH32 has its low 32 bits. */
  seed?: string;
  /** The lengths in which the library was fed the input, if not in one call. */
  pieces?: number[];
  /** The message is the input this many times over. Only messages past 4 GiB have it. */
  repeat?: number;
  results: Record<XxhashName, string>;
}
