// Code for the instructions that can be gone back into for another length, runs and lists of words, and for `\X`.
import { TABLES_BASE } from "../../../../kernels/generated/regex_window.ts";
import { CODE_FACTOR, EDGE_WORDS, NODE_FACTOR } from "../../../compile/edge_table.ts";
import { type Instruction, type Program, UNBOUNDED } from "../../../compile/program.ts";
import { CharSet } from "../../../unicode/char_set.ts";
import { REGIONAL_INDICATOR } from "../../../unicode/graphemes.ts";
import { add, and, type Code, eq, gt, le, load32, lt, mul, not, select, shl, shr, xor } from "./assembler.ts";
import { complementOf, rangesOf } from "./byte_sets.ts";
import type { CharacterCode } from "./character_code.ts";
import { type ControlFlow, retryOf } from "./control_flow.ts";
import { type Frame, NEEDS_INTERPRETER } from "./frame.ts";
import type { Guards } from "./guards.ts";

/** A run no longer than this needs no check of the limit, as the pattern's reach covers it. */
export const MAX_SHORT_RUN = 16;
/** So few characters are quicker to give back one at a time. */
const MAX_STEPPED_BACK = 4;

/** The parts that a try's code is written with. */
export interface CodeParts {
  /** The program as it was compiled, and the form of it that the code is for. */
  whole: Program;
  program: Program;
  frame: Frame;
  flow: ControlFlow;
  characters: CharacterCode;
  guards: Guards;
}

/** Takes up to `most` characters of a run's set, and fails if there are fewer than `least`. */
function consume(
  { program, frame, flow, characters }: CodeParts,
  pc: number,
  least: number,
  most: number,
): void {
  const { asm, position, nextStart } = frame;
  const { count } = characters;
  characters.run(program.code[pc].set!, most, least > 1);
  if (most > MAX_SHORT_RUN) flow.checkpoint(shr(count, 4));
  if (pc === program.starts.leadingRun) {
    asm.set(nextStart, most === UNBOUNDED ? position : select(position, nextStart, lt(count, most)));
  }
  if (least > 0) asm.goTo(flow.fail, lt(count, least));
}

/** Ends a run that has other lengths to offer: `step` moves to the next, until what follows has a chance. */
function offerLengths(
  { frame: { asm, position }, flow, guards }: CodeParts,
  pc: number,
  step: () => void,
): void {
  const needsStep = flow.piece;
  asm.set(needsStep, 0);
  flow.beginPiece(retryOf(pc));
  asm.loop((again) => {
    asm.when(needsStep, step);
    asm.set(needsStep, 1);
    const guard = guards.of(pc + 1);
    if (guard) asm.goTo(again, not(guard));
  });
  flow.pushChoice(retryOf(pc), position, flow.extra);
}

function emitGreedyRun(parts: CodeParts, pc: number, { set, min, max }: Instruction): void {
  const { frame: { asm, position }, flow, characters, guards } = parts;
  const floor = flow.extra;
  // Where a minimum of several characters ends is known only by taking it on its own.
  const taken = min > 1 && set!.wide !== 0 ? min : 0;
  if (taken > 0) consume(parts, pc, min, min);
  asm.set(floor, add(position, min - taken));
  consume(parts, pc, min - taken, max === UNBOUNDED ? max : max - taken);
  offerLengths(parts, pc, () => {
    asm.goTo(flow.fail, le(position, floor));
    if (max - min > MAX_STEPPED_BACK) {
      characters.backOver(complementOf(guards.admitted(pc + 1)), floor);
      asm.goTo(flow.fail, le(position, floor));
    }
    if (set!.wide === 0) return asm.increase(position, -1);
    characters.step(position, -1);
    asm.goTo(flow.fail, lt(position, floor));
  });
}

function emitLazyRun(parts: CodeParts, pc: number, { set, min, max }: Instruction): void {
  const { program, frame: { asm, position, nextStart }, flow, characters, guards } = parts;
  const count = flow.extra;
  if (min > 0) consume(parts, pc, min, min);
  asm.set(count, min);
  offerLengths(parts, pc, () => {
    if (max !== UNBOUNDED) {
      asm.goTo(flow.fail, eq(count, max));
      asm.increase(count, 1);
    } else if (pc === program.starts.leadingRun) asm.set(nextStart, position);
    characters.test(set!, position, flow.fail, true);
    const stops = rangesOf(guards.admitted(pc + 1));
    if (max !== UNBOUNDED || (set!.wide !== 0 && stops.at(-1)?.[1] === 255)) return flow.checkpoint(1);
    // What follows begins with ASCII, so all of the set but those characters can go by at once.
    characters.run(CharSet.of(stops.flat(), [set!.inverse()], true), UNBOUNDED, false);
    flow.checkpoint(add(shr(characters.count, 4), 1));
  });
}

export function emitRun(parts: CodeParts, pc: number): void {
  const run = parts.program.code[pc];
  const { frame: { asm, position }, characters } = parts;
  if (run.settled && run.min === 0 && pc !== parts.program.starts.leadingRun) {
    // A branch that the processor predicts is quicker past an empty field than a vector is.
    asm.block((empty) => {
      characters.test(run.set!, position, empty, false);
      consume(parts, pc, 0, run.max);
    });
  } else if (run.settled) consume(parts, pc, run.min, run.max);
  else if (run.greed === "lazy") emitLazyRun(parts, pc, run);
  else emitGreedyRun(parts, pc, run);
}

/**
 * A program's trie as its window holds it: the edges, then for each node its `later`, or -1 if that has
 * no edges.
 */
export function tablesOf({ trie }: Program): Int32Array {
  const { edges: { entries }, later, hasEdges } = trie!;
  const tables = new Int32Array(entries.length + later.length);
  tables.set(entries);
  later.forEach((next, node) => tables[entries.length + node] = next === 0 || hasEdges[next] ? next : -1);
  return tables;
}

/** It mirrors `followWords` of the interpreter. */
export function emitWords(
  { program, frame: { asm, position }, flow, characters }: CodeParts,
  pc: number,
): void {
  const { entries, shift } = program.trie!.edges;
  const [node, entry, child] = [flow.extra, asm.local(), asm.local()];
  const base = load32(TABLES_BASE);
  const later: Code = load32(add(base, shl(node, 2)), entries.byteLength);
  asm.set(node, program.code[pc].min);
  flow.beginPiece(retryOf(pc));
  asm.when(lt(node, 0), () => asm.set(node, xor(node, -1)), () =>
    asm.loop((nextCharacter, stuck) => {
      characters.decode(position, stuck);
      const hash = add(mul(node, NODE_FACTOR), mul(characters.code, CODE_FACTOR));
      asm.set(entry, add(base, mul(shr(hash, shift), 4 * EDGE_WORDS)));
      asm.loop((nextEntry, found) => {
        asm.set(child, load32(entry, 8));
        asm.goTo(found, and(eq(load32(entry), node), eq(load32(entry, 4), characters.code)));
        asm.goTo(stuck, not(child));
        asm.increase(entry, 4 * EDGE_WORDS);
        asm.set(entry, select(base, entry, eq(entry, add(base, entries.byteLength))));
        asm.goTo(nextEntry);
      });
      asm.when(later, () => flow.pushChoice(retryOf(pc), position, xor(node, -1)));
      asm.set(node, child);
      asm.increase(position, characters.width);
      flow.charge(1);
      asm.goTo(nextCharacter);
    }));
  asm.goTo(flow.fail, not(later));
  asm.when(gt(later, 0), () => flow.pushChoice(retryOf(pc), position, later));
}

export function emitCluster({ program, frame: { asm, position, exits }, flow, characters }: CodeParts): void {
  const [state, next] = [flow.extra, characters.count];
  asm.set(state, 0);
  asm.loop((again, done) => {
    characters.decode(position, done);
    asm.set(next, characters.stepCluster(state, program.tree.settings.dialect.joinsPictographs));
    asm.goTo(done, not(next));
    // Whether two make a flag depends on all the indicators before them, which the window may lack.
    asm.goTo(exits[NEEDS_INTERPRETER], and(eq(state, REGIONAL_INDICATOR), eq(next, REGIONAL_INDICATOR)));
    asm.set(state, next);
    asm.increase(position, characters.width);
    flow.checkpoint(1);
    asm.goTo(again);
  });
  asm.goTo(flow.fail, not(state));
}
