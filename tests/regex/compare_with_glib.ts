// Runs seeded random patterns, options and subjects against the live GLib, under each strategy.
//
//   deno task fuzz [--seed=1] [--count=20000] [--length=200] [--level=linear] [--show=10]
//
// PCRE2's optimisations change some answers. A case that agrees once they are off is counted apart.
import { askGlib, checkTemplate } from "../../vectors/generate/regex/gregex.ts";
import { CaseMaker, type Level, LEVELS, type RandomCase } from "../../vectors/generate/regex/random_cases.ts";
import { checkRegexCase, checkTemplateCase } from "./conformance.ts";
import { ALL_SETUPS, withSetup } from "./strategies.ts";

const flag = (name: string) => Deno.args.find((arg) => arg.startsWith(`--${name}=`))?.split("=")[1];
const [firstSeed, count, length, show] = Object.entries({ seed: 1, count: 20000, length: 200, show: 10 })
  .map(([name, fallback]) => Number(flag(name) ?? fallback));

/** Keeps GLib from spending seconds on a pattern that runs away. */
const GLIB_LIMIT = "(*LIMIT_MATCH=20000)";

const LEADING_ITEMS = /^(\(\*(NO\w+|BSR\w+|CR|LF|CRLF|ANYCRLF|NUL)\))*/;

const tally: Record<string, number> = {};
const note = (verdict: string) => tally[verdict] = (tally[verdict] ?? 0) + 1;

/** The first difference from GLib, if GLib is given the pattern after `settings`. */
function difference({ pattern, options, questions }: RandomCase, settings = ""): string | undefined {
  const recorded = {
    ...askGlib(GLIB_LIMIT + pattern.replace(LEADING_ITEMS, `$&${settings}`), options, questions),
    pattern,
  };
  // Each side has its own limits on backtracking.
  if ("runs" in recorded && settings) {
    recorded.facts = (askGlib(pattern, options, []) as typeof recorded).facts;
  }
  if ("runs" in recorded) recorded.runs = recorded.runs.filter((run) => !("error" in run));
  for (const setup of "runs" in recorded ? ALL_SETUPS : ALL_SETUPS.slice(0, 1)) {
    try {
      withSetup(setup, () => checkRegexCase(recorded));
    } catch (error) {
      return `${setup}: ${
        error instanceof Error && error.name === "Error"
          ? error.message
          : `${JSON.stringify(pattern)} ${(error as Error).stack}`
      }`;
    }
  }
}

function* smaller({ pattern, options, questions }: RandomCase): Iterable<RandomCase> {
  function* shorter(text: string) {
    const characters = [...text];
    for (let size = characters.length; size > 0; size = size > 12 ? size >> 1 : size - 1) {
      for (let at = 0; at + size <= characters.length; at += size > 12 ? size : 1) {
        yield characters.toSpliced(at, size).join("");
      }
    }
  }
  const without = <T extends object>(object: T) =>
    Object.keys(object).map((key) =>
      Object.fromEntries(Object.entries(object).filter(([name]) => name !== key)) as T
    );
  if (questions.length > 1) {
    for (const question of questions) yield { pattern, options, questions: [question] };
  }
  for (const text of shorter(pattern)) yield { pattern: text, options, questions };
  for (const fewer of without(options)) {
    if (fewer.raw === options.raw) yield { pattern, options: fewer, questions };
  }
  if (questions.length !== 1) return;
  const [question] = questions;
  const changes: object[] = without(question.options ?? {}).map((options) => ({ options }));
  if (question.template) changes.push({ template: undefined });
  if (question.maxTokens) changes.push({ maxTokens: undefined });
  if (!question.options?.start) {
    changes.push(...Array.from(shorter(question.subject), (subject) => ({ subject })));
  }
  for (const change of changes) yield { pattern, options, questions: [{ ...question, ...change }] };
}

function verdictOf(random: RandomCase): string {
  const found = difference(random);
  if (!found) return "agree";
  if (found.includes('bytekit {"error":"match-limit"}')) {
    return /\(\?[R\d&]/.test(random.pattern)
      ? "recurse without end, where PCRE2 does not try"
      : "reach our limit";
  }
  if (found.includes('bytekit "compile"') && random.pattern.includes("\\C")) return "use \\C without raw";
  if (!difference(random, "(*NO_AUTO_POSSESS)")) return "agree without PCRE2's auto-possession";
  if (!difference({ ...random, pattern: `(*NO_START_OPT)${random.pattern}` }, "(*NO_AUTO_POSSESS)")) {
    return "agree under (*NO_START_OPT)";
  }
  if (/\(\?<[=!]|lb:|>:/.test(random.pattern) && !difference(random, "(?(DEFINE)(?<=a{99}))")) {
    return "agree once PCRE2 lets a lookbehind see all the text before the start";
  }
  if (random.pattern.includes("){0}") && !difference(random, "(?:)")) {
    return "agree once PCRE2 does not take a group repeated {0} for an anchor";
  }
  return "differ";
}

function shrunk(random: RandomCase, verdict: string): RandomCase {
  for (const candidate of smaller(random)) {
    if (verdictOf(candidate) === verdict) return shrunk(candidate, verdict);
  }
  return random;
}

for (let seed = firstSeed; seed < firstSeed + count; seed++) {
  const maker = new CaseMaker(seed);
  checkTemplateCase(checkTemplate(maker.scrambledTemplate()));
  const random = maker.case(flag("level") as Level ?? LEVELS[seed % LEVELS.length], length);
  const verdict = verdictOf(random);
  if (
    note(verdict) <= show &&
    (verdict === "differ" || (verdict.startsWith("agree ") && flag("all") !== undefined))
  ) {
    console.log(`seed ${seed} (${verdict}), ${difference(shrunk(random, verdict))?.slice(0, 700)}`);
  }
}
for (const [verdict, cases] of Object.entries(tally)) console.log(`${cases} of ${count} ${verdict}`);
Deno.exit(tally.differ ? 1 : 0);
