import { describe } from "../core/describe.ts";
import { asciiStrtoll, asciiStrtoull, type ParsedInteger } from "./ascii_strtoll.ts";
import {
  checkTextAndBase,
  hasHexPrefix,
  isSign,
  isSpace,
  MAX_INT64,
  MAX_UINT64,
  MIN_INT64,
} from "./scan_integer.ts";
import { unitAt } from "./units.ts";

/**
 * Thrown for a text that is not a number, or whose number is out of bounds: GLib's `GNumberParserError`.
 *
 * @example
 * ```ts
 * import { asciiStringToUnsigned, NumberParserError } from "@bytekit/bytekit";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * const error = assertThrows(() => asciiStringToUnsigned("70000", 10, 1, 65535), NumberParserError);
 * assertEquals(error.code, "out-of-bounds");
 * ```
 */
export class NumberParserError extends Error {
  /** Always `"NumberParserError"`. */
  override name = "NumberParserError";
  /** `"invalid"` if the text is not a number, `"out-of-bounds"` if it is one outside the bounds. */
  readonly code: "invalid" | "out-of-bounds";

  /** Makes an error with the given code and message. */
  constructor(code: "invalid" | "out-of-bounds", message: string) {
    super(message);
    this.code = code;
  }
}

/**
 * Parses a whole text as an unsigned integer, as `g_ascii_string_to_unsigned`: digits only, with no sign,
 * space or `0x`.
 *
 * @example
 * ```ts
 * import { asciiStringToUnsigned, NumberParserError } from "@bytekit/bytekit";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * assertEquals(asciiStringToUnsigned("8080", 10, 1, 65535), 8080n);
 * assertEquals(asciiStringToUnsigned("ff", 16), 255n);
 * assertThrows(() => asciiStringToUnsigned("+1"), NumberParserError);
 * ```
 *
 * @param text A string, or its bytes.
 * @param base 2 to 36.
 * @param min The least value accepted; 0 by default.
 * @param max The greatest value accepted; 2^64 - 1 by default.
 * @throws {NumberParserError} If the text is not such a number, or it is out of bounds.
 */
export function asciiStringToUnsigned(
  text: string | Uint8Array,
  base = 10,
  min: bigint | number = 0n,
  max: bigint | number = MAX_UINT64,
): bigint {
  checkTextAndBase(text, base, false);
  checkBounds(min, max, 0n, MAX_UINT64);
  if (isSign(unitAt(text, 0))) throw invalid(text, base, "an unsigned");
  return wholeNumber(text, base, min, max, asciiStrtoull(text, base), "an unsigned");
}

/**
 * Parses a whole text as a signed integer, as `g_ascii_string_to_signed`: an optional `+` or `-` and
 * digits, with no space or `0x`.
 *
 * @example
 * ```ts
 * import { asciiStringToSigned, NumberParserError } from "@bytekit/bytekit";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * assertEquals(asciiStringToSigned("-128", 10, -128, 127), -128n);
 * assertThrows(() => asciiStringToSigned("12 "), NumberParserError);
 * ```
 *
 * @param text A string, or its bytes.
 * @param base 2 to 36.
 * @param min The least value accepted; -(2^63) by default.
 * @param max The greatest value accepted; 2^63 - 1 by default.
 * @throws {NumberParserError} If the text is not such a number, or it is out of bounds.
 */
export function asciiStringToSigned(
  text: string | Uint8Array,
  base = 10,
  min: bigint | number = MIN_INT64,
  max: bigint | number = MAX_INT64,
): bigint {
  checkTextAndBase(text, base, false);
  checkBounds(min, max, MIN_INT64, MAX_INT64);
  return wholeNumber(text, base, min, max, asciiStrtoll(text, base), "a signed");
}

const VERTICAL_TAB = 0x0b;

/** Accepts what the lenient parser read only if that was the whole text, bare and within bounds. */
function wholeNumber(
  text: string | Uint8Array,
  base: number,
  min: bigint | number,
  max: bigint | number,
  { value, end, overflow }: ParsedInteger,
  kind: string,
): bigint {
  const first = unitAt(text, 0);
  // GLib refuses what g_ascii_isspace calls space, and that leaves out the vertical tab.
  const isPadded = isSpace(first) && first !== VERTICAL_TAB;
  const isPrefixed = base === 16 && hasHexPrefix(text, isSign(first) ? 1 : 0);
  if (isPadded || isPrefixed || end === 0 || end < text.length) throw invalid(text, base, kind);
  if (overflow || value < min || value > max) {
    throw new NumberParserError(
      "out-of-bounds",
      `Cannot parse ${show(text)}: it is not from ${min} to ${max}`,
    );
  }
  return value;
}

function invalid(text: string | Uint8Array, base: number, kind: string): NumberParserError {
  return new NumberParserError(
    "invalid",
    `Cannot parse ${show(text)}: it is not ${kind} base-${base} integer`,
  );
}

function show(text: string | Uint8Array): string {
  // More bytes than `describe` shows characters, so that it marks the cut.
  return describe(typeof text === "string" ? text : new TextDecoder().decode(text.slice(0, 256)));
}

function checkBounds(min: bigint | number, max: bigint | number, least: bigint, greatest: bigint): void {
  checkBound("min", min, least, greatest);
  checkBound("max", max, min, greatest);
}

function checkBound(name: string, bound: bigint | number, least: bigint | number, greatest: bigint): void {
  if ((typeof bound === "bigint" || Number.isInteger(bound)) && bound >= least && bound <= greatest) return;
  const ErrorType = typeof bound === "bigint" || typeof bound === "number" ? RangeError : TypeError;
  throw new ErrorType(
    `Cannot parse a number: ${name} is ${describe(bound)}, not an integer from ${least} to ${greatest}`,
  );
}
