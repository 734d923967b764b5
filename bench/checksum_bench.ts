// Each group is one checksum of one input. "(native)" marks machine code, which needs a host that
// allows it. ISA-L is the ceiling, and is left out where it is not installed.
import { crc32 as awsCrc32 } from "@aws-crypto/crc32";
import { crc32c as awsCrc32c } from "@aws-crypto/crc32c";
import { Crc64Nvme } from "@aws-sdk/crc64-nvme";
import * as nodeRs from "@node-rs/crc32";
import sheetAdler32 from "adler-32";
import crc16modbus from "crc/calculators/crc16modbus";
import crc32mpeg2 from "crc/calculators/crc32mpeg2";
import crc8 from "crc/calculators/crc8";
import sheetCrc32 from "crc-32";
import sheetCrc32c from "crc-32/crc32c.js";
import { createAdler32, createCRC32, createCRC64, type IHasher } from "hash-wasm";
import jsCrc from "js-crc/models";
import * as zlib from "node:zlib";
import * as bytekit from "../mod.ts";
import { enabled } from "../src/core/switches.ts";
import { wakeHost } from "../tests/support/paths.ts";
import { CHECKSUM_NAMES, type ChecksumName } from "../vectors/checksum_cases.ts";
import { seededBytes } from "../vectors/format.ts";
import { openIsal } from "../vectors/generate/checksum_libraries.ts";
import { compare, SIZES } from "./compare.ts";

type Sum = (data: Uint8Array) => unknown;

function isalSums(): Record<string, Sum | undefined> {
  try {
    const isal = openIsal();
    return {
      crc16: (data) => isal.crc16_t10dif(0, data, BigInt(data.length)),
      crc32: (data) => isal.crc32_gzip_refl(0, data, BigInt(data.length)),
      crc32c: (data) => ~isal.crc32_iscsi(data, data.length, 0xffffffff),
      crc64: (data) => isal.crc64_ecma_refl(0n, data, BigInt(data.length)),
      adler32: (data) => isal.isal_adler32(1, data, BigInt(data.length)),
      "CRC-32/MPEG-2": (data) => ~isal.crc32_ieee(0, data, BigInt(data.length)),
      "CRC-64/GO-ISO": (data) => isal.crc64_iso_refl(0n, data, BigInt(data.length)),
      "CRC-64/REDIS": (data) => ~isal.crc64_jones_refl(0xffff_ffff_ffff_ffffn, data, BigInt(data.length)),
      "CRC-64/WE": (data) => isal.crc64_ecma_norm(0n, data, BigInt(data.length)),
    };
  } catch {
    return {};
  }
}

/** Its fastest use: a hasher made beforehand, and hex, which it gives sooner than bytes. */
const hashWasm = (hasher: IHasher): Sum => (data) => hasher.init().update(data).digest();

const awsNvme = new Crc64Nvme();

const PEERS: Record<ChecksumName, Record<string, Sum>> = {
  // None has this CRC, so it meets the fastest of 32 bits.
  crc16: { "hash-wasm, crc32": hashWasm(await createCRC32()), "crc-32, crc32": sheetCrc32.buf },
  crc32: {
    "hash-wasm": hashWasm(await createCRC32()),
    "crc-32": sheetCrc32.buf,
    "@aws-crypto/crc32": awsCrc32,
    "@node-rs/crc32 (native)": nodeRs.crc32,
    "node:zlib (native)": zlib.crc32,
  },
  crc32c: {
    "hash-wasm": hashWasm(await createCRC32(0x82f63b78)),
    "crc-32": sheetCrc32c.buf,
    "@aws-crypto/crc32c": awsCrc32c,
    "@node-rs/crc32 (native)": nodeRs.crc32c,
  },
  crc64: { "hash-wasm": hashWasm(await createCRC64()) },
  crc64nvme: {
    "hash-wasm": hashWasm(await createCRC64("9a6c9329ac4bc9b5")),
    // Its digest is a promise, and is left out: this is less than its users pay.
    "@aws-sdk/crc64-nvme": (data) => {
      awsNvme.reset();
      awsNvme.update(data);
    },
  },
  adler32: { "hash-wasm": hashWasm(await createAdler32()), "adler-32": sheetAdler32.buf },
};

function crc32WithHostOff(data: Uint8Array): number {
  enabled.host = false;
  const result = bytekit.crc32(data);
  enabled.host = true;
  return result;
}

// As in a process that has run for a while, crc32 has chosen between its kernel and the host.
wakeHost();

const isal = isalSums();

function compareAtEachSize(type: string, ways: Record<string, Sum>): void {
  const sums = { ...ways, ...isal[type] && { "ISA-L (native)": isal[type] } };
  for (const [size, length] of Object.entries(SIZES)) {
    const data = seededBytes(1, length);
    const jobs = Object.entries(sums).map(([name, sum]) => [name, () => sum(data)]);
    compare(`${type}, ${size}`, Object.fromEntries(jobs));
  }
}

for (const type of CHECKSUM_NAMES) {
  compareAtEachSize(type, {
    bytekit: bytekit[type],
    ...type === "crc32" && { "bytekit, host off": crc32WithHostOff },
    ...PEERS[type],
  });
}

const hashWasmCrc32c = await createCRC32(0x82f63b78);
for (const [size, length] of Object.entries({ "16 B": 16, ...SIZES })) {
  const text = String.fromCharCode(...seededBytes(1, 16).map((byte) => byte >> 1)).repeat(length / 16);
  compare(`crc32c of ASCII text, ${size}`, {
    bytekit: () => bytekit.crc32c(text),
    "hash-wasm": () => hashWasmCrc32c.init().update(text).digest(),
    "crc-32": () => sheetCrc32c.str(text),
  });
}

/** From the sparsest multiples to the densest, which set the kernel's speed. js-crc has them all. */
const DEFINED_PEERS: Record<string, Record<string, Sum>> = {
  "CRC-8/SMBUS": { crc: crc8 },
  "CRC-16/MODBUS": { crc: crc16modbus },
  "CRC-32/MPEG-2": { crc: crc32mpeg2 },
  "CRC-64/GO-ISO": { "hash-wasm": hashWasm(await createCRC64("d800000000000000")) },
  "CRC-32/AUTOSAR": { "hash-wasm": hashWasm(await createCRC32(0xc8df352f)) },
  "CRC-64/REDIS": {},
  "CRC-64/WE": {},
};

for (const [name, peers] of Object.entries(DEFINED_PEERS)) {
  compareAtEachSize(name, {
    bytekit: bytekit.defineCrc(name),
    ...peers,
    "js-crc": (jsCrc as Record<string, Sum>)[name.toLowerCase().replace(/[-/]/g, "_")],
  });
}
