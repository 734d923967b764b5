// A RegExp for the first few characters of a pattern, to find where in a string a match may start.
// It has no quantifier, so its time is linear. Pattern text reaches it only as escaped code units.
import type { CharSet, Ranges } from "../unicode/char_set.ts";
import { digit } from "../unicode/named_sets.ts";
import { prefixesOf, spineOf } from "./prefixes.ts";
import type { Program } from "./program.ts";

export interface Scanner {
  regExp: RegExp;
  /** Whether it is plain text, which the host finds about as fast as it could be copied. */
  isLiteral: boolean;
  /** Whether it is all of the pattern, so that what it finds is a match. */
  isWhole: boolean;
}

const MAX_PREFIXES = 32;
const MAX_RANGES = 4;
const MIN_LITERAL_LENGTH = 3;

/** Every unit that can begin a digit. RegExp finds these ten times as fast as it finds `\p{Nd}`. */
export const DIGIT_LEADS: Ranges = [0x30, 0x39, 0x660, 0x1fff, 0xa620, 0xabff, 0xd800, 0xdbff, 0xff10, 0xff19];

/** The `u` flag would slow the search, so a prefix ends where a character could take two units. */
function unitRangesOf(sets: CharSet[]): Ranges[] {
  const units: Ranges[] = [];
  for (const set of sets) {
    const { explicit, ranges } = set;
    if (set === digit()) return [...units, DIGIT_LEADS];
    if (!explicit || ranges.length > 2 * MAX_RANGES || !(ranges.at(-1)! < 0xd800)) break;
    units.push(ranges);
  }
  return units;
}

function isSingle(ranges: Ranges): boolean {
  return ranges.length === 2 && ranges[0] === ranges[1];
}

function sourceOf(ranges: Ranges): string {
  const units = ranges.map((unit) => `\\u${unit.toString(16).padStart(4, "0")}`);
  return isSingle(ranges) ? units[0] : `[${units.map((unit, i) => i % 2 ? `-${unit}` : unit).join("")}]`;
}

export function toScanner({ tree, starts, code }: Program): Scanner | undefined {
  if (tree.verbs.size > 0 || starts.firstline || starts.anchored) return undefined;
  let prefixes = prefixesOf(spineOf(tree.branches)).map(unitRangesOf);
  if (prefixes.length > MAX_PREFIXES || prefixes.some((units) => units.length === 0)) return undefined;
  const literalLength = prefixes.length > 1 ? 0 : [...prefixes[0], []].findIndex((ranges) => !isSingle(ranges));
  const isLiteral = literalLength >= MIN_LITERAL_LENGTH;
  if (isLiteral) prefixes = [prefixes[0].slice(0, literalLength)];
  const isWhole = isLiteral && code.length === literalLength + 1 &&
    code.every(({ op }) => op === "char" || op === "match");
  const regExp = new RegExp(prefixes.map((units) => units.map(sourceOf).join("")).join("|"), "g");
  return { regExp, isLiteral, isWhole };
}
