import { assert, assertEquals, assertFalse, assertThrows } from "@std/assert";
import {
  Checksum,
  checksum,
  checksumLength,
  checksumMany,
  type ChecksumType,
  Hmac,
  MChecksum,
} from "../../mod.ts";
import { DIGESTS, type LaneExports } from "../../src/digest/algorithms.ts";
import { DIGEST_NAMES } from "../../vectors/digest_cases.ts";
import { bytesToHex, seededBytes, seededRandom } from "../../vectors/format.ts";
import { oracle } from "../support/oracle.ts";
import { ALL_PATHS, onPath } from "../support/paths.ts";
import { CHECK_TEXT, CHECK_VALUES } from "./check_values.ts";

Deno.test("checksum() and its kin give each type's check value, big-endian", () => {
  for (const [type, expected] of CHECK_VALUES) {
    assertEquals(checksum(type, CHECK_TEXT), expected);
    assertEquals(bytesToHex(checksum(type, CHECK_TEXT, "bytes")), expected);
    assertEquals(checksumMany(type, [CHECK_TEXT, "", CHECK_TEXT])[2], expected);
    assertEquals(checksumLength(type), expected.length / 2);
  }
  assertEquals(new Checksum("adler32").digest(), "00000001");
  assertEquals(new Checksum("crc64").digest(), "0000000000000000");
});

Deno.test("a type's letter case, - and _ are ignored, and anything else is refused", () => {
  assertEquals(new Checksum("SHA-256" as ChecksumType).type, "sha256");
  assertEquals(new Checksum("CRC_64-NVME" as ChecksumType).type, "crc64nvme");
  assertEquals(new Hmac("SHA_1" as "sha1", "").type, "sha1");
  for (const type of ["sha3", "", "constructor", "__proto__"]) {
    assertThrows(() => checksum(type as never, ""), RangeError, `type is "${type}", not one of "md5"`);
  }
  assertThrows(() => checksumLength(undefined as never), TypeError, "type is undefined");
  assertThrows(() => new Checksum("md5", { resume: true } as never), RangeError, '"resume"');
  assertThrows(() => new Checksum("md5", { resumable: 1 } as never), TypeError, "resumable is 1");
});

Deno.test("an encoding of a string, as node:crypto takes one, is refused unless it is UTF-8", () => {
  type NodeStyle = { update(data: unknown, encoding: unknown): unknown };
  const [sum, mac, mercury] = [new Checksum("sha1"), new Hmac("sha1", "key"), new MChecksum("crc16")];
  for (const hasher of [sum, mac, mercury] as NodeStyle[]) {
    for (const encoding of ["hex", "base64", "latin1", "binary", "ascii", "utf16le", "utf8 "]) {
      const { message } = assertThrows(
        () => hasher.update("616263", encoding),
        TypeError,
        `as "${encoding}"`,
      );
      assert(message.includes("decode it first") && !message.includes("616263"));
    }
    hasher.update("12", "utf8");
    hasher.update("34", "UTF-8");
    // What a Node stream passes with bytes, and what forEach passes.
    hasher.update(Uint8Array.of(0x35), "buffer");
    ["67", "89"].forEach(hasher.update, hasher);
  }
  assertEquals(
    [sum.digest(), mac.digest(), bytesToHex(mercury.get())],
    [oracle("sha1", [CHECK_TEXT]), oracle("sha1", [CHECK_TEXT], "key"), "dbd0"],
  );
  assertThrows(
    () => Reflect.construct(Hmac, ["sha1", "6b6579", { encoding: "hex" }]),
    TypeError,
    'key as "hex"',
  );
});

Deno.test("Checksum and Hmac open, close, copy and reset", () => {
  const hashers: [Checksum | Hmac, string][] = [
    ...CHECK_VALUES.map(([type, expected]): [Checksum, string] => [new Checksum(type), expected]),
    ...DIGEST_NAMES.map((type): [Hmac, string] => [new Hmac(type, "key"), oracle(type, [CHECK_TEXT], "key")]),
  ];
  for (const [sum, expected] of hashers) {
    assertEquals(sum.length, expected.length / 2);
    sum.update("1234").peek();
    const copy = sum.copy();
    assertThrows(() => sum.update(7 as never), TypeError, "a number");
    assertThrows(() => sum.digest("latin1" as never), RangeError, '"latin1"');
    assertFalse(sum.closed);

    sum.update("56789").digest("bytes").fill(0);
    assertEquals([sum.closed, sum.digest(), sum.peek()], [true, expected, expected]);
    assertThrows(() => sum.update(""), Error, "closed");
    assertEquals([sum.copy().closed, sum.copy().digest()], [true, expected]);
    assertEquals(copy.update("56789").digest(), expected);

    assertFalse(sum.reset().update(new Uint8Array(5000)).reset().closed);
    assertEquals(sum.update(CHECK_TEXT).digest(), expected);
  }
});

for (const path of ALL_PATHS) {
  Deno.test(`10,000 hashers fed in turns from one overwritten buffer stay apart on the ${path} path`, () =>
    onPath(path, () => {
      const next = seededRandom(1);
      const pool = seededBytes(1, 4096);
      const buffer = new Uint8Array(1500);
      const live = Array.from({ length: 10_000 }, (_, index) => {
        const type = DIGEST_NAMES[index % DIGEST_NAMES.length];
        const key = index % 3 ? undefined : pool.subarray(index % 1000, index % 1000 + 32);
        if (key) buffer.set(key);
        const sum = key ? new Hmac(type, buffer.subarray(0, 32)) : new Checksum(type);
        return { sum, key, parts: [] as Uint8Array[] };
      });
      for (let turn = 0; turn < 3; turn++) {
        for (const { sum, parts } of live) {
          const part = pool.subarray(next() % 2048).subarray(0, next() % buffer.length);
          parts.push(part);
          buffer.set(part);
          sum.update(buffer.subarray(0, part.length));
        }
      }
      for (const { sum, key, parts } of live) assertEquals(sum.digest(), oracle(sum.type, parts, key));
    }));

  Deno.test(`a copy goes its own way after long input on the ${path} path`, () =>
    onPath(path, () => {
      const [start, left, right] = [5001, 3000, 2000].map((length) => seededBytes(length, length));
      for (const type of DIGEST_NAMES) {
        const sum = new Checksum(type).update(start).update("held back");
        const copy = sum.copy().update(right);
        assertEquals(sum.update(left).digest(), oracle(type, [start, "held back", left]));
        assertEquals(copy.digest(), oracle(type, [start, "held back", right]));
      }
    }));
}

Deno.test("a million abandoned hashers take no WASM memory", () =>
  onPath("wasm", () => {
    const { memory } = DIGESTS.sha1.kernel().steps as LaneExports;
    const before = memory.buffer.byteLength;
    const [short, long] = [new Uint8Array(70), new Uint8Array(1100)];
    for (let i = 0; i < 1_000_000; i++) new Checksum("sha1").update(i % 4 ? short : long);
    assertEquals(memory.buffer.byteLength, before);
    assertEquals(new Checksum("sha1").update(long).digest(), oracle("sha1", [long]));
  }));

Deno.test("MChecksum gives the bytes that the C library does", () => {
  const measured = [
    ["crc16", "dbd0", "dbd0"],
    ["crc32", "2639f4cb", "2639f4cb"],
    ["crc32c", "7c6df91c", "839206e3"],
    ["crc64", "05c6e6204436a266", "05c6e6204436a266"],
    ["adler32", "de011e09", "de011e09"],
  ] as const;
  for (const [method, open, finalized] of measured) {
    const sum = new MChecksum(method);
    assertEquals(sum.size, open.length / 2);
    for (let use = 0; use < 2; use++) {
      sum.update("1234").get({ finalize: false });
      const first = sum.update("56789").get({ finalize: false });
      assertEquals(
        [sum.get(), sum.get(), sum.get({ finalize: false })].map(bytesToHex),
        Array(3).fill(finalized),
      );
      assertEquals(bytesToHex(new Uint8Array(first.buffer)), open);
      assertThrows(() => sum.update(""), Error, "finalized");
      assert(sum.reset() === sum);
    }
  }
});

Deno.test("MChecksum names a wrong argument, and stays open", () => {
  assertThrows(() => new MChecksum("crc64nvme" as never), RangeError, '"crc64nvme", not one of "crc16"');
  const sum = new MChecksum("crc16");
  assertThrows(() => sum.get({ final: true } as never), RangeError, '"final"');
  assertThrows(() => sum.get({ finalize: 1 } as never), TypeError, "finalize is 1");
  assertThrows(() => sum.update(null as never), TypeError, "null");
  assertEquals(bytesToHex(sum.update(CHECK_TEXT).get()), "dbd0");
});
