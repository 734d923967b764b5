// Extended grapheme clusters, as a state machine whose state is one break class. The host has no
// Grapheme_Cluster_Break property, so the classes come from their definitions in Unicode Annex 29.
import { CharSet, once } from "./char_set.ts";
import { PREPENDED_CONCATENATION_MARK } from "./generated.ts";
import { hostSet } from "./named_sets.ts";

const OTHER = 1;
const CR = 2;
const LF = 3;
const CONTROL = 4;
const EXTEND = 5;
const SPACING_MARK = 6;
const PREPEND = 7;
const PICTOGRAPH = 8;
const HANGUL_L = 9;
const HANGUL_V = 10;
const HANGUL_T = 11;
const HANGUL_LV = 12;
const HANGUL_LVT = 13;
export const REGIONAL_INDICATOR = 14;
/** A state and no class: a pictograph, and then a zero-width joiner. */
const JOINED_PICTOGRAPH = 15;
export const CLUSTER_STATES = 16;

const ZERO_WIDTH_JOINER = 0x200d;

/** The first set that holds a character gives its class. */
const definitions = /* @__PURE__ */ once((): [number, CharSet][] => [
  [EXTEND, hostSet("\\p{Grapheme_Extend}\\p{Emoji_Modifier}\\u200d")],
  [PREPEND, CharSet.of(PREPENDED_CONCATENATION_MARK)],
  [
    PREPEND,
    hostSet("\\u0d4e\\u{111c2}\\u{111c3}\\u{1193f}\\u{11941}\\u{11a3a}\\u{11a84}-\\u{11a89}\\u{11d46}"),
  ],
  [CONTROL, hostSet("\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}\\u2065\\ufff0-\\ufff8\\u{e0000}-\\u{e0fff}")],
  [
    OTHER,
    hostSet(
      "\\u102b\\u102c\\u1038\\u1062-\\u1064\\u1067-\\u106d\\u1083\\u1087-\\u108c\\u108f\\u109a-\\u109c" +
        "\\u1a61\\u1a63\\u1a64\\uaa7b\\uaa7d\\u{11720}\\u{11721}",
    ),
  ],
  [SPACING_MARK, hostSet("\\p{Mc}\\u0e33\\u0eb3")],
  [PICTOGRAPH, hostSet("\\p{Extended_Pictographic}")],
  [REGIONAL_INDICATOR, CharSet.of([0x1f1e6, 0x1f1ff])],
  [HANGUL_L, CharSet.of([0x1100, 0x115f, 0xa960, 0xa97c])],
  [HANGUL_V, CharSet.of([0x1160, 0x11a7, 0xd7b0, 0xd7c6])],
  [HANGUL_T, CharSet.of([0x11a8, 0x11ff, 0xd7cb, 0xd7fb])],
]);

/** A character's class, which is never 0. It is also the state of a cluster that begins with it. */
export function breakClass(code: number): number {
  if (code < 0x7f) return code >= 0x20 ? OTHER : code === 0x0d ? CR : code === 0x0a ? LF : CONTROL;
  if (code >= 0xac00 && code <= 0xd7a3) return (code - 0xac00) % 28 === 0 ? HANGUL_LV : HANGUL_LVT;
  for (const [kind, set] of definitions()) if (set.has(code)) return kind;
  return OTHER;
}

/** PCRE2 departs from the annex after a flag and after a prepended mark, and this follows it. */
function joins(left: number, right: number): boolean {
  if (left >= CR && left <= CONTROL) return left === CR && right === LF;
  if (left === REGIONAL_INDICATOR) return right === left;
  if (right === EXTEND || right === SPACING_MARK) return true;
  switch (left) {
    case PREPEND:
      return (right < CR || right > CONTROL) && right !== PICTOGRAPH;
    case HANGUL_L:
      return right >= HANGUL_L && right <= HANGUL_LVT && right !== HANGUL_T;
    case HANGUL_V:
    case HANGUL_LV:
      return right === HANGUL_V || right === HANGUL_T;
    case HANGUL_T:
    case HANGUL_LVT:
      return right === HANGUL_T;
    default:
      return left === JOINED_PICTOGRAPH && right === PICTOGRAPH;
  }
}

/**
 * The state after one more character, or 0 if the cluster ends before it. Flags are not paired here.
 * With `joinsPictographs`, two pictographs need no joiner between them.
 */
export function extendCluster(state: number, code: number, joinsPictographs: boolean): number {
  const next = breakClass(code);
  if (!joins(joinsPictographs && state === PICTOGRAPH ? JOINED_PICTOGRAPH : state, next)) return 0;
  if (state !== PICTOGRAPH || next !== EXTEND) return next;
  return code === ZERO_WIDTH_JOINER && !joinsPictographs ? JOINED_PICTOGRAPH : state;
}
