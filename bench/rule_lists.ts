// A made-up list of rules in the manner of a user-agent parser, subjects for it, and the ways to run it.
// As a program, it prints the milliseconds that one way takes to compile the list and make a first pass.
import { Regex, RegexSet } from "../mod.ts";
import { below, skewed, WORDS } from "./regex_texts.ts";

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

const RULES = NAMES.map((name, i) => KINDS[i % KINDS.length][0](name));
const SUBJECTS: string[] = JSON.parse(JSON.stringify(Array.from({ length: 1000 }, () => {
  const i = below(NAMES.length);
  const product = below(10) === 0 ? "" : KINDS[i % KINDS.length][1](NAMES[i]);
  return `Mozilla/5.0 (${
    skewed(["Linux; Android 13", "Windows NT 10.0; Win64", "iPhone", ""])
  }) Engine/${version()} (like Gecko) ${product}`;
})));

/** Gives the index of the first rule that matches plus the length of its first group, or -1. */
type Finder = (subject: string) => number;

export const RULE_WAYS: Record<string, () => Finder> = {
  RegExp() {
    const rules = RULES.map((rule) => new RegExp(rule));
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
