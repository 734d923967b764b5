// Models for `defineCrc`: the catalogue's, and the CRCs that ISA-L has beyond the built-in ones.
import { namedModel } from "../../src/checksum/named_models.ts";
import { WINDOW_BYTES } from "../../src/kernels/generated/any_crc.ts";
import type { ModelCase } from "../checksum_cases.ts";
import { inputBytes, type VectorInput } from "../format.ts";
import { bitwiseCrc, type Model } from "./bitwise_crc.ts";
import { isalOrigin, openIsal } from "./checksum_libraries.ts";
import type { Generator } from "./main.ts";
import { CHECK_VALUES } from "./published_crcs.ts";

const ONES_32 = 0xffffffffn;
const ONES_64 = 0xffffffffffffffffn;

/** Each starts from all ones and ends inverted. Those named `_refl` are reflected. */
const ISAL_POLYNOMIALS = {
  crc32_ieee: 0x04c11db7n,
  crc64_ecma_norm: 0x42f0e1eba9ea3693n,
  crc64_iso_norm: 0x1bn,
  crc64_iso_refl: 0x1bn,
  crc64_jones_norm: 0xad93d23594c935a9n,
  crc64_jones_refl: 0xad93d23594c935a9n,
};

/** Enough for a second window that needs both of the kernel's divisions. */
const LONG_LENGTH = WINDOW_BYTES + 12_345;

/** The answer is the bit-by-bit reference's, which must agree with any that is `known`. */
function modelCase(name: string, model: Model, input: VectorInput, known?: bigint): ModelCase {
  const expected = bitwiseCrc(model, inputBytes(input));
  if (known !== undefined && known !== expected) {
    throw new Error(`Cannot generate ${name}: the bit-by-bit reference gives another answer`);
  }
  const { width, refIn, refOut } = model;
  const hex = (value: bigint) => value.toString(16).padStart(Math.ceil(width / 4), "0");
  const [poly, init, xorOut] = [model.poly, model.init, model.xorOut].map(hex);
  return { name, width, poly, init, refIn, refOut, xorOut, input, expected: hex(expected) };
}

function isalCases(): ModelCase[] {
  const isal = openIsal();
  return Object.entries(ISAL_POLYNOMIALS).flatMap(([key, poly]) => {
    const name = key as keyof typeof ISAL_POLYNOMIALS;
    const [width, ones] = name === "crc32_ieee" ? [32, ONES_32] : [64, ONES_64];
    const refIn = name.endsWith("_refl");
    const model = { width, poly, init: ones, refIn, refOut: refIn, xorOut: ones };
    return [0, 1, 7, 8, 9, 15, 16, 17, 100, 1001, 4099, LONG_LENGTH].map((length) => {
      const input = { seed: length, length };
      const bytes = inputBytes(input);
      const expected = name === "crc32_ieee"
        ? BigInt(isal[name](0, bytes, BigInt(length)))
        : isal[name](0n, bytes, BigInt(length));
      return modelCase(name, model, input, expected);
    });
  });
}

export default (() => ({
  crc_catalogue: {
    library: "CRC RevEng catalogue",
    version: "published values",
    function: "check",
    note: "Only the values for 123456789 are published. The others are by the bit-by-bit definition.",
    cases: Object.entries(CHECK_VALUES).flatMap(([name, check], seed) => {
      const model = namedModel(name, "generate a vector");
      return [
        modelCase(name, model, { text: "123456789" }, check),
        modelCase(name, model, { seed, length: LONG_LENGTH }),
      ];
    }),
  },
  crc_isal_models: { ...isalOrigin(), function: "the one that each case names", cases: isalCases() },
})) satisfies Generator;
