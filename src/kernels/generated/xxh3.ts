// Generated from ../xxhash.kernel.ts by `deno task kernels`. Do not edit.
export interface Xxh3Exports {
  memory: WebAssembly.Memory;
  start(seed: bigint): void;
  update(length: number): void;
  finish(): bigint;
  hash(length: number, seed: bigint): bigint;
}
export { XXH3_WASM } from "./texts.ts";
