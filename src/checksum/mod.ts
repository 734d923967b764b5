export type { Data } from "../core/data.ts";
export type { Encoded, Encoding } from "../core/encoding.ts";
export { adler32 } from "./adler32.ts";
export { combine } from "./combine.ts";
export { crc16, crc32, crc32c, crc64, crc64nvme } from "./crc.ts";
export { type CrcModel, type CrcValue, defineCrc } from "./define_crc.ts";
