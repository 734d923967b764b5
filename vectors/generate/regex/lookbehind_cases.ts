// Lookbehinds whose length hangs on other groups: through calls, back references and other lookarounds.
import { Dice, words } from "./random_cases.ts";
import type { Written } from "./written_cases.ts";

const r = String.raw;

/** Each leads back to a group that holds it, so that no version of PCRE2 finds a length. */
export const CIRCULAR = words(r`
  (a(?<=b(?1))) (a(?<!b(?1))) (a(?<=b\1)) (?<n>a(?<=(?&n))) (?<n>a(?<=\k<n>)) (a(*naplb:\g<-1>)) (a(?<=(?1){0}))
  (a(?=(?<=(?1)))) (a(?(?<=(?1))b)) (a(?(DEFINE)(?<=(?1)))) (a(*F)(?<=(?1))) (a|b(?<=(?:(?1))))
  (a(?<=(?2)))(b(?1)) (a(?<=\2))(b\1) (a(?<=(?2)))(b(?<=(?1))) (a(?<=(?2)))(b(?!(?<=(?1))))
  (a(?<=(?2)))(b(?(?<=(?1))c|d)) (?<=(a(?<=(?1)))) (?<=(?2))(a(*F)(b(?1))) (?|(a(?<=(?1)))|(b))
`);

/** Each is like one of those, and is sound. */
const NEARLY_CIRCULAR = words(r`
  (a(?<=(?2)))(a) (a(?<=a(?=(?1)))) (?<=(a(?=(?1)?))) (a(?<=(?2)))(a(?=(?1))) (?|(a)|(b(?<=(?1)b)))
  (a(?<=a(*ACCEPT)(?1))) (a(?<=a(?(DEFINE)(?1)))) (a(?<=(?2)))(a(?(DEFINE)(?<=(?1))))
  (?<=a(*ACCEPT)(?<=b*)) (?<=a(?(DEFINE)(?<=b*))) (?<=a(*ACCEPT)(?<=bbb)) (?<=a(*ACCEPT){0}b)
  (?<=(?(DEFINE)((?<=b))))(?1)
`);

const SUBJECT = "aaab abba";

export const WRITTEN_LOOKBEHINDS: Written[] = [
  ...CIRCULAR.map((pattern): Written => [pattern]),
  [r`(?|(?<=\k<n>))`],
  ...NEARLY_CIRCULAR.map((pattern): Written => [pattern, SUBJECT]),
];

const OPENERS = words(
  "( ( ( ( ( (?<n> (?<= (?<= (?<= (?<! (*naplb: (?= (?! (?: (?> (?| (?(DEFINE) (?(1) (?(?=a)",
);
const REFERENCES = words(r`(?1) (?1) (?1) (?2) (?2) (?3) (?-1) (?+1) \1 \2 (?&n) \k<n> (?R)`);
const OTHER_ITEMS = words(r`(*ACCEPT) (*ACCEPT){0} (*ACCEPT)?? (*F) \b [[:>:]] \R`);
const QUANTIFIERS = words("{0} {2} {1} ? *");

/** Small patterns that are dense in lookbehinds, groups and references. */
export class LookbehindMaker extends Dice {
  #item(depth: number): string {
    if (this.oneIn(12)) return this.pick(OTHER_ITEMS);
    const atom = depth < 4 && this.below(5) >= depth + 1
      ? this.#group(depth + 1)
      : this.pick(this.oneIn(3) ? REFERENCES : ["a", "b"]);
    return atom + (this.oneIn(14) ? this.pick(QUANTIFIERS) : "");
  }

  #group(depth: number): string {
    const opener = this.oneIn(20) ? `(?(?<=${this.#sequence(depth)})` : this.pick(OPENERS);
    return `${opener}${this.#sequence(depth)}${this.oneIn(8) ? `|${this.#sequence(depth)}` : ""})`;
  }

  #sequence(depth: number): string {
    return this.some(1, 2, () => this.#item(depth));
  }

  pattern(): string {
    while (true) {
      const pattern = this.#sequence(0) + this.some(1, 2, () => `(${this.#sequence(1)})`);
      if (pattern.includes("(?<=")) return pattern;
    }
  }
}
