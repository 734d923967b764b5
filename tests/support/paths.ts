import { enabled } from "../../src/core/switches.ts";

/** What the library may use, by the name of the fastest path that this leaves it. */
export const PATHS = {
  typescript: { wasm: false, host: false },
  wasm: { wasm: true, host: false },
  host: { wasm: true, host: true },
  "host without wasm": { wasm: false, host: true },
} as const;

export type Path = keyof typeof PATHS;

/** Runs `body` on a path, and restores the switches when it returns, or when its promise settles. */
export function onPath<T>(path: Path, body: () => T): T {
  const before = { ...enabled };
  const restore = () => Object.assign(enabled, before);
  Object.assign(enabled, PATHS[path]);
  let result: T | undefined;
  try {
    result = body();
    return result instanceof Promise ? result.finally(restore) as T : result;
  } finally {
    if (!(result instanceof Promise)) restore();
  }
}
