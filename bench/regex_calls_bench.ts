// Many calls, each on a short subject or on a short stretch of one. A job is one pass over all its subjects.
import { Regex, RegexSet } from "../mod.ts";
import { compareAgreeing } from "./compare.ts";
import { below, flat, LATIN, LOG_LINES, skewed, SOURCE, TOKENS, WORDS } from "./regex_texts.ts";

const subjectsOf = (make: (index: number) => string): string[] =>
  Array.from({ length: 1000 }, (_, index) => flat(make(index)));
const word = (): string => skewed(WORDS);
const digits = (count: number): string => `${10 ** count + below(10 ** count)}`.slice(1);
const SENTENCES = LATIN.split("\n").filter(({ length }) => length >= 40 && length <= 100);

const SHORT_JOBS: [name: string, regExp: RegExp, subjects: string[]][] = [
  [
    "a date",
    /^(\d{4})-(\d\d)-(\d\d)$/,
    subjectsOf(() => `${digits(4)}-${digits(2)}${skewed("--/")}${digits(2)}`),
  ],
  [
    "an address",
    /^[\w.+-]+@(?:[\w-]+\.)+[a-z]{2,}$/,
    subjectsOf(() => `${word()}.${word()}@${word()}${skewed([".org", "", ""])}`),
  ],
  ["a comment line", /^#/, subjectsOf((i) => (i % 9 ? "" : "# ") + SENTENCES[i])],
  [
    "a file type",
    /\.(jpe?g|png|gif)$/i,
    subjectsOf(() => `/${word()}/${word()}.${skewed(["png", "js", "JPG", ""])}`),
  ],
  ["a name in a sentence", /Marlow|Ashby/, subjectsOf((i) => SENTENCES[i])],
  [
    "a pair in a query",
    /[?&]id=([^&]*)/,
    subjectsOf(() => `/${word()}?${word()}=${digits(3)}&${skewed(["id", "q", ""])}=${word()}`),
  ],
  ["a long word", /\b\w{11,}\b/, subjectsOf((i) => SENTENCES[i])],
  ["three lazy fields", /^(.*?) (.*?) (.*?)$/, subjectsOf((i) => SENTENCES[i])],
];

// Each side has loops of its own, so that neither's calls make the other's slower.
for (const [name, regExp, subjects] of SHORT_JOBS) {
  const regex = new Regex(regExp.source, { caseless: regExp.ignoreCase });
  const everywhere = new RegExp(regExp, `${regExp.flags}g`);
  compareAgreeing(`test ${name}`, {
    bytekit: () => subjects.reduce((sum, subject) => sum + +regex.test(subject), 0),
    RegExp: () => subjects.reduce((sum, subject) => sum + +regExp.test(subject), 0),
  });
  compareAgreeing(`match ${name}`, {
    bytekit: () => subjects.reduce((sum, subject) => sum + (regex.match(subject)?.text.length ?? 0), 0),
    RegExp: () => subjects.reduce((sum, subject) => sum + (regExp.exec(subject)?.[0].length ?? 0), 0),
  });
  compareAgreeing(`matchAll ${name}`, {
    bytekit: () =>
      subjects.reduce((sum, subject) => {
        for (const { start } of regex.matchAll(subject)) sum += start + 1;
        return sum;
      }, 0),
    RegExp: () =>
      subjects.reduce((sum, subject) => {
        for (let match; (match = everywhere.exec(subject));) sum += match.index + 1;
        return sum;
      }, 0),
  });
}

const [encoder, decoder] = [new TextEncoder(), new TextDecoder()];
const LOG_LINE = new RegExp([
  "^(?<a>\\d+)\\.(?<b>\\d+)\\.(?<c>\\d+)\\.(?<d>\\d+) (?<user>\\S+) \\[(?<time>\\d+)\\] ",
  '"(?<verb>[A-Z]+) (?<path>[^ "]+) (?<protocol>\\w+)/(?<version>[\\d.]+)" (?<status>\\d{3}) (?<size>\\d+)$',
].join(""));
const logLine = new Regex(LOG_LINE.source);
const [lines, byteLines] = [
  subjectsOf((i) => LOG_LINES[i]),
  LOG_LINES.slice(0, 1000).map((line) => encoder.encode(line)),
];
compareAgreeing("12 groups of log lines", {
  bytekit: () => lines.reduce((sum, line) => sum + logLine.match(line)!.fetchAll().length, 0),
  RegExp: () => lines.reduce((sum, line) => sum + LOG_LINE.exec(line)!.length, 0),
});
compareAgreeing("12 groups of log lines, by name", {
  bytekit: () => lines.reduce((sum, line) => sum + logLine.match(line)!.groups.path!.length, 0),
  RegExp: () => lines.reduce((sum, line) => sum + LOG_LINE.exec(line)!.groups!.path.length, 0),
});
compareAgreeing("12 groups of log lines in bytes", {
  bytekit: () => byteLines.reduce((sum, line) => sum + logLine.match(line)!.fetchAll().length, 0),
  RegExp: () => byteLines.reduce((sum, line) => sum + LOG_LINE.exec(decoder.decode(line))!.length, 0),
});

const sticky = TOKENS.map((token) => new RegExp(token, "y"));
const lexer = new RegexSet(TOKENS, { anchored: true });

function lexByRegExp(): number {
  let sum = 0;
  for (let at = 0, index = 0; at < SOURCE.length;) {
    sticky[index].lastIndex = at;
    if (sticky[index].exec(SOURCE) === null) index++;
    else [sum, at, index] = [sum + index, sticky[index].lastIndex, 0];
  }
  return sum;
}

compareAgreeing("lexer of 30 rules, a loop of calls", {
  bytekit: () => {
    let sum = 0;
    for (let at = 0, index = 0; at < SOURCE.length;) {
      const match = lexer.regexes[index].match(SOURCE, { start: at });
      if (match === null) index++;
      else [sum, at, index] = [sum + index, match.end, 0];
    }
    return sum;
  },
  RegExp: lexByRegExp,
});
compareAgreeing("lexer of 30 rules, RegexSet", {
  bytekit: () => {
    let sum = 0;
    for (const { index } of lexer.matchAll(SOURCE)) sum += index;
    return sum;
  },
  RegExp: lexByRegExp,
});

// V8 and bytekit both remember recent patterns, so each pattern here is new.
let serial = 0;
const newPattern = (): string => `(\\w+)@(\\w+)\\.com|${serial++}!`;
const SHORT = "write to name@example.com";
compareAgreeing("compile and first match", {
  bytekit: () => new Regex(newPattern()).match(SHORT)!.start,
  RegExp: () => new RegExp(newPattern()).exec(SHORT)!.index,
});
