import { KERNEL_MIN_LENGTH, TEXT_WINDOW_BYTES, WIDE_KERNEL_MIN_LENGTH } from "../../src/checksum/paths.ts";
import { MULTIPLES } from "../../src/kernels/crc/multiples.ts";
import { WINDOW_BYTES as ADLER_WINDOW_BYTES } from "../../src/kernels/generated/adler32.ts";
import { WINDOW_BYTES as CRC_WINDOW_BYTES } from "../../src/kernels/generated/crc32.ts";
import type { ChecksumCase, ChecksumName, CombineCase } from "../checksum_cases.ts";
import { inputBytes, seededBytes, seededRandom, type VectorFile, type VectorInput } from "../format.ts";
import { bitwiseCrc, type Model, repeatedBitwiseCrc } from "./bitwise_crc.ts";
import { isalOrigin, openIsal, openZlib, zlibOrigin } from "./checksum_libraries.ts";
import type { Generator } from "./main.ts";

const ONES_64 = 2n ** 64n - 1n;
const NVME: Model = {
  width: 64,
  poly: 0xad93d23594c93659n,
  init: ONES_64,
  refIn: true,
  refOut: true,
  xorOut: ONES_64,
};
const NVME_CHECK = 0xae8b14860a799888n;

/** Just past 4 GiB, in blocks of an odd length. */
const LONG_MESSAGE = { input: { seed: 4, length: 8191 }, repeat: 524_400 };

interface Reference {
  width: number;
  /** The checksum of the empty message. */
  initial: bigint;
  /** The checksum of `bytes`, `repeat` times over, after the message that gave `previous`. */
  compute(previous: bigint, bytes: Uint8Array, repeat: number): bigint;
}

function native(
  width: number,
  initial: bigint,
  update: (previous: bigint, bytes: Uint8Array, length: number) => bigint | number,
): Reference {
  return {
    width,
    initial,
    compute(previous, bytes, repeat) {
      // An empty array may arrive as NULL, which zlib takes as a request for the initial value.
      const buffer = bytes.length > 0 ? bytes : new Uint8Array(1);
      while (repeat-- > 0) previous = BigInt(update(previous, buffer, bytes.length));
      return previous;
    },
  };
}

function toHex(value: bigint, width: number): string {
  return value.toString(16).padStart(width / 4, "0");
}

/** The lengths at which the library changes its path, or a loop its number of turns. */
function edgeLengths(name: ChecksumName): number[] {
  const window = name === "adler32" ? ADLER_WINDOW_BYTES : CRC_WINDOW_BYTES;
  const stages = (MULTIPLES[name] ?? []).flatMap(({ exponents: [degree], minLength }) => [
    minLength,
    degree + Math.ceil(minLength / 256) * 256,
  ]);
  // 3800 and 5552 are where this library and zlib reduce the sums of Adler-32.
  const others = [
    WIDE_KERNEL_MIN_LENGTH,
    KERNEL_MIN_LENGTH,
    512,
    1024,
    3800,
    5552,
    TEXT_WINDOW_BYTES,
    window,
  ];
  const sides = [...stages, ...others].flatMap((edge) => [edge - 1, edge, edge + 1]);
  return [...sides, ...stages.map((edge) => window + edge), 2 * window, 2 * window + 3];
}

function checksumCases(name: ChecksumName, { width, initial, compute }: Reference): ChecksumCase[] {
  const cases: ChecksumCase[] = [];
  function add(input: VectorInput, previous?: bigint, repeat?: number): void {
    const expected = toHex(compute(previous ?? initial, inputBytes(input), repeat ?? 1), width);
    cases.push({
      input,
      repeat,
      previous: previous === undefined ? undefined : toHex(previous, width),
      expected,
    });
  }
  const earlierResult = (seed: number) => compute(initial, seededBytes(seed, 40), 1);

  for (const text of ["", "a", "123456789", "naïve \u0000 Привет 漢字 🦕", "é€🦕x".repeat(40)]) add({ text });
  const lengths = new Set([...Array(301).keys(), ...edgeLengths(name)]);
  for (const length of [...lengths].sort((a, b) => a - b)) add({ seed: length, length });
  add({ seed: 1, length: 3 * 2 ** 20 + 5 });

  // The largest valid value, with bytes of 0xFF, drives the sums of Adler-32 highest.
  const largest = name === "adler32" ? 0xfff0fff0n : BigInt.asUintN(width, -1n);
  for (const length of [0, 1, 15, 16, 127, 128, 256, 3800, 5553, 65536, 300_000]) {
    add({ fill: 0xff, length });
    add({ fill: 0xff, length }, largest);
    add({ fill: 0, length }, earlierResult(length));
    add({ seed: 2, length }, earlierResult(length + 1));
  }
  add(LONG_MESSAGE.input, undefined, LONG_MESSAGE.repeat);
  add(LONG_MESSAGE.input, earlierResult(3), LONG_MESSAGE.repeat);
  return cases;
}

function combineCases(
  { initial, compute }: Reference,
  combine: (first: bigint, second: bigint, length: bigint) => bigint,
): CombineCase[] {
  const random = seededRandom(5);
  const powers = Array.from({ length: 63 }, (_, bit) => 1n << BigInt(bit));
  const below = (limit: bigint) => (BigInt(random()) << 32n | BigInt(random())) % limit;
  const lengths = [
    0n,
    65520n,
    65521n,
    65522n,
    2n ** 63n - 1n,
    ...powers.flatMap((power) => [power, power + below(power)]),
  ];
  return lengths.map((length) => {
    const [first, second] = [0, 1].map(() => compute(initial, seededBytes(random(), 999), 1));
    const expected = toHex(combine(first, second, length), 32);
    return { first: toHex(first, 32), second: toHex(second, 32), secondLength: String(length), expected };
  });
}

export default (() => {
  const zlib = openZlib();
  const isal = openIsal();
  if (bitwiseCrc(NVME, inputBytes({ text: "123456789" })) !== NVME_CHECK) {
    throw new Error("Cannot generate CRC-64/NVME: the reference misses the published check value");
  }
  const references: Record<ChecksumName, Reference> = {
    crc16: native(16, 0n, (crc, bytes, length) => isal.crc16_t10dif(Number(crc), bytes, BigInt(length))),
    crc32: native(32, 0n, zlib.crc32),
    crc32c: native(
      32,
      0n,
      (crc, bytes, length) => ~isal.crc32_iscsi(bytes, length, ~Number(crc) >>> 0) >>> 0,
    ),
    crc64: native(64, 0n, (crc, bytes, length) => isal.crc64_ecma_refl(crc, bytes, BigInt(length))),
    crc64nvme: {
      width: 64,
      initial: 0n,
      compute: (crc, bytes, repeat) => repeatedBitwiseCrc(NVME, bytes, repeat, crc),
    },
    adler32: native(32, 1n, zlib.adler32),
  };
  const origins: Record<ChecksumName, Omit<VectorFile, "cases">> = {
    crc16: { ...isalOrigin(), function: "crc16_t10dif" },
    crc32: { ...zlibOrigin(), function: "crc32" },
    crc32c: {
      ...isalOrigin(),
      function: "crc32_iscsi",
      note: "crc32_iscsi takes and gives the bare register, so both are inverted here.",
    },
    crc64: { ...isalOrigin(), function: "crc64_ecma_refl" },
    crc64nvme: {
      library: "bit-by-bit reference",
      version: "1",
      function: "CRC-64/NVME",
      note: "Debian's ISA-L has no CRC-64/NVME. These answers come from generate/bitwise_crc.ts, " +
        `which gives the published check value ${toHex(NVME_CHECK, 64)} for 123456789.`,
    },
    adler32: { ...zlibOrigin(), function: "adler32" },
  };

  const files: Record<string, VectorFile> = {};
  for (const name of Object.keys(references) as ChecksumName[]) {
    files[name] = { ...origins[name], cases: checksumCases(name, references[name]) };
  }
  for (const name of ["crc32", "adler32"] as const) {
    const symbol = `${name}_combine64` as const;
    files[`${name}_combine`] = {
      ...zlibOrigin(),
      function: symbol,
      cases: combineCases(references[name], zlib[symbol]),
    };
  }
  return files;
}) satisfies Generator;
