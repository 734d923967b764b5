import { WINDOW_BYTES } from "../../src/xxhash/layout.ts";
import { bytesToHex, inputBytes, seededRandom, type VectorInput } from "../format.ts";
import type { XxhashCase } from "../xxhash_cases.ts";
import type { Generator } from "./main.ts";
import { packageVersion } from "./native.ts";
import { openXxhash } from "./xxhash_library.ts";

const library = openXxhash();

const hex = (value: bigint) => value.toString(16).padStart(16, "0");
const lowHalf = (seed: bigint) => Number(BigInt.asUintN(32, seed));

/** The library's 128 bits are two little-endian words, the low one first. */
function results(xxh32: number, xxh64: bigint, xxh3: bigint, xxh128: Uint8Array): XxhashCase["results"] {
  return {
    xxhash32: xxh32.toString(16).padStart(8, "0"),
    xxhash64: hex(xxh64),
    xxhash3: hex(xxh3),
    xxhash128: bytesToHex(xxh128.toReversed()),
  };
}

function inOneCall(input: VectorInput, seed = 0n): XxhashCase {
  const bytes = inputBytes(input);
  const call = [bytes, BigInt(bytes.length), seed] as const;
  return {
    input,
    ...seed > 0n && { seed: hex(seed) },
    results: results(
      library.XXH32(bytes, BigInt(bytes.length), lowHalf(seed)),
      library.XXH64(...call),
      library.XXH3_64bits_withSeed(...call),
      library.XXH3_128bits_withSeed(...call),
    ),
  };
}

/** One state serves both widths of XXH3. */
function streamed(pieces: Uint8Array[], seed = 0n): XxhashCase["results"] {
  const [xxh32, xxh64, xxh3] = [
    library.XXH32_createState(),
    library.XXH64_createState(),
    library.XXH3_createState(),
  ];
  library.XXH32_reset(xxh32, lowHalf(seed));
  library.XXH64_reset(xxh64, seed);
  library.XXH3_64bits_reset_withSeed(xxh3, seed);
  for (const piece of pieces) {
    library.XXH32_update(xxh32, piece, BigInt(piece.length));
    library.XXH64_update(xxh64, piece, BigInt(piece.length));
    library.XXH3_64bits_update(xxh3, piece, BigInt(piece.length));
  }
  const answer = results(
    library.XXH32_digest(xxh32),
    library.XXH64_digest(xxh64),
    library.XXH3_64bits_digest(xxh3),
    library.XXH3_128bits_digest(xxh3),
  );
  library.XXH32_freeState(xxh32);
  library.XXH64_freeState(xxh64);
  library.XXH3_freeState(xxh3);
  return answer;
}

function inPieces(pieces: number[], seed: bigint): XxhashCase {
  const length = pieces.reduce((sum, piece) => sum + piece);
  const input = { seed: length, length };
  const bytes = inputBytes(input);
  let end = 0;
  const results = streamed(pieces.map((piece) => bytes.subarray(end, end += piece)), seed);
  return { input, ...seed > 0n && { seed: hex(seed) }, pieces, results };
}

const around = (edges: number[]) => edges.flatMap((edge) => [edge - 1, edge, edge + 1]);

/** Both ends of each class of length, then the edges of stripes, blocks and the kernels' window. */
const CLASS_EDGES = [0, 1, 2, 3, 4, 8, 9, 16, 17, 31, 32, 33, 64, 65, 96, 97, 128, 129, 159, 160, 240, 241];
const LONG_EDGES = around([
  320,
  960,
  1024,
  1088,
  2048,
  WINDOW_BYTES,
  WINDOW_BYTES + 64,
  2 * WINDOW_BYTES,
  1 << 20,
]);
const SEEDS = [1n, 0x8000_0000n, 2n ** 53n - 1n, 2n ** 63n, 2n ** 64n - 1n];
const TEXTS = ["123456789", "é", "größe €😀", "naïve, café; ".repeat(30)];

function cases(): XxhashCase[] {
  const random = seededRandom(1);
  const seeded = (length: number) => ({ seed: length, length });
  const lengths = [...Array(260).keys(), ...LONG_EDGES];
  const pieceSizes = [0, 1, 7, 31, 32, 33, 63, 64, 65, 239, 240, 256, 960, 1023, 1024, WINDOW_BYTES + 1];
  const [block, repeat] = [seeded(1_000_003), 4300];
  return [
    ...TEXTS.map((text) => inOneCall({ text })),
    ...[0n, ...SEEDS].map((seed) => inOneCall({ text: "abc" }, seed)),
    ...lengths.map((length) => inOneCall(seeded(length))),
    ...lengths.map((length) => inOneCall(seeded(length), BigInt(random()) << 32n | BigInt(random()))),
    ...[...CLASS_EDGES, 3000].flatMap((length) => [
      ...[0, 0xff].map((fill) => inOneCall({ fill, length })),
      ...SEEDS.map((seed) => inOneCall(seeded(length), seed)),
    ]),
    ...Array.from(
      { length: 180 },
      (_, index) =>
        inPieces(
          Array.from({ length: 2 + index % 6 }, () => pieceSizes[random() % (4 + index % 13)]),
          index < 120 ? 0n : SEEDS[index % SEEDS.length],
        ),
    ),
    { input: block, repeat, results: streamed(Array(repeat).fill(inputBytes(block))) },
  ];
}

export default (() => ({
  xxhash: {
    library: "xxHash",
    version: packageVersion("libxxhash0"),
    function: "XXH32, XXH64, XXH3_64bits_withSeed and XXH3_128bits_withSeed, or their updates",
    cases: cases(),
  },
})) satisfies Generator;
