// Seeded random patterns, options, subjects and templates.
import type { MatchOptions, RegexOptions } from "../../../mod.ts";
import { seededRandom } from "../../format.ts";
import type { Question } from "../../regex_cases.ts";

export const words = (text: string): string[] => text.trim().split(/\s+/);

const LETTERS = [..."aaaabbbccAB"];
const OTHER_CHARACTERS = [..."ksK1_ ,-.\n\n\r\t\x0b\x85éÉſяЯ中\u2028\u20d7\ufeff\ufffd😀𐐀", "\r\n", "\r\n"];
const RAW_CHARACTERS = [..."k1_ ,\n\r\x85\xa0\xb5\xc3\xa9\xc9\xe9\xff", "\r\n"];
const SETS = words(
  String.raw`. . . \w \w \W \d \D \s \s \S \h \H \v \V \N \R \X [ab] [ab] [^a] [^ab] [a-c] [^\n]
  [a-cé] [^é] [\w,] [^\W_] [\s\d] [\W\d] [а-я] [\t-\f] [\x80-\xff] [^\s] [[:alpha:]] [[:^space:]] [[:punct:]] [a,k_1.-]
  \p{L} \p{Lu} \P{Ll} \p{Cyrillic} \p{Any} \p{So} \n \r \x{e9}`,
);
const ASSERTIONS = words(String.raw`^ ^ $ $ \b \b \B \A \z \Z \G \K`);
const QUANTIFIERS = words("* * * + + + ? ? {2} {0} {1} {0,2} {1,3} {2,} {3,20} {17,}");
const PLAIN_GROUPS = words("( ( ( (?: (?: (?: (?i: (?s: (?m: (?|");
const OTHER_GROUPS = words(
  "(?> (?= (?! (?= (?! (?<n> (?<m> (*napla: (*sr: (?(1) (?(?=a) (?(?!b) (?(?<=a) (?(R) (?(<n>) (?(DEFINE)",
);
const REFERENCES = words(
  String.raw`\1 \1 \1 \2 \g{-1} \k<n> (?1) (?2) (?R) (?&n) (?i) (?-i) (?U) [[:<:]] [[:>:]]`,
);
const VERBS = words(
  "(*ACCEPT) (*F) (*COMMIT) (*PRUNE) (*SKIP) (*THEN) (*THEN) (*:x) (*:y) (*SKIP:x) (*PRUNE:x)",
);
const SETTINGS = words(
  "(*CR) (*LF) (*CRLF) (*ANYCRLF) (*NUL) (*BSR_ANYCRLF) (*NOTEMPTY) (*NOTEMPTY_ATSTART) (*NO_START_OPT)",
);
const FRAGMENTS = [
  ...words(
    String
      .raw`( ( ) ) ) [ [ ] ] { } | \ \ ? * + ^ $ . - , : = ! < > ' & # a b é n x i R P C 0 1 1 2 8 9 77 400 65536 (? (? (?( (* (?< (?P
    (?# \Q \E \g \k \p \P \x \o \c \N \b \d \K \R \h \C [: :] [. alpha U+ {1} {1,2} {,2} d800 L Lu ^ sc= Greek DEFINE VERSION>=10 ACCEPT MARK pla: plb:
    (?<= (?<! (?| (?x) (?xx) (?J) (?C (?<n> (?&n) " \0`,
  ),
  " ",
  "\n",
];
const TEMPLATE_PIECES = words(
  String
    .raw`\0 \0 \1 \1 \2 \g<1> \g<n> \g<0> \l \u \L \U \E \n \t \\ \x41 \x{e9} \101 \012 \18 < > | aB éΣ ß`,
);
const TEMPLATE_FRAGMENTS = words(String.raw`\ \ \ \ \0 \g \g< \x \x{ < > { } 0 1 7 8 a F g n _ é U e -`);

const PATTERN_FLAGS = words(
  "caseless caseless multiline multiline dotall extended anchored dollarEndonly ungreedy raw noAutoCapture firstline dupnames",
);
const MATCH_FLAGS = words("anchored notbol noteol notempty notemptyAtstart");

/** How much of the syntax a pattern draws on. Most of the fast paths take only the first two. */
export const LEVELS = ["linear", "lookaround", "verbs", "scrambled"] as const;
export type Level = typeof LEVELS[number];

export interface RandomCase {
  pattern: string;
  options: RegexOptions;
  questions: Question[];
}

/** Seeded choices. */
export class Dice {
  readonly #next: () => number;

  constructor(seed: number) {
    this.#next = seededRandom(seed);
  }

  below(limit: number): number {
    return Math.floor(this.#next() / 2 ** 32 * limit);
  }

  oneIn(odds: number): boolean {
    return this.below(odds) === 0;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  some(least: number, most: number, make: () => string, separator = ""): string {
    return Array.from({ length: least + this.below(most - least + 1) }, make).join(separator);
  }
}

export class CaseMaker extends Dice {
  #literal(): string {
    return this.pick(this.oneIn(5) ? OTHER_CHARACTERS : LETTERS);
  }

  #branches(level: Level, depth: number): string {
    const sequence = (): string =>
      this.some(this.oneIn(8) ? 0 : 1, depth > 0 ? 3 : 5, () => this.#item(level, depth));
    return this.oneIn(3) ? this.some(2, this.oneIn(12) ? 12 : 2, sequence, "|") : sequence();
  }

  #item(level: Level, depth: number): string {
    if (this.oneIn(10)) return this.pick(ASSERTIONS);
    if (level === "verbs" && this.oneIn(6)) return this.pick(VERBS);
    const atom = this.#atom(level, depth);
    if (!this.oneIn(3) || /^\(\?[-iU]+\)$/.test(atom)) return atom;
    const isGroup = atom.endsWith(")");
    const quantifier = this.pick(isGroup ? QUANTIFIERS.slice(0, -2) : QUANTIFIERS);
    return atom + quantifier + this.pick(["", "", "", "?", level === "linear" && isGroup ? "" : "+"]);
  }

  #atom(level: Level, depth: number): string {
    const isLinear = level === "linear";
    if (depth < 3 && this.oneIn(3 + depth)) {
      return `${this.pick(isLinear || this.oneIn(2) ? PLAIN_GROUPS : OTHER_GROUPS)}${
        this.#branches(level, depth + 1)
      })`;
    }
    if (this.oneIn(40)) {
      return `(?:${this.some(6, 14, () => this.some(1, 3, () => this.pick(LETTERS)), "|")})`;
    }
    if (!isLinear && this.oneIn(14)) return this.pick(REFERENCES);
    if (!isLinear && this.oneIn(16)) {
      const fixed = (): string =>
        this.some(
          1,
          3,
          () =>
            this.oneIn(2) ? this.#literal() : this.pick(words(String.raw`. \w (a) \b ^ [^a] (?=a) (?<!b)`)),
        );
      return `${this.pick(["(?<=", "(?<=", "(?<!", "(*naplb:"])}${this.some(1, 2, fixed, "|")})`;
    }
    return this.oneIn(2) ? this.pick(SETS) : this.#literal();
  }

  pattern(level: Level): string {
    if (level === "scrambled") return this.some(1, 8, () => this.pick(FRAGMENTS));
    return (this.oneIn(20) ? this.pick(SETTINGS) : "") + this.#branches(level, 0);
  }

  scrambledTemplate(): string {
    return this.some(1, 6, () => this.pick(TEMPLATE_FRAGMENTS));
  }

  #flags(names: string[], odds: number): Record<string, boolean> {
    return Object.fromEntries(names.filter(() => this.oneIn(odds)).map((name) => [name, true]));
  }

  #question(raw: boolean, maxLength: number): Question {
    const others = raw ? RAW_CHARACTERS : OTHER_CHARACTERS;
    const rarity = this.pick([2, 4, 30]);
    const piece = (): string =>
      this.pick(this.oneIn(rarity) ? others : LETTERS).repeat(this.oneIn(60) ? this.below(40) : 1);
    const head = this.oneIn(6) ? this.some(0, 4, piece) : "";
    const options: MatchOptions = this.#flags(MATCH_FLAGS, 16);
    if (head) options.start = raw ? head.length : new TextEncoder().encode(head).length;
    if (this.oneIn(8)) options.partial = this.pick(["soft", "hard"] as const);
    // GLib's changes of case take raw bytes for UTF-8.
    const pieces = TEMPLATE_PIECES.filter((text) => !raw || !/\\[luLU]/.test(text));
    return {
      subject: head + this.some(0, maxLength, piece),
      options,
      template: this.some(1, 4, () => this.pick(pieces)),
      maxTokens: this.oneIn(3) ? this.below(5) : undefined,
    };
  }

  /** A pattern, with subjects of up to about `maxLength` characters. */
  case(level: Level, maxLength: number): RandomCase {
    const options: RegexOptions = this.#flags(PATTERN_FLAGS, 14);
    if (this.oneIn(6)) options.newline = this.pick(["cr", "lf", "crlf", "anycrlf"] as const);
    if (this.oneIn(20)) options.bsr = "anycrlf";
    const questions = [3, 8, 8, maxLength].map((length) => this.#question(options.raw === true, length));
    // With both, PCRE2 10.42 can report a match that does not start at the anchor.
    if (options.anchored || questions.some((question) => question.options?.anchored)) {
      delete options.firstline;
    }
    return { pattern: this.pattern(level), options, questions };
  }
}
