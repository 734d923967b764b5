import { assert, assertEquals, assertThrows } from "@std/assert";
import { NEAR_MISSES } from "../../bench/near_misses.ts";
import { Regex, RegexError } from "../../mod.ts";
import { PARTIAL_SOFT, PLAIN_MODE } from "../../src/regex/common/mode.ts";
import { RegExpEngine } from "../../src/regex/engines/host/regexp_engine.ts";
import { patternOf } from "../../src/regex/regex.ts";
import { PartSearch } from "../../src/regex/sets/part_search.ts";
import { onPath } from "../support/paths.ts";
import { runDeno } from "../support/run_deno.ts";
import { READ_ONCE } from "./read_once.ts";
import { ALL_SETUPS, withSetup } from "./strategies.ts";

const matcherOf = (pattern: string) => patternOf(new Regex(pattern)).matcher;
const programOf = (pattern: string) => matcherOf(pattern).chooser.program;

/** The benchmarks' near misses, and some that take rarer ways through the engines. */
const MORE_NEAR_MISSES: typeof NEAR_MISSES = {
  ...NEAR_MISSES,
  "^(\\w+\\s?)+$": (n) => `${"wörd ".repeat(n / 5)}!`,
  "(a|aa|a?)*?\\b\\d": (n) => `${"a".repeat(n)}1`,
  "ab(?:\\R|.{1,9})+?\\d\\d": (n) => `${"ab\r\n".repeat(n / 4)}1`,
  "^(?!\\s)(\\w+\\s?)+$": (n) => `${"wörd ".repeat(n / 5)}!`,
  "(a+)+:(?<!a:)": (n) => `${"a".repeat(n)}:`,
  "(?=.*x)(?!.*?y)a": (n) => `${"a".repeat(n)}xy`,
  "(?>a+)b": (n) => `${"a".repeat(n)}!b`,
  "(?:(?>a|aa)+(?=(?:a|b*+)*!))+\\d": (n) => `${"a".repeat(n)}!1`,
  "(?:\\w+\\s*)++(?<![a-z])!": (n) => `${"a b".repeat(n / 3)}!`,
  "(?:(?(?=a+!)a|b)|a)*(?!(.)+)x": (n) => `${"a".repeat(n)}!x`,
  "\\X+\\X!\\d": (n) => `e${"\u0301".repeat(n)}!`,
};

function stepsToFail(pattern: string, subject: string | Uint8Array, partial?: "soft"): number {
  const mode = { ...PLAIN_MODE, matchLimit: 1, flags: partial ? PARTIAL_SOFT : 0 };
  const search = new PartSearch(matcherOf(pattern), subject, 0, mode);
  assert(search.findFully(0, subject.length, 1)[0] < 0, `${pattern} matched`);
  return search.steps;
}

for (const setup of ALL_SETUPS) {
  Deno.test(`A linear pattern takes steps in proportion to its subject under ${setup}`, () => {
    withSetup(setup, () => {
      for (const [pattern, nearMiss] of Object.entries(MORE_NEAR_MISSES)) {
        const { length } = programOf(pattern).code;
        for (const n of [2000, 20000]) {
          const text = nearMiss(n);
          const steps = [text, new TextEncoder().encode(text)].map((subject) =>
            stepsToFail(pattern, subject)
          );
          if (n === 2000) steps.push(stepsToFail(pattern, text, "soft"));
          // Quadratic time would be thousands of steps a character.
          assert(Math.max(...steps) < 20 * length * n, `${pattern} took ${steps} steps over ${n} characters`);
        }
      }
    });
  });
}

Deno.test("A linear pattern answers a near miss of ten million characters", () => {
  for (const [pattern, nearMiss] of Object.entries(NEAR_MISSES)) {
    assert(stepsToFail(pattern, nearMiss(1e7)) < 30e7, pattern);
  }
});

Deno.test("A linear pattern finds its match and its groups after backtracking has run away", () => {
  const subject = `${"a".repeat(5000)}!aab`;
  for (const path of ["typescript", "wasm"] as const) {
    assertEquals(onPath(path, () => new Regex("(a+)+(b)").match(subject))?.fetchAll(), ["aab", "aa", "b"]);
    assertEquals(onPath(path, () => new Regex("^(?:(a+)+b|(a*)!)").match(subject))?.fetchPos(2), [0, 5000]);
  }
});

Deno.test("The matches of one call share what memoised backtracking has learnt", () => {
  for (const setup of ["backtrack", "wasm", "memo"] as const) {
    withSetup(setup, () => {
      const [few, many] = [4000, 16000].map((length) => {
        const search = new PartSearch(matcherOf("a(?=.*?x)"), `${"a".repeat(length)}x`, 0, PLAIN_MODE);
        for (let i = 0; i < length; i++) assert(search.next());
        return search.steps;
      });
      assert(many < 6 * few, `${setup}: ${few} steps, then ${many}`);
    });
  }
});

Deno.test("A lookaround that sets a group keeps it, and is spared exponential time", () => {
  const match = new Regex("^(?:(a+)+b|(?:(?=(a*)!)a)+)").match(`${"a".repeat(300)}!b`, { matchLimit: 1e6 });
  assertEquals([match?.end, match?.fetchPos(2)], [300, [299, 300]]);
});

Deno.test("Any pattern answers at once if the subject lacks a character that every match needs", () => {
  const hopeless = [
    ["(a+)+:(?<!x)", "a".repeat(24)],
    ["\\[((?:[^][]++|(?R))*+)\\]", "[a ".repeat(3000)],
    ["\\[((?:[^][]++|(?R))*+)\\]", `]${"[a ".repeat(3000)}`],
    [":(x+)+\\1:", `:${"x".repeat(50)}`],
    ["(?i)(a+)+\\1(?:x:|y;)", `${"A".repeat(50)}xy`],
    ["(a+)+\\1(?=.*é)", "a".repeat(50)],
    ["(a+)+\\1.{60}", "a".repeat(50)],
    ["(\\w+)*(?1)(*THEN)://", "at com.example.orders.OrderServiceImplementation.submit"],
    ["(a+)+\\1:", `${"b:".repeat(1e4)}${"a".repeat(50)}`],
  ];
  for (const setup of ALL_SETUPS) {
    withSetup(setup, () => {
      for (const [pattern, text] of hopeless) {
        for (const subject of [text, new TextEncoder().encode(text)]) {
          const search = new PartSearch(matcherOf(pattern), subject, 0, PLAIN_MODE);
          assertEquals(search.next(), false);
          assert(search.steps < 1e5 + 100 * text.length, `${setup}: ${pattern} took ${search.steps} steps`);
        }
      }
    });
  }
  const subject = "a".repeat(17);
  assertEquals(new Regex("^(?:(a+)+\\1!|a(*ACCEPT)):").match(subject)?.text, "a");
  assertEquals(new Regex("^(?:(a+)+\\1!|a+):").match(subject, { partial: "soft" })?.partial, true);
});

Deno.test("A pattern that reads its subject once needs no more stack for a longer one", () => {
  for (const [pattern, piece] of READ_ONCE) {
    const subject = piece.repeat(2e5 / piece.length);
    const regex = new Regex(`(*LIMIT_HEAP=64)${pattern}`);
    assertEquals(regex.match(subject)?.end, subject.length, pattern);
  }
});

Deno.test("The host's RegExp gets a pattern only for subjects on which its time is bounded", () => {
  const maxLength = (pattern: string) => RegExpEngine.of(programOf(pattern))?.maxLength ?? 0;
  assertEquals(
    ["^(a+)+$", "(?:a|aa)+$", "^(?:\\w+\\s?)*$", "(?:a?){30}a{30}", "(?:a|a){40}b"].map(maxLength),
    [0, 0, 0, 0, 0],
  );
  // A backtracker takes n^4/24 steps for the first, and more for the others. A million are allowed.
  for (const pattern of [".*.*=.*;", "a*(?!a*(?!a*(?!a*x)b)b)b", `^a*${"(?:|)".repeat(16)}b`]) {
    assert(maxLength(pattern) < 70, pattern);
  }
  assertEquals(maxLength("^(\\w+),(\\d+)$"), 2048);
});

Deno.test("Regex matches millions of passes of a loop on its own stack", () => {
  const subject = "abc".repeat(1e6);
  for (const path of ["typescript", "wasm"] as const) {
    for (const pattern of ["^(?:a|bc)*$", "^(?:a|ab|bc)*(?=$)"]) {
      assertEquals(onPath(path, () => new Regex(pattern).match(subject))?.end, 3e6);
    }
  }
  assert(new Regex("^(\\((?1)?\\))$").test("(".repeat(1e5) + ")".repeat(1e5)));
});

Deno.test("Regex ends runaway backtracking and recursion in match-limit, and stays usable", () => {
  const runaways = [
    ["^(a+)+\\1$", `${"a".repeat(40)}!`, "matchLimit"],
    ["(?=(a+)+\\1$)", `${"a".repeat(40)}!`, "matchLimit"],
    ["(?R)|a", "a", "calls itself"],
    ["(*LIMIT_HEAP=64)^(?=(a|[ab])*$)", "a".repeat(1e4), "memory"],
  ];
  for (const setup of ["backtrack", "wasm"] as const) {
    withSetup(setup, () => {
      for (const [pattern, subject, cause] of runaways) {
        const regex = new Regex(pattern, { matchLimit: 1e6 });
        assertEquals(assertThrows(() => regex.test(subject), RegexError, cause).code, "match-limit");
        if (cause !== "calls itself") assert(regex.test("aa"));
      }
    });
  }
  assertThrows(() => new Regex("^(a+)+\\1$").test(`${"a".repeat(40)}!`), RegexError, "50000000 steps");
});

Deno.test("matchLimit can be set for a pattern or a call, and lowered but not raised by the pattern", () => {
  const subject = `${"a".repeat(12)}!`;
  const regex = new Regex("^(a+)+\\1$", { matchLimit: 100 });
  assertThrows(() => regex.test(subject), RegexError, "100 steps");
  assertEquals(regex.test(subject, { matchLimit: Infinity }), false);
  assertThrows(
    () => new Regex("(*LIMIT_MATCH=50)^(a+)+\\1$").test(subject, { matchLimit: 1e6 }),
    RegexError,
    "50 steps",
  );
  assertThrows(
    () => new Regex("(*LIMIT_MATCH=999999)^(a+)+\\1$", { matchLimit: 60 }).test(subject),
    RegexError,
    "60 steps",
  );
});

Deno.test("matchLimit covers all matches of a call, and grows with an ordinary long subject", () => {
  const costly = new Regex("(a+)+\\1b|!", { matchLimit: 1e5 });
  const block = `${"a".repeat(11)}!`;
  assert(costly.test(block));
  assertThrows(() => costly.split(block.repeat(500)), RegexError, "matchLimit");
  assertEquals(new Regex("(\\w+) \\1\\b", { matchLimit: 1e4 }).test("one two three ".repeat(1e4)), false);
});

Deno.test("Regex refuses a pattern past its limits", () => {
  const codeOf = (pattern: string) => assertThrows(() => new Regex(pattern), RegexError).code;
  assertEquals(codeOf("(".repeat(1e5)), "compile");
  for (
    const pattern of [
      "(?#)".repeat(1000001),
      "[ab]".repeat(70000),
      "(?:(?:(?:){999}){999}){999}",
    ]
  ) {
    assertEquals(codeOf(pattern), "expression-too-large");
  }
  const chain = Array.from({ length: 5000 }, (_, i) => `((?${i + 2}))`).join("");
  assertEquals(codeOf(`(?<=(?1))${chain}(a)`), "compile");
  for (const setup of ALL_SETUPS) {
    withSetup(
      setup,
      () => assertEquals(new Regex(`${"(".repeat(250)}a${")+".repeat(250)}`).match("a")?.count, 251),
    );
  }
});

Deno.test("Regex runs patterns on each side of the largest that is compiled to WASM", () => {
  const uses = [300, 3000].map((count) => {
    const regex = new Regex("\\w{2,}?\\b-".repeat(count));
    return withSetup("wasm", () => assertEquals(regex.match(`-${"éab-".repeat(count)}`)?.end, 1 + 4 * count));
  });
  assertEquals(uses, [1, 0]);
});

Deno.test("Patterns that were compiled to WASM and then dropped are collected", async () => {
  const { stdout } = await runDeno([
    "run",
    "--v8-flags=--expose-gc",
    import.meta.resolve("./drop_patterns.ts"),
  ]);
  assert(Number(stdout) <= 64, `${stdout} of 400 are still held`);
});
