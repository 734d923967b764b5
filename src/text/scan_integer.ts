// The syntax of C's strtoull in the "C" locale, which all four of GLib's integer parsers are built on.
import { checkInteger } from "../core/arguments.ts";
import { checkText, unitAt } from "./units.ts";

export const MAX_UINT64 = 0xffff_ffff_ffff_ffffn;
export const MAX_INT64 = 0x7fff_ffff_ffff_ffffn;
export const MIN_INT64 = -0x8000_0000_0000_0000n;

/** What stands at the start of a text. */
export interface ScannedInteger {
  /** The digits' value. Above `MAX_UINT64` it only says that they do not fit. */
  magnitude: bigint;
  negative: boolean;
  /** The offset after the last digit, or 0 if there is no digit. */
  end: number;
}

const PLUS = 0x2b;
const MINUS = 0x2d;
const ZERO = 0x30;
const LOWER_A = 0x61;
const LOWER_X = 0x78;
const LOWER_Z = 0x7a;
const CASE_BIT = 0x20;
const NOT_A_DIGIT = 36;

/** Below this, one more digit of any base leaves a double exact. */
const EXACT_LIMIT = 2 ** 47;

export function isSpace(unit: number): boolean {
  return unit === 0x20 || (unit >= 0x09 && unit <= 0x0d);
}

export function isSign(unit: number): boolean {
  return unit === PLUS || unit === MINUS;
}

export function hasHexPrefix(text: string | Uint8Array, index: number): boolean {
  return unitAt(text, index) === ZERO && (unitAt(text, index + 1) | CASE_BIT) === LOWER_X;
}

function digitValue(unit: number): number {
  if (unit >= ZERO && unit <= ZERO + 9) return unit - ZERO;
  const lower = unit | CASE_BIT;
  return lower >= LOWER_A && lower <= LOWER_Z ? lower - LOWER_A + 10 : NOT_A_DIGIT;
}

/** Throws unless `text` is a string or bytes and `base` is 2 to 36, or 0 where that is allowed. */
export function checkTextAndBase(text: unknown, base: unknown, allowsZero: boolean): void {
  checkText(text, "parse a number", "text");
  if (!allowsZero || base !== 0) checkInteger(base, 2, 36, "parse a number", "base");
}

/** Reads white space, a sign, a prefix and digits. Base 0 takes the base from the prefix, as C does. */
export function scanInteger(text: string | Uint8Array, base: number): ScannedInteger {
  let index = 0;
  while (isSpace(unitAt(text, index))) index++;
  const sign = unitAt(text, index);
  if (isSign(sign)) index++;

  // Without a digit after it, "0x" is the number 0 followed by a letter.
  if ((base === 0 || base === 16) && hasHexPrefix(text, index) && digitValue(unitAt(text, index + 2)) < 16) {
    base = 16;
    index += 2;
  } else if (base === 0) {
    base = unitAt(text, index) === ZERO ? 8 : 10;
  }

  // Bigint arithmetic allocates, so digits gather in a double and join the bigint a run at a time.
  const firstDigit = index;
  let magnitude = 0n;
  let run = 0;
  let scale = 1;
  for (let digit: number; (digit = digitValue(unitAt(text, index))) < base; index++) {
    if (scale > EXACT_LIMIT) {
      magnitude = append(magnitude, run, scale);
      run = 0;
      scale = 1;
    }
    run = run * base + digit;
    scale *= base;
  }
  return {
    magnitude: append(magnitude, run, scale),
    negative: sign === MINUS,
    end: index === firstDigit ? 0 : index,
  };
}

/** Stops growing past 64 bits, which keeps a text of endless digits linear. */
function append(magnitude: bigint, run: number, scale: number): bigint {
  if (magnitude === 0n) return BigInt(run);
  return magnitude > MAX_UINT64 ? magnitude : magnitude * BigInt(scale) + BigInt(run);
}
