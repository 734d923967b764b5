import { assertEquals, assertThrows } from "@std/assert";
import { checkBigInt, checkOptions, normalizeType } from "../../src/core/arguments.ts";

Deno.test("normalizeType() ignores letter case, - and _, and nothing else", () => {
  const types = ["sha256", "crc64nvme"];
  assertEquals(normalizeType("SHA-256", types, "hash"), "sha256");
  assertEquals(normalizeType("Crc_64-NVMe", types, "hash"), "crc64nvme");
  for (const type of ["", "sha 256", "ſha256", "constructor"]) {
    assertThrows(
      () => normalizeType(type, types, "hash"),
      RangeError,
      `Cannot hash: type is "${type}", not one of "sha256"`,
    );
  }
  assertThrows(() => normalizeType(["sha256"], types, "hash"), TypeError, "type is an Array");
});

Deno.test("checkBigInt() takes a number only while it is exact", () => {
  const check = (value: unknown) => checkBigInt(value, 0n, 2n ** 60n, "count", "size");
  assertEquals(check(2 ** 53 - 1), 2n ** 53n - 1n);
  assertEquals(check(2n ** 60n), 2n ** 60n);
  for (const value of [2 ** 53, 0.5, -1, 2n ** 60n + 1n]) {
    assertThrows(() => check(value), RangeError, "size is");
  }
  assertThrows(() => check("1"), TypeError, 'size is "1"');
});

Deno.test("checkOptions() refuses an unknown option, and what is not an object", () => {
  const check = (options: unknown) => checkOptions(options as { start?: number }, ["start"], "match");
  assertEquals(check(undefined), {});
  assertEquals(check({ start: 1 }), { start: 1 });
  assertThrows(() => check({ strat: 1 }), RangeError, 'an option is "strat", not one of "start"');
  for (const options of [null, 1, "start", []]) {
    assertThrows(() => check(options), TypeError, "not an object");
  }
});
