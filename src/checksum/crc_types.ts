// How a defined CRC stands as a type: as the function that `defineCrc` gave, or as its parameters in text.
import type { Data } from "../core/data.ts";
import type { ExactCrcModel } from "./crc_models.ts";

/**
 * A function that {@linkcode defineCrc} gave. It goes wherever the name of a type does, and no other function does.
 *
 * @example
 * ```ts
 * import { checksum, type ChecksumType, defineCrc, type DefinedCrc } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * const types: (ChecksumType | DefinedCrc)[] = ["crc16", defineCrc("CRC-16/MODBUS")];
 * assertEquals(types.map((type) => checksum(type, "123456789")), ["d0db", "4b37"]);
 * ```
 */
export type DefinedCrc = (data: Data, previous?: never) => number | bigint;

/** Kept beside the functions, so that their type stays that of `crc32`. */
export const modelsOfCrcs: WeakMap<object, ExactCrcModel> = /* @__PURE__ */ new WeakMap();

/** Whether parameters that came as text or bytes make a model. */
export function isWellFormed({ width, poly, init, xorOut }: ExactCrcModel): boolean {
  return width >= 1 && width <= 64 && (poly | init | xorOut) >> BigInt(width) === 0n;
}

/** The parameters as the catalogue writes them. */
export function nameOfModel({ width, poly, init, refIn, refOut, xorOut }: ExactCrcModel): string {
  const hex = (value: bigint) => `0x${value.toString(16).padStart(Math.ceil(width / 4), "0")}`;
  const reflection = `refin=${refIn} refout=${refOut}`;
  return `crc(width=${width} poly=${hex(poly)} init=${hex(init)} ${reflection} xorout=${hex(xorOut)})`;
}

function readName(name: string): ExactCrcModel | undefined {
  const fields = name.match(
    /^crc\(width=(\d+) poly=(0x[\da-f]+) init=(0x[\da-f]+) refin=(true|false) refout=(true|false) xorout=(0x[\da-f]+)\)$/,
  );
  if (!fields) return undefined;
  const [, width, poly, init, refIn, refOut, xorOut] = fields;
  const model = {
    width: Number(width),
    poly: BigInt(poly),
    init: BigInt(init),
    refIn: refIn === "true",
    refOut: refOut === "true",
    xorOut: BigInt(xorOut),
  };
  return isWellFormed(model) ? model : undefined;
}

/** Gives nothing for a type that is no defined CRC. `action` completes the phrase "Cannot …". */
export function modelOfType(type: unknown, action: string): ExactCrcModel | undefined {
  if (typeof type === "string" && type.startsWith("crc(")) return readName(type);
  if (typeof type !== "function") return undefined;
  const model = modelsOfCrcs.get(type);
  if (model) return model;
  throw new TypeError(
    `Cannot ${action}: type is a function that defineCrc did not give; pass a name like "crc32"`,
  );
}
