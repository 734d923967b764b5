// Generated from ../crc.kernel.ts by `deno task kernels`. Do not edit.
export interface Crc64nvmeExports {
  memory: WebAssembly.Memory;
  update(register: bigint, length: number): bigint;
}
export const WINDOW = 37312;
export const WINDOW_BYTES = 262144;
export { CRC64NVME_WASM } from "./texts.ts";
