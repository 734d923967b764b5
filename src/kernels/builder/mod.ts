import type { Func } from "./statements.ts";

export * from "./statements.ts";
export * from "./values.ts";

/** One WASM module. A `*.kernel.ts` file exports an array of these as its default. */
export interface Kernel {
  /** In snake case. It names the generated file, and prefixes what that file exports. */
  name: string;
  /** The least size of the module's own memory, which it exports as `memory`; or it imports `host.memory`. */
  memoryBytes: number | "imported";
  /** Types, imports and globals in the text format. They may use WASM's garbage-collected types. */
  declarations?: string[];
  exports: Func[];
  internal?: Func[];
  /** Bytes that memory holds from the start. */
  data?: { address: number; bytes: Uint8Array }[];
  /** Addresses and sizes that the TypeScript side needs. The generated file exports each by its key. */
  constants?: Record<string, number>;
  /**
   * The full optimizer moves work down to its use, which can make a SIMD loop spill registers.
   * "locals" keeps the order of instructions and only compacts the variables; false changes nothing.
   */
  optimize?: boolean | "locals";
}

/** The numbers from 0 to `count - 1`, for unrolling. */
export function range(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}
