// Generated from ../regex_gather.kernel.ts by `deno task kernels`. Do not edit.
export interface RegexGatherExports {
  memory: WebAssembly.Memory;
  gather(count: number): void;
}
export const MAX_PIECES = 8192;
export const SOURCE = 65536;
export const SOURCE_BYTES = 65536;
export const JOINED = 131072;
export const JOINED_BYTES = 131056;
export { REGEX_GATHER_WASM } from "./texts.ts";
