// Unicode's simple case folding, worked out from the host's case mappings.
import { CharSet, mergeRanges, once, type Ranges } from "./char_set.ts";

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

function foldedByHost(code: number): number {
  // Its upper case is I, yet it folds to i only in Turkish.
  if (code === DOTLESS_I) return code;
  const upper = onlyCodePoint(String.fromCodePoint(code).toUpperCase(), code);
  return onlyCodePoint(String.fromCodePoint(upper).toLowerCase(), upper);
}

/** For each character that has another case, all of its cases. */
const caseGroups = /* @__PURE__ */ once((): Map<number, number[]> => {
  const groups = new Map<number, number[]>();
  const block: number[] = [];
  for (let start = 0; start < CASED_LIMIT; start += 1024) {
    for (let i = 0; i < 1024; i++) block[i] = start + i;
    for (const letter of String.fromCodePoint(...block).match(/\p{Changes_When_Casemapped}/gu) ?? []) {
      const code = letter.codePointAt(0)!;
      const folded = foldedByHost(code);
      if (folded === code) continue;
      const group = groups.get(folded) ?? [folded];
      group.push(code);
      groups.set(folded, group).set(code, group);
    }
  }
  return groups;
});

function addAsciiCases(low: number, high: number, into: number[]): void {
  for (const a of [0x41, 0x61]) {
    const first = Math.max(low, a);
    const last = Math.min(high, a + 25);
    if (first > last) continue;
    into.push(first ^ 32, last ^ 32);
    if (first <= a + 18 && a + 18 <= last) into.push(LONG_S, LONG_S);
    if (first <= a + 10 && a + 10 <= last) into.push(KELVIN_SIGN, KELVIN_SIGN);
  }
}

/** The keys of {@link caseGroups} outside ASCII, in order, and their groups. */
const wideCased = /* @__PURE__ */ once(() =>
  [...caseGroups()].filter(([code]) => code > 127).sort(([a], [b]) => a - b)
);

function addWideCases(low: number, high: number, into: number[]): void {
  const cased = wideCased();
  let index = 0;
  for (let step = 4096; step > 0; step >>= 1) if (cased[index + step - 1]?.[0] < low) index += step;
  for (; index < cased.length && cased[index][0] <= high; index++) {
    for (const code of cased[index][1]) if (code < low || code > high) into.push(code, code);
  }
}

/** The ranges, and the other cases of their characters. */
export function withOtherCases(unmerged: Ranges): Ranges {
  const ranges = mergeRanges(unmerged);
  const all = [...ranges];
  for (let i = 0; i < ranges.length; i += 2) {
    addAsciiCases(ranges[i], ranges[i + 1], all);
    if (ranges[i + 1] > 127) addWideCases(ranges[i], ranges[i + 1], all);
  }
  return all;
}

export function equalIgnoringCase(a: number, b: number): boolean {
  if (a === b) return true;
  if ((a | b) < 128) return (a ^ b) === 32 && (a | 32) >= 0x61 && (a | 32) <= 0x7a;
  return caseGroups().get(a)?.includes(b) ?? false;
}

const asciiLiterals: CharSet[] = [];

/** The set that a literal character matches. */
export function literalSet(code: number, caseless: boolean): CharSet {
  const key = caseless ? code + 128 : code;
  if (code < 128 && asciiLiterals[key]) return asciiLiterals[key];
  const set = CharSet.of(caseless ? withOtherCases([code, code]) : [code, code]);
  if (code < 128) asciiLiterals[key] = set;
  return set;
}
