// The paths that only large patterns, long subjects or particular hosts take, against the interpreter.
import { assert, assertEquals } from "@std/assert";
import { Regex } from "../../mod.ts";
import { TEXT } from "../../src/kernels/generated/regex_window.ts";
import { firstFault } from "../../src/regex/common/utf8.ts";
import { UNIT_LOADERS } from "../../src/regex/engines/wasm/unit_loader.ts";
import { sharedWindow } from "../../src/regex/engines/wasm/window.ts";
import { patternOf } from "../../src/regex/regex.ts";
import { PartSearch } from "../../src/regex/sets/part_search.ts";
import { seededRandom } from "../../vectors/format.ts";
import { ALL_SETUPS, withSetup } from "./strategies.ts";

type Subject = string | Uint8Array;
const bytes = (text: string) => new TextEncoder().encode(text);
const next = seededRandom(7);
const some = (length: number, items: string[]) =>
  Array.from({ length }, () => items[next() % items.length]).join("");

function placesOf(regex: Regex, subject: Subject) {
  return Array.from(regex.matchAll(subject), (m) => Array.from({ length: m.count }, (_, i) => m.fetchPos(i)))
    .join(" ");
}

function byInterpreter(regex: Regex, subject: Subject) {
  let places = "";
  withSetup("backtrack", () => places = placesOf(regex, subject));
  return places;
}

/** The matches of a whole call, and the steps that they took. */
function searchAll(regex: Regex, subject: Subject) {
  const { matcher, mode } = patternOf(regex);
  const search = new PartSearch(matcher, subject, 0, mode);
  let matches = 0;
  while (search.next()) matches++;
  return { matches, steps: search.steps };
}

Deno.test("Each way of loading a string gives the window the same text", () => {
  const window = sharedWindow()!;
  const loaders = UNIT_LOADERS.flatMap((make) => make(window.kernel) ?? []);
  assert(loaders.length >= 2);
  for (const length of [0, 1, 15, 16, 17, 100, 16384, 40001]) {
    for (const others of [[], ["é", "я", "中", "😀"], ["\ud83d", "\ude00", "\ufffd"]]) {
      const text = some(length, [..."abcdefghijklmnopqrstuvwxyz", ...others]);
      const expected = Array.from(text, (character) => {
        const code = character.codePointAt(0)!;
        return code < 128 ? code : code > 0xffff ? [0xf0, 0xc0] : 0x80 | code & 63;
      }).flat();
      const loaded = () => Array.from(window.text.subarray(0, text.length));
      for (const { load } of loaders) {
        window.claim(4 * text.length + 512);
        window.text.fill(1, 0, text.length);
        assertEquals(load(text, TEXT + (text.length + 128 & ~15)) === 0, !/[^a-z]/.test(text));
        assertEquals(loaded(), expected);
      }
      if (window.encode(text)) assertEquals(loaded(), expected);
      else assert(others.length > 0);
    }
  }
});

Deno.test("The kernel blanks exactly the bytes that are no part of a character", () => {
  const window = sharedWindow()!;
  const edges = [
    0x61,
    0x61,
    0x7f,
    0x80,
    0x8f,
    0x90,
    0x9f,
    0xa0,
    0xbf,
    0xc1,
    0xc2,
    0xe0,
    0xed,
    0xef,
    0xf0,
    0xf4,
    0xf5,
  ];
  for (let i = 0; i < 3000; i++) {
    const subject = Uint8Array.from(
      { length: next() % 50 },
      () => edges[next() % 3 ? next() % edges.length : 3],
    );
    const expected = subject.slice();
    for (
      let at = firstFault(subject, 0, subject.length);
      at >= 0;
      at = firstFault(subject, at + 1, subject.length)
    ) {
      expected[at] = 0xff;
    }
    window.loadBytes(subject, 0, subject.length, true);
    window.checkUtf8(subject.length, true);
    assertEquals(window.text.slice(0, subject.length), expected);
  }
});

Deno.test("The usual choice agrees with the interpreter as a long string turns from ASCII to wide and back", () => {
  const words = ["the ", "Quick ", "fox, ", "12 ", "\r\n"];
  const parts = [words, [...words, ...words, "é"], ["лиса ", "Шум ", "fox ", "😀"], ["Q", "Qu", "Ш"], words];
  const text = parts.map((items) => some(12000, items)).join("");
  for (
    const pattern of ["Quick fox", "(?i)шум|quick", "Шум \\w+", "\\d+ (\\w)", "(?<=, )\\pL+", "😀.", "zebra"]
  ) {
    const regex = new Regex(pattern);
    for (const subject of [text, text.slice(text.indexOf("лиса")), bytes(text)]) {
      assertEquals(placesOf(regex, subject), byInterpreter(regex, subject), pattern);
    }
  }
});

Deno.test("A large pattern that was compiled in part still answers on text that needs the rest", () => {
  const branches = Array.from(
    { length: 60 },
    (_, i) => `${String.fromCharCode(48 + i).replace(/\W/, "\\$&")}(x?y){6}(\\d+)`,
  );
  const regex = new Regex(`(?:${branches.join("|")});`);
  const lineFor = (i: number) => `- ${String.fromCharCode(48 + i)}xyyxyyyy${i};`;
  for (let i = 0; i < 100_000; i++) regex.test(lineFor(0));
  const { pattern } = patternOf(regex).matcher.chooser.engine("wasm")!;
  const first = pattern.variants.ascii;
  for (let i = 0; i < 3000; i++) {
    assertEquals(regex.match(lineFor(i % 60))?.fetch(2 * (i % 60) + 2), `${i % 60}`);
  }
  assert(first && pattern.variants.ascii !== first, "it was not compiled again");
  const text = Array.from({ length: 6000 }, (_, i) => lineFor(i % 60)).join("é");
  assertEquals(placesOf(regex, text), byInterpreter(regex, text));
});

Deno.test("A literal changes what it looks for when the text comes to be full of that", () => {
  const regex = new Regex(`${"q".repeat(12)}e${"q".repeat(17)}`);
  assertEquals(searchAll(regex, bytes("e".repeat(1e6))).matches, 0);
  const hostile = bytes(`${"q".repeat(2e6)}e${"q".repeat(17)}`);
  assertEquals(searchAll(regex, hostile).matches, 1);
  assert(searchAll(regex, hostile).steps < 1e4);
});

Deno.test("A pattern of bounded length that ends at the end reads only the end", () => {
  for (const setup of ["backtrack", "wasm"] as const) {
    withSetup(setup, () => {
      for (
        const [pattern, tail, matches] of [["\\.(jpe?g|png)$", "😀.jpeg\r\n", 1], [
          "\\w{1,9}\\z",
          "!",
          0,
        ]] as const
      ) {
        for (const subject of [`${"a.png😀".repeat(1e5)}${tail}`].flatMap((text) => [text, bytes(text)])) {
          const result = searchAll(new Regex(pattern), subject);
          assert(result.matches === matches && result.steps < 2000, `${pattern}: ${JSON.stringify(result)}`);
        }
      }
    });
  }
  assertEquals(new Regex("a{1,3}$").match(`a${"-".repeat(99)}a`, { anchored: true }), null);
  assertEquals(new Regex("(?<=-)😀{2}$").match(`${"😀".repeat(99)}-😀😀\r\n`)?.start, 199);
});

Deno.test("An alternation of 100,000 words compiles, and searches in steps that do not depend on their number", () => {
  const words = [
    ...new Set(Array.from({ length: 101000 }, () => some(6 + next() % 6, [..."abcdefghijklmnopqrstuvwxé"]))),
  ];
  const regex = new Regex(`\\b(?:${words.join("|")})\\b`);
  const text = words.filter((_, i) => i % 400 === 0).map((word) => `${word} z${word} ${word}z `).join("");
  assert(words.length >= 100000);
  for (const setup of ALL_SETUPS) {
    withSetup(setup, () => {
      for (const subject of [text, bytes(text)]) {
        const { matches, steps } = searchAll(regex, subject);
        assertEquals(matches, Math.ceil(words.length / 400), setup);
        assert(steps < 100 * text.length, `${setup} took ${steps} steps`);
      }
    });
  }
});
