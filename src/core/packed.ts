// Kernels as text. Base64 spells the same bytes in three ways, which hides their repeats from gzip. Here
// a byte is always the same one or two characters, and that makes a kernel about a third smaller to send.

/**
 * Bytes are numbered with WASM's commonest first: from the SIMD prefix, 0xFD, round to `i32.const`, 0x41; then
 * the arithmetic, from `i32.add`, 0x6A; then those in between.
 */
function bytesInOrder(): number[] {
  return Array.from({ length: 256 }, (_, value) => value < 69 ? value - 3 & 255 : 0x42 + (value - 29) % 187);
}

/** A value below this is one digit. Any other is `{` or `|`, for once or twice this, and then a digit. */
const DIGITS = 86;
const FIRST_PREFIX = 0x7b;
/** The digits are the characters from `#` on, less the backslash. */
const FIRST_DIGIT = 0x23;
const BACKSLASH = 0x5c;

export function pack(bytes: Uint8Array): string {
  const order = bytesInOrder();
  return Array.from(bytes, (byte) => {
    const value = order.indexOf(byte);
    const digit = FIRST_DIGIT + value % DIGITS;
    const prefix = value < DIGITS ? "" : String.fromCharCode(FIRST_PREFIX + Math.floor(value / DIGITS) - 1);
    return prefix + String.fromCharCode(digit < BACKSLASH ? digit : digit + 1);
  }).join("");
}

export function unpack(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  const order = bytesInOrder();
  let length = 0;
  for (let at = 0; at < text.length; at++) {
    const prefix = text.charCodeAt(at) - FIRST_PREFIX + 1;
    const digit = text.charCodeAt(prefix > 0 ? ++at : at);
    bytes[length++] =
      order[(prefix > 0 ? prefix * DIGITS : 0) + digit - (digit > BACKSLASH ? 1 : 0) - FIRST_DIGIT];
  }
  return bytes.subarray(0, length);
}
