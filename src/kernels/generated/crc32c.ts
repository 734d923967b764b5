// Generated from ../crc.kernel.ts by `deno task kernels`. Do not edit.
export interface Crc32cExports {
  memory: WebAssembly.Memory;
  update(register: number, length: number): number;
}
export const WINDOW = 20096;
export const WINDOW_BYTES = 262144;
export { CRC32C_WASM } from "./texts.ts";
