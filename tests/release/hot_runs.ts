// Long runs, for the faults that a host shows only once it has optimized a call. Runs on any host.
import { Checksum, checksum, checksumMany, crc32, hmac, Regex, strsplitSet } from "../../mod.ts";
import { CHECKSUM_NAMES } from "../../vectors/checksum_cases.ts";
import { DIGEST_NAMES } from "../../vectors/digest_cases.ts";
import { bytesToHex } from "../../vectors/format.ts";
import { XXHASH_NAMES } from "../../vectors/xxhash_cases.ts";

/** V8 takes some thousand calls to optimize one. */
const HOT_CALLS = 12_000;

const TYPES = [...CHECKSUM_NAMES, ...DIGEST_NAMES, ...XXHASH_NAMES];

function expectSame(what: string, got: unknown, wanted: unknown): void {
  if (got !== wanted) {
    throw new Error(`${what} gave ${String(got).slice(0, 200)}, not ${String(wanted).slice(0, 200)}`);
  }
}

/** Without TextEncoder, which is under test. */
function utf8(text: string): Uint8Array {
  return Uint8Array.from(
    encodeURIComponent(text).match(/%..|./g) ?? [],
    (unit) => unit.length > 1 ? parseInt(unit.slice(1), 16) : unit.charCodeAt(0),
  );
}

/** Half of the running values are 2^31 or more. The answer is zlib's. */
function crc32OfManyChunks(): void {
  const chunk = Uint8Array.from({ length: 1024 }, (_, i) => i % 251);
  const sum = new Checksum("crc32");
  for (let i = 0; i < 131_072; i++) sum.update(chunk);
  expectSame("A long crc32", sum.digest(), "e0bd2861");
  // From this value, zeros lead to no other.
  expectSame("The crc32 of zeros", crc32(new Uint8Array(5000), 0xffffffff), 0xffffffff);
}

/** Each answer must stay the one that cold code gave, which the vectors vouch for. */
function sameAnswersWhenHot(): void {
  const pool = Uint8Array.from({ length: 2000 }, (_, i) => i * i >> 3);
  const messages = [0, 3, 20, 64, 130, 300, 1100].map((length) =>
    pool.subarray(length >> 2).subarray(0, length)
  );
  for (const type of TYPES) {
    const cold = messages.map((message) => checksum(type, message));
    const sum = new Checksum(type);
    for (let call = 0; call < HOT_CALLS; call++) {
      const index = call % messages.length, message = messages[index];
      const answer = call % 2
        ? checksum(type, message)
        : bytesToHex(sum.reset().update(message).digest("bytes"));
      expectSame(type, answer, cold[index]);
    }
  }
}

/** Engines keep Latin-1 in a form of its own, which their optimized encoders take by another way. */
function textWhenHot(): void {
  const repeated = (unit: string, length: number) =>
    Array(Math.ceil(length / unit.length)).fill(unit).join("");
  const short = repeated("é", 600), ofShort = checksum("md5", utf8(short));
  for (let call = 0; call < HOT_CALLS; call++) {
    expectSame("A hasher on text", new Checksum("md5").update(short).digest(), ofShort);
  }

  for (const unit of ["é", "naïve, café; ", "a,€😀"]) {
    for (const length of [600, 10_000, 100_000]) {
      const text = repeated(unit, length), bytes = utf8(text);
      const what = `${length} units of ${unit}`;
      for (const type of TYPES) {
        const wanted = checksum(type, bytes);
        expectSame(`${type} of ${what}`, checksum(type, text), wanted);
        expectSame(`A ${type} hasher on ${what}`, new Checksum(type).update(text).digest(), wanted);
      }
      expectSame(`Many of ${what}`, checksumMany("md5", Array(4).fill(text))[3], checksum("md5", bytes));
      expectSame(`The HMAC of ${what}`, hmac("sha1", text, text), hmac("sha1", bytes, bytes));
      expectSame(`Splitting ${what}`, strsplitSet(text, ",; ").join("|"), text.split(/[,; ]/).join("|"));
    }
  }
}

export const HOT_RUNS = { crc32OfManyChunks, sameAnswersWhenHot, textWhenHot };

/** These mean the same to PCRE2 and to the host's RegExp, which gives the answers. */
const PATTERNS = [
  "café",
  "[0-9]+-[0-9]+",
  "([a-zé]+)@([a-z]+)\\.(?:com|org)",
  "(?<=é )[a-z]+(?=,)",
  "([a-z])\\1",
];

/** A pattern changes engine as it gets hot, and with the length of its subject. */
export function regexWhenHot(calls: number): void {
  const line = "a café au lait, 12-345 for zoé@example.org, then a thé glacé too, all done\n";
  const subjects = [line, Array(400).fill(line).join(""), Array(400).fill(`${line}😀`).join("")];
  const decoder = new TextDecoder();
  for (const pattern of PATTERNS) {
    const regex = new Regex(pattern);
    for (const text of subjects) {
      const wanted = text.match(new RegExp(pattern, "gu"))!.join("|"), bytes = utf8(text);
      for (let call = 0; call < (text === line ? calls : calls / 500); call++) {
        expectSame(pattern, Array.from(regex.matchAll(text), (match) => match.text).join("|"), wanted);
        const found = Array.from(regex.matchAll(bytes), (match) => decoder.decode(match.text));
        expectSame(`${pattern} on bytes`, found.join("|"), wanted);
      }
    }
  }
}
