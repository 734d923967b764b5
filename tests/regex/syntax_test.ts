import { assert, assertEquals, assertThrows } from "@std/assert";
import { Regex, RegexError } from "../../mod.ts";
import { patternOf } from "../../src/regex/regex.ts";
import { withSetup } from "./strategies.ts";

const r = String.raw;
const NEWER = { pcre2: "10.47" } as const;

Deno.test("The error for newer syntax names the option, and no other error does", () => {
  const newer = r`(?<=ab?) (?a)\w (?r)k (*TURKISH_CASING) (?[\d]) (a)(*scs:(1)a) (a)(?1(1)) [\k] (?<${
    "n".repeat(33)
  }>)`;
  for (const pattern of [...newer.split(" "), r`\x{ 41 }`, r`(a)\g{ 1 }`]) {
    assertThrows(() => new Regex(pattern), RegexError, 'pcre2: "10.47"');
    assertEquals(new Regex(pattern, NEWER).pattern, pattern);
  }
  for (const pattern of ["(?<=a*)", "(?z)", "a("]) {
    assert(!assertThrows(() => new Regex(pattern), RegexError).message.includes("10.47"), pattern);
  }
  const { code, offset } = assertThrows(() => new Regex("(?<=ab?)"), RegexError);
  assertEquals([code, offset], ["variable-length-lookbehind", 4]);
});

Deno.test("A class that patterns share keeps the meaning that each one's options give it", () => {
  const matches = (options: object, subject: string) => new Regex(r`[k\w]x|[k ]y`, options).test(subject);
  assertEquals([{}, { ascii: true }].map((options) => matches(options, "éx")), [true, false]);
  assertEquals([{}, NEWER].map((options) => matches(options, "\u0301x")), [false, true]);
  assertEquals([{}, { caseless: true }].map((options) => matches(options, "Ky")), [false, true]);
  assertEquals(["", "(?xx)"].map((flags) => new Regex(`${flags}[k ]`).test(" ")), [true, false]);
});

Deno.test("A lookbehind of varying length is linear unless it captures, and runs as WASM either way", () => {
  const complexities = { [r`(?<=\b\w{1,9}(?:,|, ))x`]: "linear", [r`(?<=(\w{1,9}),)x`]: "exponential" };
  for (const [pattern, complexity] of Object.entries(complexities)) {
    const regex = new Regex(pattern, NEWER);
    assertEquals(patternOf(regex).matcher.chooser.program.complexity, complexity);
    assert(withSetup("wasm", () => assertEquals(regex.match("x ab,x")?.start, 5)) > 0);
  }
  const runaway = new Regex("(?<=b(?:a?){40})[ac]", { ...NEWER, matchLimit: 1 });
  assertEquals(runaway.test("a".repeat(500)), false);
});

Deno.test("For 10.47, a \\K that moves a match's start out of the search is an error", () => {
  const pattern = r`(?<=(?1))b(\Ka){0}`;
  assertEquals(new Regex(pattern).match("ab", { start: 1 })?.text, "ab");
  assertEquals(new Regex(pattern, NEWER).match("ab")?.text, "ab");
  assertEquals(
    assertThrows(() => new Regex(pattern, NEWER).match("ab", { start: 1 }), RegexError, "\\K").code,
    "match",
  );
  assertThrows(() => new Regex("(?R)|a", NEWER).test("a"), RegexError, "calls itself");
});

Deno.test("A scan sees the end of its group as the end of a line, and leaves the subject whole", () => {
  const regex = new Regex(r`(a+)(*scs:(1)a+$)b$`, NEWER);
  assertEquals([{}, { noteol: true }].map((options) => regex.test("aab", options)), [true, false]);
  assert(new Regex("(a+)(*scs:(1)a+$)b", NEWER).test("aab", { noteol: true }));
  const match = new Regex("(a+)(*scs:(1)a+)bc", NEWER).match("aabcd", { partial: "hard" });
  assertEquals([match?.partial, match?.text], [false, "aabc"]);
  // This one spends its first allowance inside the scan, and has to start again.
  const slow = new Regex(r`^(a+),(*scs:(1)(?:a+)+b|a+$)c`, NEWER);
  assertEquals(slow.match(`${"a".repeat(16)},c`)?.end, 18);
});

/** `undefined` if the host's RegExp does not know the property. */
function hostClass(property: string): RegExp | undefined {
  try {
    return new RegExp(`\\p{${property}}`, "u");
  } catch {
    return undefined;
  }
}

Deno.test("Each script that the host knows has its loose names, and makes a script run", () => {
  const letters = { Kawi: 0x11f04, Nag_Mundari: 0x1e4d0, Garay: 0x10d50, Ol_Onal: 0x1e5d0, Tai_Yo: 0x1e6c0 };
  const known = Object.entries(letters).filter(([name]) => hostClass(`sc=${name}`));
  assert(known.length > 0);
  for (const [name, code] of known) {
    const letter = String.fromCodePoint(code);
    for (const spelled of [name, name.toLowerCase().replace("_", ""), `sc = ${name.toUpperCase()}`]) {
      assertEquals(new Regex(`\\p{${spelled}}`).match(`a${letter}`)?.text, letter);
    }
    assertEquals(new Regex("(*sr:.+)").match(`${letter}${letter}a`)?.text, letter + letter);
  }
  assertEquals(assertThrows(() => new Regex(r`\p{Old_Garay}`), RegexError).code, "unknown-property");
});

Deno.test("Caseless matching has each simple case folding that the host has, and no other", () => {
  const all = Array.from({ length: 0x1f000 }, (_, code) => String.fromCodePoint(code)).join(" ");
  const letters = all.match(/\p{Changes_When_Casemapped}/gu)!;
  const text = letters.join("");
  // Those whose mappings are not one to one are where the faults would be.
  const odd = letters.filter((letter) => letter.toUpperCase().toLowerCase() !== letter.toLowerCase());
  assert(odd.includes("\u0390"));
  for (const letter of odd) {
    const wanted = text.match(new RegExp(letter, "giu"));
    for (const pattern of [letter, `[${letter}-${letter}!]`]) {
      assertEquals(
        Array.from(new Regex(pattern, { caseless: true }).matchAll(text), ({ text }) => text),
        wanted,
      );
    }
  }
});

Deno.test("A pattern that would take too much to hold is refused as too large", () => {
  const names = "(?J)" + "(?<n>)".repeat(2000);
  const patterns = [
    "a".repeat(4_000_001),
    "[ab]".repeat(62_501),
    `(?[${"\\d+".repeat(1024)}\\d])`,
    names + "(*scs:(<n>))".repeat(600),
    "(?<=a{0,255})".repeat(200),
  ];
  for (const pattern of patterns) {
    assertEquals(assertThrows(() => new Regex(pattern, NEWER), RegexError).code, "expression-too-large");
  }
});
