// A defined CRC as a type. The values are the check values of the catalogue.
import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { Buffer } from "node:buffer";
import {
  Checksum,
  checksum,
  checksumLength,
  checksumMany,
  ChecksumMismatchError,
  checksumOf,
  ChecksumStream,
  type ChecksumType,
  combine,
  crc32,
  defineCrc,
  hmac,
} from "../../mod.ts";
import { CHECK_TEXT } from "./check_values.ts";

const CHECKS = Object.entries({
  "CRC-3/GSM": "04",
  "CRC-12/UMTS": "0daf",
  "CRC-16/MODBUS": "4b37",
  "CRC-17/CAN-FD": "004f03",
  "CRC-32/ISCSI": "e3069283",
  "CRC-40/GSM": "d4164fc646",
  "CRC-64/REDIS": "e9c6d914c4b8d9ca",
}).map(([name, hex]) => [defineCrc(name), hex] as const);

const modbus = defineCrc("CRC-16/MODBUS");

Deno.test("a defined CRC goes wherever a type does, big-endian in as many bytes as it needs", async () => {
  for (const [crc, hex] of CHECKS) {
    assertEquals(checksum(crc, CHECK_TEXT), hex);
    assertEquals(checksumMany(crc, [CHECK_TEXT, "", CHECK_TEXT])[2], hex);
    assertEquals(checksumLength(crc), hex.length / 2);
    assertEquals(await checksumOf(crc, ["1234", "56789"]), hex);

    const sum: Checksum = new Checksum(crc).update("other").reset();
    assertEquals(sum.peek(), checksum(crc, ""));
    assertEquals([sum.update("1234").copy().update("56789").digest(), sum.length], [hex, hex.length / 2]);
  }
});

Deno.test("a ChecksumStream verifies a defined CRC, and names it by its parameters", async () => {
  const read = (expected: string) =>
    new Response(
      new Blob([CHECK_TEXT]).stream().pipeThrough(new ChecksumStream(new Checksum(modbus), { expected })),
    )
      .text();
  assertEquals(await read("4b37"), CHECK_TEXT);
  await assertRejects(
    () => read("374b"),
    ChecksumMismatchError,
    "xorout=0x0000) is 4b37, not the expected 374b",
  );
});

Deno.test("the type of a defined CRC's Checksum is text that works as a type, also once restored", () => {
  assertEquals<string>(
    new Checksum(modbus).type,
    "crc(width=16 poly=0x8005 init=0xffff refin=true refout=true xorout=0x0000)",
  );
  for (const [crc, hex] of CHECKS) {
    const sum = new Checksum(crc, { resumable: true }).update(CHECK_TEXT);
    sum.digest();
    const restored = Checksum.restore(sum.save());
    assertEquals([restored.type, restored.closed, restored.digest()], [sum.type, true, hex]);
    assertEquals(checksum(restored.type, CHECK_TEXT), hex);
    assertEquals(restored.reset().update(CHECK_TEXT).digest(), hex);
  }
  const tooWide = new Checksum(modbus).type.replace("width=16", "width=15") as ChecksumType;
  assertThrows(() => checksum(tooWide, ""), RangeError, "not one of");
});

Deno.test("combine() joins the results of a defined CRC in each form", () => {
  const narrow: number = combine(modbus, modbus("12345"), modbus("6789"), 4);
  const redis = defineCrc("CRC-64/REDIS");
  const wide: bigint = combine(redis, redis("12345"), redis("6789"), 4);
  assertEquals([narrow, wide], [0x4b37, 0xe9c6d914c4b8d9can]);
  for (const [crc, hex] of CHECKS) {
    const expected = Buffer.from(hex, "hex");
    const [first, second] = ["12345", "6789"].map((part) => checksum(crc, part, "base64"));
    assertEquals(combine(crc, first, second, 4, "base64"), expected.toString("base64"));
    assertEquals(
      combine(crc, Buffer.from(first, "base64"), Buffer.from(second, "base64"), 4),
      new Uint8Array(expected),
    );
  }
});

Deno.test("combine() refuses a value that a defined CRC cannot give", () => {
  const umts = defineCrc("CRC-12/UMTS");
  assertThrows(() => combine(umts, 0x1000, 0, 1), RangeError, "first is 4096, not an integer from 0 to 4095");
  assertThrows(() => combine(umts, "0000", "1000", 1), RangeError, "second has more than the 12 bits");
  assertThrows(() => combine(umts, "daf", "0000", 1), RangeError, "not the hex of the 2 bytes");
});

Deno.test("no other function is a type, and a defined CRC makes no HMAC", () => {
  for (const type of [crc32, (data: unknown) => modbus(data as string)]) {
    assertThrows(() => checksum(type, ""), TypeError, "a function that defineCrc did not give");
    assertThrows(() => combine(type, 0, 0, 1), TypeError, "a function that defineCrc did not give");
  }
  assertThrows(() => hmac(modbus as never, "key", ""), TypeError, "type is a function");
});
