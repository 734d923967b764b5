// Seeded sets with subjects: of any patterns, and in the shapes of real rule lists.
import { Regex, type RegexOptions } from "../../mod.ts";
import { seededRandom } from "../../vectors/format.ts";
import { CaseMaker, type Level } from "../../vectors/generate/regex/random_cases.ts";
import { outcome } from "./outcome.ts";
import type { StreamOptions } from "./stream_conformance.ts";

const LEVELS: Level[] = ["linear", "lookaround", "verbs"];

export function compiled(pattern: string, options: object): Regex[] {
  const regex = outcome(() => new Regex(pattern, { ...options, matchLimit: 1e5 }));
  return typeof regex === "string" ? [] : [regex];
}

function caseOf(next: () => number, regexes: Regex[], text: string, options: StreamOptions) {
  const { raw, allowInvalidUtf8 } = regexes[0]?.options ?? {};
  const bytes = new TextEncoder().encode(text).map((byte) =>
    allowInvalidUtf8 && next() % 9 === 0 ? byte ^ 0x80 : byte
  );
  const waysFor = ({ length }: { length: number }) =>
    [3, 30, 300].map((most) => {
      const cuts = [];
      for (let at = next() % most; at <= length; at += next() % most) cuts.push(at);
      return cuts;
    });
  return { regexes, subjects: raw ? [bytes] : [text, bytes], options, waysFor };
}

/** Some patterns, and a subject that is long enough for every engine to take part of it. */
export function randomCase(seed: number, count: number) {
  const maker = new CaseMaker(seed);
  const next = seededRandom(seed);
  const cases = Array.from({ length: count }, (_, i) => maker.case(LEVELS[(seed + i) % 3], 40));
  const [allowInvalidUtf8, raw] = [seed % 5 === 0, seed % 13 === 0];
  const regexes = cases.flatMap(({ pattern, options }) =>
    compiled(pattern, { ...seed % 4 ? cases[0].options : options, allowInvalidUtf8, raw })
  );
  const subjects = cases.flatMap(({ questions }) => questions.map(({ subject }) => subject));
  const text = Array.from({ length: 1 + seed % 29 }, () => subjects[next() % subjects.length])
    .join(["", "\r\n", "-", "\ud83d"][seed % 7 % 4]);
  const { start: _, partial: __, ...options } = cases[0].questions[0].options ?? {};
  return caseOf(next, regexes, text, options);
}

const WORDS = [
  "key",
  "keys",
  "token",
  "tok",
  "sk",
  "ask",
  "secret",
  "cret",
  "ключ",
  "ключи",
  "密钥",
  "é😀",
  "red42",
  "42",
];
const ODD_WORDS = ["KEY", "\u212aey", "ſecret", "КЛЮЧ", "Token", "٤٢", "𝟒𝟐", "\ud83d"];
const GAPS = [" ", " ", "=", "=", ": ", "\n", "\r\n", "-", "_", ".", '"', "@", "", "", "<a ", ">"];

const RULES: ((word: () => string) => string)[] = [
  (word) =>
    `(?i)[\\w.-]{0,12}?(?:${word()})(?:[ \\t\\w.-]{0,6})[\\s'"]{0,3}(?:=|:{1,3}=|:)["\\s=]{0,2}([a-z0-9]{3,8})(?:["\\s;]|$)`,
  (word) => `[\\w.-]{0,5}?(?i:[\\w.-]{0,5}?(?:${word()}|${word()}))=(\\w+)`,
  (word) => `\\b${word()}\\b`,
  (word) => `\\b${word()}\\b`,
  (word) => word() + word(),
  (word) => `\\b(${word()}-[0-9a-f]{2,})`,
  (word) => `${word()}[=:] ?\\K\\S+`,
  (word) => `${word()}=(\\S*) ${word()}=(\\S+)?`,
  (word) => `(?<![a-z])${word()}(?!\\d)`,
  (word) => `(?m)^[^>].*?${word()}`,
  (word) => `(?s)${word()}.{0,40}?${word()}`,
  (word) => `(?s)<a .*?${word()}>|\\s${word()}$`,
  (word) => `(?:${word()}|\\d+)[_-]?(?:${word()})?@\\w+`,
  (word) => `(?>${word()}|${word()}s?+)\\W(?=(\\w\\w))`,
  (word) => `(["=])${word()}\\1`,
  (word) => `${word()}(*SKIP)=\\d|\\G-`,
  (word) => `(?:${word()}\\s)*${word()}\\R`,
  () => "\\b\\d{3}[- ]?\\d{2,4}\\b",
  () => "(?<![\\d-])4[0-9]{5}",
  () => "[0-9a-f]{8}",
  () => "[\\w.]+@(\\w+)\\.[a-z]{2,}",
  () => '"([^"]*)"',
];

/** Rules that share their words and their beginnings, and a text in which they overlap and nearly match. */
export function ruleListCase(seed: number, count: number, length: number) {
  const next = seededRandom(seed);
  const pick = <T>(items: T[]) => items[next() % items.length];
  const options: RegexOptions = {
    ascii: seed % 2 === 0,
    newline: pick(["any", "lf", "crlf"]),
    allowInvalidUtf8: seed % 5 === 0,
    raw: seed % 13 === 0,
  };
  const shapes = Array.from({ length: 1 + next() % 8 }, () => pick(RULES));
  const regexes = Array.from({ length: count }, () => compiled(pick(shapes)(() => pick(WORDS)), options))
    .flat();
  const pieces = [
    () => pick(WORDS),
    () => pick(WORDS),
    () => pick(WORDS).slice(0, 2),
    () => pick(ODD_WORDS),
    () => `${next()}`.slice(next() % 8),
    () => next().toString(16),
  ];
  return caseOf(next, regexes, Array.from({ length }, () => pick(pieces)() + pick(GAPS)).join(""), {});
}

const WORD_ITEMS = ["a", "b", "ab", "ba", "abc", "bca", "cab", "é", "😀"];
const ITEMS = [
  ...WORD_ITEMS,
  ...String.raw`\s \S \w \W . \D \B \b a+ b* c? \s* \w+ [ab]{1,3} [^c]{0,4}? (a|bc) \R $ ^ (?=a) (?<!b) \K \X`
    .split(" "),
];
const CROWDED_TEXTS = [...WORD_ITEMS, "c", " ", "\r\n", "\r\n", "\n", "\r", "-", "zzzzzzzzz"];

/** Short patterns whose matches crowd each other, and often end inside a CRLF. Some are anchored. */
export function crowdedCase(seed: number) {
  const next = seededRandom(seed);
  const pick = <T>(items: T[]) => items[next() % items.length];
  const options: RegexOptions = {
    newline: pick(["any", "lf", "crlf", "anycrlf"]),
    multiline: pick([true, false]),
    allowInvalidUtf8: next() % 3 === 0,
  };
  const [opening, anchors] = [pick([WORD_ITEMS, ITEMS]), pick([[false], [false], [true, false]])];
  const regexes = Array.from({ length: 2 + next() % 6 }, () => {
    const pattern = pick(opening) + Array.from({ length: next() % 3 }, () => pick(ITEMS)).join("");
    return compiled(pattern, { ...options, anchored: pick(anchors) });
  }).flat();
  return caseOf(next, regexes, Array.from({ length: 40 }, () => pick(CROWDED_TEXTS)).join(""), {});
}
