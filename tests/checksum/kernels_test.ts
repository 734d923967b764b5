import { assert, assertEquals } from "@std/assert";
import * as models from "../../src/checksum/crc_models.ts";
import { unpack } from "../../src/core/packed.ts";
import { MULTIPLES } from "../../src/kernels/crc/multiples.ts";
import { CHECKSUM_NAMES } from "../../vectors/checksum_cases.ts";
import { seededBytes, seededRandom } from "../../vectors/format.ts";
import { onPath } from "../support/paths.ts";
import { SUMS } from "./answers.ts";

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

const BYTES = seededBytes(1, 2 ** 20);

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
