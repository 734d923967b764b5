// Digests by node:crypto.
import type { Input } from "../core/data.ts";
import type { Encoding } from "../core/encoding.ts";
import { lazyHost } from "../core/host.ts";
import type { DigestAlgorithm } from "./algorithms.ts";

export interface HostHash {
  update(data: Input): unknown;
  copy(): HostHash;
  digest(encoding: "hex"): string;
}

interface HostCrypto {
  createHash(type: string): HostHash;
  hash?(type: string, data: Input, encoding: Encoding): string;
}

const hostCrypto = /* @__PURE__ */ lazyHost("node:crypto", (crypto: HostCrypto) => {
  // A polyfill may have stubs that throw.
  crypto.createHash("sha256").copy().digest("hex");
  return crypto;
});

/** Hosts encode a string whole, and some refuse 2 GiB at once. */
const PIECE_LENGTH = 0x10_0000;

/** Starts a hash, unless the host is missing or refuses the algorithm, as it does MD5 in FIPS mode. */
export function openHostHash({ type }: DigestAlgorithm): HostHash | undefined {
  try {
    return hostCrypto()?.createHash(type);
  } catch {
    return undefined;
  }
}

export function updateHostHash(hash: HostHash, input: Input): void {
  if (input.length <= PIECE_LENGTH) return void hash.update(input);
  for (let start = 0, end: number; start < input.length; start = end) {
    end = start + PIECE_LENGTH;
    if (typeof input !== "string") {
      hash.update(input.subarray(start, end));
    } else {
      if (input.codePointAt(end - 1)! > 0xffff) end++;
      hash.update(input.slice(start, end));
    }
  }
}

const digestsByLength: Uint8Array[] = [];

/** A host takes longer to allocate a buffer than to hash a kilobyte, so digests come over as hex. */
function fromHex(hex: string): Uint8Array {
  const digest = digestsByLength[hex.length] ??= new Uint8Array(hex.length / 2);
  const nibble = (code: number) => (code & 15) + 9 * (code >> 6);
  for (let i = 0; i < digest.length; i++) {
    digest[i] = nibble(hex.charCodeAt(2 * i)) << 4 | nibble(hex.charCodeAt(2 * i + 1));
  }
  return digest;
}

/** Ends a hash. The next digest overwrites the result. */
export function finishHostHash(hash: HostHash): Uint8Array {
  return fromHex(hash.digest("hex"));
}

/** The digest of `prefix` and `input`, or `undefined` where {@link openHostHash} gives that. */
export function hostDigest(
  algorithm: DigestAlgorithm,
  input: Input,
  prefix?: Uint8Array,
): Uint8Array | undefined {
  const hash = openHostHash(algorithm);
  if (!hash) return undefined;
  if (prefix) hash.update(prefix);
  updateHostHash(hash, input);
  return finishHostHash(hash);
}

/** The digest as text in one call, or `undefined` if the host has no such call or it does not fit the job. */
export function hostDigestText(
  { type }: DigestAlgorithm,
  input: Input,
  encoding: Encoding,
): string | undefined {
  if (encoding === "bytes" || input.length > PIECE_LENGTH) return undefined;
  try {
    return hostCrypto()?.hash?.(type, input, encoding);
  } catch {
    return undefined;
  }
}
