// Each group is one hash of one input. The C library is the ceiling, and is left out where it is not installed.
import { createXXHash128, createXXHash3, createXXHash32, createXXHash64 } from "hash-wasm";
import xxhashWasm from "xxhash-wasm";
import * as bytekit from "../mod.ts";
import { seededBytes } from "../vectors/format.ts";
import { openXxhash } from "../vectors/generate/xxhash_library.ts";
import { XXHASH_NAMES, type XxhashName } from "../vectors/xxhash_cases.ts";
import { compare, SIZES } from "./compare.ts";

type Hash = (data: Uint8Array) => unknown;

function nativeHashes(): Partial<Record<XxhashName, Hash>> {
  try {
    const library = openXxhash();
    return {
      xxhash32: (data) => library.XXH32(data, BigInt(data.length), 0),
      xxhash64: (data) => library.XXH64(data, BigInt(data.length), 0n),
      xxhash3: (data) => library.XXH3_64bits_withSeed(data, BigInt(data.length), 0n),
      xxhash128: (data) => library.XXH3_128bits_withSeed(data, BigInt(data.length), 0n),
    };
  } catch {
    return {};
  }
}

const HASH_WASM = {
  xxhash32: await createXXHash32(),
  xxhash64: await createXXHash64(),
  xxhash3: await createXXHash3(),
  xxhash128: await createXXHash128(),
};
const { h32Raw, h64Raw } = await xxhashWasm();

const native = nativeHashes();
for (const type of XXHASH_NAMES) {
  const hashes: Record<string, Hash> = {
    bytekit: bytekit[type],
    ...type === "xxhash32" && { "xxhash-wasm": h32Raw },
    ...type === "xxhash64" && { "xxhash-wasm": h64Raw },
    // Its fastest use: a hasher made beforehand, and hex, which it gives sooner than bytes.
    "hash-wasm": (data) => HASH_WASM[type].init().update(data).digest(),
    ...native[type] && { "libxxhash (native)": native[type] },
  };
  for (const [size, length] of Object.entries(SIZES)) {
    const data = seededBytes(1, length);
    compare(
      `${type}, ${size}`,
      Object.fromEntries(Object.entries(hashes).map(([name, hash]) => [name, () => hash(data)])),
    );
  }
}
