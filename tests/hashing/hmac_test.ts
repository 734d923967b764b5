import { assert, assertEquals, assertFalse, assertThrows } from "@std/assert";
import { Buffer } from "node:buffer";
import { inspect } from "node:util";
import { checksum, Hmac, hmac, verifyHmac } from "../../mod.ts";
import { DIGESTS } from "../../src/digest/algorithms.ts";
import { DIGEST_NAMES } from "../../vectors/digest_cases.ts";
import { seededBytes } from "../../vectors/format.ts";
import { oracle } from "../support/oracle.ts";
import { onPath } from "../support/paths.ts";

const KEY = "hunter2-hunter2";

Deno.test("verifyHmac() accepts the right value in each encoding, and no other spelling of it", () => {
  for (const type of DIGEST_NAMES) {
    const mac = Buffer.from(oracle(type, ["data"], KEY), "hex");
    assert(verifyHmac(type, KEY, "data", mac.toString("hex").toUpperCase()));
    for (const encoding of ["hex", "base64", "base64url"] as const) {
      const right = mac.toString(encoding);
      const verify = (expected: string) => verifyHmac(type, KEY, "data", expected, encoding);
      assert(verify(right));
      const wrong = [
        "",
        " ",
        right.slice(0, -1),
        right.slice(0, -4),
        right.slice(1),
        `${right}=`,
        `${right}\n`,
        right + right,
      ];
      for (const text of wrong) assertFalse(verify(text), text);
      for (let i = 0; i < right.length; i++) {
        for (const character of "09afgABQRYZ+/-_= \0š") {
          const text = right.slice(0, i) + character + right.slice(i + 1);
          assertEquals(verify(text), (encoding === "hex" ? text.toLowerCase() : text) === right, text);
        }
      }
    }
  }
});

Deno.test("verifyHmac() compares every bit of bytes, whatever the encoding", () => {
  const mac = new Uint8Array(Buffer.from(oracle("sha256", ["data"], KEY), "hex"));
  const verify = (expected: Uint8Array) => verifyHmac("sha256", KEY, "data", expected);
  assert(verify(mac));
  assert(verifyHmac("sha256", KEY, "data", mac.buffer, "bytes"));
  for (let bit = 0; bit < 256; bit++) assertFalse(verify(mac.with(bit >> 3, mac[bit >> 3] ^ 1 << bit % 8)));
  for (const wrong of [new Uint8Array(), mac.subarray(0, 31), Uint8Array.of(...mac, 0)]) {
    assertFalse(verify(wrong));
  }
});

Deno.test("a wrong argument is named, and the key is not", () => {
  const calls: [() => unknown, ErrorConstructor, string][] = [
    [() => hmac("crc32" as never, KEY, ""), RangeError, '"crc32", not one of "md5"'],
    [() => new Hmac("crc32" as never, KEY), RangeError, '"crc32"'],
    [() => hmac("md5", 987654 as never, ""), TypeError, "key: it is a number"],
    [() => hmac("md5", [KEY] as never, ""), TypeError, "key: it is an Array"],
    [() => new Hmac("md5", undefined as never), TypeError, "key: it is undefined"],
    [() => hmac("md5", KEY, undefined as never), TypeError, "data: it is undefined"],
    [() => hmac("md5", KEY, "", "utf8" as never), RangeError, '"utf8"'],
    [() => verifyHmac("md5", KEY, "", null as never), TypeError, "expected: it is null"],
    [() => verifyHmac("md5", KEY, "", "00", "bytes"), TypeError, 'encoding is "bytes"'],
  ];
  for (const [call, errorType, text] of calls) {
    assertFalse(/hunter2|987654/.test(assertThrows(call, errorType, text).message));
  }
});

Deno.test("an Hmac shows the same in logs and JSON whatever its key", () => {
  const shown = (mac: Hmac) => [
    Deno.inspect(mac, { showHidden: true, getters: true, depth: Infinity }),
    inspect(mac, { showHidden: true, getters: true, depth: Infinity }),
    JSON.stringify(mac),
    Reflect.ownKeys(mac),
  ];
  assertEquals(shown(new Hmac("sha256", KEY).update("a")), shown(new Hmac("sha256", "").update("a")));
  assertFalse("save" in new Hmac("sha256", KEY));
});

for (const path of ["typescript", "wasm", "host"] as const) {
  Deno.test(`no HMAC call leaves a trace in a kernel's memory on the ${path} path`, () =>
    onPath(path, () => {
      for (const type of DIGEST_NAMES) {
        const { memory } = DIGESTS[type].kernel();
        hmac(type, "", "");
        const clean = Buffer.from(memory);
        checksum(type, "an ordinary digest does leave one");
        assertFalse(clean.equals(memory));

        for (const key of [KEY, "€".repeat(60), ...[64, 128, 900, 40_000].map((n) => seededBytes(n, n))]) {
          for (
            const data of [
              "a",
              "é".repeat(9000),
              ...[111, 1000, 16_384, 40_000].map((n) => seededBytes(1, n)),
            ]
          ) {
            let mac: Hmac;
            const steps = [
              () => hmac(type, key, data),
              () => verifyHmac(type, key, data, "00"),
              () => mac = new Hmac(type, key),
              () => mac.update(data),
              () => mac.peek(),
              () => mac.copy().update(data),
              () => mac.digest(),
              () => mac.reset(),
            ];
            for (const step of steps) {
              step();
              assert(clean.equals(memory), `${type}: ${step}`);
            }
          }
        }
      }
    }));
}
