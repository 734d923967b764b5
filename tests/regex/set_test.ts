import { assert, assertEquals, assertThrows } from "@std/assert";
import { type MatchOptions, Regex, RegexError, RegexSet } from "../../mod.ts";
import { scanSizes } from "../../src/regex/sets/literals/scanner.ts";
import { seededRandom } from "../../vectors/format.ts";
import { CaseMaker, type Level } from "../../vectors/generate/regex/random_cases.ts";
import { allLeftmost, firstOfEach, leftmost, shown } from "./set_model.ts";
import { ALL_SET_WAYS, withSetWay } from "./set_ways.ts";
import { withSetup } from "./strategies.ts";

type Subject = string | Uint8Array;
const bytes = (text: string) => new TextEncoder().encode(text);

function byLoop(regexes: readonly Regex[], subject: Subject, options: MatchOptions) {
  const which = regexes.flatMap((regex, index) => regex.test(subject, options) ? [index] : []);
  const [first = null] = firstOfEach(regexes, subject, options);
  const all = allLeftmost(regexes, subject, options).map(shown);
  return [which.length > 0, which, shown(first), shown(leftmost(regexes, subject, options)), all];
}

function bySet(set: RegexSet, subject: Subject, given: MatchOptions) {
  // Its one call of `matchAll` has a single budget for all the calls of the loop.
  const options = { ...given, matchLimit: Infinity };
  return [
    set.test(subject, options),
    set.which(subject, options),
    shown(set.first(subject, options)),
    shown(set.match(subject, options)),
    Array.from(set.matchAll(subject, options), shown),
  ];
}

function orNothing<T>(run: () => T): T | undefined {
  try {
    return run();
  } catch (error) {
    if (!(error instanceof RegexError)) throw error;
  }
}

const SETS = Number(Deno.env.get("RANDOM_SETS") ?? 90);

for (const way of ALL_SET_WAYS) {
  Deno.test(`RegexSet agrees with a loop over random patterns: ${way}`, () => {
    let compared = 0;
    withSetWay(way, () => {
      for (let seed = 0; seed < SETS; seed++) {
        const maker = new CaseMaker(9000 + seed);
        const level = (["linear", "linear", "lookaround", "verbs"] as Level[])[seed % 4];
        const cases = Array.from({ length: 2 + seed % 5 }, () => maker.case(level, 30));
        const allowInvalidUtf8 = seed % 7 === 0;
        const regexes = cases.flatMap(({ pattern, options }) => {
          const shared = { ...seed % 3 ? cases[0].options : options, raw: seed % 11 === 0, allowInvalidUtf8 };
          return orNothing(() => new Regex(pattern, { ...shared, matchLimit: 1e5 })) ?? [];
        });
        const set = new RegexSet(regexes);
        for (const { subject: text, options } of cases[0].questions) {
          const given = {
            ...options,
            start: seed % 2 ? 0 : undefined,
            anchored: options?.anchored || seed % 5 === 0,
          };
          const damaged = bytes(text).map((byte, i) => allowInvalidUtf8 && i % 5 > 2 ? 0xff : byte);
          for (const subject of seed % 11 === 0 ? [damaged] : [text, damaged]) {
            const expected = orNothing(() => byLoop(regexes, subject, given));
            if (!expected) continue;
            const where = `seed ${seed}: ${regexes.join(" ")} on ${
              JSON.stringify([text, typeof subject, given])
            }`;
            assertEquals(bySet(set, subject, given), expected, where);
            if (seed % 4 === 0) {
              withSetup(
                "wasm in tiny pieces",
                () => assertEquals(bySet(set, subject, given), expected, where),
              );
            }
            compared++;
          }
        }
      }
    });
    assert(compared > 5 * SETS, `only ${compared} were compared`);
  });
}

/** Rules made of a few words, so that their literals overlap, and subjects made of the same. */
function rulesAndSubjects(seed: number, count: number) {
  const next = seededRandom(seed);
  const words = ["ab", "abc", "bca", "Kab", "\u212aab", "ſt", "St", "яЯя", "я😀", "c/", "aab", "ca ", "é"];
  const word = () => words[next() % words.length];
  const forms = [
    word,
    word,
    () => `(${word()}|${word()}${word()})`,
    () => `(?:${word()})?`,
    () => `(?i:${word()})`,
    () => `(?:${word()}){1,2}`,
    () => `[ab]{2}`,
    () => `(?:\\d|${word()}.)`,
    () => `(?<=${word()})`,
    () => `(?!${word()})`,
    () => ".*?",
    () => "\\b",
  ];
  const some = (most: number, make: () => string) => Array.from({ length: 1 + next() % most }, make).join("");
  const rules = Array.from({ length: count }, () => some(5, () => forms[next() % forms.length]()));
  return { rules, subjects: Array.from({ length: 40 }, () => some(9, word)) };
}

Deno.test("Neither a set nor a loop over many rules rules out one that matches", () => {
  for (let seed = 0; seed < 4; seed++) {
    const { rules, subjects } = rulesAndSubjects(seed, 120);
    const set = new RegexSet(rules, { caseless: seed === 3 });
    // One rule on all subjects in turn is never screened.
    const table = set.regexes.map((regex) => subjects.map((subject) => regex.test(subject)));
    subjects.forEach((subject, column) => {
      const expected = rules.flatMap((_, index) => table[index][column] ? [index] : []);
      assertEquals(set.which(subject), expected, subject);
      assertEquals(set.which(bytes(subject)), expected, subject);
      assertEquals(
        set.regexes.flatMap((regex, index) => regex.test(subject) ? [index] : []),
        expected,
        subject,
      );
    });
  }
});

Deno.test("With partial matching and bad bytes, RegexSet agrees with a loop over its patterns", () => {
  const next = seededRandom(5);
  const patterns = [
    "a",
    "ab",
    "b*",
    "é",
    "\\bb",
    "(?<!a)",
    "\\B",
    "$",
    "a?c",
    "\\s",
    "\\r",
    "b\\Kc?",
    "é?a\\z",
  ];
  const units = [0x61, 0x61, 0x62, 0x63, 0xff, 0xc3, 0xa9, 0x0d, 0x0a];
  for (let round = 0; round < 20 * SETS; round++) {
    const set = new RegexSet(
      Array.from({ length: 2 + round % 2 }, () => patterns[next() % patterns.length]),
      { allowInvalidUtf8: true },
    );
    const subject = Uint8Array.from({ length: next() % 7 }, () => units[next() % units.length]);
    const options = { partial: ([undefined, "soft", "hard"] as const)[round % 3] };
    assertEquals(
      bySet(set, subject, options),
      byLoop(set.regexes, subject, options),
      `${set.regexes} on ${subject}, ${options.partial}`,
    );
  }
});

Deno.test("RegexSet takes 20,000 patterns", () => {
  const set = new RegexSet(Array.from({ length: 20000 }, (_, i) => `\\bkey${i}=(?<value>\\d+)`));
  const subject = "key19999=1 nokey5=2 key123=3 key123";
  assertEquals(set.which(subject), [123, 19999]);
  assertEquals(set.first(subject)?.match.groups, { value: "3" });
  assertEquals(Array.from(set.matchAll(bytes(subject)), ({ index }) => index), [19999, 123]);
});

Deno.test("A set finds a long literal that lies across the edge of a piece", () => {
  const urls = Array.from({ length: 20 }, (_, i) => `${"😀".repeat(60)}/${i}/https://example.com/`);
  const set = new RegexSet(urls);
  for (let before = 0; before < 280; before += 7) {
    const subject = `${urls[3]}${" ".repeat(scanSizes.piece - before - urls[3].length)}${urls[17]}`;
    assertEquals([set.which(subject), set.which(bytes(subject))], [[3, 17], [3, 17]]);
  }
});

Deno.test("A set goes back to a place that a scan has passed, for a pattern that depends on the origin", () => {
  for (const setup of ["needles", "host", "wasm"] as const) {
    withSetup(setup, () => {
      const set = new RegexSet(["-", "foo(?<=\\Gfoo)|foobar", "(x)\\1"]);
      const found = Array.from(set.matchAll(`${" ".repeat(41)}-foo foobar`), ({ match }) => match.text);
      assertEquals(found, ["-", "foo", "foobar"], setup);
    });
  }
});

Deno.test("After a match that ends inside a CRLF, a pattern is tried there, though it has searched past", () => {
  const regexes = [new Regex("ab\\s"), new Regex("\\B", { multiline: true })];
  const subject = "--- ab\r\n".repeat(200);
  const expected = allLeftmost(regexes, subject).map(shown);
  for (const way of ALL_SET_WAYS) {
    withSetWay(
      way,
      () => assertEquals(Array.from(new RegexSet(regexes).matchAll(subject), shown), expected, way),
    );
  }
});

Deno.test("An anchored RegexSet is a lexer that stops at what no pattern takes", () => {
  const text = "let größe = 'a b'; ".repeat(2000);
  for (const quoted of ["'[^']*'", "(['\"]).*?\\1"]) {
    const lexer = new RegexSet(["\\s+", "let\\b", "\\w+", quoted, "[=;]"], { anchored: true });
    for (const subject of [`${text}# x`, bytes(`${text}# x`)]) {
      const kinds = Array.from(lexer.matchAll(subject), ({ index }) => index).join("");
      assertEquals(kinds, "102040340".repeat(2000));
    }
  }
});

Deno.test("RegexSet keeps each Regex with its own options, and gives its own to the strings", () => {
  const own = new Regex("b", { match: { start: 2 } });
  const set = new RegexSet(new Set([own, "A"]), { caseless: true });
  assert(set.regexes[0] === own && Object.isFrozen(set.regexes));
  assertEquals(Array.from(set.matchAll("bcBba"), ({ index, match }) => [index, match.start]), [[0, 3], [
    1,
    4,
  ]]);
  const empty = new RegexSet([]);
  assertEquals(bySet(empty, "a", {}), [false, [], null, null, []]);
});

Deno.test("RegexSet names the pattern or the argument that is wrong, and stays usable", () => {
  const wrong = (value: unknown) => value as never;
  const error = assertThrows(() => new RegexSet(["a", "b(c"]), RegexError, "pattern 1 of the set");
  assertEquals([error.code, error.offset], ["unmatched-parenthesis", 3]);
  assertThrows(() => new RegexSet(wrong("abc")), TypeError, "patterns is a string");
  assertThrows(() => new RegexSet(wrong(["a", /b/])), TypeError, "pattern 1 is a RegExp");
  assertThrows(() => new RegexSet([], wrong({ ignoreCase: true })), RangeError, "ignoreCase");
  const set = new RegexSet(Array.from({ length: 20 }, (_, i) => `word${i}`));
  assertThrows(() => set.test(Uint8Array.of(0xff)), RegexError, "not UTF-8");
  assertThrows(() => set.which("😀", { start: 1 }), RegexError, "inside a character");
  assertThrows(() => set.first("a", { start: 2 }), RangeError, "start is 2");
  assertThrows(() => set.match(wrong(1)), TypeError, "subject is a number");
  assertThrows(() => new RegexSet(["a"], { raw: true }).matchAll("a"), TypeError, "raw");
  assertEquals(set.which("word12"), [1, 12]);
});
