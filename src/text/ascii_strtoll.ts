import { checkTextAndBase, MAX_INT64, MAX_UINT64, MIN_INT64, scanInteger } from "./scan_integer.ts";

/**
 * The integer at the start of a text, as {@linkcode asciiStrtoull} and {@linkcode asciiStrtoll} give it.
 *
 * @example
 * ```ts
 * import { asciiStrtoll, type ParsedInteger } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * const parsed: ParsedInteger = asciiStrtoll("none");
 * assertEquals(parsed, { value: 0n, end: 0, overflow: false });
 * ```
 */
export interface ParsedInteger {
  /** The number, the nearest limit on overflow, or `0n` if there is none. */
  value: bigint;
  /** The offset after the last digit, or 0 if the text does not start with a number. */
  end: number;
  /** Whether the number does not fit in 64 bits: C's `ERANGE`. */
  overflow: boolean;
}

/**
 * Reads the unsigned 64-bit integer at the start of a text, as `g_ascii_strtoull`. White space, a sign
 * and, in base 16, `0x` may come first. As in C, a minus sign negates modulo 2^64.
 *
 * @example
 * ```ts
 * import { asciiStrtoull } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(asciiStrtoull("  512 kB"), { value: 512n, end: 5, overflow: false });
 * assertEquals(asciiStrtoull("0x1f", 0).value, 31n);
 * ```
 *
 * @param text A string, or its bytes.
 * @param base 2 to 36, or 0 to read `0x…` as hexadecimal, `0…` as octal and the rest as decimal.
 */
export function asciiStrtoull(text: string | Uint8Array, base = 10): ParsedInteger {
  checkTextAndBase(text, base, true);
  const { magnitude, negative, end } = scanInteger(text, base);
  if (magnitude === undefined) return { value: MAX_UINT64, end, overflow: true };
  return { value: negative ? BigInt.asUintN(64, -magnitude) : magnitude, end, overflow: false };
}

/**
 * Reads the signed 64-bit integer at the start of a text, as `g_ascii_strtoll`. White space, a sign and,
 * in base 16, `0x` may come first.
 *
 * @example
 * ```ts
 * import { asciiStrtoll } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(asciiStrtoll("-40°C"), { value: -40n, end: 3, overflow: false });
 * assertEquals(asciiStrtoll("9223372036854775808").overflow, true);
 * ```
 *
 * @param text A string, or its bytes.
 * @param base 2 to 36, or 0 to read `0x…` as hexadecimal, `0…` as octal and the rest as decimal.
 */
export function asciiStrtoll(text: string | Uint8Array, base = 10): ParsedInteger {
  checkTextAndBase(text, base, true);
  const { magnitude, negative, end } = scanInteger(text, base);
  const limit = negative ? MIN_INT64 : MAX_INT64;
  if (magnitude === undefined || magnitude > (negative ? -limit : limit)) {
    return { value: limit, end, overflow: true };
  }
  return { value: negative ? -magnitude : magnitude, end, overflow: false };
}
