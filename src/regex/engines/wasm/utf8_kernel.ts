// Checks UTF-8 with the window's SIMD kernel.
import { sharedWindow } from "./window.ts";

/** Whether some bytes are whole characters, or `undefined` if the host has no WASM. */
export function isUtf8ByKernel(bytes: Uint8Array, from: number, to: number): boolean | undefined {
  const window = sharedWindow();
  return window && window.loadBytes(bytes, from, to, true) && window.checkUtf8(to - from, false);
}
