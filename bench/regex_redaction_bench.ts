// What the options for redacting cost: each beside the same search without it.
import { RegexMatchStream, RegexScanStream, RegexSet } from "../mod.ts";
import { chunksOf, throughWeb } from "./chunks.ts";
import { compare } from "./compare.ts";
import { LIST_OPTIONS, LISTS, TEXTS } from "./lists/mod.ts";
import { weigh } from "./regex_texts.ts";

/** The plain search runs each of these as one pattern. Their matches are rare, frequent, or follow each other. */
const SMALL_LISTS: Record<string, string[]> = {
  "5 tokens": ["hunter2", "ghp_([A-Za-z0-9]{36})", "sk-([a-z0-9]+)", "AKIA[A-Z0-9]{16}", "xox[bp]-([0-9-]+)"],
  "6 common words": ["the", "and", "you", "was", "that", "ing"],
  "3 dense rules": [String.raw`(\d+)`, "[a-z]+", String.raw`\s+`],
};
const JOBS = [
  ["220 secrets", "log"],
  ["120 personal data", "log"],
  ["3,000 words", "prose"],
  ["5 tokens", "log"],
  ["6 common words", "prose"],
  ["3 dense rules", "log"],
];

for (const [list, name] of JOBS) {
  const [set, text] = [new RegexSet(LISTS[list] ?? SMALL_LISTS[list], LIST_OPTIONS), TEXTS[name]];
  for (const option of ["overlapping", "groupsOnly"]) {
    const options = { [option]: true };
    compare(`${option}: ${list}, ${name}`, {
      bytekit: () => weigh(set.replace(text, "#", options)),
      "the plain search": () => weigh(set.replace(text, "#")),
    }, text.length);
  }
  const chunks = chunksOf(text, 65536);
  compare(`RegexScanStream: ${list}, ${name}`, {
    bytekit: () => throughWeb(chunks, new RegexScanStream<string>(set)),
    "the plain search": () => throughWeb(chunks, new RegexMatchStream<string, RegexSet>(set)),
  }, text.length);
}
