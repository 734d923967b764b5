// Generated from ../adler32.kernel.ts by `deno task kernels`. Do not edit.
export interface Adler32Exports {
  memory: WebAssembly.Memory;
  update(register: number, length: number): number;
}
export const WINDOW = 0;
export const WINDOW_BYTES = 65536;
export { ADLER32_WASM } from "./texts.ts";
