// Generated from ../crc.kernel.ts by `deno task kernels`. Do not edit.
export interface Crc64Exports {
  memory: WebAssembly.Memory;
  update(register: bigint, length: number): bigint;
}
export const WINDOW = 35328;
export const WINDOW_BYTES = 262144;
export { CRC64_WASM } from "./texts.ts";
