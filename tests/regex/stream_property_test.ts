import { assert } from "@std/assert";
import { Regex, RegexReplacer, RegexSet } from "../../mod.ts";
import { setSizes } from "../../src/regex/sets/set_matcher.ts";
import { seededRandom } from "../../vectors/format.ts";
import { CaseMaker, type Level } from "../../vectors/generate/regex/random_cases.ts";
import { outcome } from "./outcome.ts";
import { checkCuts, type StreamOptions } from "./stream_conformance.ts";
import { ALL_SETUPS, withSetup } from "./strategies.ts";

const SEEDS = Number(Deno.env.get("RANDOM_STREAMS") ?? 90);
const LEVELS: Level[] = ["linear", "lookaround", "verbs"];

function compiled(pattern: string, options: object): Regex[] {
  const regex = outcome(() => new Regex(pattern, { ...options, matchLimit: 1e5 }));
  return typeof regex === "string" ? [] : [regex];
}

/** Some patterns, and a subject that is long enough for every engine to take part of it. */
function randomCase(seed: number, count: number) {
  const maker = new CaseMaker(seed);
  const next = seededRandom(seed);
  const cases = Array.from({ length: count }, (_, i) => maker.case(LEVELS[(seed + i) % 3], 40));
  const [allowInvalidUtf8, raw] = [seed % 5 === 0, seed % 13 === 0];
  const regexes = cases.flatMap(({ pattern, options }) =>
    compiled(pattern, { ...seed % 4 ? cases[0].options : options, allowInvalidUtf8, raw })
  );
  const subjects = cases.flatMap(({ questions }) => questions.map(({ subject }) => subject));
  const text = Array.from({ length: 1 + seed % 29 }, () => subjects[next() % subjects.length])
    .join(["", "\r\n", "-", "\ud83d"][seed % 7 % 4]);
  const bytes = new TextEncoder().encode(text).map((byte) =>
    allowInvalidUtf8 && next() % 9 === 0 ? byte ^ 0x80 : byte
  );
  const { start: _, partial: __, ...options } = cases[0].questions[0].options ?? {};
  const waysFor = ({ length }: { length: number }) =>
    [3, 30, 300].map((most) => {
      const cuts = [];
      for (let at = next() % most; at <= length; at += next() % most) cuts.push(at);
      return cuts;
    });
  return { regexes, subjects: raw ? [bytes] : [text, bytes], options: options as StreamOptions, waysFor };
}

Deno.test("Random patterns give the answers of the whole at random cuts, on every engine", () => {
  let compared = 0;
  for (let seed = 0; seed < SEEDS; seed++) {
    const { regexes: [regex], subjects, options, waysFor } = randomCase(20000 + seed, 1);
    for (const subject of regex ? subjects : []) {
      for (const setup of ALL_SETUPS.filter((_, i) => (seed + i) % 3 === 0)) {
        withSetup(
          setup,
          () => compared += checkCuts(regex, subject, waysFor(subject), options, seed % 9 - 4),
        );
      }
    }
  }
  assert(compared > 40 * SEEDS, `only ${compared} were compared`);
});

Deno.test("Random sets give the answers of the whole at random cuts", () => {
  const usual = { ...setSizes };
  let compared = 0;
  try {
    for (let seed = 0; seed < SEEDS; seed++) {
      const { regexes, subjects, options, waysFor } = randomCase(40000 + seed, 1 + seed % 6);
      Object.assign(setSizes, usual, seed % 2 && { maxUnion: 40, minIndexed: 1, maxJoined: 0 });
      for (const subject of subjects) {
        withSetup(
          ALL_SETUPS[seed % ALL_SETUPS.length],
          () => compared += checkCuts(new RegexSet(regexes), subject, waysFor(subject), options),
        );
      }
    }
  } finally {
    Object.assign(setSizes, usual);
  }
  assert(compared > 8 * SEEDS, `only ${compared} were compared`);
});

Deno.test("A replacer holds back no more than a hard partial match does, but for a last CR", () => {
  let compared = 0;
  for (let seed = 0; seed < SEEDS; seed++) {
    const { pattern, options, questions } = new CaseMaker(60000 + seed).case(LEVELS[seed % 2], 12);
    for (const regex of compiled(`(*NO_START_OPT)${pattern}`, { ...options, raw: false })) {
      for (const { subject } of questions) {
        if (/\(\?(R|\d|[-+&]|P>)|\\g[<']/.test(pattern)) continue; // A call may be endless.
        const match = regex.match(subject, { partial: "hard" });
        if (match && !match.partial) continue;
        const settled = subject.slice(0, match?.start).replace(/\r$/, "");
        const output = new RegexReplacer<string>(regex, "#").write(subject);
        assert(
          output.startsWith(settled),
          `${regex} on ${JSON.stringify(subject)} gave ${JSON.stringify(output)}`,
        );
        compared++;
      }
    }
  }
  assert(compared > SEEDS, `only ${compared} were compared`);
});
