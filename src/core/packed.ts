// Kernels as text. Base64 spells the same bytes in three ways, which hides their repeats from gzip. Here
// a byte is always the same one or two characters, and that makes a kernel about a third smaller to send.

/** The commonest bytes of WASM are the small ones and the SIMD prefix, 0xFD. After this shift, all are small. */
const SHIFT = 3;
/** A value below this is one digit. Any other is `{` or `|`, for once or twice this, and then a digit. */
const DIGITS = 86;
const FIRST_PREFIX = 0x7b;
/** The digits are the characters from `#` on, less the backslash. */
const FIRST_DIGIT = 0x23;
const BACKSLASH = 0x5c;

export function pack(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => {
    const value = byte + SHIFT & 255;
    const digit = FIRST_DIGIT + value % DIGITS;
    const prefix = value < DIGITS ? "" : String.fromCharCode(FIRST_PREFIX + Math.floor(value / DIGITS) - 1);
    return prefix + String.fromCharCode(digit < BACKSLASH ? digit : digit + 1);
  }).join("");
}

export function unpack(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  let length = 0;
  for (let at = 0; at < text.length; at++) {
    const prefix = text.charCodeAt(at) - FIRST_PREFIX + 1;
    const digit = text.charCodeAt(prefix > 0 ? ++at : at);
    bytes[length++] = (prefix > 0 ? prefix * DIGITS : 0) + digit - (digit > BACKSLASH ? 1 : 0) - FIRST_DIGIT -
      SHIFT;
  }
  return bytes.subarray(0, length);
}
