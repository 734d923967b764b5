// For each instruction, its FIRST set: what must come next in the subject for it to have any chance.
// Engines use this to leave out choices that are bound to fail. A set is four words of ASCII bits,
// then a word with its kinds of wide character and AT_END.
import type { Tree } from "../syntax/tree.ts";
import { type CharSet, WIDE_ANY } from "../unicode/char_set.ts";
import { NEWLINE_STARTS } from "../unicode/named_sets.ts";
import { certainEndOf, type Instruction, loopTopOf } from "./program.ts";
import type { WordTrie } from "./word_trie.ts";

const FIRST_SET_WORDS = 5;
const AT_END = 8;
/** Each pass carries facts round one more level of loop. Past this, all is allowed. */
const MAX_PASSES = 12;

/** Whether `pc` can go on at a subject's unit, where -1 is the end of the subject. */
export function admits(firstSets: Int32Array, pc: number, unit: number): boolean {
  if (unit >>> 0 < 128) return (firstSets[pc * FIRST_SET_WORDS + (unit >> 5)] >>> unit & 1) === 1;
  return (firstSets[pc * FIRST_SET_WORDS + 4] & (unit < 0 ? AT_END : WIDE_ANY)) !== 0;
}

/** The words of the ASCII bits that `pc` admits. */
export function asciiWordsAt(firstSets: Int32Array, pc: number): number[] {
  return [0, 1, 2, 3].map((word) => firstSets[pc * FIRST_SET_WORDS + word]);
}

function wordOf(set: CharSet, word: number): number {
  return word < 4 ? set.ascii[word] : set.wide;
}

/** What an assertion lets come next. */
function assertedWord({ assertion }: Instruction, newlines: CharSet, word: number): number {
  const end = word === 4 ? AT_END : 0;
  switch (assertion) {
    case "subjectEnd":
    case "strictLastLineEnd":
      return end;
    case "beforeFinalNewline":
    case "lastLineEnd":
    case "lineEnd":
      return end | wordOf(newlines, word);
    default:
      return -1;
  }
}

/** One backward pass over the code. Says whether it changed any set. */
function propagate(
  code: readonly Instruction[],
  sets: Int32Array,
  tree: Tree,
  trie: WordTrie | undefined,
): boolean {
  const newlines = NEWLINE_STARTS[tree.settings.newline]();
  let changed = false;
  for (let pc = code.length - 1; pc >= 0; pc--) {
    const instruction = code[pc];
    // The set is `own`, and the sets of up to two instructions that can come next.
    let own: CharSet | undefined;
    let next = -1;
    let other = -1;
    let all = 0;
    switch (instruction.op) {
      case "char":
        // This need not count as a change: only the first pass makes one, and the "match" changes then too.
        sets.set(instruction.set!.ascii, pc * FIRST_SET_WORDS);
        sets[pc * FIRST_SET_WORDS + 4] = instruction.set!.wide;
        continue;
      case "run":
        own = instruction.set;
        if (instruction.min === 0) next = pc + 1;
        break;
      case "words":
        own = trie!.firstLetters(instruction.min);
        break;
      case "jump":
      case "split":
      case "ifCaptured":
      case "ifInCall":
        next = instruction.target;
        other = instruction.other;
        break;
      case "atomic":
        // A verb acts even on a way that is bound to fail, so it admits all, as does a lookaround that may hold one.
        if (instruction.target < 0) next = pc + 1;
        else if (tree.verbs.size > 0) all = -1;
        else next = instruction.target;
        break;
      case "assert":
      case "save":
      case "setMark":
      case "close":
      case "enterPass":
      case "leaveIfEmpty":
      case "scriptRun":
        next = pc + 1;
        break;
      case "fail":
        break;
      default:
        all = -1;
    }
    for (let word = 0; word < FIRST_SET_WORDS; word++) {
      let value = own ? wordOf(own, word) : all;
      if (next >= 0) value |= sets[next * FIRST_SET_WORDS + word];
      if (other >= 0) value |= sets[other * FIRST_SET_WORDS + word];
      if (instruction.op === "assert") value &= assertedWord(instruction, newlines, word);
      changed ||= value !== sets[pc * FIRST_SET_WORDS + word];
      sets[pc * FIRST_SET_WORDS + word] = value;
    }
  }
  return changed;
}

function markSettled(code: readonly Instruction[], sets: Int32Array): void {
  for (let pc = 0; pc < code.length; pc++) {
    const instruction = code[pc];
    const { op, set, target, other, greed } = instruction;
    if (op !== "run" && op !== "split") continue;
    let shared = 0;
    for (let word = 0; word < FIRST_SET_WORDS; word++) {
      shared |= op === "run"
        ? wordOf(set!, word) & sets[(pc + 1) * FIRST_SET_WORDS + word]
        : sets[target * FIRST_SET_WORDS + word] & sets[other * FIRST_SET_WORDS + word];
    }
    instruction.settled ||= shared === 0 ||
      (op === "run" && greed === "greedy" && certainEndOf(code, pc + 1) !== undefined);
  }
}

/** Also marks the runs and splits that are `settled`. */
export function findFirstSets(
  code: readonly Instruction[],
  tree: Tree,
  trie: WordTrie | undefined,
): Int32Array {
  const sets = new Int32Array(code.length * FIRST_SET_WORDS);
  const hasLoops = code.some((instruction, pc) => loopTopOf(instruction, pc) >= 0);
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    if (propagate(code, sets, tree, trie) && hasLoops) continue;
    markSettled(code, sets);
    return sets;
  }
  return sets.fill(-1);
}

/** For a subject that may go on, whose end rules nothing out. */
export function admittingEnd(firstSets: Int32Array): Int32Array {
  return firstSets.map((word, i) => i % FIRST_SET_WORDS === 4 ? word | AT_END : word);
}
