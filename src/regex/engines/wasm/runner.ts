// Runs a compiled pattern over a subject: fills the window piece by piece, and hands out the
// matches that each call finds. Pieces and batches start small and grow, so that the work done
// ahead is never much more than the work already asked for.
import { FUEL, MEMBERSHIP, RESULTS, STATUS, TEXT } from "../../../kernels/generated/regex_window.ts";
import { bareMark, placesIn } from "../../common/found.ts";
import type { MatchRecord, Outcome, Searcher } from "../engine.ts";
import type { Input } from "../input.ts";
import type { CompiledPattern, Variant } from "./compiled_pattern.ts";
import {
  BATCH_FULL,
  NO_MORE,
  NOT_COMPILED,
  OUT_OF_STACK,
  OUT_OF_STEPS,
  PAST_LIMIT,
} from "./codegen/frame.ts";

/** In the subject's units. Tests shrink them, to put edges inside short subjects. */
export const pieceSizes = {
  first: 512,
  /** It fits the CPU's first cache. */
  usual: 16000,
  /** For one try that runs a long way. Past this, the interpreter reads the subject in place. */
  most: 16 * 1024 * 1024,
};

/** Loading a longer piece could outlast a timeout. */
const MAX_TIMED_PIECE = 1 << 20;
const MIN_TIMED_ENCODING = 2000;
/** In nanoseconds for each unit: several times what a plain copy takes. */
const MIN_RIVAL_COST = 0.4;
/** A match's registers are stored as whole vectors. */
const RESULT_WORDS = (MEMBERSHIP - RESULTS) / 4 - 4;
/** Not statuses of the function: the window holds nothing that this search can use, or only its text. */
const STALE = -1;
const MOVED = -2;

export class Runner implements Searcher {
  readonly #input: Input;
  readonly #pattern: CompiledPattern;
  readonly #maxUnitCost: number;
  #size = pieceSizes.first;
  #batch = 1;
  #status = STALE;
  #fill = 0;
  #variant: Variant | null = null;
  /** How many pieces in a row the encoder has been slow on. One may be chance. */
  #slowPieces = 0;

  /** The part of the subject in the window, and the place in it where searching began. */
  #from = 0;
  #to = 0;
  #firstStart = 0;
  /** Where the last call began. */
  #callStart = 0;
  /** Where the search began that the next result is for. */
  #nextOrigin = 0;

  /** Indexes of words in the window. */
  #nextResult = 0;
  #resultsEnd = 0;

  constructor(input: Input, pattern: CompiledPattern, maxUnitCost: number) {
    this.#input = input;
    this.#pattern = pattern;
    this.#maxUnitCost = maxUnitCost;
  }

  /** "outOfMemory" means only that this one search needs another engine. */
  search(): Outcome {
    const { window } = this.#pattern;
    const input = this.#input;
    if (this.#fill !== window.fills) this.#forget();
    else if (input.at !== this.#nextOrigin) this.#moveOrigin();
    while (this.#nextResult === this.#resultsEnd) {
      const outcome = this.#nextBatch();
      if (outcome) {
        this.#forget();
        return outcome;
      }
    }
    const { resultLength } = input.program;
    const first = this.#nextResult;
    const shift = this.#from - TEXT;
    const groups = resultLength > 2 ? placesIn(window.words, first, resultLength, shift) : undefined;
    this.#nextResult += resultLength;
    const end = window.words[first + 1] + shift;
    this.#nextOrigin = end === input.origin ? input.after(end) : end;
    return input.found(window.words[first] + shift, end, groups);
  }

  takeAhead(record: MatchRecord): boolean {
    const { window: { words, fills }, program: { resultLength } } = this.#pattern;
    const first = this.#nextResult;
    const isReady = first < this.#resultsEnd && fills === this.#fill && record.end === this.#nextOrigin;
    if (!isReady || words[first] === words[first + 1]) return false;
    const shift = this.#from - TEXT;
    record.start = words[first] + shift;
    record.end = this.#nextOrigin = words[first + 1] + shift;
    if (resultLength === 3) record.groups = bareMark(words[first + 2]);
    else if (resultLength > 3) record.groups = placesIn(words, first, resultLength, shift);
    this.#nextResult = first + resultLength;
    return true;
  }

  /** The caller has not gone on from the last match, so those after it are of no use. The piece may be. */
  #moveOrigin(): void {
    const { at } = this.#input;
    const isInPiece = this.#status !== STALE && at >= this.#firstStart && at < this.#to;
    this.#forget();
    if (isInPiece) this.#status = MOVED;
  }

  #forget(): void {
    this.#status = STALE;
    this.#nextResult = this.#resultsEnd;
    this.#size = pieceSizes.first;
    this.#batch = 1;
  }

  /** Acts on why the last call stopped. Gives an outcome, or calls the function again. */
  #nextBatch(): Outcome | undefined {
    const input = this.#input;
    const status = this.#status;
    if (status === NO_MORE) return "none";
    if (status === STALE) return this.#load() ?? this.#call();
    if (status === MOVED) return this.#call();
    if (status === BATCH_FULL) {
      this.#batch = Math.min(4 * this.#batch, Math.floor(RESULT_WORDS / input.program.resultLength));
      return this.#call();
    }
    input.at = this.#pattern.window.words[this.#resultsEnd] + this.#from - TEXT;
    // An automaton needs no stack, and is quicker than the interpreter on a try this long.
    if (status === OUT_OF_STACK) return input.program.complexity === "regular" ? "outOfSteps" : "outOfMemory";
    if (status === NOT_COMPILED) {
      const compilesAgain = this.#pattern.noteMissingCode(this.#variant!, input.length - input.at);
      return compilesAgain ? this.#load() ?? this.#call() : "outOfMemory";
    }
    if (status === OUT_OF_STEPS) {
      if (!input.refuel(this.#to)) return "outOfSteps";
      // A try cannot be resumed, so one that outlasts its share of steps is left to the interpreter.
      return input.at === this.#callStart ? "outOfMemory" : this.#call();
    }
    if (status === PAST_LIMIT && (this.#to === input.length || input.at > input.lastStart)) return "none";
    const isStuck = input.at - this.#firstStart < this.#size / 2;
    const most = input.source?.isTimed ? Math.min(pieceSizes.most, MAX_TIMED_PIECE) : pieceSizes.most;
    if (isStuck && this.#size >= most) return "outOfMemory";
    this.#size = Math.min(4 * this.#size, isStuck ? most : pieceSizes.usual);
    return this.#load() ?? this.#call();
  }

  /** Fills the window from a little before `input.at`. Gives an outcome if it cannot. */
  #load(): Outcome | undefined {
    const input = this.#input;
    const { window, reach, lookbehind } = this.#pattern;
    const { subject, length, at } = input;
    if (at > length) return "none";
    const from = input.startOf(Math.max(0, at - 4 * lookbehind));
    const to = input.startOf(Math.min(length, at + this.#size + reach + 4));
    if (typeof subject !== "string") {
      const { utf, allowInvalidUtf8 } = input.program.tree.settings;
      if (!window.loadBytes(subject, from, to, utf)) return "outOfMemory";
      if (utf && allowInvalidUtf8) window.checkUtf8(to - from, true);
    } else {
      const piece = subject.slice(from, to);
      if (!this.#encode(piece)) {
        if (window.units.unitCost > this.#maxUnitCost) return "declined";
        if (!window.loadUnits(piece)) return "outOfMemory";
      }
    }
    // Code for wide text serves ASCII too, so a subject that has both needs no more.
    const wide = this.#pattern.variants[typeof subject === "string" ? "utf16" : "utf8"];
    this.#variant = window.encoding === "ascii" && wide && !this.#pattern.variants.ascii
      ? wide
      : this.#pattern.variantFor(subject);
    if (!this.#variant) return "declined";
    this.#fill = window.fills;
    this.#from = from;
    this.#to = to;
    this.#firstStart = at;
    input.refuel(to);
  }

  /**
   * Says false once the encoder has shown itself to be the slower way. How slow it is depends on whether
   * the host keeps the string in one byte a unit or two, and only the clock can tell that.
   */
  #encode(piece: string): boolean {
    if (this.#slowPieces >= 2) return false;
    const { window } = this.#pattern;
    if (piece.length < MIN_TIMED_ENCODING) return window.encode(piece);
    const began = performance.now();
    const isLoaded = window.encode(piece);
    const rivalCost = Math.max(Math.min(window.units.unitCost, this.#maxUnitCost), MIN_RIVAL_COST);
    const isSlow = !isLoaded || 1e6 * (performance.now() - began) > rivalCost * piece.length;
    this.#slowPieces = isSlow ? this.#slowPieces + 1 : 0;
    return isLoaded;
  }

  #call(): undefined {
    const input = this.#input;
    const pattern = this.#pattern;
    const shift = TEXT - this.#from;
    const start = input.at + shift;
    const end = this.#to + shift;
    const limit = this.#to === input.length ? end : end - pattern.reach;
    const { fuel } = input;
    // Reading to the end of the piece for each match is quadratic, but no automaton would do better.
    const refill = input.program.complexity === "regular" && !input.source?.isTimed
      ? Math.min(this.#to - this.#from, pieceSizes.usual) >> 2
      : 0;
    const matches = this.#variant!.search(
      start,
      input.at === input.origin ? start : -1,
      this.#from === 0 ? TEXT : -1,
      end,
      limit,
      Math.min(limit, input.lastStart + shift),
      input.flags,
      fuel,
      refill,
      this.#batch,
    );
    const { words } = pattern.window;
    input.fuel = words[FUEL / 4];
    this.#status = words[STATUS / 4];
    this.#callStart = input.at;
    this.#nextResult = RESULTS / 4;
    this.#resultsEnd = RESULTS / 4 + matches * input.program.resultLength;
    pattern.noteSteps(this.#variant!, fuel - input.fuel, this.#to - this.#from);
  }
}
