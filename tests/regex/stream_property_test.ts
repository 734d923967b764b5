import { assert } from "@std/assert";
import { RegexReplacer, RegexSet } from "../../mod.ts";
import { CaseMaker, type Level } from "../../vectors/generate/regex/random_cases.ts";
import { compiled, randomCase } from "./random_sets.ts";
import { ALL_SET_WAYS, withSetWay } from "./set_ways.ts";
import { checkCuts } from "./stream_conformance.ts";
import { ALL_SETUPS, withSetup } from "./strategies.ts";

const SEEDS = Number(Deno.env.get("RANDOM_STREAMS") ?? 60);
const LEVELS: Level[] = ["linear", "lookaround"];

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
  let compared = 0;
  for (let seed = 0; seed < SEEDS; seed++) {
    const { regexes, subjects, options, waysFor } = randomCase(40000 + seed, 1 + seed % 5);
    for (const subject of subjects) {
      withSetWay(ALL_SET_WAYS[seed % ALL_SET_WAYS.length], () =>
        withSetup(
          ALL_SETUPS[(seed >> 1) % ALL_SETUPS.length],
          () => compared += checkCuts(new RegexSet(regexes), subject, waysFor(subject), options),
        ));
    }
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
