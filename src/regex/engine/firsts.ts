// For each instruction, what must come next in the subject for it to have any chance. Engines use
// this to leave out choices that are bound to fail.
import type { Tree } from "../syntax/tree.ts";
import { type CharSet, WIDE_ANY } from "../unicode/char_set.ts";
import { NEWLINE_STARTS } from "../unicode/named_sets.ts";
import { type Instruction, loopTopOf } from "./program.ts";

/** Four words of ASCII bits for each instruction, then its kinds of wide character and {@link AT_END}. */
export type Firsts = number[];

const WORDS = 5;
const AT_END = 8;
/** Each pass carries facts round one more level of loop. Past this, all is allowed. */
const MAX_PASSES = 12;

/** Whether `pc` can go on at a subject's unit, where -1 is the end of the subject. */
export function admits(firsts: Firsts, pc: number, unit: number): boolean {
  if (unit >>> 0 < 128) return (firsts[pc * WORDS + (unit >> 5)] >>> unit & 1) === 1;
  return (firsts[pc * WORDS + 4] & (unit < 0 ? AT_END : WIDE_ANY)) !== 0;
}

function wordOf(set: CharSet, word: number): number {
  return word < 4 ? set.ascii[word] : set.wide;
}

function firstWord(code: Instruction[], firsts: Firsts, newlines: CharSet, pc: number, word: number): number {
  const instruction = code[pc];
  const next = (pc + 1) * WORDS + word;
  switch (instruction.op) {
    case "char":
      return wordOf(instruction.set!, word);
    case "run":
      return wordOf(instruction.set!, word) | (instruction.min === 0 ? firsts[next] : 0);
    case "jump":
      return firsts[instruction.target * WORDS + word];
    case "split":
    case "ifCaptured":
    case "ifInCall":
      return firsts[instruction.target * WORDS + word] | firsts[instruction.other * WORDS + word];
    case "mark":
      return firsts[instruction.target < 0 ? next : instruction.target * WORDS + word];
    case "assert": {
      const end = word === 4 ? AT_END : 0;
      switch (instruction.assertion) {
        case "subjectEnd":
        case "strictLastLineEnd":
          return firsts[next] & end;
        case "beforeFinalNewline":
        case "lastLineEnd":
        case "lineEnd":
          return firsts[next] & (end | wordOf(newlines, word));
      }
      return firsts[next];
    }
    case "save":
    case "close":
    case "enterPass":
    case "leaveIfEmpty":
    case "scriptRun":
      return firsts[next];
    case "fail":
      return 0;
    default:
      return -1;
  }
}

/** Whether reaching `pc` ends all backtracking to what came before. */
function isFinal(code: Instruction[], pc: number): boolean {
  for (let hops = 0; hops < 8; hops++) {
    const { op, target } = code[pc];
    if (op !== "save" && op !== "close" && op !== "jump") return op === "match" || op === "cut";
    pc = op === "jump" ? target : pc + 1;
  }
  return false;
}

function markSettled(code: Instruction[], firsts: Firsts): void {
  for (let pc = 0; pc < code.length; pc++) {
    const instruction = code[pc];
    const { op, set, target, other, greed } = instruction;
    if (op !== "run" && op !== "split") continue;
    let shared = 0;
    for (let word = 0; word < WORDS; word++) {
      shared |= op === "run"
        ? wordOf(set!, word) & firsts[(pc + 1) * WORDS + word]
        : firsts[target * WORDS + word] & firsts[other * WORDS + word];
    }
    instruction.settled ||= shared === 0 || (op === "run" && greed === "greedy" && isFinal(code, pc + 1));
  }
}

/** Also marks the runs and splits that are `settled`. */
export function findFirsts(code: Instruction[], tree: Tree): Firsts {
  const firsts: Firsts = new Array(code.length * WORDS).fill(0);
  const newlines = NEWLINE_STARTS[tree.settings.newline]();
  const hasLoops = code.some((instruction, pc) => loopTopOf(instruction, pc) >= 0);
  // A verb acts even on a way that is bound to fail.
  for (let pass = 0; pass < MAX_PASSES && tree.verbs.size === 0; pass++) {
    let changed = false;
    for (let pc = code.length - 1; pc >= 0; pc--) {
      for (let word = 0; word < WORDS; word++) {
        const value = firstWord(code, firsts, newlines, pc, word);
        changed ||= value !== firsts[pc * WORDS + word];
        firsts[pc * WORDS + word] = value;
      }
    }
    if (changed && hasLoops) continue;
    markSettled(code, firsts);
    return firsts;
  }
  return firsts.fill(-1);
}
