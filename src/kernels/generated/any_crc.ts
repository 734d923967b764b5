// Generated from ../any_crc.kernel.ts by `deno task kernels`. Do not edit.
export interface AnyCrcExports {
  memory: WebAssembly.Memory;
  shrink(length: number, degree: number, terms: number): number;
}
export const BLOCK_BYTES = 96;
export const MAX_DEGREE = 8192;
export const WINDOW = 16640;
export const WINDOW_BYTES = 262144;
export { ANY_CRC_WASM } from "./texts.ts";
