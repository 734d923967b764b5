import { assertEquals, assertThrows } from "@std/assert";
import { Checksum, checksum } from "../../mod.ts";
import { seededBytes, seededRandom } from "../../vectors/format.ts";
import { XXHASH_NAMES } from "../../vectors/xxhash_cases.ts";
import { onPath } from "../support/paths.ts";
import { XXHASHES } from "./answers.ts";

const BYTES = seededBytes(1, 1 << 17);

for (const type of XXHASH_NAMES) {
  const hash = XXHASHES[type];

  Deno.test(`the ${type} kernel agrees with TypeScript at random lengths, offsets and seeds`, () => {
    const random = seededRandom(1);
    for (let round = 0; round < 1500; round++) {
      const bytes = BYTES.subarray(random() % 64).subarray(0, random() % 2 ** (3 + random() % 14));
      const seed = round % 3 ? BigInt(random()) << 32n | BigInt(random()) : undefined;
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
    for (const seed of [-1, -1n, 0.5, NaN, 2 ** 53, 2n ** 64n]) {
      assertThrows(() => hash("", seed), RangeError, `${type}: seed is`);
    }
    for (const seed of [null, "hex"]) assertThrows(() => hash("", seed as never), TypeError, "seed is");
    assertThrows(() => hash(5 as never), TypeError, "a number");
  });
}
