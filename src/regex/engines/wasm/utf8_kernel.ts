// Checks UTF-8 with the window's SIMD kernel.
import { sharedWindow } from "./window.ts";

/** Says false if some bytes are not whole characters, or if the host has no WASM. */
export function isUtf8ByKernel(bytes: Uint8Array, from: number, to: number): boolean {
  const window = sharedWindow();
  return window !== undefined && window.loadBytes(bytes, from, to, true) &&
    window.checkUtf8(to - from, false);
}
