import { crc32, sha256 } from "../../mod.ts";
import { BYTES_BEFORE_HOST } from "../../src/checksum/paths.ts";
import { enabled } from "../../src/core/switches.ts";

/** What the library may use, by the name of the fastest path that this leaves it. */
export const PATHS = {
  typescript: { wasm: false, host: false },
  wasm: { wasm: true, host: false },
  host: { wasm: true, host: true },
  "host without wasm": { wasm: false, host: true },
} as const;

export type Path = keyof typeof PATHS;

export const ALL_PATHS = Object.keys(PATHS) as Path[];

let isAwake = false;

/** The host is put off until much input has come. This gives it that much, once. */
export function wakeHost(): void {
  if (isAwake) return;
  isAwake = true;
  const bytes = new Uint8Array(BYTES_BEFORE_HOST);
  crc32(bytes);
  sha256(bytes);
}

/** Runs `body` on a path, and restores the switches when it returns, or when its promise settles. */
export function onPath<T>(path: Path, body: () => T): T {
  const before = { ...enabled };
  const restore = () => Object.assign(enabled, before);
  Object.assign(enabled, PATHS[path]);
  if (path === "host") wakeHost();
  let result: T | undefined;
  try {
    result = body();
    return result instanceof Promise ? result.finally(restore) as T : result;
  } finally {
    if (!(result instanceof Promise)) restore();
  }
}
