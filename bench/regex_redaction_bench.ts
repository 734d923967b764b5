// What the options for redacting cost: each beside the same search without it.
import { RegexMatchStream, RegexScanStream, RegexSet } from "../mod.ts";
import { chunksOf, throughWeb } from "./chunks.ts";
import { compare } from "./compare.ts";
import { LIST_OPTIONS, LISTS, TEXTS } from "./lists/mod.ts";
import { weigh } from "./regex_texts.ts";

/** Matches follow each other, and the plain search runs them as one pattern. */
const DENSE = [String.raw`(\d+)`, "[a-z]+", String.raw`\s+`];
const JOBS = [["220 secrets", "log"], ["120 personal data", "log"], ["3,000 words", "prose"], [
  "3 dense rules",
  "log",
]];

for (const [list, name] of JOBS) {
  const [set, text] = [new RegexSet(LISTS[list] ?? DENSE, LIST_OPTIONS), TEXTS[name]];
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
