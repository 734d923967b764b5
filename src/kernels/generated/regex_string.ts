// Generated from ../regex_string.kernel.ts by `deno task kernels`. Do not edit.
export interface RegexStringExports {
  memory: WebAssembly.Memory;
  copyUnits(text: string, units: number): void;
  load(text: string, units: number, length: number): number;
}
export const MAX_UNITS = 16384;
export { REGEX_STRING_WASM } from "./texts.ts";
