import { describe, describeKind, tagOf } from "./describe.ts";

/**
 * Anything that holds bytes. A string stands for its UTF-8, and a view for exactly its own bytes.
 *
 * @example
 * ```ts
 * import { crc32, type Data } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * const bytes = Uint8Array.of(0x68, 0x69);
 * const forms: Data[] = ["hi", bytes, bytes.buffer, new DataView(bytes.buffer)];
 * for (const data of forms) assertEquals(crc32(data), 0xd8932aac);
 * ```
 */
export type Data = string | ArrayBufferView | ArrayBufferLike;

/** Checked {@link Data}. Strings stay strings, so that a long one is never encoded whole. */
export type Input = string | Uint8Array;

/** The getter is the one test for a buffer that holds across realms and that no object can fake. */
function isInstance(type: { prototype: object } | undefined, value: unknown): boolean {
  try {
    Reflect.get(type!.prototype, "byteLength", value);
    return true;
  } catch {
    return false;
  }
}

export function isBuffer(value: unknown): value is ArrayBufferLike {
  return isInstance(ArrayBuffer, value) || isInstance(globalThis.SharedArrayBuffer, value);
}

function viewBytes(data: unknown, name: string): Uint8Array {
  const isView = ArrayBuffer.isView(data);
  if (!isView && !isBuffer(data)) {
    throw new TypeError(
      `Cannot read ${name}: it is ${describeKind(data)}, not a string, an ArrayBuffer or a view of one`,
    );
  }
  try {
    if (!isView) return new Uint8Array(data as ArrayBufferLike);
    // A typed array that has lost its bytes looks empty, but its methods throw.
    if (data.byteLength === 0 && "length" in data) Uint8Array.prototype.keys.call(data);
    return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  } catch {
    throw new TypeError(`Cannot read ${name}: its buffer is detached, or has shrunk past the view`);
  }
}

/** Checks an argument without copying it. An error calls it `name` and never shows its value. */
export function toInput(data: unknown, name = "data"): Input {
  if (data instanceof Uint8Array && data.length > 0) return data;
  return typeof data === "string" ? data : viewBytes(data, name);
}

/**
 * {@link toInput} where node:crypto would take the encoding of a string. Ignoring one would hash other
 * bytes than were meant. As there, it does not concern bytes.
 */
export function toUtf8Input(data: unknown, encoding: unknown, name = "data"): Input {
  if (typeof encoding === "string" && typeof data === "string" && !/^(utf-?8)?$/i.test(encoding)) {
    throw new TypeError(
      `Cannot read ${name} as ${describe(encoding)}: a string always stands for its UTF-8; ` +
        "decode it first, as with Uint8Array.fromHex, Uint8Array.fromBase64 or Buffer.from, and pass the bytes",
    );
  }
  return toInput(data, name);
}

/**
 * Checks text: a string, or a `Uint8Array` that still has its buffer. Bytes from another realm come
 * back as a view of this one's.
 */
export function checkText(text: unknown, action: string, name: string): Input {
  if (typeof text === "string") return text;
  if (!ArrayBuffer.isView(text) || !(text instanceof Uint8Array || tagOf(text) === "Uint8Array")) {
    throw new TypeError(`Cannot ${action}: ${name} is ${describeKind(text)}, not a string or a Uint8Array`);
  }
  const view = toInput(text, name);
  return text instanceof Uint8Array ? text : view;
}

let encoder: TextEncoder | undefined;

/** Like {@link toInput}, but encodes a string whole: for arguments that are short by nature. */
export function toBytes(data: unknown, name = "data"): Uint8Array {
  const input = toInput(data, name);
  return typeof input === "string" ? (encoder ??= new TextEncoder()).encode(input) : input;
}

/**
 * Writes as much of a string's UTF-8 as fits, and gives the number of bytes. How much was read is left out,
 * as hosts get it wrong: once optimized, Deno up to 2.7 counts Latin-1 in bytes.
 */
export function encodeInto(text: string, target: Uint8Array): number {
  return (encoder ??= new TextEncoder()).encodeInto(text, target).written;
}

/** The longest character of UTF-8. An encoder that leaves this much room has run out of text. */
export const MAX_CHARACTER_BYTES = 4;

/** Like {@link encodeInto}, but gives `undefined` unless all of the text has surely fit. */
export function encodeIfFits(text: string, target: Uint8Array): number | undefined {
  const written = encodeInto(text, target);
  return written + MAX_CHARACTER_BYTES <= target.length || 3 * text.length <= target.length
    ? written
    : undefined;
}

/** Where a piece of text ends that takes at most `room` bytes, which is 6 or more, and cuts no pair. */
export function pieceEnd(text: string, start: number, room: number, bytesPerUnit = 3): number {
  const end = start + (room / bytesPerUnit | 0);
  if (end >= text.length) return text.length;
  return (text.charCodeAt(end - 1) & 0xfc00) === 0xd800 ? end - 1 : end;
}

/**
 * Copies the input into `window` piece by piece, and calls `consume` with the length of each.
 * Bytes fill the window until the last piece. Pieces of a string can have any length, as they end
 * between characters. Empty input has no piece. The window must hold at least 6 bytes.
 */
export function feed(input: Input, window: Uint8Array, consume: (length: number) => void): void {
  if (typeof input === "string") return feedText(input, window, consume);
  const total = input.length;
  for (let start = 0; start < total; start += window.length) {
    const length = Math.min(window.length, total - start);
    // This makes a view sooner than `subarray`, above all a Buffer's.
    window.set(length === total ? input : new Uint8Array(input.buffer, input.byteOffset + start, length));
    consume(length);
  }
}

/** Up to this length, a loop copies ASCII faster than a call to the encoder does. */
const SHORT_TEXT_LENGTH = 24;

function copyAscii(text: string, window: Uint8Array): boolean {
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code > 0x7f) return false;
    window[i] = code;
  }
  return true;
}

/** Writes text that is sure to fit, and gives the number of bytes. */
export function writeText(text: string, window: Uint8Array): number {
  return text.length <= SHORT_TEXT_LENGTH && copyAscii(text, window) ? text.length : encodeInto(text, window);
}

function feedText(text: string, window: Uint8Array, consume: (length: number) => void): void {
  for (let start = 0, end: number; start < text.length; start = end) {
    end = pieceEnd(text, start, window.length);
    consume(writeText(end - start === text.length ? text : text.slice(start, end), window));
  }
}
