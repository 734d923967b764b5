import { assert, assertEquals, assertThrows } from "@std/assert";
import {
  Regex,
  RegexMatchStream,
  RegexReplacer,
  RegexScanStream,
  RegexSet,
  RegexSplitStream,
  type SetMatch,
} from "../../mod.ts";
import { matching, scanning } from "../../src/regex/streams/items.ts";
import { outcome } from "./outcome.ts";
import { crowdedCase, randomCase, ruleListCase } from "./random_sets.ts";
import { allLeftmost, allOverlapping, runsOf, shown } from "./set_model.ts";
import { ALL_SET_WAYS, withSetWay } from "./set_ways.ts";
import { cutAt, itemsOf, unitsOf } from "./stream_conformance.ts";

type Subject = string | Uint8Array;
const SEEDS = Number(Deno.env.get("RANDOM_LISTS") ?? 50);
const FIRST_SEED = Number(Deno.env.get("FIRST_SEED") ?? 0);
const bytes = (text: string) => new TextEncoder().encode(text);
const wrong = (value: unknown) => value as never;

function written(replacer: RegexReplacer, chunks: Subject[]) {
  return [...chunks.map((chunk) => replacer.write(chunk)), replacer.end()].map(unitsOf);
}

Deno.test("With overlapping or groupsOnly, nothing of any span is left, whole or at any cut", () => {
  const overlapping = { overlapping: true };
  const cases: [string[], string, object, string][] = [
    [["pw1", "pw1-prod"], "pw1-prod", overlapping, "#"],
    [["red42", "42blue"], "red42blue", overlapping, "#"],
    [["\\bsk-\\w+", "(?i)password=\\K\\S+"], "sk-1password=hunter2", overlapping, "#=#"],
    [["token: \\K\\S+", "Bearer \\K\\S+"], "token: Bearer abc123", overlapping, "token: # #"],
    [
      ["user=\\S+ password=\\K\\S+", "\\bsk-\\w+"],
      "user=sk-1 password=abc",
      overlapping,
      "user=# password=#",
    ],
    [["red42", "42blue", "pw=(\\S+)"], "red42blue pw=abc", {}, "#blue #"],
    [["red42", "42blue", "pw=(\\S+)"], "red42blue pw=abc", { overlapping: true, groupsOnly: true }, "# pw=#"],
    [["ab", "cd", "x*"], "abcd", overlapping, "##"],
    [["(a)(b)-((c)d)|e(f)?", "g()"], "ab-cd e ef g", { groupsOnly: true }, "##-# # e# g"],
    [["(?<=(a))b(?=(c))", "(d(?=(e)))e", "(f\\Kg)"], "abc de fg", { groupsOnly: true }, "abc ## f#"],
  ];
  for (const [patterns, text, options, expected] of cases) {
    const set = new RegexSet(patterns);
    for (const subject of [text, bytes(text)]) {
      assertEquals(
        [set.replace(subject, "#", options), set.replaceLiteral(subject, "#", options)].map(unitsOf),
        [expected, expected],
      );
      for (let cut = 0; cut <= text.length; cut++) {
        assertEquals(written(new RegexReplacer(set, "#", options), cutAt(subject, [cut])).join(""), expected);
      }
    }
  }
});

const label = (found: SetMatch, run: Subject) =>
  `<${shown(found)} ${escape(unitsOf(found.match.text))} ${escape(unitsOf(run))}>`;

Deno.test("Matches, runs and parts are those of a plain model, for seeded sets and cuts", () => {
  let compared = 0;
  for (let seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
    const { regexes, subjects, waysFor, options: given } = seed % 2
      ? ruleListCase(seed, 1 + seed % 17, 50)
      : randomCase(90000 + seed, 1 + seed % 5);
    // A `\K` in a call can put a pattern's own matches out of order.
    if (
      regexes.some(({ pattern }) => pattern.includes("\\K") && /\(\?(R|\d|[-+]\d|&|P>)|\\g[<']/.test(pattern))
    ) continue;
    const [overlapping, groupsOnly] = [seed % 7 > 1, seed % 3 === 0 || seed % 7 <= 1];
    const options = { ...given, overlapping, groupsOnly };
    for (const subject of subjects) {
      const [matches, plain] = [overlapping ? allOverlapping : allLeftmost, allLeftmost].map((all) =>
        outcome(() => all(regexes, subject, given))
      );
      if (typeof matches === "string" || typeof plain === "string") continue;
      const text = unitsOf(subject);
      const runs = runsOf(matches, groupsOnly);
      const replaced = (write: (run: typeof runs[number]) => string) =>
        runs.map((run, i) => text.slice(runs[i - 1]?.end, run.start) + write(run)).join("") +
        text.slice(runs.at(-1)?.end);
      const replacements = [
        [label, replaced(({ found, start, end }) => label(found, subject.slice(start, end)))],
        ["#", replaced(() => "#")],
        ["[\\1|\\0]", replaced(({ found }) => unitsOf(found.match.expand("[\\1|\\0]")))],
      ] as const;
      withSetWay(ALL_SET_WAYS[(seed >> 1) % ALL_SET_WAYS.length], () => {
        const set = new RegexSet(regexes);
        const where = `${seed}: ${regexes.join(" ")} ${JSON.stringify([options, text])}`;
        const ways = waysFor(subject).map((cuts) => cutAt(subject, cuts));
        assertEquals(
          Array.from(set.matchAll(subject, { ...given, overlapping }), shown),
          matches.map(shown),
          where,
        );
        for (const chunks of ways) {
          assertEquals(
            itemsOf(set, { ...given, overlapping }, matching(), chunks).map((found) => shown(wrong(found))),
            matches.map(shown),
            where,
          );
          const parts = itemsOf(set, given, scanning(), chunks);
          assertEquals(parts.map((part) => unitsOf(part.text)).join(""), text, where);
          assertEquals(
            parts.filter(({ match }) => match).map((part) => shown(wrong(part))),
            plain.map(shown),
            where,
          );
          assert(
            parts.every((part) =>
              part.match ? unitsOf(part.match.text) === unitsOf(part.text) : part.text.length > 0
            ),
            where,
          );
        }
        for (const [replacement, expected] of replacements) {
          const whole = typeof replacement === "string"
            ? set.replace(subject, replacement, options)
            : set.replaceEval(subject, replacement, options);
          assertEquals(unitsOf(whole), expected, where);
          for (const chunks of ways) {
            assertEquals(
              written(new RegexReplacer(set, wrong(replacement), options), chunks).join(""),
              expected,
              where,
            );
          }
        }
      });
      compared += runs.length;
    }
  }
  assert(compared > 5 * SEEDS, `only ${compared} runs were compared`);
});

Deno.test("Crowded matches are those of a plain model, whole and in chunks, in every way", () => {
  for (let seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
    const { regexes, subjects, waysFor } = crowdedCase(seed);
    const subject = subjects[seed % 2];
    const chunks = cutAt(subject, waysFor(subject)[seed % 3]);
    for (const overlapping of [false, true]) {
      const expected = (overlapping ? allOverlapping : allLeftmost)(regexes, subject).map(shown);
      for (const way of ALL_SET_WAYS) {
        withSetWay(way, () => {
          const set = new RegexSet(regexes);
          const whole = Array.from(set.matchAll(subject, { overlapping }), shown);
          const cut = itemsOf(set, { overlapping }, matching(), chunks).map((found) => shown(wrong(found)));
          assertEquals([whole, cut], [expected, expected], `${seed} ${way}: ${regexes.join(" ")}`);
        });
      }
    }
  }
});

Deno.test("A Regex replaces only its groups, many at a time too", () => {
  const pair = new Regex("(\\w)=(\\d+)|;");
  for (const count of [1, 3000]) {
    const [text, expected] = ["a=12;b ", "#=##b "].map((part) => part.repeat(count));
    assertEquals(pair.replace(text, "#", { groupsOnly: true }), expected);
    assertEquals(pair.replaceLiteral(bytes(text), "#", { groupsOnly: true }), bytes(expected));
    assertEquals(pair.replaceEval(text, (_, run) => run, { groupsOnly: true }), text);
    assertEquals(
      written(new RegexReplacer(pair, "#", { groupsOnly: true }), cutAt(text, [3])).join(""),
      expected,
    );
  }
  assertEquals(pair.replaceEval("a=1", (...given) => `${given.length}`), "1");
});

Deno.test("A run goes out once no later text can add to it, and counts towards maxBuffer until then", () => {
  const set = new RegexSet(["red42", "42blue", "pw=(\\w+);", "abab", "baba"]);
  const options = { overlapping: true, groupsOnly: true };
  const cases = [
    [["a red4", "2", "b", "x ", "red42blue"], ["a ", "", "", "#bx ", "#", ""]],
    [["pw=a", "b;", "abab", "a", "."], ["", "pw=#;", "", "", "#.", ""]],
  ];
  for (const [chunks, expected] of cases) {
    assertEquals(written(new RegexReplacer(set, "#", options), chunks), expected);
  }
  const chain = new Array(5000).fill("abab");
  assertEquals(
    written(new RegexReplacer(set, (_, run) => `${run.length}`, options), chain).join(""),
    "20000",
  );
  assertThrows(
    () => written(new RegexReplacer(set, "#", { ...options, maxBuffer: 100 }), chain),
    Error,
    "maxBuffer",
  );
});

Deno.test("A callback that stops lets the rest through, runs that were open too", () => {
  const set = new RegexSet(["ab", "bc", "(d)-(e)"]);
  const options = { overlapping: true, groupsOnly: true };
  const stop = () => ({ text: "#", stop: true });
  for (const [text, expected] of [["xabc d-e ab", "x# d-e ab"], ["d-e abc", "#-e abc"]]) {
    assertEquals(set.replaceEval(text, stop, options), expected);
    for (let cut = 0; cut <= text.length; cut++) {
      assertEquals(written(new RegexReplacer(set, stop, options), cutAt(text, [cut])).join(""), expected);
    }
  }
});

Deno.test("With overlapping, each pattern keeps its own start, anchor and partial match", () => {
  const regexes = [
    new Regex("a", { match: { start: 2 } }),
    new Regex("a|b", { anchored: true }),
    new Regex("bab+c"),
    new Regex("b"),
  ];
  for (const options of [{}, { partial: "hard" }, { start: 1 }] as const) {
    const found = new RegexSet(regexes).matchAll("aba babb", { ...options, overlapping: true });
    assertEquals(Array.from(found, shown), allOverlapping(regexes, "aba babb", options).map(shown));
  }
});

Deno.test("Where overlapping or groupsOnly has no meaning, it is refused", () => {
  const [regex, set] = [new Regex("a"), new RegexSet(["a", "b"])];
  const [overlapping, groupsOnly] = [wrong({ overlapping: true }), wrong({ groupsOnly: true })];
  const calls = [
    () => regex.replace("a", "", overlapping),
    () => regex.matchAll("a", groupsOnly),
    () => regex.split("a", groupsOnly),
    () => set.match("a", overlapping),
    () => set.which("a", overlapping),
    () => set.matchAll("a", groupsOnly),
    () => new RegexSet(["a"], overlapping),
    () => new RegexReplacer(regex, "", overlapping),
    () => new RegexMatchStream(regex, overlapping),
    () => new RegexMatchStream(set, groupsOnly),
    () => new RegexSplitStream(regex, groupsOnly),
    () => new RegexScanStream(set, overlapping),
  ];
  for (const call of calls) {
    assert(/overlapping|groupsOnly/.test(assertThrows(call, RangeError).message), `${call}`);
  }
  assertThrows(() => set.replace("a", "", wrong({ overlapping: 1 })), TypeError, "overlapping");
  assertThrows(() => new RegexReplacer(regex, "", wrong({ groupsOnly: "yes" })), TypeError, "groupsOnly");
});
