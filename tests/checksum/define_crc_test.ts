import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import jsCrc from "js-crc/models";
import { combine, defineCrc } from "../../mod.ts";
import { CATALOGUE } from "../../src/checksum/catalogue.ts";
import { seededBytes, seededRandom } from "../../vectors/format.ts";
import { bitwiseCrc } from "../../vectors/generate/bitwise_crc.ts";

const MODBUS = { width: 16, poly: 0x8005, init: 0xffff, refIn: true, refOut: true, xorOut: 0 };

Deno.test("defineCrc() agrees with the bit-by-bit definition for every width and reflection", () => {
  const random = seededRandom(1);
  for (let width = 1; width <= 64; width++) {
    const randomBits = () => BigInt.asUintN(width, BigInt(random()) << 32n | BigInt(random()));
    for (const [refIn, refOut] of [[false, false], [false, true], [true, false], [true, true]]) {
      const model = { width, poly: randomBits(), init: randomBits(), refIn, refOut, xorOut: randomBits() };
      const crc = defineCrc(model);
      for (const length of [0, 1, random() % 40, 130 + random() % 40, 1200 + random() % 200]) {
        const bytes = seededBytes(random(), length);
        const exact = bitwiseCrc(model, bytes);
        const expected = width > 32 ? exact : Number(exact);
        const cut = random() % (length + 1);
        const message = `width ${width}, refIn ${refIn}, refOut ${refOut}, ${length} bytes`;
        assertEquals(crc(bytes), expected, message);
        assertEquals(crc(bytes.subarray(cut), crc(bytes.subarray(0, cut))), expected, message);
        const [first, second] = [bytes.subarray(0, cut), bytes.subarray(cut)].map((part) => crc(part));
        assertEquals(combine(crc, first, second, length - cut), expected, message);
      }
    }
  }
});

Deno.test("defineCrc() keeps nothing of the model, and ignores a catalogue's other keys", () => {
  const entry = { ...MODBUS, name: "CRC-16/MODBUS", check: 0x4b37 };
  const crc = defineCrc(entry);
  entry.poly = 1;
  entry.refOut = false;
  assertEquals(crc("123456789"), entry.check);
});

Deno.test("defineCrc() names the parameter that is wrong", () => {
  const refuses = (change: object, type: typeof TypeError, message: string) =>
    assertThrows(() => defineCrc({ ...MODBUS, ...change }), type, message);
  for (const width of [0, 65, 1.5]) {
    refuses({ width }, RangeError, `width is ${width}, not an integer from 1 to 64`);
  }
  refuses({ poly: 0x18005 }, RangeError, "poly is 98309");
  refuses({ init: -1 }, RangeError, "init is -1");
  refuses({ width: 64, xorOut: 2 ** 60 }, RangeError, "not a bigint or safe integer");
  refuses({ poly: "0x8005" }, TypeError, 'poly is "0x8005"');
  refuses({ xorOut: undefined }, TypeError, "xorOut is undefined");
  refuses({ refIn: 1 }, TypeError, "refIn is 1, not a boolean");
  assertThrows(() => defineCrc(null as never), TypeError, "the model is null");
});

Deno.test("a defined CRC checks previous against its own width", () => {
  assertThrows(() => defineCrc({ ...MODBUS, width: 17 })("a", 2 ** 17), RangeError, "from 0 to 131071");
  assertThrows(() => defineCrc({ ...MODBUS, width: 33 })("a", 2n ** 33n), RangeError, "to 8589934591");
  assertThrows(() => defineCrc({ ...MODBUS, width: 33 })("a", 0 as never), TypeError, "not a bigint");
  const crc = defineCrc({ ...MODBUS, width: 32 });
  assertEquals(crc("a", -1), crc("a", 0xffffffff));
});

Deno.test("a defined CRC refuses to be given to map, whose index it would take for previous", () => {
  for (const name of ["CRC-16/MODBUS", "CRC-64/REDIS"]) {
    assertThrows(() => ["a", "b"].map(defineCrc(name)), TypeError, "write map((data) => crc(data))");
  }
});

// A check value of a few bits proves little, and none proves an alias.
Deno.test("defineCrc() knows each name and alias that js-crc does, in any case, as the same CRC", () => {
  const theirs = new Map(Object.entries(jsCrc as Record<string, (bytes: Uint8Array) => string>));
  const unknownToThem = CATALOGUE.flatMap(([names]) => names.split(" ")).filter((name) => {
    const key = name.toLowerCase().replace(/[-/]/g, "_"), peer = theirs.get(key);
    for (let seed = 0; peer && seed < 8; seed++) {
      const bytes = seededBytes(seed, 7 * seed);
      assertEquals(
        BigInt(defineCrc(seed ? name : name.toLowerCase())(bytes)),
        BigInt(`0x${peer(bytes)}`),
        name,
      );
    }
    return !theirs.delete(key);
  });
  assertEquals([unknownToThem, [...theirs.keys()]], [[], ["crc_82_darc"]]);
});

Deno.test("defineCrc() types a result by the width in a name", () => {
  const narrow: number = defineCrc("CRC-32/NVME")("123456789");
  const wide: bigint = defineCrc("crc-40/gsm")("6789", defineCrc("CRC-40/GSM")("12345"));
  const _byWidth: ReturnType<typeof defineCrc<16>> = defineCrc("MODBUS");
  // @ts-expect-error: the result is a bigint.
  const wrong: number = defineCrc("CRC-64")("");
  assertEquals<unknown>([narrow, wide, wrong], [0xe3069283, 0xd4164fc646n, 0n]);
});

Deno.test("defineCrc() suggests the names that are near an unknown one", () => {
  const messageFor = (name: string) =>
    assertThrows(() => defineCrc(name), RangeError, "the catalogue has no").message;
  const nearest = {
    "CRC-16/MODBSU": "CRC-16/MODBUS",
    "crc16_modbus": "CRC-16/MODBUS",
    " CRC-8/SMBUS": "CRC-8/SMBUS",
    "CRC-32/MPEG2": "CRC-32/MPEG-2",
    "castagnoli": "CRC-32/CASTAGNOLI",
    "ccitt-false": "CRC-16/CCITT-FALSE",
  };
  for (const [wrong, right] of Object.entries(nearest)) {
    assertStringIncludes(messageFor(wrong), `did you mean "${right}"`);
  }
  assertStringIncludes(messageFor("CRC-82/DARC"), "of up to 64 bits");
  for (const far of ["", "sha256", "constructor", "x".repeat(1e6)]) {
    assertStringIncludes(messageFor(far), "a name is like");
  }
});
