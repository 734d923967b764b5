// Look-up tables for sets of bytes, in a window's memory. All its patterns share them, eight sets to a table.
import { BYTE_CLASSES, MAX_BYTE_CLASSES } from "../../../kernels/generated/regex_window.ts";
import type { ByteSet, ClassTable } from "./codegen/byte_sets.ts";

export class ByteClasses {
  readonly #memory: WebAssembly.Memory;
  readonly #tables = new Map<string, ClassTable>();

  constructor(memory: WebAssembly.Memory) {
    this.#memory = memory;
  }

  /** Gives `undefined` once there is no room. */
  tableFor(set: ByteSet): ClassTable | undefined {
    const key = String.fromCharCode(...set);
    const index = this.#tables.size;
    if (!this.#tables.has(key) && index < MAX_BYTE_CLASSES) {
      const table = { address: BYTE_CLASSES + 256 * (index >> 3), bit: 1 << (index & 7) };
      const entries = new Uint8Array(this.#memory.buffer, table.address, 256);
      for (const byte of set) entries[byte] |= table.bit;
      this.#tables.set(key, table);
    }
    return this.#tables.get(key);
  }
}
