import { assert, assertEquals, assertThrows } from "@std/assert";
import { runInNewContext } from "node:vm";
import { strsplit, strsplitSet } from "../../mod.ts";
import { seededBytes, seededRandom } from "../../vectors/format.ts";
import { onPath } from "../support/paths.ts";

const PATHS = ["typescript", "wasm"] as const;
const utf8 = (text: string) => new TextEncoder().encode(text);
const spans = (tokens: Uint8Array[]) => tokens.map((token) => [token.byteOffset, token.length]);

/** The definition: try each offset in turn. `widthAt` gives the length of a delimiter there, or 0. */
function plainSpans(length: number, maxTokens: number, widthAt: (offset: number) => number, base = 0) {
  if (length === 0) return [];
  const found = [];
  let start = 0;
  for (let offset = 0; offset < length && found.length + 1 !== maxTokens;) {
    const width = widthAt(offset);
    if (width === 0) offset++;
    else {
      found.push([base + start, offset - start]);
      start = offset += width;
    }
  }
  return [...found, [base + start, length - start]];
}

Deno.test("strsplit() on bytes agrees with the definition, whatever the overlaps and alignment", () => {
  const next = seededRandom(1);
  for (let run = 0; run < 1500; run++) {
    const twoValues = (length: number) =>
      seededBytes(next() >>> 8, length).map((byte) => byte % 5 ? 0 : 0x80);
    const subject = twoValues(next() % (run % 100 ? 300 : 50_000) + 7).subarray(next() % 8);
    const from = next() % (subject.length + 1);
    const delimiter = run % 2 || from === subject.length
      ? twoValues(1 + next() % 7)
      : subject.slice(from, from + 1 + next() % 90);
    const maxTokens = run % 3 ? 0 : next() % 6;
    const widthAt = (offset: number) =>
      delimiter.every((byte, i) => subject[offset + i] === byte) ? delimiter.length : 0;
    const expected = plainSpans(subject.length, maxTokens, widthAt, subject.byteOffset);
    for (const path of PATHS) {
      assertEquals(spans(onPath(path, () => strsplit(subject, delimiter, maxTokens))), expected);
    }
  }
});

Deno.test("strsplit() finds a delimiter at each offset around the edges of the kernel's windows", () => {
  for (const delimiter of [",", "\r\n", "<".padEnd(100, "-")].map(utf8)) {
    for (const edge of [1024, 3072, 7168, 15360, 31744, 48128]) {
      for (let offset = edge - delimiter.length - 1; offset <= edge + 1; offset++) {
        for (const after of [0, 70]) {
          const subject = new Uint8Array(offset + delimiter.length + after);
          subject.set(delimiter, offset);
          assertEquals(spans(strsplit(subject, delimiter)), [[0, offset], [
            offset + delimiter.length,
            after,
          ]]);
        }
      }
    }
  }
});

Deno.test("strsplitSet() on bytes agrees with the definition for any set", () => {
  const next = seededRandom(2);
  for (let run = 0; run < 600; run++) {
    const subject = seededBytes(run, run % 60 ? 1000 : 50_000 + run).subarray(next() % 999);
    const members = run < 256
      ? Uint8Array.of(run)
      : seededBytes(-run, next() % 40).map((byte) => byte >> run % 2);
    const maxTokens = run % 5 ? 0 : next() % 6;
    const widthAt = (offset: number) => Number(members.includes(subject[offset]));
    const expected = plainSpans(subject.length, maxTokens, widthAt, subject.byteOffset);
    for (const path of PATHS) {
      assertEquals(spans(onPath(path, () => strsplitSet(subject, members, maxTokens))), expected);
    }
  }
});

Deno.test("strsplit() and strsplitSet() cut a subject that is nothing but delimiters", () => {
  for (const split of [strsplit, strsplitSet]) {
    const tokens = split(new Uint8Array(50_000), "\0");
    assertEquals(tokens.length, 50_001);
    assert(tokens.every((token, index) => token.length === 0 && token.byteOffset === index));
  }
});

Deno.test("strsplit() and strsplitSet() treat a string as code points, a lone surrogate being one", () => {
  const next = seededRandom(3);
  const parts = ["a", "a", "\0", "]", "\\", "^", "-", "😀", "😁", "\ud83d", "\ude00"];
  const randomText = (count: number) =>
    Array.from({ length: count }, () => parts[next() % parts.length]).join("");
  for (let run = 0; run < 4000; run++) {
    const delimiter = randomText(run % 20 ? 1 + next() % 3 : 70);
    const subject = randomText(next() % 15) + (run % 2 ? delimiter : "") + randomText(next() % 15);
    const [points, sought] = [[...subject], [...delimiter]];
    const maxTokens = next() % 4;
    const expected = (widthAt: (offset: number) => number) =>
      plainSpans(points.length, maxTokens, widthAt).map(([start, length]) =>
        points.slice(start, start + length).join("")
      );
    assertEquals(
      strsplit(subject, delimiter, maxTokens),
      expected((offset) => sought.every((point, i) => points[offset + i] === point) ? sought.length : 0),
    );
    assertEquals(
      strsplitSet(subject, delimiter, maxTokens),
      expected((offset) => Number(sought.includes(points[offset]))),
    );
  }
});

Deno.test("strsplitSet() gives the same tokens wherever a long string stops being dense ASCII", () => {
  const next = seededRandom(4);
  const dense = (length: number) => Array.from({ length }, () => "abc,;\0"[next() % 6]).join("");
  for (const length of [0, 1023, 1024, 1025, 3072, 4095, 4096, 15_360, 31_743, 40_000]) {
    for (const change of ["", "é", "😀", "\ud83d", "x".repeat(40_000)]) {
      const subject = dense(length) + change + dense(next() % 2 * 5000);
      for (const set of [",;", ",\0é😀", ""]) {
        const split = () => strsplitSet(subject, set);
        assertEquals(split(), onPath("typescript", split));
      }
    }
  }
});

// A search that starts afresh at each near miss would take hours over this.
Deno.test("strsplit() gets through a million near misses of a long delimiter", () => {
  const half = "a".repeat(200_000);
  const [subject, delimiter] = [`${"a".repeat(1_200_000)}b${half}!`, `${half}b${half}`];
  assertEquals(strsplit(subject, delimiter).map((token) => token.length), [1_000_000, 1]);
  assertEquals(strsplit(utf8(subject), delimiter).map((token) => token.length), [1_000_000, 1]);
});

Deno.test("strsplit() gives views of a Uint8Array of any realm", () => {
  const foreign: Uint8Array = runInNewContext("Uint8Array.of(9, 1, 0, 2).subarray(1)");
  const tokens = strsplit(foreign, "\0");
  assertEquals(spans(tokens), [[1, 1], [3, 1]]);
  assert(tokens.every((token) => token.buffer === foreign.buffer));
});

Deno.test("strsplit() and strsplitSet() take Infinity and huge numbers as no limit", () => {
  for (const split of [strsplit, strsplitSet]) {
    for (const maxTokens of [Infinity, -Infinity, 2 ** 32, 2 ** 32 + 1]) {
      assertEquals(split("a,b", ",", maxTokens), ["a", "b"]);
    }
  }
});

Deno.test("strsplit() and strsplitSet() name a wrong argument", () => {
  assertThrows(() => strsplit("", ""), RangeError, "delimiter is empty");
  assertThrows(() => strsplit(utf8("a"), new Uint8Array()), RangeError, "delimiter is empty");
  const detached = utf8("a,b");
  structuredClone(detached.buffer, { transfer: [detached.buffer] });
  for (const split of [strsplit, strsplitSet] as ((...args: unknown[]) => unknown)[]) {
    assertThrows(() => split(undefined, ","), TypeError, "subject is undefined");
    assertThrows(() => split(new Uint16Array(2), ","), TypeError, "subject is a Uint16Array");
    assertThrows(() => split(detached, ","), TypeError, "detached");
    assertThrows(() => split("a", /,/), TypeError, "is a RegExp");
    assertThrows(() => split("a", utf8(",")), TypeError, "is a Uint8Array, not a string");
    assertThrows(() => split(utf8("a"), 44), TypeError, "is a number");
    assertThrows(() => split("a", ",", "2"), TypeError, 'maxTokens is "2"');
    assertThrows(() => split("a", ",", 1.5), RangeError, "maxTokens is 1.5");
    assertThrows(() => split("a", ",", NaN), RangeError, "maxTokens is NaN");
  }
});
