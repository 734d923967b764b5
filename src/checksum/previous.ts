import { checkBigInt, checkInteger } from "../core/arguments.ts";
import { describe } from "../core/describe.ts";

/** Checks an earlier result of up to 32 bits. Other libraries give one of exactly 32 as signed. */
export function checkNarrow(value: unknown, width: number, action: string, name: string): number {
  return checkInteger(value, width === 32 ? -(2 ** 31) : 0, -1 >>> 32 - width, action, name);
}

/** Checks an earlier result of over 32 bits. A number is refused, as it has likely been rounded. */
export function checkWide(value: unknown, width: number, action: string, name: string): bigint {
  if (typeof value !== "bigint") {
    throw new TypeError(`Cannot ${action}: ${name} is ${describe(value)}, not a bigint`);
  }
  if (BigInt.asUintN(width, value) === value) return value;
  return checkBigInt(value, 0n, BigInt.asUintN(width, -1n), action, name);
}
