import { assertEquals, assertThrows } from "@std/assert";
import { defineCrc } from "../../mod.ts";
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
      for (const length of [0, 1, random() % 40, 130 + random() % 40]) {
        const bytes = seededBytes(random(), length);
        const exact = bitwiseCrc(model, bytes);
        const expected = width > 32 ? exact : Number(exact);
        const cut = random() % (length + 1);
        const message = `width ${width}, refIn ${refIn}, refOut ${refOut}, ${length} bytes`;
        assertEquals(crc(bytes), expected, message);
        assertEquals(crc(bytes.subarray(cut), crc(bytes.subarray(0, cut))), expected, message);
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
