// This is the first file that mod.ts loads. A bundle that begins with the kernels gzips a little smaller.
import { ADLER32_WASM, WINDOW, WINDOW_BYTES } from "../kernels/generated/adler32.ts";
import { refuseThirdArgument } from "../core/arguments.ts";
import { type Data, toInput } from "../core/data.ts";
import { checksumKernel, choosePath, KERNEL_MIN_LENGTH } from "./paths.ts";
import { checkNarrow } from "./previous.ts";

export const ADLER_MODULUS = 65521;

/** Over so many bytes both sums stay below 2^31, where the engine keeps them as integers. */
const BYTES_BETWEEN_REDUCTIONS = 3800;

function updatePlain(register: number, bytes: Uint8Array, length: number): number {
  let a = register & 0xffff, b = register >>> 16;
  for (let i = 0; i < length;) {
    const end = Math.min(length, i + BYTES_BETWEEN_REDUCTIONS);
    for (; i + 4 <= end; i += 4) {
      b = b + (a = a + bytes[i] | 0) | 0;
      b = b + (a = a + bytes[i | 1] | 0) | 0;
      b = b + (a = a + bytes[i | 2] | 0) | 0;
      b = b + (a = a + bytes[i | 3] | 0) | 0;
    }
    for (; i < end; i++) b = b + (a = a + bytes[i] | 0) | 0;
    a %= ADLER_MODULUS;
    b %= ADLER_MODULUS;
  }
  return b << 16 | a;
}

const update = /* @__PURE__ */ choosePath(
  updatePlain,
  KERNEL_MIN_LENGTH,
  /* @__PURE__ */ checksumKernel([ADLER32_WASM, WINDOW, WINDOW_BYTES]),
);

/**
 * Adler-32, the checksum of the zlib format, as zlib's `adler32` gives it.
 *
 * @param data The bytes to read.
 * @param previous The result for all that came before `data`, signed or unsigned. For nothing it is 1.
 * @returns An unsigned 32-bit integer.
 *
 * @example
 * ```ts
 * import { adler32 } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(adler32("123456789"), 0x091e01de);
 * assertEquals(adler32("6789", adler32("12345")), 0x091e01de);
 * ```
 */
export function adler32(data: Data, previous: number = 1): number {
  if (arguments.length > 2) refuseThirdArgument("adler32");
  return update(checkNarrow(previous, 32, "continue adler32", "previous") | 0, toInput(data)) >>> 0;
}
