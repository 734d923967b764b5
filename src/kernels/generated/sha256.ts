// Generated from ../digest.kernel.ts by `deno task kernels`. Do not edit.
export interface Sha256Exports {
  memory: WebAssembly.Memory;
  compress(data: number, end: number): void;
  pad(end: number, low: number, high: number): number;
  start(variant: number): void;
  update(length: number): void;
  finish(length: number): void;
  wipe(): void;
  compressLanes(bytes: number): void;
  takeLane(lane: number): void;
}
export { SHA256_WASM } from "./texts.ts";
