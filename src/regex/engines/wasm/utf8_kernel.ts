// Checks UTF-8 with the window's SIMD kernel.
import { sharedWindow } from "./window.ts";

/** Whether some bytes are whole characters, or `undefined` if the host has no WASM. */
export function isUtf8ByKernel(bytes: Uint8Array, from: number, to: number): boolean | undefined {
  const window = sharedWindow();
  return window?.loadBytes(bytes, from, to) ? window.kernel.isUtf8(to - from) === 1 : undefined;
}
