/**
 * Lets tests and benchmarks act as a host without WASM, or without native modules. It is read each
 * time a kernel or a native module is asked for, so callers must not keep what they were given.
 */
export const enabled = { wasm: true, host: true };
