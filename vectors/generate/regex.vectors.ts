// The regex vectors: from GLib, from PCRE2 for what GLib cannot be asked, and from the manual of PCRE2 10.47.
import type { MatchOptions, RegexOptions } from "../../mod.ts";
import type { VectorFile } from "../format.ts";
import type { Question, RegexCase } from "../regex_cases.ts";
import { glibSource } from "./glib.ts";
import { askGlib, checkTemplate, escapeText } from "./regex/gregex.ts";
import { LookbehindMaker, WRITTEN_LOOKBEHINDS } from "./regex/lookbehind_cases.ts";
import { manualCases } from "./regex/manual_cases.ts";
import { ASCII, BAD_BYTES, LENGTHS, MARKS } from "./regex/option_cases.ts";
import { askPcre2, pcre2Source } from "./regex/pcre2.ts";
import { KINDS } from "./regex/random_kinds.ts";
import { CaseMaker, LEVELS, type RandomCase } from "./regex/random_cases.ts";
import {
  FAULTY,
  FAULTY_TEMPLATES,
  TEMPLATES,
  TEXTS_TO_ESCAPE,
  WRITTEN,
  type Written,
} from "./regex/written_cases.ts";

const RANDOM_CASES = 400;
const RANDOM_LOOKBEHINDS = 150;

function spelledOut([pattern, ...items]: Written): Omit<RandomCase, "options"> & { options?: RegexOptions } {
  let compileOptions: RegexOptions | undefined;
  let options: MatchOptions | undefined;
  const questions: Question[] = [];
  for (const item of items) {
    if (typeof item === "string") questions.push({ subject: item, options, template: "<\\0|\\1>" });
    else if ("compile" in item) compileOptions = item.compile;
    else options = item;
  }
  return { pattern, options: compileOptions, questions };
}

function glibCase(written: Written): RegexCase {
  const { pattern, options, questions } = spelledOut(written);
  return askGlib(pattern, options, questions);
}

function pcre2Case(written: Written, added?: RegexOptions): RegexCase {
  const { pattern, options, questions } = spelledOut(written);
  return askPcre2(pattern, { ...options, ...added }, questions);
}

function lengthsCase(written: Written): RegexCase {
  const { pattern, options, questions } = spelledOut(written);
  return askGlib(
    pattern,
    options,
    questions.map(({ subject, options }) => ({ subject, options, method: "matchLengths" })),
  );
}

/** Patterns of the linear level, on which the libraries' optimisations seldom show. */
function randomCasesOf(kind: keyof typeof KINDS, count: number): RegexCase[] {
  return Array.from({ length: count }, (_, seed) => {
    const { pattern, options, questions } = KINDS[kind].make(new CaseMaker(seed), "linear", 20);
    return KINDS[kind].ask(pattern, options, questions);
  });
}

/** What bytekit refuses and GLib does not is left out: `\C` in UTF mode, and calls that might never end. */
function randomCases(): RegexCase[] {
  return Array.from(
    { length: RANDOM_CASES },
    (_, seed) => new CaseMaker(seed).case(LEVELS[seed % LEVELS.length], 40),
  )
    .filter(({ pattern }) => !/\\C|\(\?R\)/.test(pattern))
    .map(({ pattern, options, questions }) => askGlib(pattern, options, questions))
    .filter((asked) => "error" in asked || asked.runs.every((run) => !("error" in run)));
}

export default function generate(): Record<string, VectorFile> {
  const source = glibSource();
  const limits = [-1, 1, 2, 3, 9];
  return {
    regex: {
      ...source,
      function: "g_regex_new, g_regex_match_full, g_match_info_next, g_regex_split_full, g_regex_replace",
      note: "On PCRE2 10.42, with Unicode 14.",
      cases: [
        ...[...WRITTEN, ...FAULTY].map(glibCase),
        askGlib(
          "(?<word>\\w+) (\\w+)(!)?",
          undefined,
          TEMPLATES.map((template) => ({ subject: "éa Bc, ß x", template })),
        ),
        ...["(,)|;", "", "\\s*"].map((pattern) =>
          askGlib(pattern, undefined, limits.map((maxTokens) => ({ subject: "a,é ;c,", maxTokens })))
        ),
        ...randomCases(),
        ...randomCasesOf("words", 4),
        ...WRITTEN_LOOKBEHINDS.map(glibCase),
        ...Array.from(
          { length: RANDOM_LOOKBEHINDS },
          (_, seed) => glibCase([new LookbehindMaker(seed).pattern()]),
        ),
      ],
    },
    regex_options: {
      ...pcre2Source(),
      function: "pcre2_compile, pcre2_match, pcre2_get_mark",
      note: "With GLib's settings, and without the JIT.",
      cases: [
        ...ASCII.map((written) => pcre2Case(written, { ascii: true })),
        ...BAD_BYTES.map((written) => pcre2Case(written, { allowInvalidUtf8: true })),
        ...MARKS.map((written) => pcre2Case(written)),
        ...randomCasesOf("ascii", 30),
        ...randomCasesOf("marks", 30),
      ],
    },
    regex_lengths: {
      ...source,
      function: "g_regex_match_all_full",
      cases: [
        ...LENGTHS.map(lengthsCase),
        ...randomCasesOf("lengths", 40).filter(({ pattern }) => !pattern.includes("\\K")),
      ],
    },
    regex_10_47: {
      library: "PCRE2's manual",
      version: "10.47",
      function: "pcre2pattern",
      note: "No library gave these answers: a model worked them out from the manual.",
      cases: manualCases(),
    },
    regex_templates: {
      ...source,
      function: "g_regex_check_replacement, g_regex_escape_string",
      cases: [...[...TEMPLATES, ...FAULTY_TEMPLATES].map(checkTemplate), ...TEXTS_TO_ESCAPE.map(escapeText)],
    },
  };
}
