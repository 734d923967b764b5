import type { Encoding } from "./encoding.ts";

const digitValues: Partial<Record<Encoding, Int8Array>> = {};

/** For each ASCII code, its value as a digit, or -1. */
function tabulate(encoding: Encoding): Int8Array {
  const shared = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
  const base64 = shared + (encoding === "base64" ? "+/" : "-_");
  return new Int8Array(128).map((_, code) => {
    const character = String.fromCharCode(code);
    return (encoding === "hex"
      ? "0123456789abcdef".indexOf(character.toLowerCase())
      : base64.indexOf(character));
  });
}

/**
 * The `length` bytes that text spells, if it does. Accepts only what `encode` gives, and hex in upper case,
 * so no second spelling of a value passes.
 */
export function decode(text: string, encoding: Encoding, length: number): number[] | undefined {
  const digitBits = encoding === "hex" ? 4 : 6;
  const digits = Math.ceil(8 * length / digitBits);
  const padding = encoding === "base64" ? "==".slice(0, -digits & 3) : "";
  if (text.length !== digits + padding.length || !text.endsWith(padding)) return undefined;

  const values = digitValues[encoding] ??= tabulate(encoding);
  const bytes: number[] = [];
  let spare = 0;
  let spareBits = 0;
  for (let i = 0; i < digits; i++) {
    const digit = values[text.charCodeAt(i)] ?? -1;
    if (digit < 0) return undefined;
    spare = spare << digitBits | digit;
    spareBits += digitBits;
    if (spareBits >= 8) {
      spareBits -= 8;
      bytes.push(spare >> spareBits);
      spare &= (1 << spareBits) - 1;
    }
  }
  return spare === 0 ? bytes : undefined;
}
