// Gets a string's UTF-16 units into a window, by the quickest way that the host has.
import { unpack } from "../../../core/packed.ts";
import { lazyHost } from "../../../core/host.ts";
import {
  MAX_UNITS,
  REGEX_STRING_WASM,
  type RegexStringExports,
} from "../../../kernels/generated/regex_string.ts";
import type { RegexWindowExports } from "../../../kernels/generated/regex_window.ts";

export interface UnitLoader {
  /** Puts the units at an address, and makes the window's text from them. Gives 0 if all are ASCII. */
  load(text: string, address: number): number;
  /** Up to this length, it is quicker than the encoder even for ASCII. */
  quickLength: number;
  /** About what a unit costs, in nanoseconds. */
  unitCost: number;
}

interface BufferClass {
  from(buffer: ArrayBufferLike): { ucs2Write(text: string, offset: number): number };
}

/** Only where it is native code, as in Node and Bun, is it a plain copy. */
const nativeBuffer = /* @__PURE__ */ lazyHost(
  "node:buffer",
  ({ Buffer }: { Buffer: BufferClass }) =>
    String(Buffer.from(new ArrayBuffer(2)).ucs2Write).includes("[native code]") ? Buffer : undefined,
);

function byBuffer({ memory, narrow }: RegexWindowExports): UnitLoader | undefined {
  // Deno's is not native, and takes milliseconds to load.
  const Buffer = "Deno" in globalThis ? undefined : nativeBuffer();
  if (!Buffer) return undefined;
  let view = Buffer.from(memory.buffer);
  const load = (text: string, address: number): number => {
    // Growing the memory empties the view.
    if (!(address in view)) view = Buffer.from(memory.buffer);
    view.ucs2Write(text, address);
    return narrow(address, text.length);
  };
  return { load, quickLength: -1, unitCost: 0.2 };
}

function byBuiltin({ memory, narrow }: RegexWindowExports): UnitLoader | undefined {
  let exports: RegexStringExports;
  try {
    const options = { builtins: ["js-string"] };
    const module = Reflect.construct(WebAssembly.Module, [unpack(REGEX_STRING_WASM), options]);
    exports = new WebAssembly.Instance(module, { host: { memory, narrow } })
      .exports as unknown as RegexStringExports;
  } catch {
    return undefined;
  }
  const { copyUnits, load: loadWhole } = exports;
  const load = (text: string, address: number): number => {
    if (text.length <= MAX_UNITS) return loadWhole(text, address, text.length);
    for (let from = 0; from < text.length; from += MAX_UNITS) {
      copyUnits(text.slice(from, from + MAX_UNITS), address + 2 * from);
    }
    return narrow(address, text.length);
  };
  return { load, quickLength: 96, unitCost: 1 };
}

function byLoop({ memory, narrow }: RegexWindowExports): UnitLoader {
  let units: Uint16Array = new Uint16Array(0);
  const load = (text: string, address: number): number => {
    if (units.length === 0) units = new Uint16Array(memory.buffer);
    for (let i = 0, to = address >> 1; i < text.length; i++) units[to + i] = text.charCodeAt(i);
    return narrow(address, text.length);
  };
  return { load, quickLength: 16, unitCost: 2 };
}

/** The ways, quickest first. */
export const UNIT_LOADERS: ((kernel: RegexWindowExports) => UnitLoader | undefined)[] = [
  byBuffer,
  byBuiltin,
  byLoop,
];

export function unitLoaderFor(kernel: RegexWindowExports): UnitLoader {
  return byBuffer(kernel) ?? byBuiltin(kernel) ?? byLoop(kernel);
}
