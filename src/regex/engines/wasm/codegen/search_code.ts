// Code for the search around the tries: finding where to try, and recording each match.
// The pattern chooses among fixed sequences of instructions, and its text appears in them only as constants.
import { FUEL, PADDING, REGISTERS, RESULTS, STATUS } from "../../../../kernels/generated/regex_window.ts";
import { ANCHORED } from "../../../common/mode.ts";
import type { Program } from "../../../compile/program.ts";
import { startSetsOf } from "../../starts.ts";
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
  type Label,
  le,
  load16,
  loadVector,
  lt,
  ne,
  not,
  or,
  select,
  sub,
  V128,
  vectorAnd,
  xor,
} from "./assembler.ts";
import { CRLF } from "./assertion_code.ts";
import type { AttemptCode } from "./attempt_code.ts";
import { compareLanes, lookUpLanes } from "./byte_sets.ts";
import type { CharacterCode } from "./character_code.ts";
import type { Fingerprint } from "./fingerprint/planner.ts";
import { BATCH_FULL, type Frame, NEEDS_INTERPRETER, NO_MORE, PAST_LIMIT } from "./frame.ts";
import type { Probe } from "./fingerprint/probes.ts";

export interface SearchParts {
  program: Program;
  frame: Frame;
  characters: CharacterCode;
  attempt: AttemptCode;
  fingerprint: Fingerprint | undefined;
}

/** Sets `found` to the first place from `start` where all probes pass, or to one past the limit. */
function emitScan({ asm, start, limit }: Frame, probes: Probe[], found: Code): void {
  const [bytes, passed] = [asm.local(V128), asm.local(V128)];
  const tests = asm.withVectorsInLocals(() =>
    probes.map((probe) =>
      "sets" in probe ? lookUpLanes(asm, bytes, probe.sets) : compareLanes(asm, bytes, probe.comparisons)
    )
  );
  const hasShapes = probes.some((probe) => "sets" in probe);
  asm.set(found, start);
  asm.loop((again, done) => {
    probes.forEach(({ offset }, i) => {
      asm.set(bytes, loadVector(found, offset));
      asm.set(passed, i === 0 ? tests[i] : vectorAnd(passed, tests[i]));
    });
    asm.when(hasShapes ? anyTrue(passed) : bitmask(passed), () => {
      const lanes = hasShapes ? xor(bitmask(bytesEq(passed, asm.vector(0))), -1) : bitmask(passed);
      asm.increase(found, ctz(lanes));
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
function emitSkip({ frame, characters }: SearchParts, fingerprint: Fingerprint, found: Code): void {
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
    if (startProbes.length === 0) asm.goTo(exits[PAST_LIMIT], gt(found, limit));
  });
  if (startProbes.length === 0) return;
  // Also with no fingerprint in the piece, so that the next need not go over all of this again.
  emitScan(frame, startProbes, start);
  asm.goTo(exits[PAST_LIMIT], or(gt(start, limit), gt(found, limit)));
}

/** The size of a match's registers, if it has any to set. */
function resultBytes({ resultLength }: Program): number {
  return resultLength === 2 ? 0 : 4 * resultLength;
}

/** A verb can show where a match was tried, so those places must be PCRE2's. It mirrors `isStart`. */
function emitStartTest(
  { program, frame: { asm, start, end }, characters }: SearchParts,
  isAnchored: Code,
  passedOver: Label,
): void {
  const sets = program.tree.verbs.size > 0 && startSetsOf(program.tree);
  if (!sets) return;
  asm.block((isStart) => {
    for (const set of sets) {
      asm.block((lacks) => {
        characters.test(set, start, lacks, false);
        asm.goTo(isStart);
      });
    }
    asm.goTo(passedOver, or(isAnchored, ne(start, end)));
  });
}

/** Appends the match to the results, and moves the origin on as GLib does. */
function emitRecord({ program, frame, characters, attempt }: SearchParts, results: Code): void {
  const { asm, position, origin, start, fuel, refill } = frame;
  asm.copy(add(results, RESULTS), REGISTERS, resultBytes(program));
  asm.store(results, RESULTS, attempt.matchStart());
  asm.store(results, RESULTS + 4, position);
  asm.increase(results, 4 * program.resultLength);
  asm.when(eq(position, origin), () => characters.step(position, 1));
  asm.set(origin, position);
  asm.set(start, position);
  asm.set(fuel, select(refill, fuel, gt(refill, fuel)));
}

/** Tries each start in turn, and carries on after its own code at a match. */
function emitTries(parts: SearchParts, found: Code): void {
  const { program: { starts, tree }, frame, characters, attempt, fingerprint } = parts;
  const { asm, start, nextStart, origin, lastStart, flags, exits } = frame;
  const isAnchored = starts.anchored ? not(0) : and(flags, ANCHORED);
  const isInside = characters.isInside(start);
  asm.loop((nextTry, matched) => {
    asm.goTo(exits[PAST_LIMIT], gt(start, lastStart));
    if (fingerprint) asm.when(not(isAnchored), () => emitSkip(parts, fingerprint, found));
    asm.set(nextStart, start);
    asm.block((passedOver) => {
      const passOver = (twoBytes: number): void =>
        asm.goTo(passedOver, and(eq(load16(start, -1), twoBytes), ne(start, origin)));
      if (isInside) asm.goTo(passedOver, isInside);
      if (starts.skipsLf) passOver(CRLF);
      if (tree.settings.allowInvalidUtf8 && characters.encoding === "utf8") passOver(0xffff);
      emitStartTest(parts, isAnchored, passedOver);
      attempt.emit(matched);
    });
    asm.goTo(exits[NO_MORE], isAnchored);
    asm.set(start, select(nextStart, add(start, 1), lt(start, nextStart)));
    asm.goTo(nextTry);
  });
}

/** The whole function. Gives its result. */
export function emitSearch(parts: SearchParts): Code {
  const { program, frame, characters } = parts;
  const { asm, start, end, fuel, maxMatches, exits } = frame;
  const [matches, results, found] = [asm.local(), asm.local(), asm.local()];
  asm.fill(end, 255, PADDING);

  const stopped = asm.begin();
  for (let status = NEEDS_INTERPRETER; status >= BATCH_FULL; status--) exits[status] = asm.begin();
  asm.loop((nextSearch) => {
    // A call reads registers of its own before it has set them.
    asm.fill(REGISTERS, 255, program.tree.called.size > 0 ? 4 * program.registerCount : resultBytes(program));
    emitTries(parts, found);
    emitRecord(parts, results);
    asm.increase(matches, 1);
    asm.goTo(nextSearch, lt(matches, maxMatches));
  });
  for (let status = BATCH_FULL; status <= NEEDS_INTERPRETER; status++) {
    asm.end();
    asm.store(0, STATUS, status);
    asm.goTo(stopped);
  }
  asm.end();
  // No match starts inside a character, so the search may as well go on from the next.
  asm.increase(start, -1);
  characters.step(start, 1);
  asm.store(results, RESULTS, start);
  asm.store(0, FUEL, fuel);
  return matches;
}
