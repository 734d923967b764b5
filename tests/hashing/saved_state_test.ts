import { assert, assertEquals, assertThrows } from "@std/assert";
import { concat } from "@std/bytes";
import { Checksum, type ChecksumType, crc32c, defineCrc } from "../../mod.ts";
import { DIGEST_NAMES } from "../../vectors/digest_cases.ts";
import { bytesToHex, hexToBytes, seededBytes } from "../../vectors/format.ts";
import { oracle } from "../support/oracle.ts";
import { onPath } from "../support/paths.ts";
import { runDeno } from "../support/run_deno.ts";
import { CHECK_TEXT, CHECK_VALUES } from "./check_values.ts";
// Saved by the release that brought each type. Add to these; never change one.
import samples from "./saved_state_samples.json" with { type: "json" };

const resumable = (type: ChecksumType, seed?: bigint) => new Checksum(type, { resumable: true, seed });

/** Hex, with the CRC that the format puts after it. */
function sealed(hex: string): Uint8Array {
  const bytes = hexToBytes(hex.replaceAll(" ", ""));
  return concat([bytes, hexToBytes(crc32c(bytes).toString(16).padStart(8, "0"))]);
}

for (const path of ["typescript", "wasm"] as const) {
  Deno.test(`the samples of earlier releases are opened and written on the ${path} path`, () =>
    onPath(path, () => {
      // The type codes past those of the names are for a seeded xxHash and a defined CRC.
      assertEquals(new Set(samples.map(({ saved }) => saved.slice(2, 4))).size, CHECK_VALUES.length + 2);
      for (const { type, seed, before, saved, closed, rest, result } of samples) {
        const sum = Checksum.restore(hexToBytes(saved));
        assertEquals([sum.type, sum.closed], [type, closed]);
        const fresh = resumable(sum.type, seed === undefined ? undefined : BigInt(`0x${seed}`)).update(
          before,
        );
        if (closed) fresh.digest();
        assertEquals(bytesToHex(fresh.save()), saved);
        assertEquals((closed ? sum : sum.update(rest)).digest(), result);
      }
    }));
}

Deno.test("Checksum.save() writes the documented format", () => {
  const saved = (type: ChecksumType) => resumable(type).update("abc").save();
  // Before the first whole block, the chain is the standard's initial value.
  assertEquals(saved("md5"), sealed("01 01 00 0000000000000003 0123456789abcdeffedcba9876543210 616263"));
  assertEquals(
    saved("sha1"),
    sealed("01 02 00 0000000000000003 67452301efcdab8998badcfe10325476c3d2e1f0 616263"),
  );
  assertEquals(
    saved("xxhash64"),
    sealed(
      "01 0c 00 0000000000000003 60ea27eeadc0b5d6 c2b2ae3d27d4eb4f 0000000000000000 61c8864e7a143579 616263",
    ),
  );
  const accumulators = "00000000c2b2ae3d 9e3779b185ebca87 c2b2ae3d27d4eb4f 165667b19e3779f9 " +
    "85ebca77c2b2ae63 0000000085ebca77 27d4eb2f165667c5 000000009e3779b1";
  assertEquals(saved("xxhash3"), sealed(`01 0d 00 0000000000000003 ${accumulators} 616263`));
  assertEquals(
    saved("xxhash32"),
    sealed("01 0f 00 0000000000000003 24234428 85ebca77 00000000 61c8864f 616263"),
  );
  assertEquals(resumable("xxhash32", 0n).update("abc").save(), saved("xxhash32"));
  assertEquals(
    resumable("xxhash32", 1n).update("abc").save(),
    sealed("01 10 00 0f 0000000000000001 0000000000000003 24234429 85ebca78 00000001 61c88650 616263"),
  );
  assertEquals(
    new Checksum(defineCrc("CRC-12/UMTS"), { resumable: true }).update(CHECK_TEXT).save(),
    sealed("01 11 00 0c 00 01 000000000000080f 0000000000000000 0000000000000000 0daf"),
  );
  CHECK_VALUES.forEach(([type, value], index) => {
    const sum = resumable(type).update(CHECK_TEXT);
    sum.digest();
    assertEquals([...sum.save().subarray(0, 3)], [1, index + 1, 1]);
    if (/crc|adler/.test(type)) assertEquals(bytesToHex(sum.save().subarray(3, -4)), value);
  });
});

Deno.test("a digest resumes from any offset, and saves the same however it was fed", () => {
  const message = seededBytes(1, 1300);
  for (const type of DIGEST_NAMES) {
    const expected = oracle(type, [message]);
    const byteByByte = resumable(type);
    for (let offset = 0; offset < message.length; offset++) {
      const saved = byteByByte.save();
      assertEquals(resumable(type).update(message.subarray(0, offset)).copy().save(), saved);
      const restored = Checksum.restore(saved);
      assertEquals(restored.save(), saved);
      saved.fill(0);
      assertEquals(restored.update(message.subarray(offset)).digest(), expected);
      byteByByte.update(message.subarray(offset, offset + 1));
    }
    assertEquals(byteByByte.digest(), expected);
  }
});

Deno.test("state saved mid-block resumes in another process", async () => {
  const program = `
    import { Checksum } from ${JSON.stringify(new URL("../../mod.ts", import.meta.url))};
    const finish = (saved) => Checksum.restore(Uint8Array.from(saved)).update("56789").digest();
    console.log(JSON.stringify(JSON.parse(Deno.args[0]).map(finish)));`;
  const states = CHECK_VALUES.map(([type]) => [...resumable(type).update("1234").save()]);
  const { stdout } = await runDeno(["eval", program, JSON.stringify(states)]);
  assertEquals(JSON.parse(stdout), CHECK_VALUES.map(([, value]) => value));
});

Deno.test("Checksum.restore() refuses any flipped bit, cut or addition", () => {
  for (const [type] of CHECK_VALUES) {
    const saved = resumable(type).update(CHECK_TEXT).save();
    const damaged = [concat([saved, new Uint8Array(1)]), new Uint8Array(saved.length)];
    saved.forEach((byte, index) => {
      damaged.push(saved.slice(0, index));
      for (let bit = 0; bit < 8; bit++) damaged.push(saved.with(index, byte ^ 1 << bit));
    });
    for (const bytes of damaged) assertThrows(() => Checksum.restore(bytes), RangeError, "damaged");
  }
});

Deno.test("Checksum.restore() says what is wrong with state whose CRC is right", () => {
  const chain = "00".repeat(16);
  const word = (hex: string) => hex.padStart(16, "0");
  const parameters = ["80f", "0", "0"].map(word).join(""), emptyXxh32 = word("0") + chain;
  const cases = [
    ["02 07 00 00000000", "version 2"],
    ["01 00 00 00000000", "unknown type 0"],
    ["01 12 00 00000000", "unknown type 18"],
    [`01 0f 00 0000000000000011 ${chain}`, "not well formed for xxhash32"],
    ["01 10 00", "not well formed for a seeded xxHash"],
    [`01 10 00 07 ${word("1")} 00000000`, "not well formed for a seeded xxHash"],
    [`01 10 00 0f ${word("100000000")} ${emptyXxh32}`, "not well formed for a seeded xxHash"],
    [`01 10 00 10 ${word("1")} ${emptyXxh32}`, "unknown type 16"],
    [`01 10 00 0f ${word("1")} ${emptyXxh32} 61`, "not well formed for xxhash32"],
    ...[
      "",
      "0c 00 00",
      `00 00 00 ${word("0").repeat(3)}`,
      `41 00 00 ${parameters}`,
      `0b 00 00 ${parameters} 0000`,
      `0c 02 00 ${parameters} 0000`,
    ]
      .map((rest) => [`01 11 00 ${rest}`, "not well formed for a defined CRC"]),
    ...["", "1000", "000000"].map((
      body,
    ) => [`01 11 00 0c 00 00 ${parameters} ${body}`, "not well formed for crc(width=12"]),
    [`01 0c 00 0000000000000021 ${chain.repeat(2)}`, "not well formed for xxhash64"],
    [`01 0d 00 00000000000000f0 ${chain.repeat(8)}`, "not well formed for xxhash3"],
    ["01 07 02 00000000", "not well formed for crc32"],
    ["01 07 00 000000", "not well formed for crc32"],
    ["01 01 00", "not well formed for md5"],
    [`01 01 00 0000000000000002 ${chain} 61`, "not well formed for md5"],
    [`01 01 00 2000000000000000 ${chain}`, "not well formed for md5"],
  ];
  for (const [hex, reason] of cases) assertThrows(() => Checksum.restore(sealed(hex)), RangeError, reason);
  assertThrows(() => Checksum.restore("0107" as never), TypeError, "a string");
  assertThrows(() => Checksum.restore(undefined as never), TypeError, "undefined");
});

Deno.test("Checksum.save() needs the resumable option, which copies and resets keep", () => {
  for (const type of ["md5", "crc32"] as const) {
    assertThrows(() => new Checksum(type).copy().save(), Error, "resumable: true");
    assert(Checksum.restore(resumable(type).save()).copy().reset().save().length > 0);
  }
});
