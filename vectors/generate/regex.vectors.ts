import type { MatchOptions, RegexOptions } from "../../mod.ts";
import type { VectorFile } from "../format.ts";
import type { Question, RegexCase } from "../regex_cases.ts";
import { glibSource } from "./glib.ts";
import { askGlib, checkTemplate, escapeText } from "./regex/gregex.ts";
import { CaseMaker, LEVELS } from "./regex/random_cases.ts";
import {
  FAULTY,
  FAULTY_TEMPLATES,
  TEMPLATES,
  TEXTS_TO_ESCAPE,
  WRITTEN,
  type Written,
} from "./regex/written_cases.ts";

const RANDOM_CASES = 400;

function writtenCase([pattern, ...items]: Written): RegexCase {
  let compileOptions: RegexOptions | undefined;
  let options: MatchOptions | undefined;
  const questions: Question[] = [];
  for (const item of items) {
    if (typeof item === "string") questions.push({ subject: item, options, template: "<\\0|\\1>" });
    else if ("compile" in item) compileOptions = item.compile;
    else options = item;
  }
  return askGlib(pattern, compileOptions, questions);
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
        ...[...WRITTEN, ...FAULTY].map(writtenCase),
        askGlib(
          "(?<word>\\w+) (\\w+)(!)?",
          undefined,
          TEMPLATES.map((template) => ({ subject: "éa Bc, ß x", template })),
        ),
        ...["(,)|;", "", "\\s*"].map((pattern) =>
          askGlib(pattern, undefined, limits.map((maxTokens) => ({ subject: "a,é ;c,", maxTokens })))
        ),
        ...randomCases(),
      ],
    },
    regex_templates: {
      ...source,
      function: "g_regex_check_replacement, g_regex_escape_string",
      cases: [...[...TEMPLATES, ...FAULTY_TEMPLATES].map(checkTemplate), ...TEXTS_TO_ESCAPE.map(escapeText)],
    },
  };
}
