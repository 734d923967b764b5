// The whole pattern as a RegExp, which reads a string with no copy and needs no WASM.
import { type Batch, batchOf, type Capturer, DONE, MORE, NO_MATCHES } from "../../common/batch.ts";
import { ANCHORED, type Mode } from "../../common/mode.ts";
import { mayEndInNewline, type Subject } from "../../common/subject.ts";
import { admits } from "../../compile/first_sets.ts";
import type { Program } from "../../compile/program.ts";
import { type Engine, hasRows, type QuickEngine, type Searcher } from "../engine.ts";
import type { Input } from "../input.ts";
import { HostPattern } from "./host_pattern.ts";
import { PieceSearch } from "./pieces.ts";
import { longestWithin } from "./step_bound.ts";

/** The most steps that RegExp may take on one subject: about a millisecond. */
const MAX_STEPS = 1 << 20;
const MAX_LENGTH = 2048;
const MIN_LENGTH = 16;
/** One like `^#` picks out a few lines. A longer one is more often a check that most subjects pass. */
const MAX_TINY_PROGRAM = 6;

/** It takes no flag but {@link ANCHORED}. The quick entry takes strings with no more than `maxLength` units left. */
export class RegExpEngine implements Engine, QuickEngine, Capturer {
  readonly capturer: Capturer = this;
  readonly captureOf: readonly number[];
  readonly maxLength: number;
  /** How often callers have asked for the places of a match that it gave as texts. */
  placesAsked = 0;
  readonly #pattern: HostPattern;
  readonly #onlyAtZero: boolean;
  /** If the pattern is exact: a RegExp that keeps no place, which saves a fifth of a short call. */
  readonly #bare: RegExp | undefined;
  readonly #mindsNewline: boolean;
  /** Of a tiny anchored pattern. Most subjects fail by their first unit, and that takes less than a RegExp to start. */
  readonly #firstSets: Int32Array | undefined;

  private constructor(pattern: HostPattern, maxLength: number) {
    const { starts, code, firstSets } = pattern.program;
    this.maxLength = maxLength;
    this.captureOf = pattern.places.captureOf;
    this.#pattern = pattern;
    const usual = pattern.regExpFor("", false, false);
    this.#bare = pattern.isExact ? new RegExp(usual, usual.flags.slice(1)) : undefined;
    this.#mindsNewline = pattern.sourceForNewline !== undefined;
    this.#onlyAtZero = starts.onlyAtZero;
    this.#firstSets = starts.anchored && code.length <= MAX_TINY_PROGRAM ? firstSets : undefined;
  }

  static of(program: Program): RegExpEngine | undefined {
    const pattern = HostPattern.of(program);
    const length = pattern ? longestWithin(program, () => MAX_STEPS, MAX_LENGTH) : 0;
    return length >= MIN_LENGTH ? new RegExpEngine(pattern!, length) : undefined;
  }

  /** The RegExp that gives a call's answer with nothing more to do, if there is one, or `null` for no match. */
  #plainFor(text: string, start: number, { flags }: Mode): RegExp | null | undefined {
    // Most calls have no flag, and are spared the read of an imported constant.
    if (start > 0 || (flags !== 0 && flags & ANCHORED)) return undefined;
    const fails = this.#firstSets !== undefined && text !== "" &&
      !admits(this.#firstSets, 0, text.charCodeAt(0));
    return fails ? null : this.#mindsNewline && mayEndInNewline(text) ? undefined : this.#bare;
  }

  capture(text: string, start: number, mode: Mode): RegExpExecArray | null | undefined {
    const regExp = this.#plainFor(text, start, mode);
    return regExp === null ? null : regExp?.exec(text);
  }

  captureNext(text: string, last: RegExpExecArray): RegExpExecArray | null {
    if (this.#onlyAtZero) return null;
    // An exact RegExp has no empty match, so each search begins where the last match ends.
    const regExp = this.#pattern.regExpFor(text, true, false);
    regExp.lastIndex = last.index + last[0].length;
    return regExp.exec(text);
  }

  batchOf(captured: RegExpExecArray): Batch {
    const { program, registers, places } = this.#pattern;
    this.placesAsked++;
    places.locate(captured, registers, 0);
    return batchOf(program, registers, 0, 1, 0, MORE, 0);
  }

  find(subject: Subject, start: number, { flags }: Mode, wanted: number): Batch {
    const text = subject as string;
    const pattern = this.#pattern;
    const regExp = pattern.regExpFor(text, true, (flags & ANCHORED) !== 0);
    const most = Math.min(wanted, pattern.maxMatches);
    const count = pattern.collect(regExp, text, start, start, this.#onlyAtZero ? 0 : text.length, most);
    if (count === 0) return NO_MATCHES;
    return batchOf(pattern.program, pattern.registers, 0, count, 0, count < most ? DONE : MORE, 0);
  }

  test(subject: Subject, start: number, mode: Mode): boolean | undefined {
    const regExp = this.#plainFor(subject as string, start, mode);
    return regExp !== null &&
      (regExp?.test(subject as string) ?? this.#testFrom(subject as string, start, mode));
  }

  #testFrom(text: string, start: number, mode: Mode): boolean | undefined {
    const pattern = this.#pattern;
    const regExp = pattern.regExpFor(text, true, (mode.flags & ANCHORED) !== 0);
    regExp.lastIndex = start;
    const matches = regExp.test(text);
    if (!matches || pattern.isExact || !pattern.isInDoubt(text, regExp.lastIndex)) return matches;
    return hasRows(this.find(text, start, mode, 1));
  }

  open(input: Input, maxUnitCost: number): Searcher {
    return new PieceSearch(input, this.#pattern, maxUnitCost);
  }
}
