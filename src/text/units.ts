// Text here is a string or its bytes, and offsets count its own units.
import { type Input, toInput } from "../core/data.ts";
import { describeKind, tagOf } from "../core/describe.ts";

/** The code unit or byte at `index`, or -1 past the end. */
export function unitAt(text: Input, index: number): number {
  if (index >= text.length) return -1;
  return typeof text === "string" ? text.charCodeAt(index) : text[index];
}

/** Throws unless `text` is a string, or a `Uint8Array` that still has its buffer. */
export function checkText(text: unknown, action: string, name: string): void {
  if (typeof text === "string") return;
  if (!ArrayBuffer.isView(text) || !(text instanceof Uint8Array || tagOf(text) === "Uint8Array")) {
    throw new TypeError(`Cannot ${action}: ${name} is ${describeKind(text)}, not a string or a Uint8Array`);
  }
  toInput(text, name);
}
