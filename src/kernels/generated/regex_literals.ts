// Generated from ../regex_literals.kernel.ts by `deno task kernels`. Do not edit.
export interface RegexLiteralsExports {
  memory: WebAssembly.Memory;
  fold(length: number): number;
  filter(count: number): number;
}
export const MAX_SYMBOLS = 8704;
export const TEXT_BYTES = 26112;
export const SYMBOLS = 34816;
export const PLACES = 61056;
export const PASSED = 96128;
export const HASH_BY_HIGH_NIBBLE = -12303126;
export { REGEX_LITERALS_WASM } from "./texts.ts";
