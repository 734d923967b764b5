// A pattern compiled to a WASM backtracker, behind a SIMD search for its rarest bytes, as an engine.
import { RESULTS, STATUS, TEXT } from "../../../kernels/generated/regex_window.ts";
import type { Mode } from "../../common/mode.ts";
import { type Found, placesIn } from "../../common/found.ts";
import type { Subject } from "../../common/subject.ts";
import type { Program } from "../../compile/program.ts";
import { type Engine, MAX_QUICK_STEPS, type Searcher } from "../engine.ts";
import type { Input } from "../input.ts";
import { CompiledPattern } from "./compiled_pattern.ts";
import { OUT_OF_STEPS } from "./codegen/frame.ts";
import { Runner } from "./runner.ts";
import { sharedWindow } from "./window.ts";

/** The quick entry loads the whole subject, so it takes none longer than this. */
export const MAX_QUICK_LENGTH = 2048;
/** Its steps are that much quicker than the interpreter's. */
const MAX_FUEL = 8 * MAX_QUICK_STEPS;

/** About what it costs, in nanoseconds for each unit, to search a string that has more than ASCII. */
export function wideUnitCost(): number {
  return 0.2 + (sharedWindow()?.units.unitCost ?? Infinity);
}

export class WasmEngine implements Engine {
  readonly pattern: CompiledPattern;

  private constructor(pattern: CompiledPattern) {
    this.pattern = pattern;
  }

  /** Gives `undefined` if the program or the host does not allow it. */
  static of(program: Program): WasmEngine | undefined {
    const pattern = CompiledPattern.of(program);
    return pattern && new WasmEngine(pattern);
  }

  test(subject: Subject, start: number, { flags, matchLimit }: Mode): boolean | undefined {
    const { pattern } = this;
    const { window } = pattern;
    const { length } = subject;
    if (length > MAX_QUICK_LENGTH) return undefined;
    if (typeof subject === "string") window.hold(subject);
    else {
      const { utf, allowInvalidUtf8 } = pattern.program.tree.settings;
      window.loadBytes(subject, 0, length, utf);
      if (utf && !window.checkUtf8(length, allowInvalidUtf8)) return undefined;
    }
    const variant = pattern.variantFor(subject);
    if (variant === null) return undefined;
    const fuel = matchLimit < MAX_FUEL ? matchLimit : MAX_FUEL;
    if (variant.first(TEXT + start, TEXT + length, flags, fuel) > 0) return true;
    return window.words[STATUS / 4] < OUT_OF_STEPS ? false : undefined;
  }

  find(subject: Subject, start: number, mode: Mode): Found | null | undefined {
    const matches = this.test(subject, start, mode);
    if (matches === undefined) return undefined;
    const { window, program } = this.pattern;
    return matches ? placesIn(window.words, RESULTS / 4, program.resultLength, -TEXT) : null;
  }

  open(input: Input, maxUnitCost: number): Searcher {
    return new Runner(input, this.pattern, maxUnitCost);
  }
}
