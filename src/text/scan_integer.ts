// The syntax of C's strtoull in the "C" locale, which all four of GLib's integer parsers are built on.
import { checkText } from "../core/data.ts";
import { checkInteger } from "../core/arguments.ts";
import { unitAt } from "./units.ts";

export const MAX_UINT64 = 0xffff_ffff_ffff_ffffn;
export const MAX_INT64 = 0x7fff_ffff_ffff_ffffn;
export const MIN_INT64 = -0x8000_0000_0000_0000n;

/** What stands at the start of a text. */
export interface ScannedInteger {
  /** The digits' value, or `undefined` if it does not fit in 64 bits. */
  magnitude: bigint | undefined;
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

const TWO_TO_32 = 0x1_0000_0000;

let halves: DataView | undefined;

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

  // Bigint arithmetic allocates, so the digits gather in two 32-bit halves.
  const firstDigit = index;
  let high = 0;
  let low = 0;
  for (let digit: number; (digit = digitValue(unitAt(text, index))) < base; index++) {
    const sum = low * base + digit;
    low = sum >>> 0;
    high = high * base + (sum - low) / TWO_TO_32;
  }
  halves ??= new DataView(new ArrayBuffer(8));
  halves.setUint32(0, high);
  halves.setUint32(4, low);
  return {
    magnitude: high < TWO_TO_32 ? halves.getBigUint64(0) : undefined,
    negative: sign === MINUS,
    end: index === firstDigit ? 0 : index,
  };
}
