import { assert, assertEquals, assertThrows } from "@std/assert";
import { Buffer } from "node:buffer";
import { checkEncoding, encode } from "../../src/core/encoding.ts";
import { seededBytes } from "../../vectors/format.ts";

Deno.test("encode() agrees with Buffer at every length of a digest", () => {
  for (let length = 0; length <= 64; length++) {
    const bytes = seededBytes(length, length).slice();
    for (const encoding of ["hex", "base64", "base64url"] as const) {
      assertEquals(encode(bytes, encoding), Buffer.from(bytes).toString(encoding));
    }
  }
});

Deno.test("encode() gives hex on an engine without toHex", () => {
  const bytes = Object.assign(Uint8Array.of(0x00, 0x9a, 0xf1), { toHex: undefined });
  assertEquals(encode(bytes, "hex"), "009af1");
});

Deno.test("encode() gives bytes as a plain Uint8Array that shares nothing", () => {
  const source = Buffer.from([1, 2, 3]);
  const bytes = encode(source, "bytes");
  assertEquals(bytes, Uint8Array.of(1, 2, 3));
  assert(bytes.buffer !== source.buffer && bytes.buffer.byteLength === 3);
});

Deno.test("checkEncoding() defaults to hex, and lists the encodings when given another", () => {
  assertEquals(checkEncoding(undefined), "hex");
  assertThrows(
    () => checkEncoding("utf8" as never),
    RangeError,
    '"utf8", not one of "hex", "base64", "base64url", "bytes"',
  );
  assertThrows(() => checkEncoding(null as never), TypeError, "encoding is null");
});
