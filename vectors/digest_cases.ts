// The cases of the digest and HMAC files. Every result is lower-case hex.
import type { VectorInput } from "./format.ts";

export const DIGEST_NAMES = ["md5", "sha1", "sha256", "sha384", "sha512"] as const;
export type DigestName = typeof DIGEST_NAMES[number];

/** `digests.json`, `hmac.json` and their `_published` twins: an HMAC if there is a key, else a digest. */
export interface DigestCase {
  /** Where a published value stands. */
  source?: string;
  key?: VectorInput;
  input: VectorInput;
  results: Partial<Record<DigestName, string>>;
}

/** `digest_updates.json`: the input is fed in pieces, and after each a copy is finished. */
export interface UpdatesCase {
  type: DigestName;
  key?: VectorInput;
  input: VectorInput;
  pieces: number[];
  results: string[];
}
