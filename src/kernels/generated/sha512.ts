// Generated from ../digest.kernel.ts by `deno task kernels`. Do not edit.
export interface Sha512Exports {
  memory: WebAssembly.Memory;
  compress(data: number, end: number): void;
  pad(end: number, low: number, high: number): number;
  start(variant: number): void;
  update(length: number): void;
  finish(length: number): void;
  wipe(): void;
}
export { SHA512_WASM } from "./texts.ts";
