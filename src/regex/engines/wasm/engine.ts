// A pattern compiled to a WASM backtracker, behind a SIMD search for its rarest bytes, as an engine.
import { RESULTS, STATUS, TEXT } from "../../../kernels/generated/regex_window.ts";
import { type Batch, batchOf, DONE, MORE, NO_MATCHES } from "../../common/batch.ts";
import type { Mode } from "../../common/mode.ts";
import { lengthOf, type Subject } from "../../common/subject.ts";
import type { Program } from "../../compile/program.ts";
import { type Engine, MAX_QUICK_STEPS, type QuickEngine, type Searcher } from "../engine.ts";
import type { Input } from "../input.ts";
import { CompiledPattern } from "./compiled_pattern.ts";
import { BATCH_FULL, OUT_OF_STEPS } from "./codegen/frame.ts";
import { Runner } from "./runner.ts";
import { sharedWindow } from "./window.ts";

/** The quick entry loads the whole subject, so it takes none longer than this. */
export const MAX_QUICK_LENGTH = 2048;
/** Its steps are that much quicker than the interpreter's. */
const MAX_FUEL = 8 * MAX_QUICK_STEPS;

const STATUS_WORD = STATUS >> 2;
const RESULTS_WORD = RESULTS >> 2;

/** About what it costs, in nanoseconds for each unit, to search a string that has more than ASCII. */
export function wideUnitCost(): number {
  return 0.2 + (sharedWindow()?.units.unitCost ?? Infinity);
}

export class WasmEngine implements Engine, QuickEngine {
  readonly pattern: CompiledPattern;

  private constructor(pattern: CompiledPattern) {
    this.pattern = pattern;
  }

  /** Gives `undefined` if the program or the host does not allow it. */
  static of(program: Program): WasmEngine | undefined {
    const pattern = CompiledPattern.of(program);
    return pattern && new WasmEngine(pattern);
  }

  /** Searches all of a subject at once, and gives the number of matches, or -1 if that settled nothing. */
  #count(subject: Subject, start: number, { flags, matchLimit }: Mode, wanted: number): number {
    const { pattern } = this;
    const { window } = pattern;
    const length = lengthOf(subject);
    if (length > MAX_QUICK_LENGTH) return -1;
    if (typeof subject === "string") window.loadShort(subject);
    else {
      const { utf, allowInvalidUtf8 } = pattern.program.tree.settings;
      window.loadBytes(subject, 0, length, utf);
      if (utf && !window.checkUtf8(length, allowInvalidUtf8)) return -1;
    }
    const variant = pattern.variantFor(subject);
    if (variant === null || pattern.tables?.select(length) === false) return -1;
    const fuel = matchLimit < MAX_FUEL ? matchLimit : MAX_FUEL;
    const end = TEXT + length;
    const count = variant.search(TEXT + start, TEXT + start, TEXT, end, end, end, flags, fuel, 0, wanted);
    return window.words[STATUS_WORD] < OUT_OF_STEPS ? count : -1;
  }

  test(subject: Subject, start: number, mode: Mode): boolean | undefined {
    const count = this.#count(subject, start, mode, 1);
    return count < 0 ? undefined : count > 0;
  }

  find(subject: Subject, start: number, mode: Mode, wanted: number): Batch | undefined {
    const { window, program, maxMatches } = this.pattern;
    const count = this.#count(subject, start, mode, wanted < maxMatches ? wanted : maxMatches);
    if (count <= 0) return count < 0 ? undefined : NO_MATCHES;
    const { words } = window;
    return batchOf(
      program,
      words,
      RESULTS_WORD,
      count,
      -TEXT,
      words[STATUS_WORD] === BATCH_FULL ? MORE : DONE,
      0,
    );
  }

  open(input: Input, maxUnitCost: number): Searcher {
    return new Runner(input, this.pattern, maxUnitCost);
  }
}
