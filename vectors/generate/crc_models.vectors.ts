// Models for `defineCrc`: published check values, and the CRCs that ISA-L has beyond the built-in ones.
import type { ModelCase } from "../checksum_cases.ts";
import { inputBytes, type VectorInput } from "../format.ts";
import { bitwiseCrc, type Model } from "./bitwise_crc.ts";
import { isalOrigin, openIsal } from "./checksum_libraries.ts";
import type { Generator } from "./main.ts";

const ONES_32 = 0xffffffffn;
const ONES_64 = 0xffffffffffffffffn;

type Entry = [
  width: number,
  poly: bigint,
  init: bigint,
  refIn: boolean,
  refOut: boolean,
  xorOut: bigint,
  check: bigint,
];

const CATALOGUE: Record<string, Entry> = {
  "CRC-3/GSM": [3, 0x3n, 0n, false, false, 0x7n, 0x4n],
  "CRC-3/ROHC": [3, 0x3n, 0x7n, true, true, 0n, 0x6n],
  "CRC-4/INTERLAKEN": [4, 0x3n, 0xfn, false, false, 0xfn, 0xbn],
  "CRC-5/EPC-C1G2": [5, 0x09n, 0x09n, false, false, 0n, 0x00n],
  "CRC-5/USB": [5, 0x05n, 0x1fn, true, true, 0x1fn, 0x19n],
  "CRC-6/DARC": [6, 0x19n, 0n, true, true, 0n, 0x26n],
  "CRC-7/MMC": [7, 0x09n, 0n, false, false, 0n, 0x75n],
  "CRC-8/MAXIM-DOW": [8, 0x31n, 0n, true, true, 0n, 0xa1n],
  "CRC-8/SMBUS": [8, 0x07n, 0n, false, false, 0n, 0xf4n],
  "CRC-10/ATM": [10, 0x233n, 0n, false, false, 0n, 0x199n],
  "CRC-11/FLEXRAY": [11, 0x385n, 0x01an, false, false, 0n, 0x5a3n],
  "CRC-12/UMTS": [12, 0x80fn, 0n, false, true, 0n, 0xdafn],
  "CRC-13/BBC": [13, 0x1cf5n, 0n, false, false, 0n, 0x04fan],
  "CRC-14/DARC": [14, 0x0805n, 0n, true, true, 0n, 0x082dn],
  "CRC-15/CAN": [15, 0x4599n, 0n, false, false, 0n, 0x059en],
  "CRC-16/DECT-R": [16, 0x0589n, 0n, false, false, 0x0001n, 0x007en],
  "CRC-16/IBM-3740": [16, 0x1021n, 0xffffn, false, false, 0n, 0x29b1n],
  "CRC-16/MODBUS": [16, 0x8005n, 0xffffn, true, true, 0n, 0x4b37n],
  "CRC-16/RIELLO": [16, 0x1021n, 0xb2aan, true, true, 0n, 0x63d0n],
  "CRC-17/CAN-FD": [17, 0x1685bn, 0n, false, false, 0n, 0x04f03n],
  "CRC-21/CAN-FD": [21, 0x102899n, 0n, false, false, 0n, 0x0ed841n],
  "CRC-24/BLE": [24, 0x00065bn, 0x555555n, true, true, 0n, 0xc25a56n],
  "CRC-24/OPENPGP": [24, 0x864cfbn, 0xb704cen, false, false, 0n, 0x21cf02n],
  "CRC-30/CDMA": [30, 0x2030b9c7n, 0x3fffffffn, false, false, 0x3fffffffn, 0x04c34abfn],
  "CRC-31/PHILIPS": [31, 0x04c11db7n, 0x7fffffffn, false, false, 0x7fffffffn, 0x0ce9e46cn],
  "CRC-32/BZIP2": [32, 0x04c11db7n, ONES_32, false, false, ONES_32, 0xfc891918n],
  "CRC-32/CKSUM": [32, 0x04c11db7n, 0n, false, false, ONES_32, 0x765e7680n],
  "CRC-32/JAMCRC": [32, 0x04c11db7n, ONES_32, true, true, 0n, 0x340bc6d9n],
  "CRC-40/GSM": [40, 0x0004820009n, 0n, false, false, 0xffffffffffn, 0xd4164fc646n],
  "CRC-64/ECMA-182": [64, 0x42f0e1eba9ea3693n, 0n, false, false, 0n, 0x6c40df5f0b497347n],
  "CRC-64/NVME": [64, 0xad93d23594c93659n, ONES_64, true, true, ONES_64, 0xae8b14860a799888n],
  "CRC-64/REDIS": [64, 0xad93d23594c935a9n, 0n, true, true, 0n, 0xe9c6d914c4b8d9can],
};

/** Each starts from all ones and ends inverted. Those named `_refl` are reflected. */
const ISAL_POLYNOMIALS = {
  crc32_ieee: 0x04c11db7n,
  crc64_ecma_norm: 0x42f0e1eba9ea3693n,
  crc64_iso_norm: 0x1bn,
  crc64_iso_refl: 0x1bn,
  crc64_jones_norm: 0xad93d23594c935a9n,
  crc64_jones_refl: 0xad93d23594c935a9n,
};

/** Also proves the bit-by-bit reference on this answer. */
function modelCase(name: string, model: Model, input: VectorInput, expected: bigint): ModelCase {
  if (bitwiseCrc(model, inputBytes(input)) !== expected) {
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
    return [0, 1, 7, 8, 9, 15, 16, 17, 100, 4099].map((length) => {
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
    cases: Object.entries(CATALOGUE).map(([name, [width, poly, init, refIn, refOut, xorOut, check]]) =>
      modelCase(name, { width, poly, init, refIn, refOut, xorOut }, { text: "123456789" }, check)
    ),
  },
  crc_isal_models: { ...isalOrigin(), function: "the one that each case names", cases: isalCases() },
})) satisfies Generator;
