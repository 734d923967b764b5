// Runs a compiled pattern over a subject, filling the window piece by piece. Pieces start small and grow, so
// that the work done ahead is never much more than the work already asked for.
import { FUEL, RESULTS, STATUS, TEXT } from "../../../kernels/generated/regex_window.ts";
import { batchOf, DONE, MORE } from "../../common/batch.ts";
import { PARTIAL } from "../../common/mode.ts";
import { UNITS_PER_CHARACTER } from "../../compile/reach.ts";
import type { Outcome, Searcher } from "../engine.ts";
import type { Input } from "../input.ts";
import type { CompiledPattern, Variant } from "./compiled_pattern.ts";
import {
  NEEDS_INTERPRETER,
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

export class Runner implements Searcher {
  readonly #input: Input;
  readonly #pattern: CompiledPattern;
  readonly #maxUnitCost: number;
  #size = 0;
  #fill = -1;
  #variant: Variant | null = null;
  /** How many pieces in a row the encoder has been slow on. One may be chance. */
  #slowPieces = 0;

  /** The part of the subject in the window, and the place in it where searching began. */
  #from = 0;
  #to = 0;
  #firstStart = 0;
  /** The last start that the piece serves. It is the end only if the subject really ends there. */
  #limit = -1;
  /** The start of a try that has run past the limit, or -1. */
  #cutShort = -1;

  constructor(input: Input, pattern: CompiledPattern, maxUnitCost: number) {
    this.#input = input;
    this.#pattern = pattern;
    this.#maxUnitCost = maxUnitCost;
  }

  /** "outOfMemory" means only that this one search needs another engine. */
  search(): Outcome {
    while (true) {
      const outcome = (this.#hasPiece() ? undefined : this.#load()) ?? this.#call();
      if (outcome) return outcome;
    }
  }

  #hasPiece(): boolean {
    const { at } = this.#input;
    return this.#fill === this.#pattern.window.fills && at >= this.#firstStart && at <= this.#limit &&
      at !== this.#cutShort;
  }

  /** Sets the size of the next piece. Gives an outcome if no piece would do. */
  #resize(): Outcome | undefined {
    const { at, wanted, length, source, flags } = this.#input;
    const isCutShort = at === this.#cutShort;
    if (flags & PARTIAL && (at + this.#pattern.asciiReach >= length || (isCutShort && this.#to === length))) {
      return "declined";
    }
    const progress = at - this.#firstStart;
    if (isCutShort && progress < this.#size / 2) {
      const most = source?.isTimed ? Math.min(pieceSizes.most, MAX_TIMED_PIECE) : pieceSizes.most;
      if (this.#size >= most) return "outOfMemory";
      this.#size = Math.min(4 * this.#size, most);
    } else {
      const earned = 4 * Math.min(progress, this.#size);
      this.#size = Math.min(Math.max(earned, wanted * pieceSizes.first), pieceSizes.usual);
    }
  }

  /** Fills the window from a little before `input.at`. Gives an outcome if it cannot. */
  #load(): Outcome | undefined {
    const input = this.#input;
    const { window, reach, lookbehind } = this.#pattern;
    const { subject, length, at } = input;
    const refusal = this.#resize();
    if (refusal) return refusal;
    const from = input.startOf(Math.max(0, at - UNITS_PER_CHARACTER * lookbehind));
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
    // What is left of a stream's chunk goes to the interpreter, so each unit counts.
    const margin = this.#variant.encoding === "ascii" ? this.#pattern.asciiReach : reach;
    if (input.flags & PARTIAL && at + margin >= length) return "declined";
    this.#fill = window.fills;
    this.#from = from;
    this.#to = to;
    this.#firstStart = at;
    this.#limit = to === length && !(input.flags & PARTIAL) ? to : to - margin;
    this.#cutShort = -1;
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

  /** Searches the piece from `input.at`, and moves that on. Gives no outcome if there is more to do. */
  #call(): Outcome | undefined {
    const input = this.#input;
    const pattern = this.#pattern;
    const { at, fuel, program } = input;
    if (pattern.tables?.select(this.#to - at) === false) return "outOfMemory";
    const shift = TEXT - this.#from;
    // Reading to the end of the piece for each match is quadratic, but no automaton would do better.
    const refill = program.complexity === "regular" && !input.source?.isTimed
      ? Math.min(this.#to - this.#from, pieceSizes.usual) >> 2
      : 0;
    const count = this.#variant!.search(
      at + shift,
      at === input.origin ? at + shift : -1,
      this.#from === 0 ? TEXT : -1,
      this.#to + shift,
      this.#limit + shift,
      Math.min(this.#limit, input.lastStart) + shift,
      input.flags,
      fuel,
      refill,
      Math.min(input.wanted, pattern.maxMatches),
    );
    const { words } = pattern.window;
    const status = words[STATUS / 4];
    input.fuel = words[FUEL / 4];
    input.at = words[RESULTS / 4 + count * program.resultLength] - shift;
    if (status === PAST_LIMIT) this.#cutShort = input.at;
    const isOver = status === NO_MORE ||
      (status === PAST_LIMIT && (this.#limit === input.length || input.at > input.lastStart));
    const batch = count > 0 &&
      batchOf(program, words, RESULTS / 4, count, -shift, isOver ? DONE : MORE, input.at, input.batch);
    pattern.noteSteps(this.#variant!, fuel - input.fuel, this.#to - this.#from);
    // Whatever stopped a search that has matches will stop the next one too.
    return batch ? input.foundAll(batch) : isOver ? "none" : this.#recover(status, input.at === at);
  }

  #recover(status: number, isFirstTry: boolean): Outcome | undefined {
    const input = this.#input;
    switch (status) {
      case OUT_OF_STACK:
        // An automaton needs no stack, and is quicker than the interpreter on a try this long.
        return input.program.complexity === "regular" ? "outOfSteps" : "outOfMemory";
      case NOT_COMPILED:
        if (!this.#pattern.noteMissingCode(this.#variant!, input.length - input.at)) return "outOfMemory";
        this.#fill = -1;
        return undefined;
      case OUT_OF_STEPS:
        if (!input.refuel(this.#to)) return "outOfSteps";
        // A try cannot be resumed, so one that outlasts its share of steps is left to the interpreter.
        return isFirstTry ? "outOfMemory" : undefined;
      case NEEDS_INTERPRETER:
        return "outOfMemory";
    }
  }
}
