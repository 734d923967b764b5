import { assertEquals } from "@std/assert";
import { Checksum } from "../../mod.ts";
import { seededBytes } from "../../vectors/format.ts";
import { oracle, repeated } from "../support/oracle.ts";

Deno.test("digests count past 2^32 bits", () => {
  const parts = () => repeated(seededBytes(3, 1_000_003), 2 ** 29 + 77);
  for (const type of ["md5", "sha1", "sha256", "sha512"] as const) {
    const sum = new Checksum(type, { resumable: true });
    for (const part of parts()) sum.update(part);
    assertEquals(Checksum.restore(sum.save()).digest(), oracle(type, parts()));
  }
});
