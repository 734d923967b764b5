import { assertEquals, assertThrows } from "@std/assert";
import { Regex, RegexError } from "../../mod.ts";

const endsOf = (regex: Regex, subject: string | Uint8Array) =>
  regex.matchLengths(subject).map(({ end }) => end);

Deno.test("matchLengths gives matches of the subject's type, with no groups", () => {
  const regex = new Regex("(?<tag><.*>)");
  const matches = regex.matchLengths("é<a> <b>");
  assertEquals(matches.map(({ text, count, groups }) => [text, count, groups]), [
    ["<a> <b>", 1, { tag: undefined }],
    ["<a>", 1, { tag: undefined }],
  ]);
  assertEquals(regex.matchLengths(new TextEncoder().encode("é<>"))[0].text, Uint8Array.of(0x3c, 0x3e));
  assertThrows(() => regex.matchLengths(Uint8Array.of(0xff)), RegexError, "not UTF-8");
  assertEquals(endsOf(new Regex(".+", { allowInvalidUtf8: true }), Uint8Array.of(0xff, 0x61, 0x62, 0xff)), [
    3,
    2,
  ]);
});

Deno.test("matchLengths names the item that it refuses", () => {
  const refused = {
    "(a)\\1": "back reference",
    "a\\Ka": "\\K",
    "(?<=ab?)a": "length varies",
    "(a)(*scs:(1))": "scs",
  };
  for (const [pattern, item] of Object.entries(refused)) {
    const regex = new Regex(pattern, { pcre2: "10.47" });
    assertEquals(assertThrows(() => regex.matchLengths("aa"), RegexError, item).code, "match");
  }
});

Deno.test("matchLengths follows the manual where GLib's second algorithm does not", () => {
  assertEquals(endsOf(new Regex(".+"), "a\u2028b"), [1]);
  assertEquals(endsOf(new Regex("a(?=b?)", { match: { notempty: true } }), "a"), [1]);
  assertEquals(endsOf(new Regex("()++"), ""), [0]);
  assertEquals(endsOf(new Regex("a$", { multiline: true, dollarEndonly: true }), "a\nb"), [1]);
  assertEquals(endsOf(new Regex("a(?=\\G)"), "a"), []);
});

Deno.test("matchLengths needs no limit for a pattern that an automaton can run", () => {
  const subject = "a".repeat(20_000);
  assertEquals(endsOf(new Regex("(a+)+[bc]", { matchLimit: 1 }), subject), []);
  assertEquals(endsOf(new Regex("(?:a|aa)+", { matchLimit: 1 }), subject).length, subject.length);
});

Deno.test("matchLengths follows deep recursion, and ends what runs away with an error", () => {
  const nested = (depth: number) => "(".repeat(depth) + ")".repeat(depth);
  const balanced = new Regex("^(\\((?1)?\\))");
  assertEquals(endsOf(balanced, nested(10_000)), [20_000]);
  const codeOf = (run: () => unknown, cause: string) => assertThrows(run, RegexError, cause).code;
  assertEquals(codeOf(() => balanced.matchLengths(nested(60_000)), "nest"), "match-limit");
  assertEquals(codeOf(() => new Regex("(?R)|a").matchLengths("a"), "calls itself"), "match-limit");
  const subject = "a".repeat(100_000);
  assertEquals(
    codeOf(() => new Regex("(?=a*$)(?!a)").matchLengths(subject, { matchLimit: 1e5 }), "matchLimit"),
    "match-limit",
  );
  assertEquals(
    codeOf(() => new Regex("(?:a{1,100}){1,100}b").matchLengths(subject, { timeout: 5 }), "5 ms"),
    "timeout",
  );
});
