// The instructions that every engine runs.
import type { Assertion, Greed, Tree, Verb } from "../syntax/tree.ts";
import type { CharSet } from "../unicode/char_set.ts";
import type { Firsts } from "./firsts.ts";

export type Op =
  | "char" // One character of `set`.
  | "run" // From `min` to `max` characters of `set`.
  | "grapheme"
  | "backref" // The text of the first of `groups` that is set.
  | "assert"
  | "jump" // To `target`.
  | "split" // To `target`, and on failure to `other`.
  | "save" // The position, into `register`.
  | "close" // Sets the capture at `register`, from the position saved in `other` to here.
  | "enterPass" // Saves where a pass of a loop begins, if that pass can be empty.
  | "leaveIfEmpty" // PCRE2 accepts an empty pass, then ends the loop by going to `target`.
  | "mark" // Saves the stack's height and the position in `register` and the next one.
  | "cut" // Forgets the choices made since the mark in `register`.
  | "rewind" // Goes to the position in `register`.
  | "back" // Steps back `min` characters.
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

const NO_GROUPS: readonly number[] = [];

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
  groups: readonly number[] = NO_GROUPS;
  caseless = false;
  verb: Verb = "fail";
  name = "";
  /** The group whose routine holds this instruction, or -1. */
  routine = -1;

  constructor(op: Op) {
    this.op = op;
  }
}

/** Where the instruction at `pc` goes back to, if it ends a loop, or -1. */
export function loopTopOf({ op, target, other }: Instruction, pc: number): number {
  return op === "split" && Math.min(target, other) <= pc ? Math.min(target, other) : -1;
}

/** A run's `max` when it has none. It is a small integer to the host, and longer than any subject. */
export const UNBOUNDED = 2 ** 30 - 1;

/**
 * Registers 2n and 2n + 1 hold the capture of group n, or -1. Group 0 needs neither, so they hold
 * where `\K` last was, and the stack address of the innermost call.
 */
export const KEEP_REGISTER = 0;
export const CALL_REGISTER = 1;

export interface Program {
  tree: Tree;
  code: Instruction[];
  registerCount: number;
  /** Whether it keeps to what the Pike VM can run, which guarantees linear time. */
  linear: boolean;
  firsts: Firsts;
  starts: StartRules;
}

/** Where a match is tried. */
export interface StartRules {
  /** Only where the search starts. */
  anchored: boolean;
  /** No further than the first newline. */
  firstline: boolean;
  /** Not between CR and LF, unless the search starts there. */
  skipsLf: boolean;
  /** Only at a character of one of these sets. The skipping shows with verbs and in partial matching. */
  firstSets: CharSet[] | undefined;
  /** A bit for each ASCII character that the search may pass over, unless it is anchored or partial. */
  hopeless: Int32Array | undefined;
  /** A run that opens the pattern, or -1. If a try fails, so would any that starts inside that run. */
  leadingRun: number;
  /** Whether a partial match may hold no character. */
  allowsEmptyPartial: boolean;
}
