// Text here is a string or its bytes, and offsets count its own units.
import type { Input } from "../core/data.ts";

/** The code unit or byte at `index`, or -1 past the end. */
export function unitAt(text: Input, index: number): number {
  if (index >= text.length) return -1;
  return typeof text === "string" ? text.charCodeAt(index) : text[index];
}
