import { unpack } from "./packed.ts";
import { enabled } from "./switches.ts";

/** A module whose only content is a function type with a v128 parameter. */
const SIMD_PROBE = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, 1, 5, 1, 0x60, 1, 0x7b, 0];

/** Remembered because each refusal is also reported to the page's Content Security Policy. */
let refused = false;

/**
 * Gives `undefined` if the host bans WASM or has no room, and throws for a fault of ours. Hosts name a lack of
 * room in different ways, so only a module that needs none can show a ban.
 */
function unlessRefused<T>(make: () => T): T | undefined {
  try {
    return make();
  } catch (error) {
    try {
      new WebAssembly.Instance(new WebAssembly.Module(new Uint8Array(SIMD_PROBE)));
    } catch {
      refused = true;
    }
    if (!refused && /^(Compile|Link|Runtime|Type)Error/.test(`${error}`)) throw error;
  }
}

function compile(bytes: Uint8Array<ArrayBuffer>): WebAssembly.Module | undefined {
  return refused ? undefined : unlessRefused(() => new WebAssembly.Module(bytes));
}

function exportsOf<Exports>(module?: WebAssembly.Module, imports?: WebAssembly.Imports): Exports | undefined {
  return module && unlessRefused(() => new WebAssembly.Instance(module, imports).exports as Exports);
}

/**
 * Compiles a module and returns its exports, or `undefined` if the host forbids or lacks WASM or
 * SIMD, or has no room for the module. A module that is itself invalid throws.
 */
export function instantiate<Exports>(
  bytes: Uint8Array<ArrayBuffer>,
  imports?: WebAssembly.Imports,
): Exports | undefined {
  return enabled.wasm ? exportsOf(compile(bytes), imports) : undefined;
}

/**
 * Returns a getter that instantiates a generated kernel on first use and passes its exports through
 * `adapt`. The getter gives `undefined` where the host refuses the kernel.
 * Call it at the top level and mark the call as pure, so that bundlers can drop it.
 */
export function lazyKernel<Exports, Kernel>(
  packed: string,
  adapt: (exports: Exports) => Kernel,
): () => Kernel | undefined {
  // Only workerd has this global, and it compiles only while modules load.
  const early = "WebSocketPair" in globalThis ? compile(unpack(packed)) : undefined;
  let calls = 0;
  let nextTry = 1;
  let kernel: Kernel | undefined;
  return () => {
    if (!enabled.wasm) return undefined;
    if (kernel === undefined && ++calls === nextTry) {
      // A host that has no room may have some later, but asking makes it collect garbage.
      nextTry *= 1024;
      const exports = exportsOf<Exports>(early ?? compile(unpack(packed)));
      if (exports) kernel = adapt(exports);
    }
    return kernel;
  };
}
