// The kinds of random case: what each is about, and which library answers it.
import type { RegexOptions } from "../../../mod.ts";
import type { Question, RegexCase } from "../../regex_cases.ts";
import { askGlib } from "./gregex.ts";
import { askPcre2, fillsWorkspace } from "./pcre2.ts";
import { type CaseMaker, type Level, type RandomCase, words } from "./random_cases.ts";
import { POSIX_NAMES } from "./written_cases.ts";

export interface Kind {
  make(maker: CaseMaker, level: Level, maxLength: number): RandomCase;
  ask(pattern: string, options: RegexOptions | undefined, questions: Question[]): RegexCase;
}

const MARKING_VERBS = words(
  "(*:x) (*:y) (*:é) (*MARK:z) (*PRUNE:p) (*THEN:t) (*COMMIT:c) (*ACCEPT:a) (*F:f)",
);
/** A stray lead, a stray tail, a short sequence, an overlong one, a surrogate and a code past Unicode. */
const BAD_BYTES = [
  "\xff",
  "\xc3",
  "\x80",
  "\x85",
  "\xe4\xb8",
  "\xc0\xaf",
  "\xed\xa0\x80",
  "\xf4\x90\x80\x80",
];

/** A text's UTF-8, with a character for each byte. */
export function asBytes(text: string): string {
  return Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join("");
}

const WIDE_CHARACTER =
  /[\xc2-\xdf][\x80-\xbf]|(?!\xe0[\x80-\x9f]|\xed[\xa0-\xbf])[\xe0-\xef][\x80-\xbf]{2}|(?!\xf0[\x80-\x8f]|\xf4[\x90-\xbf])[\xf0-\xf4][\x80-\xbf]{3}/;

/** Puts 0xFF for each byte that is not UTF-8. */
export function withPlainBadBytes(bytes: string): string {
  return bytes.replace(
    new RegExp(`(${WIDE_CHARACTER.source})|[\\x80-\\xff]`, "g"),
    (_, valid) => valid ?? "\xff",
  );
}

function asciiCase(maker: CaseMaker, level: Level, maxLength: number): RandomCase {
  const { pattern, options, questions } = maker.case(level, maxLength);
  const posixClass = (): string =>
    `[${maker.pick(["", "^", "é"])}[:${maker.pick(["", "^"])}${maker.pick(POSIX_NAMES)}:]]`;
  return {
    pattern: (maker.oneIn(20) ? "(*UCP)" : "") + pattern.replace(/\[\[:\^?\w+:\]\]|\[\^ab\]/g, posixClass),
    options: { ...options, ascii: true },
    questions,
  };
}

function badBytesCase(maker: CaseMaker, level: Level, maxLength: number): RandomCase {
  const { pattern, options: { raw, firstline: _, ...options }, questions } = maker.case(level, maxLength);
  const spoiled = (character: string): string => (maker.oneIn(5) ? maker.pick(BAD_BYTES) : "") + character;
  return {
    pattern,
    options: { ...options, allowInvalidUtf8: true },
    questions: questions.map((question) => {
      const subject = [...question.subject, ""].map((text) => spoiled(raw ? text : asBytes(text))).join("");
      const start = maker.oneIn(4) ? maker.below(subject.length + 1) : undefined;
      return { subject, options: { ...question.options, start } };
    }),
  };
}

function marksCase(maker: CaseMaker, level: Level, maxLength: number): RandomCase {
  const random = maker.case(level, maxLength);
  const verbs = level === "verbs" ? MARKING_VERBS : MARKING_VERBS.slice(0, 4);
  const marked = (text: string): string => maker.oneIn(2) ? maker.pick(verbs) + text : text;
  return { ...random, pattern: random.pattern.replace(/(?<![\\?(])\||(?<=[a-c+])\)|$/g, marked) };
}

function lengthsCase(maker: CaseMaker, level: Level, maxLength: number): RandomCase {
  const random = maker.case(level, maxLength);
  const questions = random.questions.map(({ subject, options }): Question => ({
    subject,
    options,
    method: "matchLengths",
  }));
  return { ...random, questions };
}

/** A list long enough for the trie, in which many words begin others. */
function wordListCase(maker: CaseMaker, level: Level, maxLength: number): RandomCase {
  const { options, questions } = maker.case(level, maxLength);
  const letters = [...maker.pick(["ab", "abcAB", "abksKéÉſ", "aяЯ中𐐀😀"])];
  const list: string[] = [];
  while (list.length < 64 || [...list.join("")].length < 2048) {
    const stem = list.length > 0 && maker.oneIn(2) ? [...maker.pick(list)] : [];
    const kept = stem.slice(0, maker.oneIn(2) ? 24 : maker.below(stem.length)).join("");
    list.push(kept + maker.some(kept ? 0 : 2, 6, () => maker.pick(letters)));
  }
  const around = maker.pick(
    words(String.raw`% % (%) \b(?:%)\b (?:%)+ (%)\1 (?:%)$ (?>%)a (?=(%))a (?:%){2}b (?!%). (%)*?,`),
  );
  const word = (): string => maker.oneIn(4) ? maker.pick(list).toUpperCase() : maker.pick(list);
  const subject = (): string => maker.some(1, 4, () => word() + maker.pick(["", "", " ", ",", letters[0]]));
  return {
    pattern: around.replace("%", list.join("|")),
    options: { ...options, caseless: maker.oneIn(2) || undefined },
    questions: questions.map((question) => ({
      ...question,
      subject: options.raw ? asBytes(subject()) : subject(),
      options: { ...question.options, start: undefined },
    })),
  };
}

function askForLengths(pattern: string, options: RegexOptions | undefined, questions: Question[]): RegexCase {
  return askGlib(
    pattern,
    options,
    questions.filter((question) => !fillsWorkspace(pattern, options ?? {}, question)),
  );
}

export const KINDS = {
  plain: { make: (maker, level, maxLength) => maker.case(level, maxLength), ask: askGlib },
  words: { make: wordListCase, ask: askGlib },
  lengths: { make: lengthsCase, ask: askForLengths },
  ascii: { make: asciiCase, ask: askPcre2 },
  invalid: { make: badBytesCase, ask: askPcre2 },
  marks: { make: marksCase, ask: askPcre2 },
} satisfies Record<string, Kind>;
