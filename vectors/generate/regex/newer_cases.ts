// Seeded random patterns in the syntax of PCRE2 10.47, each with a twin that means the same to 10.42.
// So the library that is at hand can answer for them.
import { Dice, words } from "./random_cases.ts";

export type Twins = [newer: string, older: string];

const r = String.raw;
const WORD = r`[\p{L}\p{N}\p{Mn}\p{Pc}]`;
const same = (text: string): Twins => [text, text];

/** Each is one character, and may stand in an extended class. */
const SETS: Twins[] = [
  ...words(r`[a] [a] [b] [ab] [^a] [a-cé] [kK] [а-я] \n \x{e9} \d \s \S \p{L} \P{So}`).map(same),
  [r`\w`, WORD],
  [r`\W`, `[^${WORD.slice(1)}`],
  [r`\x{ 62 }`, "b"],
  ["[[:xdigit:]]", "[0-9a-fA-F０-９ａ-ｆＡ-Ｆ]"],
];
const OTHER_ATOMS: Twins[] = [
  [r`(?a:\w)`, "(?-i:[0-9A-Z_a-z])"],
  [r`(?aS:\S)`, r`[^\t-\r ]`],
  [r`(?aP:[[:^alpha:]])`, "(?-i:[^A-Za-z])"],
  ["(?ir:[ks])", "(?-i:[kKsS])"],
  [r`(?i:\p{Lu})`, r`\p{L&}`],
  [r`(?:\b)`, `(?:(?<=${WORD})(?!${WORD})|(?<!${WORD})(?=${WORD}))`],
];
const QUANTIFIERS: Twins[] = [
  ...words("* + ? *? ++").map(same),
  ["{,2}", "{0,2}"],
  ["{ 1 , 3 }?", "{1,3}?"],
  ["{\t2 }", "{2}"],
];
const OPERATORS: Record<string, (a: string, b: string) => string> = {
  "&": (a, b) => `(?:(?=${a})${b})`,
  "-": (a, b) => `(?:(?!${b})${a})`,
  "+": (a, b) => `(?:${a}|(?!${a})${b})`,
  "|": (a, b) => `(?:${a}|(?!${a})${b})`,
  "^": (a, b) => `(?:(?!${a})${b}|(?!${b})${a})`,
};

/** Part of a lookbehind, and each text of a fixed length that it can stand for. */
type Spread = [newer: string, ways: string[]];

function product(firsts: string[], seconds: string[]): string[] {
  return firsts.flatMap((first) => seconds.map((second) => first + second));
}

export class TwinMaker extends Dice {
  #joined(least: number, most: number, make: () => Twins, separator = ""): Twins {
    const parts = Array.from({ length: least + this.below(most - least + 1) }, make);
    return [0, 1].map((side) => parts.map((part) => part[side]).join(separator)) as Twins;
  }

  #setExpression(depth: number): Twins {
    if (depth > 2 || this.oneIn(3)) return this.pick(SETS);
    const [a, b] = [this.#setExpression(depth + 1), this.#setExpression(depth + 1)];
    if (this.oneIn(5)) return [`!${a[0]}`, `(?:(?!${a[1]})(?s:.))`];
    const operator = this.pick(Object.keys(OPERATORS));
    return [`(${a[0]} ${operator} ${b[0]})`, OPERATORS[operator](a[1], b[1])];
  }

  #spreadItem(depth: number): Spread {
    if (this.oneIn(8)) {
      const test = this.pick(words(r`^ $ (?=a) (?!b) (?<!a) (?<=a|bc)`));
      return [test, [test]];
    }
    const [set, olderSet] = this.pick(SETS);
    const branches = depth === 0 && this.oneIn(4) ? [this.#spread(1), this.#spread(1)] : [];
    const [atom, ways]: Spread = branches.length > 0
      ? [`(?:${branches.map(([newer]) => newer).join("|")})`, branches.flatMap(([, ways]) => ways)]
      : [set, [olderSet]];
    if (this.oneIn(2)) return [atom, ways];
    if (branches.length > 0 || this.oneIn(2)) return [atom + this.pick(["?", "??"]), ["", ...ways]];
    return [`${atom}{1,2}`, [...ways, ...product(ways, ways)]];
  }

  #spread(depth: number): Spread {
    const items = Array.from({ length: 1 + this.below(3 - depth) }, () => this.#spreadItem(depth));
    return items.reduce(([text, ways], item) => [text + item[0], product(ways, item[1])]);
  }

  #lookbehind(): Twins {
    const [text, ways] = this.#spread(0);
    const opener = this.pick(["(?<=", "(?<!"]);
    // An atomic group that is empty changes no answer, but has the lookbehind read forwards.
    return [`${opener}${text}${this.pick(["", "(?>)"])})`, `${opener}${ways.join("|")})`];
  }

  #item(depth: number): Twins {
    if (this.oneIn(4)) return this.#lookbehind();
    const [newer, older] = this.#atom(depth);
    const quantifier = this.oneIn(3) ? this.pick(QUANTIFIERS) : same("");
    return [newer + quantifier[0], older + quantifier[1]];
  }

  #atom(depth: number): Twins {
    if (depth < 2 && this.oneIn(4)) {
      const opener = this.pick(words("( (?: (?: (?> (?="));
      return this.pattern(depth + 1).map((text) => `${opener}${text})`) as Twins;
    }
    if (!this.oneIn(5)) return this.pick(this.oneIn(4) ? OTHER_ATOMS : SETS);
    const [newer, older] = this.#setExpression(0);
    return [`(?[ ${newer} ])`, older];
  }

  pattern(depth = 0): Twins {
    return this.#joined(1, this.oneIn(3) ? 2 : 1, () => this.#joined(1, 3, () => this.#item(depth)), "|");
  }
}
