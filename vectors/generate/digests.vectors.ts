import { DIGEST_NAMES, type DigestCase, type DigestName, type UpdatesCase } from "../digest_cases.ts";
import { inputBytes, seededRandom, type VectorFile, type VectorInput } from "../format.ts";
import { glibSource, openGlib } from "./glib.ts";
import { PUBLISHED_DIGESTS, PUBLISHED_HMACS } from "./published_digests.ts";

const glib = openGlib({
  g_checksum_new: { parameters: ["i32"], result: "pointer" },
  g_checksum_update: { parameters: ["pointer", "buffer", "isize"], result: "void" },
  g_checksum_copy: { parameters: ["pointer"], result: "pointer" },
  g_checksum_get_string: { parameters: ["pointer"], result: "pointer" },
  g_checksum_free: { parameters: ["pointer"], result: "void" },
  g_hmac_new: { parameters: ["i32", "buffer", "usize"], result: "pointer" },
  g_hmac_update: { parameters: ["pointer", "buffer", "isize"], result: "void" },
  g_hmac_copy: { parameters: ["pointer"], result: "pointer" },
  g_hmac_get_string: { parameters: ["pointer"], result: "pointer" },
  g_hmac_unref: { parameters: ["pointer"], result: "void" },
});

const G_CHECKSUM_TYPE: Record<DigestName, number> = { md5: 0, sha1: 1, sha256: 2, sha512: 3, sha384: 4 };

/** Feeds GLib the pieces, and gives the result of a copy taken after each. */
function resultsAfter(
  type: DigestName,
  key: VectorInput | undefined,
  pieces: Uint8Array<ArrayBuffer>[],
): string[] {
  const keyBytes = key && inputBytes(key);
  const hasher = keyBytes
    ? glib.g_hmac_new(G_CHECKSUM_TYPE[type], keyBytes, BigInt(keyBytes.length))
    : glib.g_checksum_new(G_CHECKSUM_TYPE[type]);
  const [update, copy, getString, free] = key
    ? [glib.g_hmac_update, glib.g_hmac_copy, glib.g_hmac_get_string, glib.g_hmac_unref]
    : [glib.g_checksum_update, glib.g_checksum_copy, glib.g_checksum_get_string, glib.g_checksum_free];
  const results = pieces.map((piece) => {
    update(hasher, piece, BigInt(piece.length));
    const finished = copy(hasher);
    const result = Deno.UnsafePointerView.getCString(getString(finished)!);
    free(finished);
    return result;
  });
  free(hasher);
  return results;
}

function digestCase(input: VectorInput, key?: VectorInput): DigestCase {
  const bytes = inputBytes(input);
  const results = DIGEST_NAMES.map((type) => [type, resultsAfter(type, key, [bytes])[0]]);
  return { key, input, results: Object.fromEntries(results) };
}

const seeded = (length: number, salt = 0): VectorInput => ({ seed: length + salt, length });
const around = (length: number) => [length - 1, length, length + 1];

/** Characters of one to four bytes, so that some lie across every edge that text is cut at. */
const mixedText = (repeats: number): VectorInput => ({ text: "aé€😀".repeat(repeats) });

function digestCases(): DigestCase[] {
  const everyLength = Array.from({ length: 301 }, (_, length) => length);
  // The lengths at which bytekit changes path, or starts another piece.
  const edges = [512, 768, 1024, 1536, 2048, 4096, 8192, 16384, 32768, 1 << 20].flatMap(around);
  return [
    ...[...everyLength, ...edges, 2048 - 9, 2048 - 8, 16384 - 17, 16384 - 16, 3_000_001].map((n) =>
      seeded(n)
    ),
    ...[0x00, 0x80, 0xff].flatMap((fill) => [55, 64, 111, 128, 5000].map((length) => ({ fill, length }))),
    ...[1, 13, 103, 250, 1700].map(mixedText),
    { text: "\ufeffa\0b" },
  ].map((input) => digestCase(input));
}

function hmacCases(): DigestCase[] {
  const keyLengths = [0, 1, 20, ...around(64), ...around(128), 192, 256, 1000, 5000, 20_000];
  const keys = [
    ...keyLengths.map((length) => seeded(length, 1_000_000)),
    { fill: 0, length: 64 },
    { fill: 0x36, length: 128 },
    // Short enough for a block in characters, and on both sides of it in bytes.
    ...[21, 22, 42, 43, 64, 128].map((repeats) => ({ text: "€".repeat(repeats) })),
    ...[32, 64].map((repeats) => ({ text: "é".repeat(repeats) })),
    { text: "secret" },
  ];
  const lengths = [
    ...[55, 56, 111, 112],
    ...[64, 128, 512, 768, 1024, 2048, 4096, 16384].flatMap(around),
    100_000,
  ];
  return [
    ...keys.flatMap((key) => [0, 1, 200].map((length) => digestCase(seeded(length), key))),
    ...[...lengths.map((n) => seeded(n)), mixedText(250)].map((input) => digestCase(input, seeded(32))),
  ];
}

function updatesCases(): UpdatesCase[] {
  const next = seededRandom(3);
  const randomPieces = (limit: number) => Array.from({ length: 8 }, () => next() % limit);
  const patterns = [
    [0, 1, 54, 1, 7, 1, 0, 47, 1, 15, 1, 1],
    [1023, 1, 1, 63, 1024, 1025],
    [1, 16384, 63, 16385, 16383],
    [70_000, 1, 127, 128],
    ...[100, 700, 5000].map(randomPieces),
  ];
  return DIGEST_NAMES.flatMap((type) =>
    [undefined, seeded(20), seeded(129)].flatMap((key) =>
      patterns.map((pieces) => {
        const input = seeded(pieces.reduce((sum, length) => sum + length));
        const bytes = inputBytes(input);
        let end = 0;
        const results = resultsAfter(type, key, pieces.map((length) => bytes.subarray(end, end += length)));
        return { type, key, input, pieces, results };
      })
    )
  );
}

/** GLib catches any slip in copying a value out of its standard. */
function proofread(cases: DigestCase[]): DigestCase[] {
  for (const { source, key, input, results } of cases) {
    const fromGlib = digestCase(input, key).results;
    for (const type of DIGEST_NAMES) {
      if (type in results && results[type] !== fromGlib[type]) {
        throw new Error(
          `Cannot use the ${type} of ${source}: it is ${results[type]}, but GLib gives ${fromGlib[type]}`,
        );
      }
    }
  }
  return cases;
}

export default function generate(): Record<string, VectorFile> {
  const source = glibSource();
  return {
    digests: { ...source, function: "g_checksum_get_string", cases: digestCases() },
    hmac: { ...source, function: "g_hmac_get_string", cases: hmacCases() },
    digest_updates: {
      ...source,
      function: "g_checksum_update, g_checksum_copy, g_hmac_update, g_hmac_copy",
      cases: updatesCases(),
    },
    digests_published: {
      library: "RFC 1321 and FIPS 180",
      version: "1992, 180-2",
      function: "MD5, SHA-1, SHA-256, SHA-384, SHA-512",
      cases: proofread(PUBLISHED_DIGESTS),
    },
    hmac_published: {
      library: "RFC 2202 and RFC 4231",
      version: "1997, 2005",
      function: "HMAC",
      note: "RFC 4231's case 5 is left out, as it publishes only part of each value.",
      cases: proofread(PUBLISHED_HMACS),
    },
  };
}
