import { fromBase64 } from "./encoding.ts";
import { enabled } from "./switches.ts";

/** A module whose only content is a function type with a v128 parameter. */
const SIMD_PROBE = "AGFzbQEAAAABBQFgAXsA";

/** Remembered because each refusal is also reported to the page's Content Security Policy. */
let refused = false;

function compilesSimd(): boolean {
  try {
    new WebAssembly.Module(fromBase64(SIMD_PROBE));
    return true;
  } catch {
    return false;
  }
}

/**
 * Compiles a module and returns its exports, or `undefined` if the host forbids or lacks WASM or
 * SIMD, or has no room for the module. A module that is itself invalid throws.
 */
export function instantiate<Exports>(
  bytes: Uint8Array<ArrayBuffer>,
  imports?: WebAssembly.Imports,
): Exports | undefined {
  if (!enabled.wasm || refused) return undefined;
  try {
    return new WebAssembly.Instance(new WebAssembly.Module(bytes), imports).exports as Exports;
  } catch (error) {
    refused = !compilesSimd();
    if (refused || error instanceof RangeError) return undefined;
    throw error;
  }
}

/**
 * Returns a getter that instantiates a generated kernel on first use and passes its exports through
 * `adapt`. The getter gives `undefined` where {@link instantiate} does.
 * Mark a top-level call `@__PURE__`, so that bundlers can drop it.
 */
export function lazyKernel<Exports, Kernel>(
  base64: string,
  adapt: (exports: Exports) => Kernel,
): () => Kernel | undefined {
  let tried = false;
  let kernel: Kernel | undefined;
  return () => {
    if (!enabled.wasm) return undefined;
    if (!tried) {
      const exports = instantiate<Exports>(fromBase64(base64));
      if (exports) kernel = adapt(exports);
      tried = true;
    }
    return kernel;
  };
}
