import { checkBigInt, checkBoolean, checkInteger } from "../core/arguments.ts";
import type { Data } from "../core/data.ts";
import { describeKind } from "../core/describe.ts";
import { crcFunction } from "./crc_function.ts";
import type { ExactCrcModel } from "./crc_models.ts";
import { type DefinedCrc, modelsOfCrcs } from "./crc_types.ts";
import { namedModel } from "./named_models.ts";

/**
 * A CRC in the notation of the usual catalogue. A value past 2^53 must be a bigint.
 *
 * @example
 * ```ts
 * import { type CrcModel, defineCrc } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * const smbus: CrcModel = { width: 8, poly: 0x07, init: 0, refIn: false, refOut: false, xorOut: 0 };
 * assertEquals(defineCrc(smbus)("123456789"), 0xf4);
 * ```
 */
export interface CrcModel<Width extends number = number> {
  /** The number of bits in a result, from 1 to 64. */
  width: Width;
  /** The polynomial without its highest power, not reflected. */
  poly: number | bigint;
  /** The register before the first byte, not reflected. */
  init: number | bigint;
  /** Whether a byte's lowest bit is read first. */
  refIn: boolean;
  /** Whether the register is reflected before the final XOR. */
  refOut: boolean;
  /** What the result is XORed with last. */
  xorOut: number | bigint;
}

/**
 * The type of a CRC of some width: a number up to 32 bits, and a bigint above.
 *
 * @example
 * ```ts
 * import { type CrcValue, defineCrc } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * const gsm = { poly: 0x0004820009, init: 0, refIn: false, refOut: false, xorOut: 0xffffffffff };
 * const check: CrcValue<40> = defineCrc({ width: 40, ...gsm })("123456789");
 * assertEquals(check, 0xd4164fc646n);
 * ```
 */
// deno-fmt-ignore
export type CrcValue<Width extends number> =
  number extends Width ? number | bigint
  : Width extends
    | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10 | 11 | 12 | 13 | 14 | 15 | 16
    | 17 | 18 | 19 | 20 | 21 | 22 | 23 | 24 | 25 | 26 | 27 | 28 | 29 | 30 | 31 | 32 ? number
  : bigint;

const ACTION = "define a CRC";

function checkModel(model: CrcModel): ExactCrcModel {
  if (typeof model !== "object" || model === null) {
    throw new TypeError(`Cannot ${ACTION}: the model is ${describeKind(model)}, not a name or an object`);
  }
  // Other keys are let be: a catalogue's entries also have a name, a check value and a residue.
  const width = checkInteger(model.width, 1, 64, ACTION, "width");
  const max = BigInt.asUintN(width, -1n);
  return {
    width,
    poly: checkBigInt(model.poly, 0n, max, ACTION, "poly"),
    init: checkBigInt(model.init, 0n, max, ACTION, "init"),
    refIn: checkBoolean(model.refIn, ACTION, "refIn"),
    refOut: checkBoolean(model.refOut, ACTION, "refOut"),
    xorOut: checkBigInt(model.xorOut, 0n, max, ACTION, "xorOut"),
  };
}

/**
 * Makes a function like {@link crc32} for a CRC of the CRC RevEng catalogue. The function is also a type,
 * for {@link checksum}, {@link Checksum} and their kin. It holds tables, so define a model once and keep it.
 *
 * @param name The name or an alias of a model of up to 64 bits, in any letter case.
 * @returns A function of the data and an optional earlier result. Above 32 bits, results are bigints.
 * @throws {RangeError} If the catalogue has no such name. The message suggests near ones.
 *
 * @example
 * ```ts
 * import { defineCrc } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(defineCrc("CRC-16/MODBUS")("123456789"), 0x4b37);
 * assertEquals(defineCrc("crc-64/redis")("123456789"), 0xe9c6d914c4b8d9can);
 * ```
 */
export function defineCrc<
  const Name,
  Value = string extends Name ? number | bigint
    : Uppercase<Name & string> extends `CRC-${40 | 64}${string}` ? bigint
    : number,
>(name: Name & string): (data: Data, previous?: NoInfer<Value>) => NoInfer<Value>;
/**
 * Makes a function like {@link crc32} for any CRC of 1 to 64 bits. The function is also a type, for
 * {@link checksum}, {@link Checksum} and their kin. It holds tables, so define a model once and keep it.
 *
 * @param model The CRC's parameters.
 * @returns A function of the data and an optional earlier result. Above 32 bits, results are bigints.
 *
 * @example
 * ```ts
 * import { defineCrc } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * const modbus = defineCrc({ width: 16, poly: 0x8005, init: 0xffff, refIn: true, refOut: true, xorOut: 0 });
 * assertEquals(modbus("123456789"), 0x4b37);
 * assertEquals(modbus("6789", modbus("12345")), 0x4b37);
 * ```
 */
export function defineCrc<Width extends number>(
  model: CrcModel<Width>,
): (data: Data, previous?: CrcValue<Width>) => CrcValue<Width>;
export function defineCrc(model: CrcModel | string): DefinedCrc {
  const exact = typeof model === "string" ? namedModel(model, ACTION) : checkModel(model);
  const crc = crcFunction(exact);
  modelsOfCrcs.set(crc, exact);
  return crc;
}
