// Generated from ../regex_string.kernel.ts by `deno task kernels`. Do not edit.
export interface RegexStringExports {
  memory: WebAssembly.Memory;
  copyUnits(text: string, units: number): void;
  load(text: string, units: number, length: number): number;
}
export const MAX_UNITS = 16384;
export const REGEX_STRING_WASM = "AGFzbQEAAAABHgVedwFgA29jAH8Bf2ACf38Bf2ACb38AYANvf38BfwJBAwRob3N0Bm1lbW9yeQIAAQ53YXNtOmpzLXN0cmluZxFpbnRvQ2hhckNvZGVBcnJheQABBGhvc3QGbmFycm93AAIDAwIDBAYMAWQAAEGAgAH7BwALBx0DBm1lbW9yeQIACWNvcHlVbml0cwACBGxvYWQAAwqnAQKVAQECfyAAIwBBABAAIQMDQCABIwAgAkEHavsNAEEQdCMAIAJBBmr7DQByNgIMIAEjACACQQVq+w0AQRB0IwAgAkEEavsNAHI2AgggASMAIAJBA2r7DQBBEHQjACACQQJq+w0AcjYCBCABIwAgAkEBavsNAEEQdCMAIAL7DQByNgIAIAFBEGohASACQQhqIgIgA0kNAAsLDgAgACABEAIgASACEAEL";
