// Generated from ../crc.kernel.ts by `deno task kernels`. Do not edit.
export interface Crc16Exports {
  memory: WebAssembly.Memory;
  update(register: number, length: number): number;
}
export const WINDOW = 18112;
export const WINDOW_BYTES = 262144;
export { CRC16_WASM } from "./texts.ts";
