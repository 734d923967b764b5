// Runs a RegExp over a long subject. It can be told neither where to stop nor how long to take, so it gets pieces
// in which no try can read far: each stretch of them ends at a character that no earlier try can go on past.
import { batchOf, DONE, MORE } from "../../common/batch.ts";
import { ANCHORED, PARTIAL } from "../../common/mode.ts";
import { perObject } from "../../common/per_object.ts";
import type { Program } from "../../compile/program.ts";
import {
  ASSERTED_CHARACTERS,
  forwardReachOf,
  lookbehindOf,
  UNITS_PER_CHARACTER,
} from "../../compile/reach.ts";
import { backtrackUpTo } from "../backtrack/backtracker.ts";
import type { Outcome, Searcher } from "../engine.ts";
import type { Input } from "../input.ts";
import { isAnchored } from "../starts.ts";
import type { HostPattern } from "./host_pattern.ts";
import { Piece } from "./piece.ts";
import { longestWithin } from "./step_bound.ts";

/** In the subject's units. Tests shrink them, to put edges inside short subjects. */
export const hostPieceSizes = { first: 256, most: 8192, longestStretch: 2048 };
/** RegExp's steps for each unit at the worst: as a rule, and where nothing but the budget's count tells the time. */
const MAX_STEPS_PER_UNIT = 1024;
const MAX_UNSEEN_STEPS_PER_UNIT = 64;
/** What a unit counts for in the budget. */
const STEPS_PER_UNIT = 2;
/** An assertion at the end of a stretch sees a CRLF at most, and must not take what follows for the end. */
const MARGIN = 12;

const reachOf = /* @__PURE__ */ perObject((program: Program) => ({
  ...forwardReachOf(program),
  stretch: longestWithin(program, (length) => MAX_STEPS_PER_UNIT * length, 2048),
  unseenStretch: longestWithin(program, (length) => MAX_UNSEEN_STEPS_PER_UNIT * length, 2048),
}));

export class PieceSearch implements Searcher {
  readonly #input: Input;
  readonly #pattern: HostPattern;
  readonly #reach: ReturnType<typeof reachOf>;
  readonly #maxUnitCost: number;
  #size = hostPieceSizes.first;
  /** Starts from the first of these and before the second are left to the interpreter. */
  #unfitFrom = 0;
  #unfitTo = 0;

  constructor(input: Input, pattern: HostPattern, maxUnitCost: number) {
    this.#maxUnitCost = maxUnitCost;
    this.#input = input;
    pattern.pace.beginSearch();
    this.#pattern = pattern;
    this.#reach = reachOf(input.program);
  }

  get #stretch(): number {
    const { stretch, unseenStretch } = this.#reach;
    return Math.min(
      this.#input.source?.tellsTimeBySteps ? unseenStretch : stretch,
      hostPieceSizes.longestStretch,
    );
  }

  search(): Outcome {
    const input = this.#input;
    while (input.at <= input.lastStart) {
      if (input.flags & PARTIAL && input.at + this.#stretch + MARGIN >= input.length) return "declined";
      if (this.#maxUnitCost < Infinity && this.#pattern.pace.isSlow) return "declined";
      const isUnfit = input.at >= this.#unfitFrom && input.at < this.#unfitTo;
      const outcome = isUnfit
        ? backtrackUpTo(input, Math.min(this.#unfitTo, input.lastStart))
        : this.#searchPiece();
      if (outcome !== "none") return outcome;
    }
    return "none";
  }

  /** The last start before `end`, and from `first` on, whose try cannot get to `end`. Gives -1 if there is none. */
  #lastSafeStart(first: number, end: number): number {
    const input = this.#input;
    const { alphabet, length } = this.#reach;
    const farEnough = end - UNITS_PER_CHARACTER * (length + 1);
    for (let at = end - 1; at > first; at--) {
      const unit = input.unitAt(at);
      const isTaken = unit < 128 ? (alphabet.ascii[unit >> 5] >>> unit & 1) === 1 : alphabet.wide !== 0;
      if (isTaken && at > farEnough) continue;
      const cut = input.startOf(at);
      return cut > first ? input.before(cut) : -1;
    }
    return -1;
  }

  /** "none" says only that there is no match before `input.at`. */
  #searchPiece(): Outcome {
    const input = this.#input;
    const pattern = this.#pattern;
    const { subject, length, at, program, flags } = input;
    const goal = at + Math.min(this.#size * input.wanted, hostPieceSizes.most);
    this.#size = Math.min(4 * this.#size, hostPieceSizes.most);
    const stretch = this.#stretch;
    let lastStart = -1;
    let to = at;
    for (let first = at; first < goal && lastStart < length; first = input.after(lastStart)) {
      const end = input.startOf(first + stretch);
      const isLast = end + MARGIN >= length;
      const safe = !isLast ? this.#lastSafeStart(first, end) : flags & PARTIAL ? -1 : length;
      if (safe < 0) break;
      lastStart = safe;
      to = isLast ? length : input.startOf(end + MARGIN);
    }
    const from = input.startOf(
      Math.max(0, at - UNITS_PER_CHARACTER * (lookbehindOf(program) + ASSERTED_CHARACTERS)),
    );
    const piece = lastStart < 0 ? undefined : Piece.of(subject, from, to, program.tree.settings.utf);
    if (piece === undefined) {
      if (this.#maxUnitCost < Infinity) return "declined";
      this.#unfitFrom = at;
      this.#unfitTo = Math.max(goal + stretch, lastStart);
      return "none";
    }
    lastStart = input.startOf(Math.min(lastStart, program.starts.anchored ? at : input.lastStart));
    const first = piece.indexOf(at, from);
    const began = this.#maxUnitCost < Infinity ? performance.now() : -1;
    const count = pattern.collect(
      pattern.regExpFor(piece.text, to === length, (flags & ANCHORED) !== 0),
      piece.text,
      at === input.origin ? first : -1,
      first,
      piece.indexOf(lastStart, to),
      pattern.maxMatches,
    );
    if (began >= 0) pattern.pace.note(performance.now() - began, lastStart - at, this.#maxUnitCost);
    input.at = isAnchored(input) ? length + 1 : input.after(lastStart);
    input.fuel -= STEPS_PER_UNIT * (lastStart - at);
    input.refuel(lastStart);
    if (count === 0) return "none";
    piece.convert(pattern.registers, count * program.resultLength);
    const isAll = count < pattern.maxMatches && !isAnchored(input);
    const status = isAll && lastStart === length ? DONE : MORE;
    return input.foundAll(
      batchOf(program, pattern.registers, 0, count, from, status, isAll ? input.at : 0, input.batch),
    );
  }
}
