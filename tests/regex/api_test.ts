import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { runInNewContext } from "node:vm";
import { Regex, RegexError } from "../../mod.ts";
import { ALL_SETUPS, withSetup } from "./strategies.ts";

const bytes = (text: string) => new TextEncoder().encode(text);
const spans = (matches: Iterable<{ start: number; end: number }>) =>
  Array.from(matches, (m) => [m.start, m.end]);

function testEverySetup(name: string, body: () => void) {
  Deno.test(name, () => ALL_SETUPS.forEach((setup) => withSetup(setup, body)));
}

testEverySetup("MatchInfo tells a group that took no part from one that does not exist", () => {
  const match = new Regex("(?<a>a)(?<b>b)?(c)(d)?").match("😀ac")!;
  assertEquals([match.subject, match.text, match.start, match.end], ["😀ac", "ac", 2, 4]);
  assertEquals([match.count, match.partial], [4, false]);
  assertEquals(match.fetchAll(), ["ac", "a", "", "c"]);
  assertEquals(match.groups, { a: "a", b: undefined });
  assertEquals([1, "b", 4, 5, -1, "z"].map((group) => match.fetch(group)), [
    "a",
    "",
    "",
    undefined,
    undefined,
    undefined,
  ]);
  assertEquals([3, "b", 5].map((group) => match.fetchPos(group)), [[3, 4], [-1, -1], undefined]);
  assertEquals(match.expand("\\U\\g<a>\\E\\3"), "Ac");
});

testEverySetup("Regex gives views of a subject of bytes, whatever its offset or realm", () => {
  const regex = new Regex("(é)(x)?(b)");
  const view = bytes("..aéb..").subarray(2, 6);
  for (const subject of [view, runInNewContext("Uint8Array.of(0x61, 0xc3, 0xa9, 0x62)") as Uint8Array]) {
    const match = regex.match(subject)!;
    assertEquals(match.fetchAll(), ["éb", "é", "", "b"].map(bytes));
    assertEquals(match.fetchPos(1), [1, 3]);
    assert(match.text.buffer === subject.buffer);
  }
});

Deno.test("MatchInfo.groups takes any name, and the first of several that took part", () => {
  const regex = new Regex("(?<__proto__>x)(?:(?<n>a)|(?<n>b))", { dupnames: true });
  assertEquals(Object.entries(regex.match("xb")!.groups), [["__proto__", "x"], ["n", "b"]]);
  assertEquals([regex.groupNumber("n"), regex.groupNumber("toString")], [2, undefined]);
});

testEverySetup("Regex.match gives the place of a partial match, which test and matchAll leave out", () => {
  const regex = new Regex("(ab)\\Kc", { match: { partial: "soft" } });
  const match = regex.match("xab")!;
  assertEquals([match.partial, match.start, match.end, match.fetchAll()], [true, 1, 3, ["ab"]]);
  assertEquals([regex.test("xab"), regex.test("abc")], [false, true]);
  assertEquals(spans(regex.matchAll("abcab")), [[2, 3]]);
});

testEverySetup("Regex can be used inside its own loop and callback, and earlier matches stay valid", () => {
  const regex = new Regex("(\\d)(\\d*)");
  const numbers = Array.from({ length: 300 }, (_, i) => String(i * 7));
  const kept = [];
  for (const match of regex.matchAll(numbers.join("é"))) {
    if (kept.push(match) % 50 < 3) assertEquals(regex.match(bytes("x 98"))!.fetchPos(2), [3, 4]);
  }
  assertEquals(kept.map((match) => match.fetch(1)! + match.fetch(2)), numbers);
  assertEquals(regex.replaceEval("12 345", (match) => regex.replace(match.text, "\\2\\1")), "21 453");
});

Deno.test("Regex.matchAll searches only as far as it is asked to", () => {
  const matches = new Regex("x|(a+)+\\1$", { matchLimit: 1000 }).matchAll(`x${"a".repeat(40)}!`);
  assertEquals(matches.next().value.text, "x");
  assertEquals(assertThrows(() => matches.next(), RegexError).code, "match-limit");
});

Deno.test("Regex.replaceLiteral and replaceEval take text as it is, and replaceEval can stop", () => {
  const regex = new Regex("a");
  assertEquals(regex.replaceLiteral("bab", "\\0$&"), "b\\0$&b");
  assertEquals(regex.replaceLiteral(bytes("bab"), "é"), bytes("béb"));
  assertEquals(regex.replaceLiteral(bytes("aa"), Uint8Array.of(0xff)), Uint8Array.of(0xff, 0xff));
  assertEquals(regex.replaceEval("aaa", ({ start }) => ({ text: `${start}`, stop: start === 1 })), "01a");
  assertEquals(regex.replaceEval(bytes("aa"), ({ start }) => start ? "é" : bytes("b")), bytes("bé"));
  assertEquals(regex.replaceEval(bytes("a".repeat(200)), () => "é"), bytes("é".repeat(200)));
});

testEverySetup("Regex takes a lone surrogate as one character, and never splits a pair", () => {
  const subject = "\ud83d😀\ude00\ufffd";
  assertEquals(spans(new Regex(".").matchAll(subject)), [[0, 1], [1, 3], [3, 4], [4, 5]]);
  assertEquals(spans(new Regex("\\p{Cs}").matchAll(subject)), [[0, 1], [3, 4]]);
  assertEquals(spans(new Regex("\ufffd").matchAll(subject)), [[4, 5]]);
  assertEquals(spans(new Regex("\ude00").matchAll(subject)), [[3, 4]]);
  assertEquals(spans(new Regex("\\B").matchAll("😀")), [[0, 0], [2, 2]]);
  assertEquals(new Regex("(.)\\1").match("\ud83d\ud83e\ufffd"), null);
});

testEverySetup("Regex steps over raw bytes one at a time, and keeps NUL as a character", () => {
  const regex = new Regex("\\xa9*", { raw: true });
  assertEquals(spans(regex.matchAll(Uint8Array.of(0xc3, 0xa9))), [[0, 0], [1, 2], [2, 2]]);
  assertEquals(
    new Regex("a", { raw: true }).replace(Uint8Array.of(0xe9, 0x61), "\\U\\0é"),
    Uint8Array.of(0xe9, 0x41, 0xc3, 0xa9),
  );
  assertEquals(new Regex("(*NUL)(?m)^b\0").replace("a\0b\0", "\\x00"), "a\0\0");
});

testEverySetup("Regex lets a nested lookbehind see all the text before the start", () => {
  assertEquals(new Regex("(?<=\\ba)b").match("xab", { start: 2 }), null);
  assertEquals(new Regex("(?<=\\ba)b").match(" ab", { start: 2 })?.start, 2);
});

Deno.test("Regex.escape gives a pattern for exactly its text", () => {
  for (const text of ["\x001", "\x008", "a.b\\Q(c)[d]{2}|^$*+?", "(*UTF)"]) {
    assertEquals(new Regex(`\\A${Regex.escape(text)}\\z`).match(text)?.text, text);
  }
});

testEverySetup("Regex refuses bytes that are not UTF-8, with the offset of the fault", () => {
  const regex = new Regex("a");
  const faults = [
    [0x80],
    [0xc0, 0x80],
    [0xc3],
    [0xe0, 0x9f, 0x80],
    [0xed, 0xa0, 0x80],
    [0xf4, 0x90, 0x80, 0x80],
    [0xf0, 0x9f, 0x98],
    [0xff],
  ];
  for (const offset of [0, 2, 62, 64, 32766, 32768]) {
    for (const fault of faults) {
      for (const tail of ["", "a"]) {
        const subject = Uint8Array.from([...bytes("é".repeat(offset / 2)), ...fault, ...bytes(tail)]);
        const error = assertThrows(() => regex.match(subject), RegexError, `offset ${offset}`);
        assertEquals([error.code, error.offset], ["match", offset]);
      }
    }
  }
  assert(regex.test(bytes("a")));
});

Deno.test("Regex names the cause of a wrong argument, and stays usable", () => {
  const regex = new Regex("a");
  const wrong = (value: unknown) => value as never;
  const detached = bytes("a");
  structuredClone(detached.buffer, { transfer: [detached.buffer] });
  const calls: [() => unknown, TypeErrorConstructor | typeof RegexError, string][] = [
    [() => new Regex(wrong(/a/)), TypeError, "pattern is a RegExp"],
    [() => new Regex("a", wrong("i")), TypeError, "options is a string"],
    [() => new Regex("a", wrong({ ignoreCase: true })), RangeError, '"ignoreCase"'],
    [() => new Regex("a", wrong({ caseless: 1 })), TypeError, "caseless is 1"],
    [() => new Regex("a", wrong({ newline: "nul" })), RangeError, '"anycrlf"'],
    [() => new Regex("a", { matchLimit: 0 }), RangeError, "matchLimit is 0"],
    [() => new Regex("a", wrong({ match: { partial: true } })), TypeError, '"soft"'],
    [() => new Regex("a", { raw: true }).test("a"), TypeError, "raw"],
    [() => regex.match(wrong(undefined)), TypeError, "subject is undefined"],
    [() => regex.match(wrong(new Uint16Array(1))), TypeError, "Uint16Array"],
    [() => regex.match(detached), TypeError, "detached"],
    [() => regex.matchAll("a", { start: 2 }), RangeError, "start is 2"],
    [() => regex.match("a", { start: -1 }), RangeError, "start is -1"],
    [() => regex.match("a", wrong({ maxTokens: 1 })), RangeError, '"maxTokens"'],
    [() => regex.match("😀", { start: 1 }), RegexError, "inside a character"],
    [() => regex.match(bytes("é"), { start: 1 }), RegexError, "inside a character"],
    [() => regex.split("a", { maxTokens: 1.5 }), RangeError, "maxTokens is 1.5"],
    [() => regex.replace("b", "\\q"), RegexError, "<-- HERE \\q"],
    [() => regex.replace("a", "\\x{110000}"), RegexError, "not a Unicode character"],
    [() => regex.replaceLiteral("a", wrong(bytes("b"))), TypeError, "not a string"],
    [() => regex.replaceEval("a", wrong("b")), TypeError, "not a function"],
    [() => regex.replaceEval("a", () => wrong(undefined)), TypeError, "callback's text is undefined"],
    [() => regex.match("a")!.fetch(wrong(null)), TypeError, "null"],
  ];
  for (const [call, type, message] of calls) assertThrows(call, type, message);
  assertEquals(regex.split("bab"), ["b", "b"]);
});

Deno.test("RegexError shows the place of a fault, in units of the pattern", () => {
  for (const raw of [false, true]) {
    const error = assertThrows(() => new Regex("é😀[z-a]b", { raw }), RegexError);
    assertEquals([error.name, error.code, error.offset], ["RegexError", "range-out-of-order", 7]);
    assertStringIncludes(error.message, "é😀[z-a <-- HERE ]b");
  }
  assert(assertThrows(() => new Regex(`${"a".repeat(9999)}(`), RegexError).message.length < 200);
  assertThrows(() => new Regex("\\C"), RegexError, "needs raw");
});

Deno.test("Regex keeps patterns of one text and different options apart", () => {
  const results = [{}, { caseless: true }, {}, { caseless: true, anchored: true }, { caseless: true }]
    .map((options) => new Regex("b", options).test("aB"));
  assertEquals(results, [false, true, false, false, true]);
});

testEverySetup("Regex.split keeps all the text around empty separators", () => {
  const cases: [string, string, string[], number?][] = [
    ["(?=[A-Z])", "oneTwoThree", ["one", "Two", "Three"]],
    ["(?=[A-Z])", "oneTwoThree", ["one", "TwoThree"], 2],
    ["^", "abc", ["abc"]],
    ["$", "abc", ["abc"]],
    ["(?<=,)", "é,😀,", ["é,", "😀,"]],
    ["(?=(\\d))", "a1b2", ["a", "1", "1b", "2", "2"]],
    ["\\b", "to be", ["to", " ", "be"]],
    [",|(?=x)", "ax,", ["a", "x", ""]],
  ];
  for (const [pattern, subject, tokens, maxTokens] of cases) {
    assertEquals(new Regex(pattern).split(subject, { maxTokens }), tokens, pattern);
    assertEquals(new Regex(pattern).split(bytes(subject), { maxTokens }), tokens.map(bytes), pattern);
  }
});

testEverySetup("Regex refuses to go on with bytes that have shrunk or been detached", () => {
  const regex = new Regex("(.)");
  for (
    const spoil of [(buffer: ArrayBuffer) => buffer.resize(2), (buffer: ArrayBuffer) => buffer.transfer()]
  ) {
    const fresh = () => new Uint8Array(new ArrayBuffer(40, { maxByteLength: 40 })).fill(0x61);
    const refuses = (run: () => unknown) => assertThrows(run, TypeError, "shrunk or been detached");
    for (const before of [0, 1, 20]) {
      const subject = fresh();
      const [matches, last] = [regex.matchAll(subject), regex.match(subject, { start: 39 })!];
      for (let i = 0; i < before; i++) matches.next();
      spoil(subject.buffer);
      for (const run of [() => matches.next(), () => last.text, () => last.fetch(1)]) refuses(run);
      assertThrows(() => last.fetchAll(), TypeError);
    }
    for (const stop of [false, true]) {
      const subject = fresh();
      refuses(() => regex.replaceEval(subject, () => ({ text: `${spoil(subject.buffer)}`, stop })));
    }
  }
  assert(regex.test(bytes("a")));
});

testEverySetup("Regex refuses a match that \\K has put out of order", () => {
  const late = new Regex("(?=.{10}(?1))x(\\K){0}");
  for (const method of ["test", "match", "split"] as const) {
    assertEquals(assertThrows(() => late[method]("x1234567890"), RegexError, "after its end").code, "match");
  }
  const early = new Regex("(?<=(?1))a(\\K.){0}");
  assertThrows(() => early.replace(bytes("aaa"), "-"), RegexError, "before the end of the last");
});

Deno.test("A template changes case in shared and resizable bytes, which browsers do not decode", () => {
  const { decode } = TextDecoder.prototype;
  TextDecoder.prototype.decode = function (input) {
    const { buffer } = input as Uint8Array;
    assert(buffer instanceof ArrayBuffer && !buffer.resizable);
    return decode.call(this, input);
  };
  try {
    for (const buffer of [new SharedArrayBuffer(3), new ArrayBuffer(3, { maxByteLength: 9 })]) {
      const subject = new Uint8Array(buffer);
      subject.set(bytes("éa"));
      assertEquals(new Regex(".+").replace(subject, "\\U\\0"), bytes("ÉA"));
    }
  } finally {
    TextDecoder.prototype.decode = decode;
  }
});

Deno.test("The error for bytes that are not UTF-8 says what to do", () => {
  const advice: [number[], string][] = [
    [[0xff, 0xfe, 0x61, 0], 'UTF-16LE: decode it first, as with new TextDecoder("utf-16le")'],
    [[0xfe, 0xff, 0, 0x61], "UTF-16BE: decode it"],
    [[0xff, 0xfe, 0, 0, 0x61, 0, 0, 0], "UTF-32LE: decode it"],
    [[0, 0, 0xfe, 0xff], "UTF-32BE: decode it"],
    [[0x61, 0xe9], "allowInvalidUtf8"],
  ];
  for (const [subject, text] of advice) {
    assert(
      !assertThrows(() => new Regex("a").test(Uint8Array.from(subject)), RegexError, text).message.includes(
        "raw",
      ),
    );
  }
});

Deno.test("Regex reads match options that an object inherits or computes", () => {
  const regex = new Regex("b");
  class Anchored {
    get anchored() {
      return true;
    }
  }
  for (const options of [Object.create({ anchored: true }), new Anchored(), { start: 0, anchored: true }]) {
    assertEquals([regex.test("ab", options), regex.test("ba", options)], [false, true]);
  }
  assertEquals(regex.match("bab", { start: 1, anchored: false })?.start, 2);
});
