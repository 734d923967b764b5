// Generated from ../regex_window.kernel.ts by `deno task kernels`. Do not edit.
export interface RegexWindowExports {
  memory: WebAssembly.Memory;
  classify(length: number): number;
  blankFaults(length: number): void;
  narrow(units: number, length: number): number;
  narrowUtf8(units: number, length: number): number;
}
export const STATUS = 0;
export const FUEL = 4;
export const UNITS_SHIFT = 8;
export const TABLES_BASE = 12;
export const REGISTERS = 64;
export const RESULTS = 8256;
export const MEMBERSHIP = 24640;
export const MEMBERSHIP_ENTRIES = 32768;
export const BYTE_CLASSES = 286784;
export const MAX_BYTE_CLASSES = 2048;
export const STACK = 352320;
export const STACK_END = 1400896;
export const PADDING = 64;
export const TEXT = 1400960;
export const TABLES = 1597568;
export const NOT_UTF8 = 0;
export const ONLY_ASCII = 1;
export const PAIR_START = 240;
export const PAIR_END = 192;
export { REGEX_WINDOW_WASM } from "./texts.ts";
