// Generated from ../xxhash.kernel.ts by `deno task kernels`. Do not edit.
export interface Xxh32Exports {
  memory: WebAssembly.Memory;
  start(seed: number): void;
  update(length: number): void;
  finish(): number;
  hash(length: number, seed: number): number;
}
export { XXH32_WASM } from "./texts.ts";
