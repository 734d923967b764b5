// Generated from ../scan.kernel.ts by `deno task kernels`. Do not edit.
export interface ScanExports {
  memory: WebAssembly.Memory;
  findSet(length: number): number;
  findAsciiSet(length: number): number;
  findPair(length: number, first: number, second: number, gap: number): number;
}
export const SCAN_SET = 0;
export const SCAN_WINDOW = 64;
export const SCAN_WINDOW_BYTES = 16384;
export const SCAN_HITS = 16576;
export const SCAN_MAX_GAP = 64;
export { SCAN_WASM } from "./texts.ts";
