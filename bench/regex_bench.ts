// Each group is one search of one subject. Given bytes, RegExp and re2js have to decode them first.
import { RE2JS } from "re2js";
import { Regex } from "../mod.ts";
import { compare } from "./compare.ts";
import { NEAR_MISSES } from "./near_misses.ts";
import { CYRILLIC, LATIN, LOG_LINES } from "./regex_texts.ts";

type Subject = string | Uint8Array;

const encoder = new TextEncoder();
const decoder = new TextDecoder();
const asString = (subject: Subject): string =>
  typeof subject === "string" ? subject : decoder.decode(subject);

/** Registers jobs once they have all given the same answer. */
function compareAgreeing(group: string, jobs: Record<string, () => number>): void {
  const answers = Object.values(jobs).map((job) => job());
  if (new Set(answers).size > 1) throw new Error(`Cannot compare ${group}: the answers are ${answers}`);
  compare(group, jobs);
}

/** re2js has no lookaround and no back references. */
function re2Of({ source, ignoreCase }: RegExp): RE2JS | undefined {
  return /\(\?<?[=!]|\\\d/.test(source)
    ? undefined
    : RE2JS.compile(source, ignoreCase ? RE2JS.CASE_INSENSITIVE : 0);
}

function countAll(name: string, regExp: RegExp, text: string): void {
  const regex = new Regex(regExp.source, { caseless: regExp.ignoreCase });
  const re2 = re2Of(regExp);
  for (const [kind, subject] of Object.entries({ string: text, bytes: encoder.encode(text) })) {
    const count = (step: () => unknown): number => {
      let found = 0;
      while (step()) found++;
      return found;
    };
    compareAgreeing(`regex ${name}, ${kind}`, {
      bytekit: () => {
        let found = 0;
        for (const _ of regex.matchAll(subject)) found++;
        return found;
      },
      RegExp: () => {
        const string = asString(subject);
        return count(() => regExp.exec(string));
      },
      ...re2 && {
        re2js: () => {
          const matcher = re2.matcher(asString(subject));
          return count(() => matcher.find());
        },
      },
    });
  }
}

countAll("literal", /Captain Wren/g, LATIN);
countAll("caseless literal", /captain wren/gi, LATIN);
countAll("five words", /Marlow|Ashby|Lydgate|Pemberton|Quill/g, LATIN);
countAll("every word", /[A-Za-z]+/g, LATIN);
countAll("bounded repeat", /[a-z]{10,14}/g, LATIN);
countAll("suffix", /[a-z]+tion[ ,.]/g, LATIN);
countAll("absent e-mail", /[a-z0-9.]+@[a-z0-9.]+\.[a-z]{2,}/g, LATIN);
countAll("quoted text", /"[^"]{0,120}[?!]"/g, LATIN);
countAll("lookaround", /(?<=Dr\. )[A-Z][a-z]+(?![a-z])/g, LATIN);
countAll("back reference", / ([a-z]+) \1 /g, LATIN);
countAll("Cyrillic words", /москва|завтра|дорога|вечером/giu, CYRILLIC);
countAll("digits in Cyrillic", /\d{4}/g, CYRILLIC);

const LOG_LINE = /^(\S+) - \[(\d+)\] "([A-Z]+) ([^ "]+)[^"]*" (\d{3}) (\d+)$/;
const [logRegex, logRe2] = [new Regex(LOG_LINE.source), re2Of(LOG_LINE)!];
for (
  const [kind, lines] of Object.entries({
    string: LOG_LINES,
    bytes: LOG_LINES.map((line) => encoder.encode(line)),
  })
) {
  const overLines = (groupsOf: (line: Subject) => unknown[]) => (): number =>
    (lines as Subject[]).reduce((groups: number, line) => groups + groupsOf(line).length, 0);
  compareAgreeing(`regex groups of log lines, ${kind}`, {
    bytekit: overLines((line) => logRegex.match(line)!.fetchAll()),
    RegExp: overLines((line) => LOG_LINE.exec(asString(line))!),
    re2js: overLines((line) => {
      const matcher = logRe2.matcher(asString(line));
      matcher.find();
      return Array.from({ length: matcher.groupCount() + 1 }, (_, group) => matcher.group(group));
    }),
  });
}

// V8 and bytekit both remember recent patterns, so each pattern here is new.
let serial = 0;
const newPattern = (): string => `(\\w+)@(\\w+)\\.com|${serial++}!`;
const SHORT = "write to name@example.com";
compareAgreeing("regex compile and first match", {
  bytekit: () => new Regex(newPattern()).match(SHORT)!.start,
  RegExp: () => new RegExp(newPattern()).exec(SHORT)!.index,
  re2js: () => {
    const matcher = RE2JS.compile(newPattern()).matcher(SHORT);
    matcher.find();
    return matcher.start();
  },
});

// Ten times the text should take ten times as long. RegExp would not finish most of these.
for (const [pattern, nearMiss] of Object.entries(NEAR_MISSES)) {
  const [regex, re2] = [new Regex(pattern), RE2JS.compile(pattern)];
  for (const [size, length] of Object.entries({ "100 kB": 1e5, "1 MB": 1e6, "10 MB": 1e7 })) {
    const subject = decoder.decode(encoder.encode(nearMiss(length)));
    compare(`regex near miss ${pattern}, ${size}`, {
      bytekit: () => regex.test(subject),
      ...length === 1e5 && { re2js: () => re2.matcher(subject).find() },
    });
  }
}
