import { assertEquals, assertThrows } from "@std/assert";
import { concat, equals } from "@std/bytes";
import { Buffer } from "node:buffer";
import { adler32, checksum, combine, crc16, crc32, crc32c, crc64, crc64nvme } from "../../mod.ts";
import { CHECKSUM_NAMES, type ChecksumName } from "../../vectors/checksum_cases.ts";
import { seededBytes } from "../../vectors/format.ts";
import { CHECK_VALUES } from "../hashing/check_values.ts";
import { ALL_PATHS, onPath } from "../support/paths.ts";
import { SUMS } from "./answers.ts";

const TEXTS = [
  "\ud83e",
  "a\udd95\ud83e",
  "ÿ".repeat(127),
  "x".repeat(300_000),
  // Whatever the size of a window, one of these has a character across its edge.
  ...["", "a", "ab", "abc"].map((prefix) => prefix + "🦕".repeat(70_000)),
  "é€\ud83e🦕\udd95 ".repeat(20_000),
];

for (const name of CHECKSUM_NAMES) {
  const sum = SUMS[name];

  Deno.test(`${name}() reads a string as TextEncoder's UTF-8, on every path`, () => {
    for (const text of TEXTS) {
      const expected = sum(new TextEncoder().encode(text));
      for (const path of ALL_PATHS) {
        assertEquals(onPath(path, () => sum(text)), expected, path);
      }
    }
  });

  Deno.test(`${name}() reads exactly a view's bytes, and leaves them unchanged`, () => {
    for (const length of [8, 40_000]) {
      const bytes = seededBytes(1, length);
      const padded = concat([seededBytes(2, 8), bytes, seededBytes(3, 8)]);
      const before = padded.slice();
      const shared = new Uint8Array(new SharedArrayBuffer(length));
      shared.set(bytes);
      const forms = [
        new DataView(padded.buffer, 8, length),
        new Float64Array(padded.buffer, 8, length / 8),
        shared.buffer,
      ];
      for (const path of ALL_PATHS) {
        for (const form of forms) assertEquals(onPath(path, () => sum(form)), sum(bytes));
      }
      assertEquals(equals(padded, before), true);
    }
  });

  Deno.test(`${name}() refuses to be given to map, whose index it would take for previous`, () => {
    assertThrows(() => ["a", "b"].map(sum), TypeError, `write map((data) => ${name}(data))`);
  });

  Deno.test(`${name}() refuses what is not data, and works afterwards`, () => {
    const before = sum("123456789");
    for (const data of [undefined, null, 5, [1, 2], {}]) {
      assertThrows(() => sum(data as never), TypeError, "Cannot read data");
    }
    assertEquals(sum("123456789"), before);
  });
}

Deno.test("a signed 32-bit result from another library is accepted as previous, and by combine()", () => {
  for (const name of ["crc32", "crc32c", "adler32"] as const) {
    const sum = SUMS[name];
    for (const data of ["", "tail", seededBytes(1, 1000)]) {
      const expected = sum(data, 0xf000_0001);
      assertEquals(sum(data, 0xf000_0001 | 0), expected);
      assertEquals(combine(name, 0xf000_0001 | 0, Number(sum(data)) | 0, data.length), expected);
    }
  }
});

Deno.test("previous must be a value that the checksum can give", () => {
  for (const sum of [crc16, crc32, crc32c, adler32]) {
    for (const previous of [1.5, NaN, Infinity, 2 ** 32, -(2 ** 31) - 1]) {
      assertThrows(() => sum("a", previous), RangeError, `previous is ${previous}, not an integer from`);
    }
    for (const previous of [null, "0", 0n]) {
      assertThrows(() => sum("a", previous as never), TypeError, "previous is");
    }
  }
  assertThrows(() => crc16("a", 0x10000), RangeError, "from 0 to 65535");
  assertThrows(() => crc16("a", -1), RangeError, "from 0 to 65535");
  for (const sum of [crc64, crc64nvme]) {
    assertThrows(() => sum("a", 1 as never), TypeError, "previous is 1, not a bigint");
    for (const previous of [-1n, 2n ** 64n]) {
      assertThrows(() => sum("a", previous), RangeError, `previous is ${previous}n`);
    }
  }
});

Deno.test("combine() ignores letter case, - and _ in a type", () => {
  assertEquals(combine("CRC-32C" as "crc32c", crc32c("12345"), crc32c("6789"), 4n), 0xe3069283);
  assertEquals(
    combine("CRC64_NVME" as "crc64nvme", crc64nvme("12345"), crc64nvme("6789"), 4),
    0xae8b14860a799888n,
  );
});

Deno.test("combine() names the argument that is wrong", () => {
  assertThrows(() => combine("md5" as never, 0, 0, 1), RangeError, 'type is "md5", not one of "crc16"');
  assertThrows(() => combine(undefined as never, 0, 0, 1), TypeError, "type is undefined");
  assertThrows(() => combine("crc32", 0n, 0, 1), TypeError, "first is 0n");
  assertThrows(() => combine("crc16", 0, 0x10000, 1), RangeError, "second is 65536");
  assertThrows(() => combine("crc64", 0n, 0, 1), TypeError, "second is 0, not a bigint");
  assertThrows(() => combine("crc32", 0, 0, "1" as never), TypeError, "secondLength");
  for (const length of [-1, 0.5, NaN, 2 ** 53, -1n, 2n ** 64n]) {
    assertThrows(() => combine("adler32", 1, 1, length), RangeError, "secondLength");
  }
});

Deno.test("combine() joins three parts the same either way, up to the longest length", () => {
  const [short, long] = [2n ** 40n + 7n, 2n ** 64n - 2n ** 40n - 8n];
  for (const name of CHECKSUM_NAMES) {
    const [a, b, c] = ["a", "b", "c"].map((text) => SUMS[name](text));
    assertEquals(
      combine(name, combine(name, a, b, short), c, long),
      combine(name, a, combine(name, b, c, long), short + long),
    );
  }
});

Deno.test("combine() takes two encoded results, and gives one in the same form", () => {
  for (const [name, hex] of CHECK_VALUES.filter(([name]) => CHECKSUM_NAMES.includes(name as ChecksumName))) {
    const type = name as ChecksumName, expected = Buffer.from(hex, "hex");
    for (const encoding of ["hex", "base64", "base64url"] as const) {
      const [first, second] = ["12345", "6789"].map((part) => checksum(type, part, encoding));
      assertEquals(combine(type, first, second, 4, encoding), expected.toString(encoding));
    }
    assertEquals(combine(type, hex.toUpperCase(), checksum(type, ""), 0n), hex);
    const [first, second] = ["12345", "6789"].map((part) => Buffer.from(checksum(type, part), "hex"));
    assertEquals(combine(type, first, second, 4), new Uint8Array(expected));
  }
});

Deno.test("combine() refuses a result that is malformed, or of another form than its fellow", () => {
  const good = "wn5dsg==", bytes = new Uint8Array(4);
  for (const bad of ["", "wn5dsg", "wn5dsh==", "wn5dsg==-2", "rosUhgp5mIg=", "e3069283"]) {
    assertThrows(
      () => combine("crc32c", good, bad, 4, "base64"),
      RangeError,
      `second is "${bad}", not the base64`,
    );
  }
  assertThrows(() => combine("crc32c", good, good, 4), RangeError, "not the hex of the 4 bytes of crc32c");
  assertThrows(() => combine("crc64", bytes, bytes, 4), RangeError, "first has 4 bytes, not the 8");
  assertThrows(() => combine("crc32", good, good, 4, "utf8" as never), RangeError, '"utf8"');
  assertThrows(() => combine("crc32", good, good, 4, "bytes" as never), TypeError, 'encoding is "bytes"');
  assertThrows(() => combine("crc32", good, bytes as never, 4), TypeError, "but second is a Uint8Array");
  assertThrows(() => combine("crc32", good, 0 as never, 4), TypeError, "second is a number");
  assertThrows(() => combine("crc32", 0, good as never, 4), TypeError, "second is");
  assertThrows(() => combine("crc32", 0 as never, 0 as never, 4, "hex"), TypeError, "first is a number");
  assertThrows(() => combine("xxhash64" as never, good, good, 4), RangeError, 'type is "xxhash64"');
});
