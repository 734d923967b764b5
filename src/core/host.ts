import { enabled } from "./switches.ts";

interface Host {
  process?: { getBuiltinModule?(name: string): unknown };
}

/**
 * The one door to the host's native code. Returns a getter that loads a built-in module on first
 * use and passes it through `adapt`. The getter gives `undefined` if the host lacks the module or
 * `adapt` throws, so `adapt` is the place to try a function that may be a stub.
 * Mark a top-level call as pure, so that bundlers can drop it.
 */
export function lazyHost<Module, Adapted>(
  name: `node:${string}`,
  adapt: (module: Module) => Adapted | undefined,
): () => Adapted | undefined {
  let tried = false;
  let adapted: Adapted | undefined;
  return () => {
    if (!enabled.host) return undefined;
    if (!tried) {
      tried = true;
      try {
        const module = (globalThis as Host).process?.getBuiltinModule?.(name);
        if (module) adapted = adapt(module as Module);
      } catch {
        // The kernels give the same results.
      }
    }
    return adapted;
  };
}
