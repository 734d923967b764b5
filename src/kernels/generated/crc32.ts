// Generated from ../crc.kernel.ts by `deno task kernels`. Do not edit.
export interface Crc32Exports {
  memory: WebAssembly.Memory;
  update(register: number, length: number): number;
}
export const WINDOW = 23680;
export const WINDOW_BYTES = 262144;
export { CRC32_WASM } from "./texts.ts";
