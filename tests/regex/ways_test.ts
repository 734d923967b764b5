// What holds whichever way a call goes: hot or cold, spliced or not, alone or in a set.
import { assert, assertEquals } from "@std/assert";
import { inspect } from "node:util";
import { type MatchInfo, Regex, RegexSet } from "../../mod.ts";
import { PLAIN_MODE } from "../../src/regex/common/mode.ts";
import { patternOf } from "../../src/regex/regex.ts";
import { setMatcherOf } from "../../src/regex/regex_set.ts";
import { spliceSizes } from "../../src/regex/rewrite/splice.ts";
import { EACH, FIRST } from "../../src/regex/search/chooser.ts";
import { PartSearch } from "../../src/regex/sets/part_search.ts";
import { SetSearch } from "../../src/regex/sets/set_search.ts";
import { CaseMaker } from "../../vectors/generate/regex/random_cases.ts";
import { onPath } from "../support/paths.ts";
import { outcome } from "./outcome.ts";
import { ALL_SETUPS, withSetup } from "./strategies.ts";

const bytes = (text: string) => new TextEncoder().encode(text);

Deno.test("Splicing a batch gives what replacing each match does", () => {
  const usual = { ...spliceSizes };
  let changed = 0;
  Object.assign(spliceSizes, { minMatches: 1, maxPieceUnits: Infinity, maxBytes: Infinity });
  try {
    for (let seed = 0; seed < 400; seed++) {
      const { pattern, options, questions } = new CaseMaker(70000 + seed).case(
        seed % 3 ? "linear" : "lookaround",
        40,
      );
      const regex = outcome(() => new Regex(pattern, { ...options, raw: false, matchLimit: 1e5 }));
      if (typeof regex === "string") continue;
      const mixed = questions.map(({ subject }) => subject).join(" ");
      const text = mixed.replace(/[^\0-\x7f]/g, "b").repeat(4) + mixed;
      const template = ["#", "", "\\2█\\0\\1", "\ufeff\\1", "\ud800"][seed % 5];
      const uses = [
        () => regex.replace(text, template),
        () => regex.replace(bytes(text), template),
        () => text.replace(regex.toRegExp("g"), "$1é$&"),
      ];
      let plain: unknown[] = [];
      onPath("typescript", () => withSetup("backtrack", () => plain = uses.map(outcome<unknown>)));
      if (plain.includes("match-limit")) continue;
      withSetup("wasm", () => assertEquals(uses.map(outcome<unknown>), plain, `seed ${seed}: ${regex}`));
      changed += +(plain[0] !== text);
    }
  } finally {
    Object.assign(spliceSizes, usual);
  }
  assert(changed > 100, `only ${changed} subjects changed`);
});

Deno.test("Replacing and splitting long, dense text gives what RegExp does", () => {
  const text = `${"one two;; three ".repeat(6000)}é ${"a;b ".repeat(9000)}${"я ".repeat(3000)}`;
  for (
    const [source, template] of [["[ ;]+", "_"], ["([a-z])([a-z])", "$2$1"], [" ", "x".repeat(300)], [
      ";",
      "y".repeat(20000),
    ]]
  ) {
    const [regex, regExp] = [new Regex(source), new RegExp(source, "g")];
    const subject = template.length > 1000 ? text.slice(0, 4000) : text;
    const expected = subject.replace(regExp, template);
    assert(regex.replace(subject, template.replaceAll("$", "\\")) === expected, source);
    assert(
      new TextDecoder().decode(regex.replace(bytes(subject), template.replaceAll("$", "\\"))) === expected,
      source,
    );
    assert(regex.split(text).join("|") === text.split(regExp).join("|"), source);
  }
});

Deno.test("Matches stay valid while later batches are found, and while a callback searches", () => {
  const text = "ab cd ".repeat(20000);
  for (const regex of [new Regex("\\w+"), new Regex("(\\w)\\w")]) {
    const matches = [...regex.matchAll(text)];
    assert(
      matches.every((match, i) =>
        match.fetchPos(0)![0] === 3 * i && match.count === 1 + regex.captureCount &&
        match.expand("\\0") === (i % 2 ? "cd" : "ab")
      ),
    );
    const inner = bytes("x ".repeat(100));
    const outer = regex.replaceEval(
      bytes(text),
      ({ start }) => start % 999 === 0 ? regex.replace(inner, "").subarray(0, 0) : "",
    );
    assertEquals(outer.length, 40000);
  }
});

Deno.test("A subject cut at a pattern's own delimiters gives the matches of the whole", () => {
  const patterns = [
    '"[^"]*"',
    "<[a ]*>",
    "😀[a ]*😀",
    '(")[^"]*\\1',
    '(?:"a*)+',
    '"[a ]*"\\b',
    '"[a ]*"$',
    'a*"(?=")',
  ];
  const pieces = ['"', '"', "a", "a", " ", "<", ">", "😀", "\r\n"];
  for (const pattern of patterns) {
    const regex = new Regex(pattern, { multiline: true, newline: "lf" });
    const regExp = new RegExp(pattern.replace("$", "(?=\\n|$)").replace("\\b", "(?=a)"), "gu");
    const uses = withSetup("host in tiny pieces", () => {
      for (let seed = 1; seed <= 200; seed++) {
        const text = Array.from(
          { length: 60 },
          (_, i) => pieces[(seed * (i + 7) ** 3 % 1009) % pieces.length],
        ).join("");
        const expected = text.replace(regExp, "($&)");
        assertEquals(regex.replace(text, "(\\0)"), expected, `${pattern} on ${text}`);
        assertEquals(regex.replace(bytes(text), "(\\0)"), bytes(expected), `${pattern} on ${text}`);
      }
    });
    assert(uses > 0, pattern);
  }
});

Deno.test("A group or a mark that is never run stays unset beside plain words", () => {
  for (const setup of ALL_SETUPS) {
    withSetup(setup, () => {
      for (const pattern of ["(){0}B", "(?:(*:m)x){0}B", "(x){0}(?:B|cd)"]) {
        assertEquals(
          Array.from(new Regex(pattern).matchAll("aBB B"), ({ start, count, mark }) => [start, count, mark]),
          [[1, 1, undefined], [2, 1, undefined], [4, 1, undefined]],
          `${setup}: ${pattern}`,
        );
      }
    });
  }
});

Deno.test("A match that keeps the host's texts answers as any other does", () => {
  const shown = (match: MatchInfo<string> | null) =>
    match &&
    [
      match.text,
      match.fetchAll(),
      match.groups,
      match.fetch(1),
      match.fetch("n"),
      match.fetch(99),
      match.count,
      match.fetchPos(2),
      match.expand("\\2\\1"),
    ];
  const patterns = [
    "(a+)\\w*?(?<n>b)(c)?",
    "(?:(x)|-*(y))é*(?<n>z)?",
    "(?:(\\d)-+(\\w))+!",
    "(?J)(?<n>a)x|.(?<n>b)",
    "^(\\pL+) (.*?)(😀)?$",
  ];
  const subjects = ["aaxb", "abc ab", "--yééz x", "1-a2--b!", "ax 😀b", "été à 😀", ""];
  for (const pattern of patterns) {
    const regex = new Regex(pattern);
    const answers = () =>
      subjects.map((subject) => [shown(regex.match(subject)), Array.from(regex.matchAll(subject), shown)]);
    let expected: unknown;
    withSetup("backtrack", () => expected = answers());
    const { chooser } = patternOf(regex).matcher;
    const stands = () =>
      ([FIRST, EACH] as const).every((question) => chooser.quick("a", 0, PLAIN_MODE, question)?.capturer);
    for (let call = 0; call < 50000 && !stands(); call++) regex.match("q"), [...regex.matchAll("q")];
    assert(stands(), pattern);
    assertEquals(answers(), expected, pattern);
  }
});

Deno.test("An atomic group or a lookaround that sets a group or `\\K` keeps a pattern linear", () => {
  const run = (length: number) => "a".repeat(length);
  for (const setup of ALL_SETUPS) {
    withSetup(setup, () => {
      assertEquals(
        new Regex("(?>a+\\K)[bc]\\w").match(`${run(1e4)}b ab1`, { matchLimit: 1 })?.start,
        10003,
        setup,
      );
      for (const pattern of ["(?>(\\w+))=\\d", "(?=(\\w+))\\w=\\d", "(?:(?>(a+)(*:m))=|a)*=\\d"]) {
        const search = new PartSearch(patternOf(new Regex(pattern)).matcher, `${run(1e4)}= 1`, 0, {
          ...PLAIN_MODE,
          matchLimit: 1,
        });
        assert(!search.next() && search.steps < 300 * 1e4, `${setup}: ${pattern} took ${search.steps} steps`);
      }
    });
  }
});

Deno.test("A cold pattern answers as a hot one does", () => {
  for (const length of [1e4, 1e5]) {
    assertEquals(
      new Regex(`(\\w+)\\1?=\\d(?#${length})`, { matchLimit: 1e6 }).test(`${"a".repeat(length)}= 1`),
      false,
    );
  }
});

Deno.test("A set's matchAll stays linear with a member that never matches, of any kind", () => {
  for (
    const member of ["x\\Ky", "x(*SKIP)y", "(?<!\\G)xy", "(x)\\K(?1)y", "(*NOTEMPTY_ATSTART)xy", "x\\Kz"]
  ) {
    withSetup("backtrack", () => {
      const [few, many] = [2000, 16000].map((count) => {
        const set = setMatcherOf(new RegexSet([member, "a"]));
        const search = new SetSearch(set, set.begin(`${"a x ".repeat(count)}xz`, -1, undefined));
        for (let i = 0; i < count; i++) assert(search.next() && search.index === 1);
        return search.steps;
      });
      assert(many < 10 * few, `${member}: ${few} steps, then ${many}`);
    });
  }
});

Deno.test("console.log shows a match's text, place and groups, and JSON its subject", () => {
  const match = new Regex("(?<key>\\w+)=(\\d)").match("a long subject, size=4")!;
  for (const shown of [inspect(match), Deno.inspect(match)]) {
    assertEquals(
      shown.replace(/\s/g, "").replaceAll("'", '"'),
      '{text:"size=4",start:16,end:22,captures:["size","4"],groups:{key:"size"}}',
    );
  }
  assertEquals(JSON.parse(JSON.stringify(match)), {
    subject: match.subject,
    start: 16,
    end: 22,
    partial: false,
  });
});
