// Reading UTF-8 that may be malformed.

export function isContinuation(byte: number): boolean {
  return byte >> 6 === 2;
}

/** The length of the character whose first byte, from 128, is at `offset`, or 0 if it is malformed. */
export function wideLength(bytes: Uint8Array, offset: number): number {
  const lead = bytes[offset];
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  if (lead < 0xc2 || lead > 0xf4 || offset + length > bytes.length) return 0;
  // These bounds rule out overlong forms, surrogates and codes past U+10FFFF.
  const low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (bytes[offset + 1] < low || bytes[offset + 1] > high) return 0;
  for (let i = 2; i < length; i++) if (!isContinuation(bytes[offset + i])) return 0;
  return length;
}

/** The character of a known length, from 2, at `offset`. */
export function wideCode(bytes: Uint8Array, offset: number, length: number): number {
  let code = bytes[offset] & (0x7f >> length);
  for (let i = 1; i < length; i++) code = code << 6 | bytes[offset + i] & 0x3f;
  return code;
}

/** Where the first malformed character that starts from `from` and before `to` is, or -1. */
export function firstFault(bytes: Uint8Array, from: number, to: number): number {
  for (let offset = from; offset < to;) {
    const length = bytes[offset] < 0x80 ? 1 : wideLength(bytes, offset);
    if (length === 0) return offset;
    offset += length;
  }
  return -1;
}

let decoder: TextDecoder | undefined;

/** Gives `undefined` if the bytes may not be UTF-8, or if a browser refuses their kind of buffer. */
export function decodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    // A decoder that is fatal takes several times as long.
    const text = (decoder ??= new TextDecoder("utf-8", { ignoreBOM: true })).decode(bytes);
    return text.includes("\ufffd") ? undefined : text;
  } catch {
    return undefined;
  }
}

/** How many bytes at the end begin a character that more bytes could complete. */
export function unfinishedLength(bytes: Uint8Array): number {
  let length = 1;
  while (length < 3 && isContinuation(bytes[bytes.length - length])) length++;
  if (!(bytes[bytes.length - length] >= 0xc2)) return 0;
  // One of these is a right second byte for any first, and both are right later on.
  return [0x80, 0xa0].some((filler) => {
      const completed = new Uint8Array(4).fill(filler);
      completed.set(bytes.subarray(bytes.length - length));
      return wideLength(completed, 0) > length;
    })
    ? length
    : 0;
}
