// Unicode's simple case folding, worked out from the host's case mappings.
import { CharSet, mergeRanges, once, type Ranges } from "./char_set.ts";

/**
 * Which characters are cases of one letter: those that Unicode says, only ASCII's, Unicode's but never
 * across the edge of ASCII, or Unicode's with the Turkish pairs of dotted and dotless I.
 */
export type Casing = "unicode" | "ascii" | "restricted" | "turkish";

const DOTTED_I = 0x130;
const DOTLESS_I = 0x131;
const LONG_S = 0x17f;
const KELVIN_SIGN = 0x212a;
/** No plane after the second has cased letters. */
const CASED_LIMIT = 0x20000;

/** The one code point of `text`, or `fallback` if a mapping made it longer. */
export function onlyCodePoint(text: string, fallback: number): number {
  const code = text.codePointAt(0)!;
  return text.length === (code > 0xffff ? 2 : 1) ? code : fallback;
}

/** `byUpperCase` gathers the letters whose upper case is several characters, since some of those are one letter. */
function foldedByHost(code: number, byUpperCase: Map<string, string>): number {
  // Its upper case is I, yet it folds to i only in Turkish.
  if (code === DOTLESS_I) return code;
  const letter = String.fromCodePoint(code);
  const upperText = letter.toUpperCase();
  const upper = onlyCodePoint(upperText, -1);
  if (upper >= 0) return onlyCodePoint(upperText.toLowerCase(), upper);
  const twin = byUpperCase.get(upperText);
  if (twin && /(.)\1/iu.test(twin + letter)) return twin.codePointAt(0)!;
  byUpperCase.set(upperText, letter.toLowerCase());
  return onlyCodePoint(letter.toLowerCase(), code);
}

/** For each character that has another case, all of its cases. */
const caseGroups = /* @__PURE__ */ once((): Map<number, number[]> => {
  const groups = new Map<number, number[]>();
  const byUpperCase = new Map<string, string>();
  const block: number[] = [];
  for (let start = 0; start < CASED_LIMIT; start += 1024) {
    for (let i = 0; i < 1024; i++) block[i] = start + i;
    for (const letter of String.fromCodePoint(...block).match(/\p{Changes_When_Casemapped}/gu) ?? []) {
      const code = letter.codePointAt(0)!;
      const folded = foldedByHost(code, byUpperCase);
      if (folded === code) continue;
      const group = groups.get(folded) ?? [folded];
      group.push(code);
      groups.set(folded, group).set(code, group);
    }
  }
  return groups;
});

/** The cases of an ASCII character, which need no table. */
function asciiCasesOf(code: number, casing: Casing): number[] {
  const lower = code | 32;
  if (lower < 0x61 || lower > 0x7a) return [];
  if (casing === "turkish" && lower === 0x69) return [code === lower ? DOTTED_I : DOTLESS_I];
  const wide = lower === 0x73 ? LONG_S : lower === 0x6b ? KELVIN_SIGN : 0;
  return wide && (casing === "unicode" || casing === "turkish") ? [code ^ 32, wide] : [code ^ 32];
}

/** The other cases of a character, and perhaps itself. */
function casesOf(code: number, casing: Casing): number[] {
  if (code < 128) return asciiCasesOf(code, casing);
  if (casing === "ascii") return [];
  if (casing === "turkish" && code === DOTTED_I) return [0x69];
  if (casing === "turkish" && code === DOTLESS_I) return [0x49];
  const cases = caseGroups().get(code) ?? [];
  return casing === "restricted" ? cases.filter((other) => other > 127) : cases;
}

/** The characters outside ASCII that can have another case, in order. */
const wideCased = /* @__PURE__ */ once(() =>
  [...caseGroups().keys(), DOTTED_I, DOTLESS_I].filter((code) => code > 127).sort((a, b) => a - b)
);

/** The characters from `low` to `high` that can have another case. */
function casedBetween(low: number, high: number): number[] {
  const codes: number[] = [];
  for (let code = Math.max(low, 0x41); code <= Math.min(high, 0x7a); code++) codes.push(code);
  if (high < 128) return codes;
  const cased = wideCased();
  let index = 0;
  for (let step = 4096; step > 0; step >>= 1) if (cased[index + step - 1] < low) index += step;
  while (cased[index] <= high) codes.push(cased[index++]);
  return codes;
}

/** The ranges, and the other cases of their characters. */
export function withOtherCases(unmerged: Ranges, casing: Casing): Ranges {
  const ranges = mergeRanges(unmerged);
  const all = [...ranges];
  for (let i = 0; i < ranges.length; i += 2) {
    const [low, high] = [ranges[i], ranges[i + 1]];
    for (const code of casedBetween(low, casing === "ascii" ? Math.min(high, 127) : high)) {
      for (const other of casesOf(code, casing)) if (other < low || other > high) all.push(other, other);
    }
  }
  return all;
}

const letterTests: Partial<Record<Casing, (a: number, b: number) => boolean>> = {};

/** Tells whether two characters are the same letter. Each casing has one such function. */
export function letterTest(casing: Casing): (a: number, b: number) => boolean {
  return letterTests[casing] ??= (a, b) =>
    a === b ||
    (((a | b) > 127 || (a ^ b) === 32) && casesOf(Math.min(a, b), casing).includes(Math.max(a, b)));
}

/** The set that a literal character matches. */
export function literalSet(code: number, casing: Casing | undefined): CharSet {
  return CharSet.of(casing ? withOtherCases([code, code], casing) : [code, code]);
}
