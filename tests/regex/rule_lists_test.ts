import { assert, assertEquals } from "@std/assert";
import { Regex, RegexReplacer, RegexSet } from "../../mod.ts";
import { PikeVm } from "../../src/regex/engines/automata/pike_vm.ts";
import { Input } from "../../src/regex/engines/input.ts";
import { setMatcherOf } from "../../src/regex/regex_set.ts";
import { Piece } from "../../src/regex/sets/literals/piece.ts";
import { Member } from "../../src/regex/sets/member.ts";
import { PartSearch } from "../../src/regex/sets/part_search.ts";
import { SetSearch } from "../../src/regex/sets/set_search.ts";
import { outcome } from "./outcome.ts";
import { randomCase, ruleListCase } from "./random_sets.ts";
import { allLeftmost, shown } from "./set_model.ts";
import { ALL_SET_WAYS, PLAIN_WAY, withSetWay } from "./set_ways.ts";
import { withSetup } from "./strategies.ts";
import { checkCuts, cutAt, type StreamOptions, unitsOf } from "./stream_conformance.ts";

const SEEDS = Number(Deno.env.get("RANDOM_LISTS") ?? 12);
const FIRST_SEED = Number(Deno.env.get("FIRST_SEED") ?? 0);
const seeds = (factor: number) => Array.from({ length: factor * SEEDS }, (_, i) => FIRST_SEED + i);

Deno.test("Rule lists give what a loop over their patterns does, whole and in chunks, in every way", () => {
  let matches = 0;
  for (const seed of seeds(1)) {
    const { regexes, subjects, waysFor } = ruleListCase(seed, [1, 3, 12, 40][seed % 4], 80);
    for (const subject of subjects) {
      const expected = allLeftmost(regexes, subject).map(shown);
      const which = regexes.flatMap((regex, index) => regex.test(subject) ? [index] : []);
      matches += expected.length;
      for (const way of ALL_SET_WAYS) {
        withSetWay(way, () => {
          const set = new RegexSet(regexes);
          assertEquals(
            [Array.from(set.matchAll(subject), shown), set.which(subject)],
            [expected, which],
            `${seed} ${way}`,
          );
          checkCuts(set, subject, waysFor(subject));
        });
      }
    }
  }
  assert(matches > 5 * SEEDS, `only ${matches} matches`);
});

/** The output so far, after each write and the end. */
function writes(regexes: Regex[], chunks: (string | Uint8Array)[], options: StreamOptions) {
  return outcome(() => {
    const replacer = new RegexReplacer(new RegexSet(regexes), "<\\0>", options);
    let output = "";
    return [
      ...chunks.map((chunk) => output += unitsOf(replacer.write(chunk))),
      output + unitsOf(replacer.end()),
    ];
  });
}

Deno.test("Each write gives at least what it would if every pattern searched all that is held", () => {
  for (const seed of seeds(3)) {
    const { regexes, subjects, waysFor, options } = seed % 3 === 0
      ? ruleListCase(seed, 1 + seed % 20, 40)
      : randomCase(70000 + seed, 1 + seed % 4);
    for (const subject of subjects) {
      const chunks = cutAt(subject, waysFor(subject)[seed % 2]);
      const expected = withSetWay(PLAIN_WAY, () => writes(regexes, chunks, options));
      for (const way of ALL_SET_WAYS) {
        const where = `${seed} ${way}: ${regexes.join(" ")} ${
          JSON.stringify([options, chunks.map(unitsOf)])
        }`;
        const actual = withSetWay(way, () => writes(regexes, chunks, options));
        if (typeof expected === "string" || typeof actual === "string") continue;
        // The scan may also see that a try is bound to fail, though an assertion in it has looked at the end.
        assert(expected.every((text, i) => actual[i].startsWith(text)), where);
        assertEquals(actual.at(-1), expected.at(-1), where);
      }
    }
  }
});

/** How often `body` calls a method. */
function callsOf<T extends object>(prototype: T, name: keyof T, body: () => void): number {
  const method = prototype[name] as (...args: unknown[]) => unknown;
  let calls = 0;
  Object.assign(prototype, {
    [name](...args: unknown[]) {
      calls++;
      return method.apply(this, args);
    },
  });
  try {
    body();
    return calls;
  } finally {
    Object.assign(prototype, { [name]: method });
  }
}

const HOLDS: [pattern: string, opening: string, filler: string, closing: string][] = [
  ["(?s)<think>.*?</think>", "<think>", "so <b>é\r\n", "</think>"],
  ["tok=\\K\\S+", "tok=", "abc😀", "\n"],
  ["\\w+@x", "a", "word", "@x"],
  ["(?s)BEGIN.*?(?:END|$)", "BEGIN", "ab\n", "END"],
  ["(?:\\X|ab)*?!!", "a", "🇩🇪e\u0301", "!!"],
  ['"(?:[^"\\\\]|\\\\.)*"', '"', 'a\\"', '"'],
];
const OTHERS = ["\\bsk-\\w+", "(q)\\1z", "(?<!x)yz\\d", "zz(*SKIP)y", "\\d{9}"];

Deno.test("However long the hold, the write that ends it gives all out, and the work is linear", () => {
  for (const [pattern, opening, filler, closing] of HOLDS) {
    const makers = [
      () => new Regex(pattern),
      () => new RegexSet([...OTHERS, pattern]),
      () => new RegexSet(["(?=!)!x", pattern, "[\\n?]"], { anchored: true }),
    ];
    for (const [kind, make] of makers.entries()) {
      const [few, many] = [1200, 4800].map((count) => {
        const text = opening + filler.repeat(count) + closing;
        const whole = count > 2000 ? new TextEncoder().encode(text) : text;
        const chunks = cutAt(whole, Array.from({ length: whole.length >> 2 }, (_, i) => 4 * i + 1));
        const expected = unitsOf((make() as Regex).replace(whole, "#"));
        return callsOf(Input.prototype, "spend", () => {
          const replacer = new RegexReplacer(make(), "#");
          assertEquals(
            chunks.map((chunk) => unitsOf(replacer.write(chunk))).join(""),
            expected,
            `${kind} ${pattern}`,
          );
        });
      });
      assert(many < 10 * few, `${kind} ${pattern}: ${few} steps, then ${many}`);
    }
  }
});

Deno.test("A hold that came in large chunks ends as promptly", () => {
  for (const size of [4200, 30000]) {
    for (const count of [1, 2, 9]) {
      const replacer = new RegexReplacer<string>(new RegexSet([...OTHERS, "tok=\\K\\S+"]), "#");
      const chunks = ["tok=", ...new Array(count).fill("a".repeat(size)), "\nContinue? "];
      assertEquals(chunks.map((chunk) => replacer.write(chunk)).at(-1), "tok=#\nContinue? ");
    }
  }
});

Deno.test("A long hold takes few steps that are not remembered", () => {
  const replacer = new RegexReplacer<string>(new Regex("(?s)<a>.*?</a>"), "#");
  const steps = callsOf(PikeVm.prototype, "advance", () => {
    for (const chunk of ["<a>", ...new Array(5000).fill("word")]) replacer.write(chunk);
  });
  assert(steps > 0 && steps < 50, `${steps} steps`);
});

Deno.test("The patterns that a write searches for do not grow with the list", () => {
  const text = "some words, a service_name = unset and 12 more lines\n".repeat(20);
  for (const rule of ["\\bw@x\\b", "(?i)[\\w.-]{0,50}?k@y[ =]+(\\w{20})", "(?<![a-z])s@=\\K\\S+"]) {
    for (const size of [4, 64, 2000]) {
      const [few, many] = [30, 1500].map((count) => {
        const set = new RegexSet(Array.from({ length: count }, (_, i) => rule.replace("@", `${i}`)));
        const replacer = new RegexReplacer<string>(set, "#");
        const chunks = text.match(new RegExp(`[^]{1,${size}}`, "g"))!;
        return callsOf(Member.prototype, "advance", () => chunks.forEach((chunk) => replacer.write(chunk)));
      });
      assert(many <= few && many < text.length, `${rule} in chunks of ${size}: ${few}, then ${many}`);
    }
  }
});

Deno.test("A write wakes few patterns, however many different leads its end may lie in", () => {
  const set = new RegexSet(Array.from({ length: 300 }, (_, i) => `[\\w.-]{0,${10 + i}}key${i}=\\S+`));
  const replacer = new RegexReplacer<string>(set, "#");
  const chunks = "some words, a.key7=secret and more\n".repeat(10).match(/[^]{1,4}/g)!;
  let output = "";
  const woken = callsOf(Member.prototype, "begin", () => {
    for (const chunk of chunks) output += replacer.write(chunk);
  });
  assertEquals(output, "some words, # and more\n".repeat(10));
  assert(woken < 20 * chunks.length, `${woken} for ${chunks.length} chunks`);
});

Deno.test("With overlapping, a small set scans only near its union's matches, and reads a long one once", () => {
  const rules = ["red42", "42blue", "sk-\\w+", "hunter2", "(?s)BEGIN.*"];
  const gap = "ordinary words. ".repeat(2000);
  const [set, overlapping] = [new RegexSet(rules), { overlapping: true }];
  const scans = callsOf(Piece.prototype, "load", () => {
    assertEquals(set.replace(`${gap}red42blue${gap}sk-1 ${gap}`, "#", overlapping), `${gap}#${gap}# ${gap}`);
  });
  assert(scans <= 2, `${scans} pieces`);
  const searches = callsOf(PartSearch.prototype, "find", () => {
    assertEquals(set.replace(`${gap}BEGIN`.repeat(50), "#", overlapping), `${gap}#`);
  });
  assert(searches < 8, `${searches} searches`);
});

Deno.test("A set has no limit that its patterns lack", () => {
  const cases: [string[], string, number][] = [
    [[".", "(*sr:\\w+)"], "a".repeat(4000), 4000],
    [["(*sr:b\\w+)", "ab"], "ab".repeat(4000), 4000],
    [["(b)\\w+\\1?", "ab"], "ab".repeat(4000), 4000],
    [["\\w+(*SKIP)!", "."], "a".repeat(3000), 3000],
    [["xa|(*sr:b\\w+)", "yb|(*sr:a\\w+)"], "xayb".repeat(2000), 4000],
  ];
  for (const [patterns, subject, count] of cases) {
    assertEquals(
      [...new RegexSet(patterns, { matchLimit: 1e6 }).matchAll(subject)].length,
      count,
      `${patterns}`,
    );
  }
});

Deno.test("A set stays linear where its patterns' long matches are lost, or their tries fail far on", () => {
  const cases: [string[], string][] = [
    [["b\\w+", "ab"], "ab"],
    [["xa|b\\w+", "yb|a\\w+"], "xayb"],
    [["key\\w*!", "zzz"], "key"],
    [["[\\w=]*key=\\d\\b", "zzz"], "akey=1"],
    [["(?s)<a.*?b>", "zzz"], "<a  "],
  ];
  for (const [patterns, filler] of cases) {
    // The interpreter counts all that it reads.
    for (const way of [PLAIN_WAY, "by the kernel, in tiny blocks"] as const) {
      withSetup("backtrack", () => {
        const [few, many] = [3000, 12000].map((count) =>
          withSetWay(way, () => {
            const set = setMatcherOf(new RegexSet(patterns));
            const search = new SetSearch(set, set.begin(filler.repeat(count), -1, undefined));
            while (search.next());
            return search.steps;
          })
        );
        assert(few > 0 && many < 7 * few, `${patterns}: ${few} steps, then ${many}`);
      });
    }
  }
});
