// A seeded search for the patterns that hold up a call the longest with work that was put off until then.
//
//   deno run -A bench/report/set_up.ts [COUNT] [SEED]
import { Regex, RegexError } from "../../mod.ts";
import { seededRandom } from "../../vectors/format.ts";

const [count = 300, seed = 1] = Deno.args.map(Number);
const next = seededRandom(seed);
const pick = <T>(items: readonly T[]): T => items[next() % items.length];
const times = (most: number, make: () => string): string[] => Array.from({ length: 1 + next() % most }, make);

const LETTERS = [[..."ks"], [..."abcdefghijklmnopqrstuvwxyz"], [..."ksåéяσ中😀"]];
const SETS = String.raw`\w \d \s . \X \R \b [ks] [^k] [à-ÿ] \p{Lu} \p{Greek} [\p{L}\d] [[:punct:]]`.split(
  " ",
);

function patternOf(letters: string[], depth: number): string {
  const word = (): string => times(pick([2, 8, 40]), () => pick(letters)).join("");
  const inner = (): string => patternOf(letters, depth - 1);
  const list = (most: number): string => `(?:${times(most, word).join("|")})`;
  return pick(
    depth === 0 ? [word, () => pick(SETS), () => list(3)] : [
      () => list(pick([30, 500, 20000])),
      () => inner().repeat(1 + next() % pick([4, 20, 200])),
      () => times(6, inner).join(""),
      () => `${pick(["(?:", "(", "(?>", "(?="])}${times(pick([3, 40]), inner).join("|")})`,
      () => `(?:${inner()})${pick(["?", "*", "+", "{2,9}", "{20}"])}`,
    ],
  )();
}

const TEXT = `${"some plain words, 12 and é ".repeat(4000)}`;
const SUBJECTS = [TEXT, new TextEncoder().encode(TEXT), `${"слова и ".repeat(12000)}`];
const TIMEOUT = 1;

/** In milliseconds: making the pattern, and the most by which one of its first calls overruns its timeout. */
function measure(pattern: string): [making: number, overrun: number] {
  const began = performance.now();
  const regex = new Regex(pattern, { timeout: TIMEOUT });
  const making = performance.now() - began;
  const overruns = [...SUBJECTS, ...SUBJECTS, ...SUBJECTS].map((subject) => {
    const start = performance.now();
    try {
      regex.test(subject);
    } catch (error) {
      if (!(error instanceof RegexError)) throw error;
    }
    return performance.now() - start - TIMEOUT;
  });
  return [making, Math.max(...overruns)];
}

const results: { overrun: number; making: number; length: number; pattern: string }[] = [];
for (let tried = 0; tried < count; tried++) {
  const pattern = pick(["", "(?i)"]) + patternOf(pick(LETTERS), 1 + next() % 2);
  try {
    const [making, overrun] = measure(pattern);
    results.push({
      overrun: Math.round(overrun),
      making: Math.round(making),
      length: pattern.length,
      pattern: pattern.slice(0, 60),
    });
  } catch (error) {
    if (!(error instanceof RegexError)) throw error;
  }
}
results.sort((a, b) => b.overrun - a.overrun);
for (const most of [1e3, 1e4, 1e5, Infinity]) {
  console.log(
    `The slowest of up to ${most} units:`,
    results.filter(({ length }) => length <= most).slice(0, 3).map((result) => JSON.stringify(result)),
  );
}
