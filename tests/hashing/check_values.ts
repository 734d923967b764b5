import type { ChecksumType } from "../../mod.ts";
import { DIGEST_NAMES } from "../../vectors/digest_cases.ts";
import { oracle } from "../support/oracle.ts";

export const CHECK_TEXT = "123456789";

/** Every type with its result for `CHECK_TEXT`, in the order of their codes in saved state. */
export const CHECK_VALUES: [ChecksumType, string][] = [
  ...DIGEST_NAMES.map((type): [ChecksumType, string] => [type, oracle(type, [CHECK_TEXT])]),
  // From the catalogue of CRCs, and from zlib.
  ["crc16", "d0db"],
  ["crc32", "cbf43926"],
  ["crc32c", "e3069283"],
  ["crc64", "995dc9bbdf1939fa"],
  ["crc64nvme", "ae8b14860a799888"],
  ["adler32", "091e01de"],
  // From libxxhash.
  ["xxhash64", "8cb841db40e6ae83"],
  ["xxhash3", "72dcb18b67a17dff"],
  ["xxhash128", "33119477ede5dcd5e9716427681d5860"],
  ["xxhash32", "937bad67"],
];
