import { assert, assertEquals, assertThrows } from "@std/assert";
import {
  asciiStringToSigned,
  asciiStringToUnsigned,
  asciiStrtoll,
  asciiStrtoull,
  NumberParserError,
} from "../../mod.ts";
import { seededRandom } from "../../vectors/format.ts";

type Loose = (...args: unknown[]) => unknown;
const STRICT = [asciiStringToSigned, asciiStringToUnsigned];

Deno.test("the parsers read back what BigInt writes, in every base and at every size", () => {
  const next = seededRandom(1);
  for (let base = 2; base <= 36; base++) {
    for (let bits = 1; bits <= 64; bits++) {
      for (
        const unsigned of [
          BigInt.asUintN(bits, BigInt(next()) << 32n | BigInt(next())),
          BigInt.asUintN(bits, -1n),
        ]
      ) {
        const signed = BigInt.asIntN(bits, unsigned);
        assertEquals(asciiStringToUnsigned(unsigned.toString(base), base), unsigned);
        assertEquals(asciiStringToSigned(signed.toString(base).toUpperCase(), base), signed);
      }
    }
  }
});

Deno.test("the parsers take NUL for an ordinary character", () => {
  assertEquals(asciiStrtoull("12\x003"), { value: 12n, end: 2, overflow: false });
  for (const parse of STRICT) {
    assertEquals(assertThrows(() => parse("12\0"), NumberParserError).code, "invalid");
  }
});

Deno.test("the parsers get through millions of digits, and quote only the first few", () => {
  const digits = "9".repeat(3_000_000);
  assertEquals(asciiStrtoll(digits), { value: 2n ** 63n - 1n, end: digits.length, overflow: true });
  assertEquals(asciiStringToUnsigned(`${"0".repeat(3_000_000)}7`), 7n);
  for (const text of [digits, new TextEncoder().encode(digits)]) {
    assert(assertThrows(() => asciiStringToUnsigned(text), NumberParserError, '"999').message.length < 150);
  }
});

Deno.test("the strict parsers take bounds as numbers, and name them", () => {
  assertEquals(asciiStringToSigned("-5", 10, -5, -5), -5n);
  assertEquals(asciiStringToUnsigned("1000000000000000000", 10, 0, 1e18), 10n ** 18n);
  const error = assertThrows(
    () => asciiStringToUnsigned("256", 10, 1, 255),
    NumberParserError,
    "from 1 to 255",
  );
  assertEquals([error.name, error.code], ["NumberParserError", "out-of-bounds"]);
});

Deno.test("the parsers name a wrong argument", () => {
  for (const parse of [...STRICT, asciiStrtoll, asciiStrtoull] as Loose[]) {
    assertThrows(() => parse(12), TypeError, "text is a number");
    assertThrows(() => parse("1", "10"), TypeError, 'base is "10"');
    for (const base of [-1, 1, 37, 2.5, NaN]) {
      assertThrows(() => parse("1", base), RangeError, `base is ${base}`);
    }
  }
  for (const parse of STRICT as Loose[]) {
    assertThrows(() => parse("1", 0), RangeError, "base is 0");
    assertThrows(() => parse("1", 10, "0"), TypeError, 'min is "0"');
    assertThrows(() => parse("1", 10, 0.5), RangeError, "min is 0.5");
    assertThrows(() => parse("1", 10, 2, 1), RangeError, "max is 1, not an integer from 2");
    assertThrows(() => parse("1", 10, 0, 2n ** 64n), RangeError, "max is 18446744073709551616n");
  }
  assertThrows(() => asciiStringToUnsigned("1", 10, -1), RangeError, "min is -1");
});
