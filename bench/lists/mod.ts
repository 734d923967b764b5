// The lists of rules, and the texts that each is run on.
import type { RegexOptions } from "../../mod.ts";
import { flat, LATIN } from "../regex_texts.ts";
import { PERSONAL_DATA_RULES } from "./personal_data.ts";
import { SECRET_RULES } from "./secrets.ts";
import { SERVICE_LOG } from "./service_log.ts";
import { WORD_RULES } from "./words.ts";

/** With these, a rule means what it does to RegExp. */
export const LIST_OPTIONS: RegexOptions = { ascii: true, newline: "lf", dollarEndonly: true };

export const LISTS: Record<string, string[]> = {
  "220 secrets": SECRET_RULES.map(({ source }) => source),
  "120 personal data": PERSONAL_DATA_RULES,
  "3,000 words": WORD_RULES,
};

const LENGTH = 1 << 18;

export const TEXTS: Record<string, string> = {
  log: flat(SERVICE_LOG.slice(0, LENGTH)),
  prose: flat(LATIN.slice(0, LENGTH)),
};
