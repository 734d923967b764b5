// Each function makes its own call into its kernel: one that they shared could not be inlined.
import { refuseThirdArgument } from "../core/arguments.ts";
import { type Data, toInput } from "../core/data.ts";
import { XXH128_WASM } from "../kernels/generated/xxh128.ts";
import { XXH3_WASM } from "../kernels/generated/xxh3.ts";
import { XXH32_WASM } from "../kernels/generated/xxh32.ts";
import { XXH64_WASM } from "../kernels/generated/xxh64.ts";
import {
  checkNarrowSeed,
  checkSeed,
  fillWindow,
  fitsWindow,
  hashInPieces,
  type XxhashKernel,
  xxhashKernel,
} from "./kernel.ts";
import { xxh128Stripes } from "./plain/xxh128.ts";
import { xxh3Stripes } from "./plain/xxh3.ts";
import { addSecret } from "./plain/xxh3_common.ts";
import { xxh32Stripes } from "./plain/xxh32.ts";
import { xxh64Stripes } from "./plain/xxh64.ts";

export const xxh32Kernel: () => XxhashKernel<number> = /* @__PURE__ */ xxhashKernel(XXH32_WASM, xxh32Stripes);
export const xxh64Kernel: () => XxhashKernel = /* @__PURE__ */ xxhashKernel(XXH64_WASM, xxh64Stripes);
export const xxh3Kernel: () => XxhashKernel = /* @__PURE__ */ xxhashKernel(
  XXH3_WASM,
  xxh3Stripes,
  addSecret,
);
export const xxh128Kernel: () => XxhashKernel = /* @__PURE__ */ xxhashKernel(
  XXH128_WASM,
  xxh128Stripes,
  addSecret,
);

/**
 * XXH32, the checksum of LZ4 frames, as xxHash's function of that name gives it. It finds accidental damage,
 * but does not resist tampering.
 *
 * @param data The bytes to read.
 * @param seed From 0, the default, to 2^32 - 1. It does not continue an earlier result; a `Checksum` does.
 * @returns An unsigned 32-bit integer.
 *
 * @example
 * ```ts
 * import { xxhash32 } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(xxhash32("abc"), 0x32d153ff);
 * ```
 */
export function xxhash32(data: Data, seed?: number | bigint): number {
  if (arguments.length > 2) refuseThirdArgument("xxhash32");
  const input = toInput(data);
  const checked = seed === undefined ? 0 : checkNarrowSeed(seed, "compute xxhash32");
  const kernel = xxh32Kernel();
  const hash = fitsWindow(input)
    ? kernel.steps.hash(fillWindow(kernel, input), checked)
    : hashInPieces(kernel, input, checked);
  return hash >>> 0;
}

/**
 * XXH64, as xxHash's function of that name gives it. It finds accidental damage, but does not
 * resist tampering.
 *
 * @param data The bytes to read.
 * @param seed From 0, the default, to 2^64 - 1. It does not continue an earlier result; a `Checksum` does.
 * @returns An unsigned 64-bit integer.
 *
 * @example
 * ```ts
 * import { xxhash64 } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(xxhash64("123456789"), 0x8cb841db40e6ae83n);
 * ```
 */
export function xxhash64(data: Data, seed?: bigint | number): bigint {
  if (arguments.length > 2) refuseThirdArgument("xxhash64");
  const input = toInput(data);
  const checked = seed === undefined ? 0n : checkSeed(seed, "compute xxhash64");
  const kernel = xxh64Kernel();
  const low = fitsWindow(input)
    ? kernel.steps.hash(fillWindow(kernel, input), checked)
    : hashInPieces(kernel, input, checked);
  return BigInt.asUintN(64, low);
}

/**
 * XXH3, as xxHash's `XXH3_64bits_withSeed` gives it. It finds accidental damage, but does not
 * resist tampering.
 *
 * @param data The bytes to read.
 * @param seed From 0, the default, to 2^64 - 1. It does not continue an earlier result; a `Checksum` does.
 * @returns An unsigned 64-bit integer.
 *
 * @example
 * ```ts
 * import { xxhash3 } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(xxhash3("123456789"), 0x72dcb18b67a17dffn);
 * ```
 */
export function xxhash3(data: Data, seed?: bigint | number): bigint {
  if (arguments.length > 2) refuseThirdArgument("xxhash3");
  const input = toInput(data);
  const checked = seed === undefined ? 0n : checkSeed(seed, "compute xxhash3");
  const kernel = xxh3Kernel();
  const low = fitsWindow(input)
    ? kernel.steps.hash(fillWindow(kernel, input), checked)
    : hashInPieces(kernel, input, checked);
  return BigInt.asUintN(64, low);
}

/**
 * XXH128, as xxHash's `XXH3_128bits_withSeed` gives it. It finds accidental damage, but does not
 * resist tampering.
 *
 * @param data The bytes to read.
 * @param seed From 0, the default, to 2^64 - 1. It does not continue an earlier result; a `Checksum` does.
 * @returns An unsigned 128-bit integer.
 *
 * @example
 * ```ts
 * import { xxhash128 } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(xxhash128("123456789"), 0x33119477ede5dcd5e9716427681d5860n);
 * ```
 */
export function xxhash128(data: Data, seed?: bigint | number): bigint {
  if (arguments.length > 2) refuseThirdArgument("xxhash128");
  const input = toInput(data);
  const checked = seed === undefined ? 0n : checkSeed(seed, "compute xxhash128");
  const kernel = xxh128Kernel();
  const low = fitsWindow(input)
    ? kernel.steps.hash(fillWindow(kernel, input), checked)
    : hashInPieces(kernel, input, checked);
  return kernel.highHalf.getBigUint64(0, true) << 64n | BigInt.asUintN(64, low);
}
