// The first few characters of a pattern, in a form that the host can look for in a string.
import { CharSet, once } from "../../unicode/char_set.ts";
import { digit } from "../../unicode/named_sets.ts";
import { prefixesOf, spineOf } from "../../compile/literals/prefixes.ts";
import { loopTopOf, type Op, type Program } from "../../compile/program.ts";

export interface Prefilter {
  /** Every match begins with one of these, where each set stands for one unit. */
  words: CharSet[][];
  /** Whether they are all of the pattern, so that the first of them at a place is its match there. */
  isWhole: boolean;
}

const MAX_PREFIXES = 32;
const MAX_RANGES = 4;
const WORD_LIST_OPS: Op[] = ["char", "split", "jump", "match"];

/** The `u` flag would slow the search, so a set must keep to characters of one unit. */
function isNarrow({ explicit, ranges }: CharSet): boolean {
  return explicit && ranges.length <= 2 * MAX_RANGES && ranges.at(-1)! < 0xd800;
}

export function takeWhile(sets: CharSet[], test: (set: CharSet) => boolean): CharSet[] {
  const end = sets.findIndex((set) => !test(set));
  return end < 0 ? sets : sets.slice(0, end);
}

/** The units that can begin a digit, and some more: the host scans for three ranges far faster than for five. */
const digitLeads = /* @__PURE__ */ once(() => CharSet.of([0x30, 0x39, 0x660, 0x1fff, 0xa620, 0xffff]));

/** The units that a prefix begins with. A digit may take two, so nothing after it has a known place. */
function unitsOf(sets: CharSet[]): CharSet[] {
  const narrow = takeWhile(sets, isNarrow);
  return sets[narrow.length] === digit() ? [...narrow, digitLeads()] : narrow;
}

export function prefilterOf({ tree, starts, resultLength, code }: Program): Prefilter | undefined {
  if (tree.verbs.size > 0 || starts.firstline || starts.anchored) return undefined;
  const prefixes = prefixesOf(spineOf(tree.branches), tree);
  const words = prefixes.map(({ sets }) => unitsOf(sets));
  if (words.length > MAX_PREFIXES || words.some((sets) => sets.length === 0)) return undefined;
  const isWhole = resultLength === 2 && !starts.skipsLf &&
    prefixes.every(({ sets, open }) => open && sets.every(isNarrow)) &&
    code.every((instruction, pc) => WORD_LIST_OPS.includes(instruction.op) && loopTopOf(instruction, pc) < 0);
  return { words, isWhole };
}

function sourceOf({ ranges, single }: CharSet): string {
  const units = ranges.map((unit) => `\\u${unit.toString(16).padStart(4, "0")}`);
  return single >= 0 ? units[0] : `[${units.map((unit, i) => i % 2 ? `-${unit}` : unit).join("")}]`;
}

/** It has no quantifier, so its time is linear. Pattern text reaches it only as escaped code units. */
export function regExpOf(words: CharSet[][], flags: string): RegExp {
  return new RegExp(words.map((sets) => sets.map(sourceOf).join("")).join("|"), flags);
}
