import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { Checksum, checksum, checksumOf, defineCrc, xxhash32 } from "../../mod.ts";
import { seededBytes, seededRandom } from "../../vectors/format.ts";
import { XXHASH_NAMES } from "../../vectors/xxhash_cases.ts";
import { onPath } from "../support/paths.ts";
import { seedBits, XXHASHES } from "./answers.ts";

const BYTES = seededBytes(1, 1 << 17);

for (const type of XXHASH_NAMES) {
  const hash = XXHASHES[type];

  Deno.test(`the ${type} kernel agrees with TypeScript at random lengths, offsets and seeds`, () => {
    const random = seededRandom(1);
    for (let round = 0; round < 1500; round++) {
      const bytes = BYTES.subarray(random() % 64).subarray(0, random() % 2 ** (3 + random() % 14));
      const seed = round % 3
        ? BigInt.asUintN(seedBits(type), BigInt(random()) << 32n | BigInt(random()))
        : undefined;
      assertEquals(
        onPath("wasm", () => hash(bytes, seed)),
        onPath("typescript", () => hash(bytes, seed)),
        `${bytes.length}`,
      );
    }
  });

  Deno.test(`${type} saves the same state at any offset, however it was fed and on either path`, () => {
    const message = BYTES.subarray(0, 2200), expected = checksum(type, message);
    const byteByByte = new Checksum(type, { resumable: true });
    for (let offset = 0; offset < message.length; offset++) {
      const saved = byteByByte.save();
      onPath(offset % 3 ? "wasm" : "typescript", () => {
        assertEquals(
          new Checksum(type, { resumable: true }).update(message.subarray(0, offset)).save(),
          saved,
        );
        assertEquals(Checksum.restore(saved).update(message.subarray(offset)).digest(), expected);
      });
      byteByByte.update(message.subarray(offset, offset + 1));
    }
    assertEquals(byteByByte.digest(), expected);
  });

  Deno.test(`${type}() reads a string as its UTF-8, and a view as exactly its bytes`, () => {
    for (const unit of ["a", "é", "€", "😀", "\ud83d"]) {
      for (const length of [1, 24, 25, 5461, 5462, 40_000]) {
        const text = unit.repeat(length), bytes = new TextEncoder().encode(text);
        for (const path of ["wasm", "typescript"] as const) {
          assertEquals(onPath(path, () => hash(text, 5)), hash(bytes, 5n));
        }
      }
    }
    assertEquals(hash(new DataView(BYTES.buffer, 3, 50_000)), hash(BYTES.slice(3, 50_003).buffer));
  });

  Deno.test(`${type}() names a wrong argument`, () => {
    for (const seed of [-1, -1n, 0.5, NaN, 2 ** 53, 2n ** BigInt(seedBits(type))]) {
      assertThrows(() => hash("", seed), RangeError, `${type}: seed is`);
      assertThrows(() => new Checksum(type, { seed }), RangeError, "seed is");
    }
    for (const seed of [null, "hex"]) assertThrows(() => hash("", seed as never), TypeError, "seed is");
    assertThrows(() => new Checksum(type, { seed: null as never }), TypeError, "seed is null");
    assertThrows(() => hash(5 as never), TypeError, "a number");
    assertThrows(() => ["a", "b"].map<unknown>(hash), TypeError, `write map((data) => ${type}(data))`);
  });
}

// The values are libxxhash's.
Deno.test("a seed lasts through copy() and reset(), and checksumOf() takes one", async () => {
  const [seed, expected] = [0x80000000, "dc7c270eed0afb6f"];
  const sum = new Checksum("xxhash64", { seed }).update("other");
  assertEquals(sum.copy().reset().update("a").copy().update("bc").digest(), expected);
  assertEquals(await checksumOf("xxhash64", ["a", "bc"], { seed }), expected);
  assertEquals(checksum("xxhash64", "abc"), "44bc2cf5ad770999");
  assertEquals(xxhash32("abc"), 0x32d153ff);
});

Deno.test("only an xxHash takes a seed", async () => {
  for (const type of ["md5", "crc32", "adler32", defineCrc("CRC-16/MODBUS")] as const) {
    assertThrows(() => new Checksum(type, { seed: 0 }), RangeError, "takes no seed");
    await assertRejects(() => checksumOf(type, "", { seed: 1 }), RangeError, "takes no seed");
    assertEquals(new Checksum(type, { seed: undefined }).digest(), checksum(type, ""));
  }
});
