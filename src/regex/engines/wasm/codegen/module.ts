// Compiles a program to a WASM module that searches a window, if the program is of a kind and size that pays.
import { instantiate } from "../../../../core/wasm.ts";
import { REGISTERS, RESULTS } from "../../../../kernels/generated/regex_window.ts";
import type { Instruction, Op, Program } from "../../../compile/program.ts";
import { lookbehindOf } from "../../../compile/reach.ts";
import type { LetterTest } from "../../../syntax/tree.ts";
import { AttemptCode } from "./attempt_code.ts";
import { savedRegistersOf } from "./call_code.ts";
import { CharacterCode, IMPORTS, type Question } from "./character_code.ts";
import { ENTRY, STACK_HEADROOM } from "./control_flow.ts";
import { type Fingerprint, MAX_PROBE_OFFSET } from "./fingerprint/planner.ts";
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
  ifInCall: 3,
  call: 6,
  return: 4,
  verb: 10,
  branch: 3,
  barrier: 3,
  grapheme: 24,
  fail: 1,
  match: 2,
};

function sizeOf({ op, set, operands: { verb, name, returned } }: Instruction): number {
  if (returned || (verb === "skip" && name)) return Infinity;
  return op === "char" && set!.wide !== 0 && set!.single < 0 ? 8 : SIZES[op] ?? Infinity;
}

/** How many registers all calls save and all returns read back. */
function countSaved(program: Program): number {
  let count = 0;
  for (const { size } of program.tree.called.size > 0 ? savedRegistersOf(program).values() : []) {
    count += size;
  }
  return count;
}

function codeSizeOf(program: Program): number {
  const count = (...ops: Op[]): number => program.code.filter(({ op }) => ops.includes(op)).length;
  // Each of the former may test for each of the latter.
  const tests = count("verb", "ifInCall") * count("branch", "barrier", "call");
  return program.code.reduce(
    (sum, instruction) => sum + sizeOf(instruction),
    tests + 2 * countSaved(program),
  );
}

export function isCompilable(program: Program): boolean {
  const { code, trie, registerCount, starts, tree } = program;
  const lookbehind = lookbehindOf(program);
  const pushesOf = ({ op, min, max }: Instruction): number => {
    if (op === "atomic") return 3 + Math.max(max - min + 1, 0);
    return op === "words" ? trie!.longest + 1 : op === "char" || op === "jump" ? 0 : op === "close" ? 2 : 1;
  };
  const pushes = code.reduce((sum, instruction) => sum + pushesOf(instruction), countSaved(program));
  return codeSizeOf(program) <= MAX_CODE_SIZE && registerCount <= MAX_REGISTERS &&
    lookbehind <= MAX_LOOKBEHIND &&
    ENTRY * pushes < STACK_HEADROOM && !starts.firstline &&
    tree.settings.heapLimitKib === Infinity &&
    // A later window does not know where the search started.
    code.every(({ operands, assertion }) =>
      operands.groups.length < 2 && !(assertion === "searchStart" && lookbehind > 0)
    );
}

/** The most bytes that the code can read on from one check of the limit. */
export function reachOf({ code, trie }: Program, bytesPerCharacter: number): number {
  const reach = new Array<number>(code.length + 1).fill(0);
  let most = MAX_PROBE_OFFSET;
  for (let pc = code.length - 1; pc >= 0; pc--) {
    const { op, min, max, target, other } = code[pc];
    const unchecked = Math.min(min, MAX_SHORT_RUN) + Math.min(max, MAX_SHORT_RUN);
    const characters = op === "char" || op === "grapheme"
      ? 1
      : op === "run"
      ? unchecked
      : op === "words"
      ? trie!.longest
      : 0;
    reach[pc] = bytesPerCharacter * characters +
      (op === "jump" ? reach[target] : Math.max(reach[pc + 1], reach[other] ?? 0));
    most = Math.max(most, reach[pc]);
  }
  return most + 16;
}

/** Made out here, so that they hold on to nothing but the questions and the tests. */
function importsOf(questions: Question[], letterTests: LetterTest[]): WebAssembly.ModuleImports {
  return {
    ask: (index: number, code: number) => questions[index](code),
    isSameLetter: (indexed: number, code: number) => letterTests[indexed >> 24](indexed & 0xffffff, code),
  };
}

/** `program` is the form of `whole` that is to be run. Gives `undefined` if the host refuses. */
export function compileModule(
  whole: Program,
  program: Program,
  target: Target,
  fingerprint: Fingerprint | undefined,
): SearchExports | undefined {
  const frame = new Frame(target);
  const characters = new CharacterCode(frame);
  const attempt = new AttemptCode(whole, program, frame, characters);
  const bytes = frame.asm.finish(
    emitSearch({ program, frame, characters, attempt, fingerprint }),
    IMPORTS,
  );
  const host = { memory: target.memory, ...importsOf(characters.questions, attempt.letterTests) };
  return instantiate<SearchExports>(bytes, { host });
}
