// A made-up list of rules in the manner of a user-agent parser, subjects for it, and the ways to run it.
// As a program, it prints the milliseconds that one way takes to compile the list and make a first pass.
import { Regex, RegexSet } from "../mod.ts";
import { below, flat, skewed, WORDS } from "./regex_texts.ts";

const NAMES = WORDS.filter(({ length }) => length > 3).slice(0, 1000).map((word) =>
  word[0].toUpperCase() + word.slice(1)
);
const version = (): string => `${below(130)}.${below(10)}.${below(5000)}`;

/** A kind of rule for a name, and a product that it matches. */
const KINDS: [(name: string) => string, (name: string) => string][] = [
  [(name) => `(${name})/(\\d+)\\.(\\d+)(?:\\.(\\d+)|)`, (name) => `${name}/${version()}`],
  [(name) => `; {0,2}(${name}[^;/]{1,60}?)(?: Build|\\) Engine)`, (name) => `; ${name} ${below(20)} Build`],
  [(name) => `\\b(${name}|${name}Lite|Mobile ${name})[ /](\\d+)`, (name) => `${name}Lite ${below(99)}`],
  [(name) => `Engine/.{1,100} (${name})_([A-Z0-9]+)`, (name) => `${name}_X${below(99)}`],
  [(name) => `^.{0,200}?([A-Za-z]{0,20}${name}[Bb]ot)`, (name) => `Web${name}Bot`],
];

const capitals = (count: number): string =>
  String.fromCharCode(...Array.from({ length: count }, () => 65 + below(26)));
const someNames = (count: number): string[] =>
  Array.from({ length: count }, () => NAMES[below(NAMES.length)]);

/** A rule, and a product that it matches. Real lists also have rules that no literal narrows down much. */
function ruleFor(name: string, index: number): [rule: string, product: string] {
  if (index % 100 === 7) {
    const names = someNames(60);
    return [
      `(?i)^.{0,100}(${names.map((name) => name.slice(0, 6)).join("|")})/\\d`,
      `${names[0].slice(0, 6)}/1`,
    ];
  }
  if (index % 8 === 3) {
    const codes = [capitals(1 + below(2)), capitals(2), capitals(3)];
    return [
      `; {0,2}((?:${codes.join("|")})\\d{2,4}[A-Z]?)(?: Build|\\) Engine)`,
      `; ${codes[0]}${10 + below(900)} Build`,
    ];
  }
  const [rule, product] = KINDS[index % KINDS.length];
  return [rule(name), product(name)];
}

const PAIRS = NAMES.map(ruleFor);
const RULES = PAIRS.map(([rule]) => rule);
const SUBJECTS: string[] = Array.from({ length: 1000 }, () => {
  const product = below(10) === 0 ? "" : (below(2) ? skewed(PAIRS) : PAIRS[below(PAIRS.length)])[1];
  const system = skewed(["Linux; Android 13; K", "Windows NT 10.0; Win64; x64", "iPhone; CPU OS 17_5", ""]);
  return `Mozilla/5.0 (${system}) Engine/${version()} (like Gecko) ${product} ${
    someNames(below(3)).join("/1.0 ")
  }`;
}).map(flat);

/** Gives the index of the first rule that matches plus the length of its first group, or -1. */
type Finder = (subject: string) => number;

export const RULE_WAYS: Record<string, () => Finder> = {
  RegExp() {
    const rules = RULES.map((rule) =>
      rule.startsWith("(?i)") ? new RegExp(rule.slice(4), "i") : new RegExp(rule)
    );
    return (subject) => {
      for (let index = 0; index < rules.length; index++) {
        const match = rules[index].exec(subject);
        if (match) return index + match[1].length;
      }
      return -1;
    };
  },
  "a loop of Regex"() {
    const rules = RULES.map((rule) => new Regex(rule));
    return (subject) => {
      for (let index = 0; index < rules.length; index++) {
        const match = rules[index].match(subject);
        if (match) return index + match.fetch(1)!.length;
      }
      return -1;
    };
  },
  RegexSet() {
    const set = new RegexSet(RULES);
    return (subject) => {
      const found = set.first(subject);
      return found ? found.index + found.match.fetch(1)!.length : -1;
    };
  },
};

export function passOver(find: Finder): number {
  return SUBJECTS.reduce((sum, subject) => sum + find(subject), 0);
}

if (import.meta.main) {
  const began = performance.now();
  passOver(RULE_WAYS[Deno.args[0]]());
  console.log(`${performance.now() - began}`);
}
