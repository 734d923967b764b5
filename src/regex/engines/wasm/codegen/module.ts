// Compiles a program to a WASM module that searches a window, if the program is of a kind and size that pays.
import { instantiate } from "../../../../core/wasm.ts";
import { REGISTERS, RESULTS, TEXT } from "../../../../kernels/generated/regex_window.ts";
import type { Instruction, Op, Program } from "../../../compile/program.ts";
import type { LetterTest } from "../../../syntax/tree.ts";
import type { CharSet } from "../../../unicode/char_set.ts";
import { AttemptCode } from "./attempt_code.ts";
import { CharacterCode, IMPORTS } from "./character_code.ts";
import { ENTRY, STACK_HEADROOM } from "./control_flow.ts";
import { type Fingerprint, MAX_PROBE_OFFSET } from "./fingerprint.ts";
import { Frame, type SearchExports, type Target } from "./frame.ts";
import { MAX_SHORT_RUN } from "./run_code.ts";
import { emitSearch } from "./search_code.ts";

/** Past these, compiling costs more than it is likely to save. */
const MAX_CODE_SIZE = 32000;
const MAX_LOOKBEHIND = 256;
const MAX_REGISTERS = (RESULTS - REGISTERS) / 4;

/**
 * Roughly how much code each instruction makes, where a literal character makes 1. Any other is
 * rare enough to leave to the interpreter.
 */
const SIZES: Partial<Record<Op, number>> = {
  char: 1,
  run: 12,
  words: 16,
  assert: 12,
  backref: 16,
  jump: 1,
  split: 3,
  save: 2,
  setMark: 2,
  close: 4,
  enterPass: 2,
  leaveIfEmpty: 2,
  atomic: 3,
  cut: 1,
  rewind: 1,
  back: 2,
  isAt: 1,
  ifCaptured: 2,
  fail: 1,
  match: 2,
};

function sizeOf({ op, set }: Instruction): number {
  return op === "char" && set!.wide !== 0 && set!.single < 0 ? 8 : SIZES[op] ?? Infinity;
}

export function codeSizeOf({ code }: Program): number {
  return code.reduce((sum, instruction) => sum + sizeOf(instruction), 0);
}

/** How many characters before its start a try may look. */
export function lookbehindOf({ code }: Program): number {
  return code.reduce((sum, { op, min }) => sum + (op === "back" ? min : 0), 0);
}

export function isCompilable(program: Program): boolean {
  const { code, trie, registerCount, starts, tree } = program;
  const lookbehind = lookbehindOf(program);
  const pushesOf = ({ op, min, max }: Instruction): number => {
    if (op === "atomic") return 3 + Math.max(max - min + 1, 0);
    return op === "words" ? trie!.longest + 1 : op === "char" || op === "jump" ? 0 : op === "close" ? 2 : 1;
  };
  const pushes = code.reduce((sum, instruction) => sum + pushesOf(instruction), 0);
  return codeSizeOf(program) <= MAX_CODE_SIZE && registerCount <= MAX_REGISTERS &&
    lookbehind <= MAX_LOOKBEHIND &&
    ENTRY * pushes < STACK_HEADROOM && !starts.firstline && tree.verbs.size === 0 &&
    tree.settings.heapLimitKib === Infinity &&
    // A later window does not know where the search started.
    code.every(({ operands, assertion }) =>
      operands.groups.length < 2 && !(assertion === "searchStart" && lookbehind > 0)
    );
}

/** The most bytes that the code can read on from one check of the limit. */
export function reachOf({ code, trie }: Program): number {
  const reach = new Array<number>(code.length + 1).fill(0);
  let most = MAX_PROBE_OFFSET;
  for (let pc = code.length - 1; pc >= 0; pc--) {
    const { op, min, max, target, other } = code[pc];
    const unchecked = Math.min(min, MAX_SHORT_RUN) + Math.min(max, MAX_SHORT_RUN);
    const characters = op === "char" ? 1 : op === "run" ? unchecked : op === "words" ? trie!.longest : 0;
    reach[pc] = 4 * characters + (op === "jump" ? reach[target] : Math.max(reach[pc + 1], reach[other] ?? 0));
    most = Math.max(most, reach[pc]);
  }
  return most + 16;
}

/** Made out here, so that they hold on to nothing but the sets and the tests. */
function importsOf(sets: CharSet[], letterTests: LetterTest[]): WebAssembly.ModuleImports {
  return {
    has: (index: number, code: number) => sets[index].has(code),
    isSameLetter: (indexed: number, code: number) => letterTests[indexed >> 24](indexed & 0xffffff, code),
  };
}

/** Gives `undefined` if the host refuses. */
export function compileModule(
  program: Program,
  target: Target,
  fingerprint: Fingerprint | undefined,
): SearchExports | undefined {
  const frame = new Frame(target);
  const characters = new CharacterCode(frame);
  const attempt = new AttemptCode(program, frame, characters);
  const bytes = frame.asm.finish(
    emitSearch({ program, frame, characters, attempt, fingerprint }),
    IMPORTS,
    ([start, end, flags, fuel]) => [start, start, TEXT, end, end, end, flags, fuel, 0, 1],
  );
  const host = { memory: target.memory, ...importsOf(characters.sets, attempt.letterTests) };
  return instantiate<SearchExports>(bytes, { host });
}
