import { assert, assertEquals } from "@std/assert";
import { type MatchInfo, Regex } from "../../mod.ts";
import { firstFault } from "../../src/regex/common/utf8.ts";
import { RegExpEngine } from "../../src/regex/engines/host/regexp_engine.ts";
import { WasmEngine } from "../../src/regex/engines/wasm/engine.ts";
import { sharedWindow } from "../../src/regex/engines/wasm/window.ts";
import { patternOf } from "../../src/regex/regex.ts";
import { IF_ANY } from "../../src/regex/search/chooser.ts";
import { seededRandom } from "../../vectors/format.ts";
import { CaseMaker, LEVELS } from "../../vectors/generate/regex/random_cases.ts";
import { outcome } from "./outcome.ts";
import { ALL_SETUPS, withSetup } from "./strategies.ts";

Deno.test("Any pattern text either compiles and runs, or throws a RegexError", () => {
  const maker = new CaseMaker(1);
  const next = seededRandom(1);
  let compiled = 0;
  for (let i = 0; i < 20000; i++) {
    const text = maker.pattern(i % 2 ? "scrambled" : "verbs");
    const at = next() % (text.length + 1);
    const pattern = text.slice(0, at) + String.fromCharCode(next() % (i % 8 ? 128 : 65536)) +
      text.slice(at + next() % 3);
    const regex = outcome(() =>
      new Regex(pattern, { raw: i % 5 === 0, extended: i % 7 === 0, matchLimit: 1e4 })
    );
    if (typeof regex === "string") continue;
    outcome(() => regex.split(Uint8Array.of(0x61, 0x62, 0x0a)));
    compiled++;
  }
  assert(compiled > 2000 && compiled < 18000, `${compiled} compiled`);
});

Deno.test("Any template either expands or throws a RegexError, as checkReplacement foretells", () => {
  const maker = new CaseMaker(2);
  const regex = new Regex("(?<n>é)|(b)");
  const templates = [`\\g<${"9".repeat(400)}>`, `\\x{${"f".repeat(400)}}`, "\\U\ud800"];
  while (templates.length < 5000) templates.push(maker.scrambledTemplate());
  for (const template of templates) {
    const isValid = outcome(() => Regex.checkReplacement(template)) !== "replace";
    for (const subject of ["éb", Uint8Array.of(0xc3, 0xa9, 0x62)]) {
      assertEquals(outcome(() => regex.replace(subject, template)) !== "replace", isValid, template);
    }
  }
});

/** The interpreter's answer, once every strategy has given the same or reached the limit. */
function agreedAnswer(find: () => string, label: string): string {
  let expected = "";
  withSetup("backtrack", () => expected = find());
  for (const setup of expected === "match-limit" ? [] : ALL_SETUPS) {
    withSetup(setup, () => assert([expected, "match-limit"].includes(find()), `${setup}: ${label}`));
  }
  return expected;
}

Deno.test("Every strategy agrees with the interpreter on long subjects, lone surrogates included", () => {
  let matches = 0;
  for (let seed = 0; seed < 120; seed++) {
    const maker = new CaseMaker(5000 + seed);
    const { pattern, options, questions } = maker.case(seed % 3 ? "linear" : "lookaround", 300);
    const regex = outcome(() => new Regex(pattern, { ...options, raw: false, matchLimit: 1e5 }));
    if (typeof regex === "string") continue;
    const text = questions.map(({ subject }) => subject).join(seed % 2 ? "\udc00" : "\n");
    // Past the usual piece of the WASM window, with a gap that a scan must cross.
    const long = text + "-\n".repeat(seed % 10 ? 300 : 14000) + text;
    for (const subject of [long, new TextEncoder().encode(long)]) {
      const find = () =>
        outcome(() =>
          Array.from(regex.matchAll(subject), (m) => [m.start, m.end, m.count, m.fetchPos(1)]).join(" ")
        );
      const expected = agreedAnswer(find, `seed ${seed}, ${pattern}`);
      matches += +expected.includes(",");
    }
  }
  assert(matches > 60, `only ${matches} subjects matched`);
});

Deno.test("Every strategy agrees with the interpreter on a partial match at the end of a long subject", () => {
  let partials = 0;
  for (let seed = 0; seed < Number(Deno.env.get("RANDOM_PARTIALS") ?? 150); seed++) {
    const { pattern, options, questions } = new CaseMaker(6000 + seed).case(LEVELS[seed % 3], 30);
    const regex = outcome(() => new Regex(pattern, { ...options, raw: false, matchLimit: 1e5 }));
    if (typeof regex === "string") continue;
    const text = `${questions[1].subject}${["-", "-\n", "a", "é "][seed % 4].repeat(200)}${
      questions[0].subject
    }`;
    const given = { partial: seed % 5 < 2 ? "soft" : "hard" } as const;
    for (const subject of [text, new TextEncoder().encode(text)]) {
      const find = () =>
        outcome(() => {
          const ends = Array.from(regex.matchAll(subject, given), ({ end }) => end);
          const last = regex.match(subject, { ...given, start: ends.at(-1) ?? 0 });
          return `${ends} ${last?.start} ${last?.partial}`;
        });
      const expected = agreedAnswer(find, `seed ${seed}, ${regex}`);
      partials += +expected.endsWith("true");
    }
  }
  assert(partials > 40, `only ${partials} matches were partial`);
});

Deno.test("A lexer's anchored calls agree with the interpreter at every start", () => {
  let matches = 0;
  for (let seed = 0; seed < 1200; seed++) {
    const { pattern, options, questions } = new CaseMaker(8000 + seed).case(
      seed % 4 ? "linear" : "lookaround",
      12,
    );
    const regex = outcome(() =>
      new Regex(pattern, { ...options, raw: false, allowInvalidUtf8: seed % 2 === 0 })
    );
    if (typeof regex === "string") continue;
    const text = questions.map(({ subject }) => subject).join("");
    for (const subject of [text, new TextEncoder().encode(text)]) {
      const tokens = () =>
        Array.from({ length: subject.length + 1 }, (_, start) =>
          outcome(() => {
            const match = regex.match(subject, { start, anchored: true });
            return match && Array.from({ length: match.count }, (_, group) => match.fetchPos(group));
          }));
      const found = tokens();
      withSetup("backtrack", () => assertEquals(found, tokens(), `seed ${seed}: ${regex}`));
      matches += found.filter(Array.isArray).length;
    }
  }
  assert(matches > 5000, `only ${matches} calls matched`);
  assertEquals(new Regex("a{5000}b?").match("a".repeat(6000), { start: 1, anchored: true })?.end, 5001);
  assertEquals(new Regex("a+").match("a".repeat(6000), { start: 1, anchored: true })?.end, 6000);
});

Deno.test("A pattern that has grown hot on short strings agrees with the interpreter", () => {
  let compiled = 0;
  for (let seed = 0; seed < 150; seed++) {
    const maker = new CaseMaker(7000 + seed);
    const { pattern, options, questions } = maker.case(seed % 3 ? "linear" : "lookaround", 40);
    const regex = outcome(() => new Regex(pattern, { ...options, raw: false, anchored: undefined }));
    if (typeof regex === "string") continue;
    const subjects = questions.flatMap(({ subject }) => [subject, `${subject}\n`, `a\r\n😀${subject}`]);
    const shown = (match: MatchInfo | null) => match && [match.start, ...match.fetchAll()];
    const answers = (subject: string) =>
      outcome(
        () => [regex.test(subject), shown(regex.match(subject)), Array.from(regex.matchAll(subject), shown)],
      );
    let expected: unknown;
    withSetup("backtrack", () => expected = subjects.map(answers));
    const { matcher: { chooser }, mode } = patternOf(regex);
    const isCompiled = () =>
      chooser.quick("a", 0, mode, IF_ANY) instanceof RegExpEngine ||
      chooser.quick("a", 0, mode, IF_ANY) instanceof WasmEngine;
    for (let call = 0; call < 9000 && (call % 64 > 0 || !isCompiled()); call++) {
      outcome(() => regex.test(subjects[call % 2 * 3]));
    }
    compiled += +isCompiled();
    assertEquals(subjects.map(answers), expected, `seed ${seed}: ${regex}`);
  }
  assert(compiled > 60, `only ${compiled} patterns were compiled`);
});

Deno.test("The search for needles stops at every digit that the host knows", () => {
  const regex = new Regex("\\d");
  const digits = Array.from({ length: 0x20000 }, (_, code) => String.fromCodePoint(code))
    .filter((character) => /\p{Nd}/u.test(character));
  const uses = withSetup(
    "needles",
    () => assertEquals(regex.split(digits.join("я")).length, digits.length + 1),
  );
  assertEquals(uses, 1);
});

Deno.test("The UTF-8 kernel and the plain check both agree with TextDecoder", () => {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  const window = sharedWindow()!;
  const edges = [
    0,
    0x7f,
    0x80,
    0x8f,
    0x90,
    0x9f,
    0xa0,
    0xbf,
    0xc1,
    0xc2,
    0xdf,
    0xe0,
    0xe1,
    0xed,
    0xef,
    0xf0,
    0xf1,
    0xf4,
    0xf5,
    0xff,
  ];
  const next = seededRandom(3);
  for (let i = 0; i < 40000; i++) {
    const tail = Array.from(
      { length: 1 + next() % 4 },
      (_, at) => edges[at && next() % 4 ? 2 + next() % 6 : next() % edges.length],
    );
    const subject = Uint8Array.from([
      ...new Array(next() % 70).fill(0x61),
      ...tail,
      ...new Array(next() % 2).fill(0x61),
    ]);
    let isValid = true;
    try {
      decoder.decode(subject);
    } catch {
      isValid = false;
    }
    window.claim(subject.length);
    window.text.set(subject);
    assertEquals(
      [
        window.checkUtf8(subject.length, false),
        firstFault(subject, 0, subject.length) < 0,
      ],
      [isValid, isValid],
      `${tail}`,
    );
  }
});
