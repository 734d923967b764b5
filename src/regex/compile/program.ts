// A compiled pattern: the instructions that every engine runs, and what is known of them.
import type { RowShape } from "../common/batch.ts";
import type { Assertion, Greed, Tree, Verb } from "../syntax/tree.ts";
import type { CharSet } from "../unicode/char_set.ts";
import type { WordTrie } from "./word_trie.ts";

export type Op =
  | "char" // One character of `set`.
  | "run" // From `min` to `max` characters of `set`.
  | "words" // A word from the program's trie, whose root is the node `min`.
  | "grapheme"
  | "backref" // The text of the first of `groups` that is set.
  | "assert" // For a word boundary, `set` has the word characters.
  | "jump" // To `target`.
  | "split" // To `target`, and on failure to `other`.
  | "save" // The position, into `register`.
  | "setMark" // `min`, the index of a mark's name, into `register`.
  | "close" // Sets the capture at `register`, from the position saved in `other` to here.
  | "enterPass" // Saves where a pass of a loop begins, if that pass can be empty.
  | "leaveIfEmpty" // PCRE2 accepts an empty pass, then ends the loop by going to `target`.
  | "atomic" // Opens an atomic group or a lookaround, which may write registers `min` to `max`.
  | "cut" // Forgets the choices made since the "atomic" with the same `register`.
  | "rewind" // Goes to the position in `register`.
  | "back" // Steps back `min` characters.
  | "isAt" // Fails unless the position is the one in `register`.
  | "scan" // Goes to the text of the first of `groups` that is set, and makes the subject end with that.
  | "endScan" // Goes back to the position and the end that the "scan" with the same `register` left.
  | "checkKeep" // Throws if `\K` has moved the match's start before that of the search.
  | "ifCaptured" // Goes to `other` unless one of `groups` is set.
  | "ifInCall" // Goes to `other` unless the innermost call is to one of `groups`, or any if none.
  | "scriptRun" // Checks the text since the position in `register`.
  | "call" // Runs the routine at `target`, which is the group `groups[0]`.
  | "return" // If `settled`, it also forgets the routine's choices.
  | "verb"
  | "branch" // A split that (*THEN) can fail to. `max` is where the branch ends, and `other` may be -1.
  | "barrier" // A split that every other verb fails to.
  | "fail"
  | "match";

/** What only references, calls and verbs need. Keeping it apart keeps all other instructions small. */
export interface Operands {
  groups: readonly number[];
  /** For a caseless back reference, whether two characters that differ count as the same. */
  isSameLetter?: (a: number, b: number) => boolean;
  /** For a call, the groups that keep what it captures. */
  returned?: readonly number[];
  verb?: Verb;
  name?: string;
  /** The group whose routine holds this instruction, or -1. */
  routine?: number;
}

export const NO_OPERANDS: Operands = { groups: [] };

/** One shape for all instructions keeps the engines' loops monomorphic. */
export class Instruction {
  readonly op: Op;
  set: CharSet | undefined = undefined;
  min = 0;
  max = 0;
  greed: Greed = "greedy";
  /** For a run, that only its longest form can lead to a match; for a split, only one of its ways. */
  settled = false;
  target = -1;
  other = -1;
  register = 0;
  /** False where a write is sure to be made again before it is read, so no failure needs to undo it. */
  needsUndo = true;
  assertion: Assertion = "subjectStart";
  operands: Operands = NO_OPERANDS;
  /** For a split that heads a long chain, where each unit has led so far. */
  skips: Int32Array | undefined = undefined;

  constructor(op: Op) {
    this.op = op;
  }
}

/** Where the instruction at `pc` goes back to, if it ends a loop, or -1. */
export function loopTopOf({ op, target, other }: Instruction, pc: number): number {
  return op === "split" && Math.min(target, other) <= pc ? Math.min(target, other) : -1;
}

/** The "match" or "cut" that `pc` is sure to reach, ending all backtracking to what came before, if any. */
export function certainEndOf(code: readonly Instruction[], pc: number): Instruction | undefined {
  for (let hops = 0; hops < 16; hops++) {
    const { op, min, register, target, other } = code[pc];
    if (op === "match" || op === "cut") return code[pc];
    // An option may be passed over. A `\K` could make the match empty, and so one that is refused.
    if (op === "jump" || op === "split") pc = Math.max(target, other);
    else if ((op === "save" && register !== KEEP_REGISTER) || op === "setMark" || op === "close") pc++;
    else if (op === "run" && min === 0) pc++;
    else break;
  }
}

/** Whether a choice is one that the search goes on from, once a failure has come back to the verb at `pc`. */
export function stopsVerb(
  choice: Instruction,
  { operands: { verb, routine } }: Instruction,
  pc: number,
): boolean {
  if (verb !== "then") return choice.op === "barrier";
  const isInReach = choice.operands.routine === routine || choice.max === UNBOUNDED;
  return choice.op === "branch" && isInReach && pc < choice.max;
}

/** A run's `max` when it has none. It is a small integer to the host, and longer than any subject. */
export const UNBOUNDED = 2 ** 30 - 1;

/**
 * Registers 2n and 2n + 1 hold the capture of group n, or -1. Group 0 needs neither, so they hold
 * where `\K` last was, and the stack address of the innermost call. After the groups comes the mark, and
 * then, if there is a `\K`, where the try began.
 */
export const KEEP_REGISTER = 0;
export const CALL_REGISTER = 1;

export function markRegister({ captureCount }: Tree): number {
  return 2 * captureCount + 2;
}

/** An "atomic" has registers from its own on: the stack's height, then these. */
export const ATOMIC_POSITION = 1;
export const ATOMIC_LAST_CHOICE = 2;
/** A scan has those, then the position, the length and the flags to go back to. */
export const SCAN_POSITION = 3;

/** What bounds the time of a search. The first two are linear in the subject. */
export type Complexity =
  | "regular" // An automaton can run it.
  | "linear" // Memoised backtracking can run it.
  | "polynomial" // Memoised backtracking can, but must read each `\X` again.
  | "exponential";

export interface Program extends RowShape {
  readonly tree: Tree;
  readonly code: readonly Instruction[];
  readonly trie: WordTrie | undefined;
  readonly registerCount: number;
  readonly complexity: Complexity;
  /** See first_sets.ts. */
  readonly firstSets: Int32Array;
  readonly starts: StartRules;
  /** For a large program, 1 for each instruction that the interpreter has run. */
  readonly reached: Uint8Array | undefined;
}

export function isLinear({ complexity }: Program): boolean {
  return complexity === "regular" || complexity === "linear";
}

/** Where a match is tried. */
export interface StartRules {
  /** Only where the search starts. */
  anchored: boolean;
  /** Only at the start of the subject, so no later search finds anything. */
  onlyAtZero: boolean;
  /** No further than the first newline. */
  firstline: boolean;
  /** Not between CR and LF, unless the search starts there. */
  skipsLf: boolean;
  /** A run that opens the pattern, or -1. If a try fails, so would any that starts inside that run. */
  leadingRun: number;
  /** No more than this many characters from the end of the subject, or {@link UNBOUNDED}. */
  maxFromEnd: number;
}
