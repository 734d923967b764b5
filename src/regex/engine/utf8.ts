import { RegexError } from "../regex_error.ts";
import type { Window } from "./wasm/window.ts";

const PIECE_BYTES = 32768;

/** Where the first malformed character from `offset` starts, or -1. */
function firstFault(bytes: Uint8Array, offset: number): number {
  while (offset < bytes.length) {
    const lead = bytes[offset];
    if (lead < 0x80) {
      offset++;
      continue;
    }
    const width = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    // These bounds rule out overlong forms, surrogates and codes past U+10FFFF.
    const low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
    const high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
    if (lead < 0xc2 || lead > 0xf4 || !(bytes[offset + 1] >= low && bytes[offset + 1] <= high)) return offset;
    for (let i = 2; i < width; i++) if (bytes[offset + i] >> 6 !== 2) return offset;
    offset += width;
  }
  return -1;
}

/** How far the kernel finds the bytes valid, in whole pieces. */
function validLength(bytes: Uint8Array, window: Window): number {
  let from = 0;
  while (from < bytes.length) {
    let to = Math.min(bytes.length, from + PIECE_BYTES);
    for (let i = 0; i < 3 && to < bytes.length && bytes[to] >> 6 === 2; i++) to--;
    window.claim(to - from);
    window.copyIn(bytes, from, to);
    if (!window.kernel.isUtf8(to - from)) break;
    from = to;
  }
  return from;
}

/** Throws unless the bytes are UTF-8. With a window, the SIMD kernel does the bulk. */
export function checkUtf8(bytes: Uint8Array, window: Window | undefined): void {
  const offset = firstFault(bytes, window ? validLength(bytes, window) : 0);
  if (offset < 0) return;
  throw new RegexError(
    `Cannot match the subject: it is not UTF-8 at offset ${offset}. The raw option takes any bytes`,
    "match",
    offset,
  );
}
