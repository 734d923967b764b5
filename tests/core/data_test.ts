import { assert, assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { concat } from "@std/bytes";
import { Buffer } from "node:buffer";
import { runInNewContext } from "node:vm";
import { feed, type Input, toBytes, toInput } from "../../src/core/data.ts";
import { seededBytes, seededRandom } from "../../vectors/format.ts";

Deno.test("toBytes() gives exactly the bytes of any view or buffer, from any realm", () => {
  const { buffer } = Uint8Array.of(9, 9, 1, 2, 3, 4, 9, 9);
  const forms = [
    new Uint8Array(buffer, 2, 4),
    new Int16Array(buffer, 2, 2),
    new DataView(buffer, 2, 4),
    buffer.slice(2, 6),
    Buffer.from([1, 2, 3, 4]),
    "\x01\x02\x03\x04",
    runInNewContext("Uint8Array.of(9, 1, 2, 3, 4).subarray(1)"),
    runInNewContext("Uint8Array.of(1, 2, 3, 4).buffer"),
  ];
  for (const form of forms) assertEquals([...toBytes(form)], [1, 2, 3, 4]);
});

Deno.test("toInput() copies nothing, and accepts every empty form", () => {
  const words = new Uint32Array(4);
  assertStrictEquals((toInput(words) as Uint8Array).buffer, words.buffer);
  const empty = new ArrayBuffer(0);
  for (const form of ["", empty, new Uint8Array(empty), new Float32Array(empty), new DataView(empty)]) {
    assertEquals(toInput(form).length, 0);
  }
});

Deno.test("toInput() refuses a detached buffer, and a view that its buffer has shrunk past", () => {
  const detached = new ArrayBuffer(8);
  const shrunk = new ArrayBuffer(8, { maxByteLength: 8 });
  const views = [detached, shrunk].flatMap((buffer) => [
    new Uint8Array(buffer, 0, 8),
    new Uint16Array(buffer, 0, 4),
    new DataView(buffer, 0, 8),
  ]);
  detached.transfer();
  shrunk.resize(4);
  for (const form of [detached, ...views]) assertThrows(() => toInput(form), TypeError, "detached");
});

Deno.test("toInput() names the kind of a wrong argument, and never its value", () => {
  assertEquals(
    assertThrows(() => toInput(123456, "key"), TypeError).message,
    "Cannot read key: it is a number, not a string, an ArrayBuffer or a view of one",
  );
  const lookalikes = [
    [1],
    { byteLength: 1, [Symbol.toStringTag]: "ArrayBuffer" },
    new String("a"),
    new Blob(),
  ];
  for (const value of lookalikes) assertThrows(() => toInput(value), TypeError, "not a string");
});

function piecesOf(input: Input, windowBytes: number): Uint8Array[] {
  const window = new Uint8Array(windowBytes);
  const pieces: Uint8Array[] = [];
  feed(input, window, (length) => pieces.push(window.slice(0, length)));
  return pieces;
}

Deno.test("feed() fills the window with bytes until the last piece", () => {
  const bytes = seededBytes(1, 25);
  assertEquals(piecesOf(bytes, 10), [bytes.slice(0, 10), bytes.slice(10, 20), bytes.slice(20)]);
  assertEquals(piecesOf(bytes, 25), [bytes.slice()]);
  assertEquals(piecesOf(new Uint8Array(), 10), []);
  assertEquals(piecesOf("", 10), []);
});

Deno.test("feed() gives a string's UTF-8 wherever the window cuts it", () => {
  const random = seededRandom(1);
  const characters = ["a", "a", "a", "\0", "\x7f", "\x80", "é", "€", "🦕", "\ud83e", "\udd95"];
  for (let round = 0; round < 5000; round++) {
    const choices = 1 + random() % characters.length;
    const text = Array.from({ length: random() % 60 }, () => characters[random() % choices]).join("");
    const pieces = piecesOf(text, 6 + random() % 70);
    assertEquals(concat(pieces), new TextEncoder().encode(text), JSON.stringify(text));
    assert(pieces.every(({ length }) => length > 0));
  }
});
