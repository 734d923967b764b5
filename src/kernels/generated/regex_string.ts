// Generated from ../regex_string.kernel.ts by `deno task kernels`. Do not edit.
export interface RegexStringExports {
  memory: WebAssembly.Memory;
  copyUnits(text: string, units: number): void;
  load(text: string, units: number, length: number): void;
}
export const MAX_UNITS = 16384;
export const REGEX_STRING_WASM = "AGFzbQEAAAABHAVedwFgA29jAH8Bf2ACf38AYAJvfwBgA29/fwACQQMEaG9zdAZtZW1vcnkCAAEOd2FzbTpqcy1zdHJpbmcRaW50b0NoYXJDb2RlQXJyYXkAAQRob3N0Bm5hcnJvdwACAwMCAwQGDAFkAABBgIAB+wcACwcdAwZtZW1vcnkCAAljb3B5VW5pdHMAAgRsb2FkAAMKpwEClQEBAn8gACMAQQAQACEDA0AgASMAIAJBB2r7DQBBEHQjACACQQZq+w0AcjYCDCABIwAgAkEFavsNAEEQdCMAIAJBBGr7DQByNgIIIAEjACACQQNq+w0AQRB0IwAgAkECavsNAHI2AgQgASMAIAJBAWr7DQBBEHQjACAC+w0AcjYCACABQRBqIQEgAkEIaiICIANJDQALCw4AIAAgARACIAEgAhABCw==";
