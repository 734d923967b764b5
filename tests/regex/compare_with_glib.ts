// Runs seeded random patterns, options and subjects against the live GLib and PCRE2, under each strategy.
//
//   deno task fuzz [--seed=1] [--count=20000] [--length=200] [--level=linear] [--kind=plain] [--show=10]
//
// PCRE2's optimisations change some answers. A case that agrees once they are off is counted apart.
import { askGlib, checkTemplate } from "../../vectors/generate/regex/gregex.ts";
import { TwinMaker } from "../../vectors/generate/regex/newer_cases.ts";
import { fillsWorkspace } from "../../vectors/generate/regex/pcre2.ts";
import { CaseMaker, type Level, LEVELS, type RandomCase } from "../../vectors/generate/regex/random_cases.ts";
import { type Kind, KINDS, withPlainBadBytes } from "../../vectors/generate/regex/random_kinds.ts";
import type { Answer, RegexCase } from "../../vectors/regex_cases.ts";
import { checkRegexCase, checkTemplateCase } from "./conformance.ts";
import { ALL_SETUPS, withSetup } from "./strategies.ts";

const flag = (name: string) => Deno.args.find((arg) => arg.startsWith(`--${name}=`))?.split("=")[1];
const [firstSeed, count, length, show] = Object.entries({ seed: 1, count: 20000, length: 200, show: 10 })
  .map(([name, fallback]) => Number(flag(name) ?? fallback));

/** Keeps GLib from spending seconds on a pattern that runs away. */
const GLIB_LIMIT = "(*LIMIT_MATCH=20000)";

const LEADING_ITEMS = /^(\(\*(UCP|NO\w+|BSR\w+|CR|LF|CRLF|ANYCRLF|NUL)\))*/;

const tally: Record<string, number> = {};
const note = (verdict: string) => tally[verdict] = (tally[verdict] ?? 0) + 1;

/** A case, and the library that answers it. */
interface Trial extends RandomCase {
  ask: Kind["ask"];
}

/** The first difference from the library, if that is given the pattern after `settings`. */
function difference({ pattern, options, questions, ask }: Trial, settings = ""): string | undefined {
  const recorded = {
    ...ask(GLIB_LIMIT + pattern.replace(LEADING_ITEMS, `$&${settings}`), options, questions),
    pattern,
  };
  if ("runs" in recorded && settings) {
    recorded.facts = (ask(pattern, options, []) as typeof recorded).facts;
  }
  // Each side has its own limits on backtracking. The second algorithm's errors are refusals, and must agree.
  if ("runs" in recorded) recorded.runs = recorded.runs.filter((run) => run.method || !("error" in run));
  return differenceFrom(recorded);
}

function differenceFrom(recorded: RegexCase): string | undefined {
  const { pattern } = recorded;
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
    if (fewer.raw === options.raw && fewer.allowInvalidUtf8 === options.allowInvalidUtf8) {
      yield { pattern, options: fewer, questions };
    }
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

/** Whether GLib's second algorithm lacks the match that its first finds, or gives one length twice. */
function contradictsItself({ pattern, options, questions }: RandomCase): boolean {
  return questions.filter((question) => !fillsWorkspace(pattern, options, question)).some((question) => {
    const asked = askGlib(GLIB_LIMIT + pattern, options, [question, { ...question, method: undefined }]);
    const [{ lengths = [] }, { match }] = ("runs" in asked ? asked.runs : [{}, {}]) as Answer[];
    const ends = lengths.filter((_, i) => i % 2 === 1);
    return new Set(ends).size < ends.length || (Array.isArray(match) && !ends.includes(match[1]));
  });
}

/** The known ways in which GLib's second algorithm differs. */
function lengthsVerdict({ pattern, options, questions }: Trial, found: string): string | undefined {
  if (/bytekit {"error":"match"}\n.*"lengths":\[\]/.test(found)) {
    return "are refused, where GLib sees that no try is needed";
  }
  if (/bytekit {"lengths":\[\]}\n.*"error"/.test(found)) return "cannot match, where GLib tries and refuses";
  const hasParts = /\(\?[>=!<R&\d(]|[*+?}]\+|:\]\]/.test(pattern);
  if (hasParts && /notempty/i.test(JSON.stringify([pattern, options, questions]))) {
    return "have notempty, which GLib also applies inside assertions, atomic groups and calls";
  }
  const meetsBug = (hasParts && pattern.includes("\\G")) ||
    (options.dollarEndonly && (options.multiline || pattern.includes("(?m")) && pattern.includes("$")) ||
    (/(\.|\\N)[*+?{]/.test(pattern) && questions.some(({ subject }) => subject.includes("\u2028"))) ||
    (/\)([*+]|\{\d+,\})\+/.test(pattern) && contradictsItself({ pattern, options, questions }));
  if (meetsBug) return "meet a bug of GLib's second algorithm";
}

/** PCRE2 searches each stretch of valid bytes as a subject of its own. */
function badBytesVerdict(random: Trial): string | undefined {
  const { pattern, options, questions } = random;
  if (!options.allowInvalidUtf8) return undefined;
  const isAnchored = options.anchored || /\(\*COMMIT|\(\*SKIP:/.test(pattern);
  const calmer = questions.filter(({ options }) =>
    !isAnchored && !options?.anchored && options?.partial !== "hard"
  )
    .map((question) => ({ ...question, subject: withPlainBadBytes(question.subject) }))
    .filter(({ subject, options }) => !options?.partial || !subject.endsWith("\xff"))
    .filter(({ subject, options }) => !/[\x80-\xbf]/.test(subject.charAt(options?.start ?? 0)))
    .filter(({ subject }) => !(pattern.includes("^") && /[\n-\r\x85\xa8]\xff/.test(subject)));
  if (
    JSON.stringify(calmer) !== JSON.stringify(questions) &&
    verdictOf({ ...random, questions: calmer }) !== "differ"
  ) {
    return "have an anchor, a partial match or a start on a continuation byte, which PCRE2 treats stretch by stretch";
  }
}

function isOnlyMark(found: string): boolean {
  const [, ours, theirs] =
    found.replace(/"mark":("[^"]*"|null)/g, "").match(/bytekit (.*)\n +wanted +(.*)/) ?? [];
  return ours !== undefined && ours === theirs;
}

function verdictOf(random: Trial): string {
  const found = difference(random);
  if (!found) return "agree";
  if (found.includes('bytekit {"error":"match-limit"}')) {
    return /\(\?[R\d&]/.test(random.pattern)
      ? "recurse without end, where PCRE2 does not try"
      : "reach our limit";
  }
  if (found.includes('bytekit "compile"') && random.pattern.includes("\\C")) return "use \\C without raw";
  const known = random.questions[0]?.method ? lengthsVerdict(random, found) : badBytesVerdict(random);
  if (known) return known;
  if (/\(\?\(\?.*\(\*ACCEPT/s.test(random.pattern) && isOnlyMark(found)) {
    return "agree but for a mark that PCRE2 loses at an (*ACCEPT) in a condition";
  }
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

function shrunk(random: Trial, verdict: string): Trial {
  for (const changed of smaller(random)) {
    const candidate = { ...random, ...changed };
    if (verdictOf(candidate) === verdict) return shrunk(candidate, verdict);
  }
  return random;
}

function compareKind(kind: keyof typeof KINDS, seed: number): void {
  const maker = new CaseMaker(seed);
  checkTemplateCase(checkTemplate(maker.scrambledTemplate()));
  const level = flag("level") as Level ?? maker.pick(LEVELS);
  const random = { ...KINDS[kind].make(maker, level, length), ask: KINDS[kind].ask };
  const verdict = verdictOf(random);
  if (note(verdict) <= show && (verdict === "differ" || (verdict !== "agree" && flag("all") !== undefined))) {
    console.log(`seed ${seed} (${kind}, ${verdict}), ${difference(shrunk(random, verdict))?.slice(0, 700)}`);
  }
}

/** Holds a pattern for 10.47 to the answers of 10.42 for its twin. */
function compareTwins(seed: number): void {
  const [pattern, twin] = new TwinMaker(seed).pattern();
  const { options: { caseless, multiline, raw }, questions } = new CaseMaker(seed).case("linear", length);
  // The twins read different amounts of text, and begin differently, which partial matches and CRLF would show.
  const options = { caseless, multiline, newline: "lf" } as const;
  const whole = questions.map(({ subject, options }) => ({
    subject,
    options: { ...options, partial: undefined, start: raw ? 0 : options?.start },
  }));
  const settings = `${GLIB_LIMIT}(*NO_AUTO_POSSESS)(*NO_START_OPT)(?(DEFINE)(?<=a{99}))`;
  const asked = KINDS.ascii.ask(settings + twin, options, whole);
  if ("error" in asked) return void note("have a twin that is too large for PCRE2");
  const runs = asked.runs.filter((run) => !("error" in run));
  const found = differenceFrom({ pattern, options: { ...options, pcre2: "10.47" }, runs });
  if (note(found ? "differ" : "agree") <= show && found) {
    console.log(`seed ${seed} (newer), ${found.slice(0, 700)}`);
  }
}

/** Word lists are slow to compare, so they come less often. */
const ROUND = ["plain", "lengths", "ascii", "invalid", "marks", "newer", "plain"];

for (let seed = firstSeed; seed < firstSeed + count; seed++) {
  const kind = flag("kind") ?? (seed % 50 === 0 ? "words" : ROUND[seed % ROUND.length]);
  if (kind === "newer") compareTwins(seed);
  else compareKind(kind as keyof typeof KINDS, seed);
}
for (const [verdict, cases] of Object.entries(tally)) console.log(`${cases} of ${count} ${verdict}`);
Deno.exit(tally.differ ? 1 : 0);
