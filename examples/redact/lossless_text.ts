// Turns bytes into text and back with none lost: a byte that is not UTF-8 becomes the lone surrogate U+DC00 + byte.
import { Buffer } from "node:buffer";

export const BAD_BYTE = /[\udc80-\udcff]/gu;

export function byteOf(bad: string): number {
  return bad.charCodeAt(0) - 0xdc00;
}

// These two read bytes as Latin-1.
const CHARACTER_OR_BAD_BYTE =
  /[\xc2-\xdf][\x80-\xbf]|(?!\xe0[\x80-\x9f]|\xed[\xa0-\xbf])[\xe0-\xef][\x80-\xbf]{2}|(?!\xf0[\x80-\x8f]|\xf4[\x90-\xbf])[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
const UNFINISHED = /(?:[\xc2-\xdf]|[\xe0-\xef][\x80-\xbf]?|[\xf0-\xf4][\x80-\xbf]{0,2})$/;

const strict = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

export function decode(bytes: Uint8Array): string {
  try {
    return strict.decode(bytes);
  } catch {
    return Buffer.from(bytes).toString("latin1").replace(
      CHARACTER_OR_BAD_BYTE,
      (found) =>
        found.length > 1
          ? Buffer.from(found, "latin1").toString()
          : String.fromCharCode(0xdc00 + found.charCodeAt(0)),
    );
  }
}

export function encode(text: string): Uint8Array {
  if (text.isWellFormed()) return new TextEncoder().encode(text);
  const bytes = new Uint8Array(3 * text.length);
  const encoder = new TextEncoder();
  let length = 0;
  let from = 0;
  for (const { 0: bad, index } of text.matchAll(BAD_BYTE)) {
    if (index > from) length += encoder.encodeInto(text.slice(from, index), bytes.subarray(length)).written;
    bytes[length++] = byteOf(bad);
    from = index + 1;
  }
  return bytes.subarray(0, length + encoder.encodeInto(text.slice(from), bytes.subarray(length)).written);
}

export async function* decodeAll(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  let rest = Buffer.alloc(0);
  for await (const chunk of chunks) {
    const bytes = Buffer.concat([rest, chunk]);
    const end = bytes.length - (UNFINISHED.exec(bytes.subarray(-3).toString("latin1"))?.[0].length ?? 0);
    rest = bytes.subarray(end);
    if (end > 0) yield decode(bytes.subarray(0, end));
  }
  if (rest.length > 0) yield decode(rest);
}
