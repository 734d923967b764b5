// Compiles a program to a WASM function that searches a window of UTF-8 or raw bytes. The pattern
// chooses among fixed sequences of instructions, and its text appears in them only as constants.
import { FUEL, REGISTERS, RESULTS, STATUS } from "../../../kernels/generated/regex_window.ts";
import { instantiate } from "../../../core/wasm.ts";
import { equalIgnoringCase } from "../../unicode/case_folding.ts";
import type { CharSet } from "../../unicode/char_set.ts";
import type { Instruction, Op, Program } from "../program.ts";
import {
  add,
  and,
  anyTrue,
  bitmask,
  bytesEq,
  type Code,
  ctz,
  eq,
  gt,
  le,
  load16,
  load32,
  loadVector,
  lt,
  ne,
  not,
  select,
  sub,
  V128,
  vectorAnd,
  xor,
} from "./assembler.ts";
import { CRLF } from "./assertions.ts";
import { compareLanes, lookUpLanes } from "./byte_sets.ts";
import { CharacterCode, IMPORTS, isContinuation } from "./characters.ts";
import { type Fingerprint, MAX_PROBE_OFFSET, planFingerprint } from "./fingerprint.ts";
import {
  ANCHORED,
  BATCH_FULL,
  Frame,
  NO_MORE,
  OUT_OF_STACK,
  PAST_LIMIT,
  type SearchFunction,
} from "./frame.ts";
import type { Probe } from "./probes.ts";
import { registerAddress, STACK_HEADROOM, TryCode } from "./try_code.ts";

export interface CompiledPattern {
  search: SearchFunction;
  /** How many bytes a try may look past the limit, and how many characters before its start. */
  reach: number;
  lookbehind: number;
  /** Whether it can tell a lone surrogate from the U+FFFD that stands for one in UTF-8. */
  seesSurrogates: boolean;
}

/** Past these, compiling costs more than it is likely to save. */
const MAX_CODE_SIZE = 16000;
const MAX_LOOKBEHIND = 256;
const MAX_REGISTERS = (RESULTS - REGISTERS) / 4;

/** Rare enough to leave to the interpreter. */
const INTERPRETED_OPS: Op[] = ["grapheme", "scriptRun", "ifInCall", "call", "verb", "branch", "barrier"];

/** Roughly how much code an instruction makes, where a literal character makes 1. */
function sizeOf({ op, set }: Instruction): number {
  if (op === "char") return set!.wide === 0 || set!.single >= 0 ? 1 : 8;
  return op === "run" || op === "assert" || op === "backref" ? 16 : 2;
}

function lookbehindOf({ code }: Program): number {
  return code.reduce((sum, { op, min }) => sum + (op === "back" ? min : 0), 0);
}

export function isCompilable(program: Program): boolean {
  const { code, registerCount, starts, tree } = program;
  const lookbehind = lookbehindOf(program);
  const pushes = code.reduce(
    (sum, { op, min, max }) =>
      sum + (op === "char" || op === "jump" ? 0 : 3) + (op === "mark" ? Math.max(max - min, 0) : 0),
    0,
  );
  return code.reduce((sum, instruction) => sum + sizeOf(instruction), 0) <= MAX_CODE_SIZE &&
    registerCount <= MAX_REGISTERS && lookbehind <= MAX_LOOKBEHIND &&
    12 * pushes < STACK_HEADROOM && !starts.firstline && !tree.verbs.has("accept") &&
    tree.settings.heapLimitKib === Infinity &&
    code.every(({ op, groups, assertion }) =>
      // A later window does not know where the search started.
      !INTERPRETED_OPS.includes(op) && groups.length < 2 && !(assertion === "searchStart" && lookbehind > 0)
    );
}

/** The most bytes that the code can read on from one check of the limit. */
function reachOf({ code }: Program): number {
  const reach = new Array<number>(code.length + 1).fill(0);
  for (let pc = code.length - 1; pc >= 0; pc--) {
    const { op, target, other } = code[pc];
    const ways = op === "jump" ? [target] : [pc + 1, other];
    reach[pc] = (op === "char" ? 4 : 0) + Math.max(...ways.map((next) => reach[next] ?? 0));
  }
  return Math.max(...reach, MAX_PROBE_OFFSET) + 8;
}

function seesSurrogates({ code }: Program): boolean {
  const inBlock = (bound: number): boolean => bound >= 0xd800 && bound <= 0xdfff;
  const sees = (set: CharSet): boolean =>
    set.has(0xd800) !== set.has(0xfffd) || set.ranges.some(inBlock) || set.members.some(sees);
  return code.some(({ op, set }) => op === "backref" || (set !== undefined && set.wide !== 0 && sees(set)));
}

/** Sets `found` to the first place from `start` where all probes pass, or to one past the limit. */
function emitScan({ asm, start, limit }: Frame, probes: Probe[], found: Code): void {
  const [bytes, passed] = [asm.local(V128), asm.local(V128)];
  asm.set(found, start);
  asm.loop((again, done) => {
    probes.forEach((probe, i) => {
      asm.set(bytes, loadVector(found, probe.offset));
      const lanes = "sets" in probe
        ? lookUpLanes(asm, bytes, probe.sets)
        : compareLanes(asm, bytes, probe.comparisons);
      asm.set(passed, i === 0 ? lanes : vectorAnd(passed, lanes));
    });
    const hasShapes = probes.some((probe) => "sets" in probe);
    asm.when(hasShapes ? anyTrue(passed) : bitmask(passed), () => {
      asm.increase(
        found,
        ctz(hasShapes ? xor(bitmask(bytesEq(passed, asm.vector(0))), -1) : bitmask(passed)),
      );
      asm.goTo(done);
    });
    asm.increase(found, 16);
    asm.goTo(again, le(found, limit));
  });
  asm.when(gt(found, limit), () => asm.set(found, add(limit, 1)));
}

/**
 * Moves `start` on to the first place that can begin a match. Such a match has the fingerprint at
 * `found` or later, and before that only lead bytes. So it starts within the lead bytes before `found`.
 */
function emitSkip(frame: Frame, characters: CharacterCode, fingerprint: Fingerprint, found: Code): void {
  const { asm, start, position, limit, exits } = frame;
  const { probes, leadBytes, leadLength, startProbes } = fingerprint;
  asm.when(gt(start, found), () => {
    emitScan(frame, probes, found);
    if (leadLength === 0) asm.set(start, found);
    else {
      if (leadLength < 1 << 24) {
        asm.set(position, sub(found, leadLength));
        asm.set(start, select(position, start, gt(position, start)));
      }
      asm.set(position, found);
      characters.backOver(leadBytes, start);
      asm.set(start, select(position, start, gt(position, start)));
    }
    asm.goTo(exits[PAST_LIMIT], gt(found, limit));
  });
  if (startProbes.length === 0) return;
  emitScan(frame, startProbes, start);
  asm.goTo(exits[PAST_LIMIT], gt(start, limit));
}

/** Appends the match to the results, and moves the origin on as GLib does. */
function emitRecord(frame: Frame, { tree }: Program, matchStart: Code, results: Code): void {
  const { asm, position, origin, start } = frame;
  asm.store(results, RESULTS, matchStart);
  asm.store(results, RESULTS + 4, position);
  const registers = 2 * tree.captureCount + 2;
  for (let i = 2; i < registers; i++) asm.store(results, RESULTS + 4 * i, load32(registerAddress(i)));
  asm.increase(results, 4 * registers);
  asm.when(eq(position, origin), () =>
    asm.loop((again) => {
      asm.increase(position, 1);
      if (tree.settings.utf) asm.goTo(again, isContinuation(position));
    }));
  asm.set(origin, position);
  asm.set(start, position);
}

function emitSearch(frame: Frame, program: Program, characters: CharacterCode, sample: Uint8Array): Code {
  const { asm, start, nextStart, origin, limit, flags, fuel, maxMatches, exits } = frame;
  const { starts, tree } = program;
  const { utf } = tree.settings;
  const [matches, results, found] = [asm.local(), asm.local(), asm.local()];
  const fingerprint = starts.anchored ? undefined : planFingerprint(tree, sample);
  const tryCode = new TryCode(program, frame, characters);
  const isAnchored = starts.anchored ? not(0) : and(flags, ANCHORED);

  const stopped = asm.begin();
  for (let status = OUT_OF_STACK; status >= BATCH_FULL; status--) exits[status] = asm.begin();
  asm.loop((nextSearch) => {
    for (let i = tree.hasKeep ? 0 : 2; i < 2 * tree.captureCount + 2; i++) {
      asm.store(0, registerAddress(i), -1);
    }
    asm.loop((nextTry, matched) => {
      asm.goTo(exits[PAST_LIMIT], gt(start, limit));
      if (fingerprint) asm.when(not(isAnchored), () => emitSkip(frame, characters, fingerprint, found));
      asm.set(nextStart, start);
      asm.block((passedOver) => {
        if (utf) asm.goTo(passedOver, isContinuation(start));
        if (starts.skipsLf) asm.goTo(passedOver, and(eq(load16(start, -1), CRLF), ne(start, origin)));
        tryCode.emit(matched);
      });
      asm.goTo(exits[NO_MORE], isAnchored);
      asm.set(start, select(nextStart, add(start, 1), lt(start, nextStart)));
      asm.goTo(nextTry);
    });
    emitRecord(frame, program, tryCode.matchStart(), results);
    asm.increase(matches, 1);
    asm.goTo(nextSearch, lt(matches, maxMatches));
  });
  for (let status = BATCH_FULL; status <= OUT_OF_STACK; status++) {
    asm.end();
    asm.store(0, STATUS, status);
    asm.goTo(stopped);
  }
  asm.end();
  // No match starts inside a character, so the search may as well go on from the next.
  asm.loop((again, done) => {
    asm.goTo(done, utf ? not(isContinuation(start)) : not(0));
    asm.increase(start, 1);
    asm.goTo(again);
  });
  asm.store(results, RESULTS, start);
  asm.store(0, FUEL, fuel);
  return matches;
}

/** `sample` is some of the text that it will search. Gives `undefined` if the host refuses. */
export function generate(
  program: Program,
  memory: WebAssembly.Memory,
  sample: Uint8Array,
): CompiledPattern | undefined {
  const frame = new Frame();
  const characters = new CharacterCode(frame.asm, program.tree.settings.utf, frame.position, frame.end);
  const bytes = frame.asm.finish(emitSearch(frame, program, characters, sample), IMPORTS);
  const { sets } = characters;
  const exports = instantiate<{ search: SearchFunction }>(bytes, {
    host: { memory, has: memberTest(sets), equalIgnoringCase },
  });
  return exports && {
    search: exports.search,
    reach: reachOf(program),
    lookbehind: lookbehindOf(program) + 2,
    seesSurrogates: seesSurrogates(program),
  };
}

/** Made out here, so that it holds on to nothing but the sets. */
function memberTest(sets: CharSet[]): (index: number, code: number) => boolean {
  return (index, code) => sets[index].has(code);
}
