import { assert, assertEquals } from "@std/assert";
import { defineCrc } from "../../mod.ts";
import { CATALOGUE } from "../../src/checksum/catalogue.ts";
import * as models from "../../src/checksum/crc_models.ts";
import { multiplesOf } from "../../src/checksum/multiples.ts";
import { namedModel } from "../../src/checksum/named_models.ts";
import { ANY_CRC_KERNEL_MIN_LENGTH } from "../../src/checksum/paths.ts";
import { unpack } from "../../src/core/packed.ts";
import { MULTIPLES } from "../../src/kernels/crc/multiples.ts";
import { BLOCK_BYTES, MAX_DEGREE, WINDOW_BYTES } from "../../src/kernels/generated/any_crc.ts";
import { CHECKSUM_NAMES } from "../../vectors/checksum_cases.ts";
import { seededBytes, seededRandom } from "../../vectors/format.ts";
import { onPath } from "../support/paths.ts";
import { type Sum, SUMS } from "./answers.ts";

/** Long division over GF(2), with bit k of a bigint as the coefficient of x^k. */
function remainderOf(dividend: bigint, degree: number, { width, poly }: models.ExactCrcModel): bigint {
  const divisor = 1n << BigInt(width) | poly;
  for (let bit = degree; bit >= width; bit--) {
    if (dividend >> BigInt(bit)) dividend ^= divisor << BigInt(bit - width);
  }
  return dividend;
}

for (const [name, multiples] of Object.entries(MULTIPLES)) {
  Deno.test(`the polynomial of ${name} divides each of its sparse multiples`, () => {
    const model = models[name.toUpperCase() as "CRC32"];
    for (const { exponents } of multiples) {
      const multiple = exponents.reduce((sum, exponent) => sum ^ 1n << BigInt(8 * exponent), 0n);
      assertEquals(remainderOf(multiple, 8 * exponents[0], model), 0n, `${exponents}`);
    }
  });
}

const CATALOGUED = CATALOGUE.map(([names]) => namedModel(names.split(" ")[0], "test"));

/** For each width, a polynomial at random, and those with the fewest and the most terms. */
const UNCATALOGUED = Array.from({ length: 64 }, (_, index) => index + 1).flatMap((width) => {
  const random = seededRandom(width),
    bits = () => BigInt.asUintN(width, BigInt(random()) << 32n | BigInt(random()));
  return [bits(), 0n, 1n, BigInt.asUintN(width, -1n)].map((poly) => (
    { width, poly, init: bits(), refIn: random() % 2 === 0, refOut: random() % 2 === 0, xorOut: bits() }
  ));
});

Deno.test("any polynomial divides the multiples that it is given, and they fit the kernel", () => {
  for (const model of [...CATALOGUED, ...UNCATALOGUED]) {
    for (const exponents of multiplesOf(model)) {
      const [degree, next = 0] = exponents, label = `${model.poly.toString(16)}: ${exponents}`;
      const multiple = exponents.reduce((sum, exponent) => sum ^ 1n << BigInt(exponent), 0n);
      assertEquals(remainderOf(multiple, degree, model), 0n, label);
      assert(degree <= MAX_DEGREE && degree - next >= BLOCK_BYTES, label);
    }
  }
});

// The kernel's time is in proportion to the terms.
Deno.test("each CRC of the catalogue has a multiple of at most 6 terms, or 8 for 64 bits", () => {
  assertEquals(CATALOGUED.filter((model) => multiplesOf(model)[0].length > (model.width === 64 ? 8 : 6)), []);
});

const BYTES = seededBytes(1, 2 ** 20);

// Models take turns, so each finds another's bytes and multiple in the kernel's memory.
Deno.test("the kernel for any CRC agrees with TypeScript at random models, lengths and starting values", () => {
  const random = seededRandom(3);
  const crcs = [...CATALOGUED, ...UNCATALOGUED].map((model): Sum => defineCrc(model));
  for (let round = 0; round < 8; round++) {
    crcs.forEach((crc, index) => {
      const bytes = BYTES.subarray(random() % 4096).subarray(0, 700 + random() % 2 ** (8 + random() % 12));
      const previous = round % 2 ? crc(String(random())) : undefined;
      assertEquals(
        onPath("wasm", () => crc(bytes, previous)),
        onPath("typescript", () => crc(bytes, previous)),
        `model ${index}, ${bytes.length} bytes`,
      );
    });
  }
});

Deno.test("the kernel for any CRC agrees with TypeScript around each length where a division starts, and on text", () => {
  for (const name of ["CRC-3/GSM", "CRC-16/MODBUS", "CRC-32/CKSUM", "CRC-40/GSM", "CRC-64/REDIS"]) {
    const crc = defineCrc(name), [[degree]] = multiplesOf(namedModel(name, "test"));
    const inputs = [ANY_CRC_KERNEL_MIN_LENGTH - 1, 2 * degree].flatMap((first) =>
      Array.from({ length: 2 * BLOCK_BYTES + 2 }, (_, more) => BYTES.subarray(0, first + more))
    );
    // The last piece of the second text is shorter than a register.
    for (const data of [...inputs, "é€🦕".repeat(50_000), "a".repeat(Math.floor(WINDOW_BYTES / 3) + 1)]) {
      assertEquals(
        onPath("wasm", () => crc(data)),
        onPath("typescript", () => crc(data)),
        `${name}, ${data.length}`,
      );
    }
  }
});

for (const name of CHECKSUM_NAMES) {
  const sum = SUMS[name];

  // Long and short calls take turns, so each finds the last one's bytes in the kernel's memory.
  Deno.test(`the ${name} kernel agrees with TypeScript at random lengths, offsets and starting values`, () => {
    const random = seededRandom(2);
    let previous = sum("");
    for (let round = 0; round < 1500; round++) {
      const start = random() % 4096;
      const bytes = BYTES.subarray(start, start + random() % 2 ** (6 + random() % 14));
      const plain = onPath("typescript", () => sum(bytes, previous));
      assertEquals(onPath("wasm", () => sum(bytes, previous)), plain, `${bytes.length} bytes`);
      previous = plain;
    }
  });

  Deno.test(`the ${name} kernel agrees with TypeScript at every length of a turn of its loops`, () => {
    for (const first of (MULTIPLES[name] ?? [{ minLength: 300 }]).map(({ minLength }) => minLength)) {
      for (let length = first; length <= first + 256; length++) {
        const bytes = BYTES.subarray(0, length);
        assertEquals(
          onPath("wasm", () => sum(bytes)),
          onPath("typescript", () => sum(bytes)),
          `${length} bytes`,
        );
      }
    }
  });
}

Deno.test("all six kernels together hold less than 2 MiB of memory", async () => {
  let bytes = 0;
  for (const name of CHECKSUM_NAMES) {
    const generated = await import(`../../src/kernels/generated/${name}.ts`);
    const { instance } = await WebAssembly.instantiate(unpack(generated[`${name.toUpperCase()}_WASM`]));
    bytes += (instance.exports.memory as WebAssembly.Memory).buffer.byteLength;
  }
  assert(bytes < 2 * 2 ** 20, `${bytes} bytes`);
});
