/**
 * CRCs, Adler-32, xxHash, MD5, SHA, HMAC, GLib's string functions and PCRE2 regular expressions: what C takes from
 * zlib, ISA-L, mchecksum and GLib, with the same answers, on WASM-SIMD kernels.
 *
 * Everything is ready at import, with no `init()`, no permissions and nothing to free. Only what reads a
 * stream is asynchronous. A bundler keeps only what is imported.
 *
 * @example
 * ```ts
 * import { checksumOf, crc32c, Regex, sha256 } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(crc32c("123456789"), 0xe3069283);
 * assertEquals(await checksumOf("sha256", new Response("a body")), sha256("a body"));
 * assertEquals(new Regex(String.raw`\w++(?=:)`).match("größe: 42")?.text, "größe");
 * ```
 *
 * @module
 */

// Inputs and results
export type { Data } from "./src/core/data.ts";
export type { Encoded, Encoding } from "./src/core/encoding.ts";

// Checksums
export { adler32 } from "./src/checksum/adler32.ts";
export { combine } from "./src/checksum/combine.ts";
export { crc16, crc32, crc32c, crc64, crc64nvme } from "./src/checksum/crc.ts";
export type { DefinedCrc } from "./src/checksum/crc_types.ts";
export { type CrcModel, type CrcValue, defineCrc } from "./src/checksum/define_crc.ts";
export { xxhash128, xxhash3, xxhash32, xxhash64 } from "./src/xxhash/xxhash.ts";

// Digests
export type { DigestType } from "./src/digest/algorithms.ts";
export { md5, sha1, sha256, sha384, sha512 } from "./src/digest/digest.ts";

// Either by name: in one call, in pieces, keyed, or over a stream
export {
  Checksum,
  checksum,
  checksumLength,
  checksumMany,
  type ChecksumOptions,
} from "./src/hashing/checksum.ts";
export { checksumOf, type ChecksumOfOptions, type ChecksumSource } from "./src/hashing/checksum_of.ts";
export {
  ChecksumMismatchError,
  ChecksumStream,
  type ChecksumStreamOptions,
} from "./src/hashing/checksum_stream.ts";
export { Hmac, hmac, verifyHmac } from "./src/hashing/hmac.ts";
export { MChecksum, type MChecksumMethod } from "./src/hashing/mchecksum.ts";
export type { ChecksumType } from "./src/hashing/types.ts";

// Strings and numbers
export {
  asciiStringToSigned,
  asciiStringToUnsigned,
  NumberParserError,
} from "./src/text/ascii_string_to_number.ts";
export { asciiStrtoll, asciiStrtoull, type ParsedInteger } from "./src/text/ascii_strtoll.ts";
export { strsplit, strsplitSet } from "./src/text/strsplit.ts";

// Regular expressions
export type { Owned } from "./src/regex/common/owned.ts";
export type { MatchInfo } from "./src/regex/matches/match_info.ts";
export type {
  MatchOptions,
  RegexOptions,
  RegexStreamOptions,
  SpanOptions,
  SplitOptions,
} from "./src/regex/options.ts";
export { Regex, type Replacement, type TextOf } from "./src/regex/regex.ts";
export { RegexSet, type SetMatch } from "./src/regex/regex_set.ts";
export { RegexReplacer } from "./src/regex/regex_replacer.ts";
export {
  RegexMatchStream,
  RegexReplaceStream,
  RegexScanStream,
  RegexSplitStream,
} from "./src/regex/regex_streams.ts";
export type { ScanPart, SetStreamMatch, StreamMatch } from "./src/regex/streams/stream_match.ts";
export { RegexError } from "./src/regex/common/regex_error.ts";
