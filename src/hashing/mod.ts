export type { DigestType } from "../digest/algorithms.ts";
export { md5, sha1, sha256, sha384, sha512 } from "../digest/digest.ts";
export { Checksum, checksum, checksumLength, checksumMany, type ChecksumOptions } from "./checksum.ts";
export { checksumOf, type ChecksumOfOptions, type ChecksumSource } from "./checksum_of.ts";
export { ChecksumMismatchError, ChecksumStream, type ChecksumStreamOptions } from "./checksum_stream.ts";
export { Hmac, hmac, verifyHmac } from "./hmac.ts";
export { MChecksum, type MChecksumMethod } from "./mchecksum.ts";
export type { ChecksumType } from "./types.ts";
