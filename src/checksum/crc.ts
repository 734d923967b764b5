import { refuseThirdArgument } from "../core/arguments.ts";
import { type Data, toInput } from "../core/data.ts";
import * as crc16Kernel from "../kernels/generated/crc16.ts";
import * as crc32Kernel from "../kernels/generated/crc32.ts";
import * as crc32cKernel from "../kernels/generated/crc32c.ts";
import * as crc64Kernel from "../kernels/generated/crc64.ts";
import * as crc64nvmeKernel from "../kernels/generated/crc64nvme.ts";
import { CRC16, CRC32, CRC32C, CRC64, CRC64NVME, type ExactCrcModel } from "./crc_models.ts";
import { buildTables, narrowStep, wideStep } from "./crc_tables.ts";
import {
  checksumKernel,
  choosePath,
  type HostChoice,
  KERNEL_MIN_LENGTH,
  type KernelSource,
  type Step,
  type Update,
  WIDE_KERNEL_MIN_LENGTH,
  zlibWhereFaster,
} from "./paths.ts";
import { swapBytes32 } from "./polynomial.ts";
import { checkNarrow, checkWide } from "./previous.ts";

function crcUpdate<Register>(
  model: ExactCrcModel,
  stepOn: (tables: Int32Array) => Step<Register>,
  kernel: KernelSource,
  hostChoice?: (plain: Step<Register>) => HostChoice<Register>,
): Update<Register> {
  let tables: Int32Array | undefined;
  let step: Step<Register> | undefined;
  const getTables = () => tables ??= buildTables(model);
  const plain: Step<Register> = (register, bytes, length) =>
    (step ??= stepOn(getTables()))(register, bytes, length);
  return choosePath(
    plain,
    model.width > 32 ? WIDE_KERNEL_MIN_LENGTH : KERNEL_MIN_LENGTH,
    checksumKernel(kernel, (memory) => getTables().forEach((word, i) => memory.setInt32(4 * i, word, true))),
    hostChoice?.(plain),
  );
}

export const updateCrc16: Update<number> = /* @__PURE__ */ crcUpdate(CRC16, narrowStep, [
  crc16Kernel.CRC16_WASM,
  crc16Kernel.WINDOW,
  crc16Kernel.WINDOW_BYTES,
]);

export const updateCrc32: Update<number> = /* @__PURE__ */ crcUpdate(CRC32, narrowStep, [
  crc32Kernel.CRC32_WASM,
  crc32Kernel.WINDOW,
  crc32Kernel.WINDOW_BYTES,
], zlibWhereFaster);

export const updateCrc32c: Update<number> = /* @__PURE__ */ crcUpdate(CRC32C, narrowStep, [
  crc32cKernel.CRC32C_WASM,
  crc32cKernel.WINDOW,
  crc32cKernel.WINDOW_BYTES,
]);

export const updateCrc64: Update<bigint> = /* @__PURE__ */ crcUpdate(CRC64, wideStep, [
  crc64Kernel.CRC64_WASM,
  crc64Kernel.WINDOW,
  crc64Kernel.WINDOW_BYTES,
]);

export const updateCrc64nvme: Update<bigint> = /* @__PURE__ */ crcUpdate(CRC64NVME, wideStep, [
  crc64nvmeKernel.CRC64NVME_WASM,
  crc64nvmeKernel.WINDOW,
  crc64nvmeKernel.WINDOW_BYTES,
]);

/**
 * CRC-16/T10-DIF, the guard of SCSI and NVMe sectors, as ISA-L's `crc16_t10dif` gives it.
 *
 * @param data The bytes to read.
 * @param previous The result for all that came before `data`.
 * @returns An integer from 0 to 0xffff.
 *
 * @example
 * ```ts
 * import { crc16 } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(crc16("123456789"), 0xd0db);
 * assertEquals(crc16("6789", crc16("12345")), 0xd0db);
 * ```
 */
export function crc16(data: Data, previous: number = 0): number {
  if (arguments.length > 2) refuseThirdArgument("crc16");
  const register = swapBytes32(checkNarrow(previous, 16, "continue crc16", "previous") << 16);
  return swapBytes32(updateCrc16(register, toInput(data))) >>> 16;
}

/**
 * The CRC-32 of gzip, ZIP, PNG and Ethernet, as zlib's `crc32` gives it.
 *
 * @param data The bytes to read.
 * @param previous The result for all that came before `data`, signed or unsigned.
 * @returns An unsigned 32-bit integer.
 *
 * @example
 * ```ts
 * import { crc32 } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(crc32("123456789"), 0xcbf43926);
 * assertEquals(crc32("6789", crc32("12345")), 0xcbf43926);
 * ```
 */
export function crc32(data: Data, previous: number = 0): number {
  if (arguments.length > 2) refuseThirdArgument("crc32");
  return ~updateCrc32(~checkNarrow(previous, 32, "continue crc32", "previous"), toInput(data)) >>> 0;
}

/**
 * CRC-32C (Castagnoli), the checksum of iSCSI, Google Cloud Storage and S3.
 *
 * @param data The bytes to read.
 * @param previous The result for all that came before `data`, signed or unsigned.
 * @returns An unsigned 32-bit integer.
 *
 * @example
 * ```ts
 * import { crc32c } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(crc32c("123456789"), 0xe3069283);
 * assertEquals(crc32c("6789", crc32c("12345")), 0xe3069283);
 * ```
 */
export function crc32c(data: Data, previous: number = 0): number {
  if (arguments.length > 2) refuseThirdArgument("crc32c");
  return ~updateCrc32c(~checkNarrow(previous, 32, "continue crc32c", "previous"), toInput(data)) >>> 0;
}

/**
 * CRC-64/XZ, as ISA-L's `crc64_ecma_refl` gives it.
 *
 * @param data The bytes to read.
 * @param previous The result for all that came before `data`.
 * @returns An unsigned 64-bit integer.
 *
 * @example
 * ```ts
 * import { crc64 } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(crc64("123456789"), 0x995dc9bbdf1939fan);
 * assertEquals(crc64("6789", crc64("12345")), 0x995dc9bbdf1939fan);
 * ```
 */
export function crc64(data: Data, previous: bigint = 0n): bigint {
  if (arguments.length > 2) refuseThirdArgument("crc64");
  const register = BigInt.asIntN(64, checkWide(previous, 64, "continue crc64", "previous") ^ -1n);
  return BigInt.asUintN(64, updateCrc64(register, toInput(data)) ^ -1n);
}

/**
 * CRC-64/NVME, the default checksum of S3, and that of Azure Storage.
 *
 * @param data The bytes to read.
 * @param previous The result for all that came before `data`.
 * @returns An unsigned 64-bit integer.
 *
 * @example
 * ```ts
 * import { crc64nvme } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(crc64nvme("123456789"), 0xae8b14860a799888n);
 * assertEquals(crc64nvme("6789", crc64nvme("12345")), 0xae8b14860a799888n);
 * ```
 */
export function crc64nvme(data: Data, previous: bigint = 0n): bigint {
  if (arguments.length > 2) refuseThirdArgument("crc64nvme");
  const register = BigInt.asIntN(64, checkWide(previous, 64, "continue crc64nvme", "previous") ^ -1n);
  return BigInt.asUintN(64, updateCrc64nvme(register, toInput(data)) ^ -1n);
}
