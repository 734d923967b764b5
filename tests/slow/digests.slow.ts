import { assertEquals } from "@std/assert";
import { Checksum, checksumMany, Hmac, sha256 } from "../../mod.ts";
import { DIGEST_NAMES } from "../../vectors/digest_cases.ts";
import { seededBytes } from "../../vectors/format.ts";
import { oracle, repeated } from "../support/oracle.ts";
import { onPath } from "../support/paths.ts";

const TOTAL = 2 ** 32 + 77;
const parts = () => repeated(seededBytes(1, 1_000_003), TOTAL);

for (const type of DIGEST_NAMES) {
  Deno.test(`${type} counts past 2^32 bytes in the kernel, and resumes from there`, () => {
    const sum = new Checksum(type, { resumable: true });
    for (const part of parts()) sum.update(part);
    assertEquals(Checksum.restore(sum.save()).digest(), oracle(type, parts()));
  });
}

Deno.test("an Hmac counts past 2^32 bytes on the host", () => {
  const mac = new Hmac("sha256", "key");
  for (const part of parts()) mac.update(part);
  assertEquals(mac.digest(), oracle("sha256", parts(), "key"));
});

Deno.test("one message of more than 2^32 bytes goes through the host, and through a lane", () => {
  const message = new Uint8Array(TOTAL);
  message.set(seededBytes(2, 1000), TOTAL - 1000);
  const pieces = [0, 1, 2, 3, 4].map((gib) => message.subarray(gib * 2 ** 30, (gib + 1) * 2 ** 30));
  const expected = oracle("sha256", pieces);
  assertEquals(sha256(message), expected);
  assertEquals(onPath("wasm", () => checksumMany("sha256", [message, ..."shorter"])[0]), expected);
});
