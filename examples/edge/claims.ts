// The checksums that a request claims for its body.
import { checksumLength, type ChecksumType, strsplit } from "../../mod.ts";
import { announcedTrailers, isAwsChunked } from "./aws_chunked.ts";
import { Refusal } from "./refusal.ts";

const AMZ_PREFIX = "x-amz-checksum-";
const AMZ_TYPES: ChecksumType[] = [
  "crc32",
  "crc32c",
  "crc64nvme",
  "md5",
  "sha1",
  "sha256",
  "sha512",
  "xxhash64",
  "xxhash3",
  "xxhash128",
];
/** These share the prefix, but hold no checksum. */
const AMZ_SETTINGS = ["algorithm", "mode", "type"].map((name) => AMZ_PREFIX + name);
const GOOGLE_TYPES: ChecksumType[] = ["crc32c", "md5"];

/** A type and its value in base64. That of a trailer is known only at the end. */
export type Claim = [type: ChecksumType, expected: string | (() => string | undefined)];

function typeNamed(
  header: string,
  known: ChecksumType[],
  name: string | undefined,
  prefix = "",
): ChecksumType {
  const type = known.find((type) => prefix + type === name);
  if (!type) throw new Refusal(400, `${header} names none of ${known.join(", ")}`);
  return type;
}

function isBase64Of(length: number, text: string): boolean {
  try {
    const bytes = atob(text);
    return bytes.length === length && btoa(bytes) === text;
  } catch {
    return false;
  }
}

function headerClaims(headers: Headers): Claim[] {
  const claims = new Map<ChecksumType, string>();

  function add(header: string, type: ChecksumType, value = ""): void {
    const length = checksumLength(type);
    if (!isBase64Of(length, value)) throw new Refusal(400, `${header} is not the base64 of ${length} bytes`);
    if ((claims.get(type) ?? value) !== value) {
      throw new Refusal(400, `The headers give two values of ${type}`);
    }
    claims.set(type, value);
  }

  for (const [header, value] of headers) {
    if (header === "content-md5") {
      add(header, "md5", value);
    } else if (header === "x-goog-hash") {
      for (const pair of strsplit(value, ",")) {
        // The values end in "=", so each pair is split only once.
        const [name, base64] = strsplit(pair.trim(), "=", 2);
        add(header, typeNamed(header, GOOGLE_TYPES, name), base64);
      }
    } else if (header.startsWith(AMZ_PREFIX) && !AMZ_SETTINGS.includes(header)) {
      add(header, typeNamed(header, AMZ_TYPES, header, AMZ_PREFIX), value);
    }
  }
  return [...claims];
}

/** The SHA-256 that an AWS signature covers, in base64, unless the header says that there is none. */
function signedDigest(headers: Headers): string | undefined {
  const value = headers.get("x-amz-content-sha256");
  if (value === null || /^(UNSIGNED-PAYLOAD$|STREAMING-)/.test(value)) return undefined;
  if (!/^[0-9a-f]{64}$/i.test(value)) {
    throw new Refusal(
      400,
      "x-amz-content-sha256 is not the hex of 32 bytes, UNSIGNED-PAYLOAD or STREAMING-*",
    );
  }
  return btoa(value.replace(/../g, (pair) => String.fromCharCode(parseInt(pair, 16))));
}

/** A bad header is refused here, before the body is read. `trailers` is read only when a claim is asked. */
export function claimsOf(headers: Headers, trailers: Map<string, string>): Claim[] {
  const claims = headerClaims(headers);
  for (const name of new Set(announcedTrailers(headers))) {
    if (!isAwsChunked(headers)) throw new Refusal(400, "x-amz-trailer needs an aws-chunked body");
    const type = name === "content-md5" ? "md5" : typeNamed("x-amz-trailer", AMZ_TYPES, name, AMZ_PREFIX);
    claims.push([type, () => trailers.get(name)]);
  }
  const signed = signedDigest(headers);
  if (signed && !claims.some(([, expected]) => expected === signed)) claims.push(["sha256", signed]);
  if (claims.length === 0) {
    throw new Refusal(
      400,
      `The request has no ${AMZ_PREFIX}*, x-amz-trailer, x-goog-hash or content-md5 header, and no digest in x-amz-content-sha256`,
    );
  }
  return claims;
}
