// A program compiled to WASM for one encoding, with what its callers need to know of it.
import { TEXT } from "../../../kernels/generated/regex_window.ts";
import { slice, type Subject } from "../../common/subject.ts";
import type { Program } from "../../compile/program.ts";
import { encode, type Encoding } from "./codegen/encoding.ts";
import { type Fingerprint, planFingerprint } from "./codegen/fingerprint.ts";
import type { SearchExports } from "./codegen/frame.ts";
import { compileModule, isCompilable, lookbehindOf, reachOf } from "./codegen/module.ts";
import { countPasses } from "./codegen/probes.ts";
import { tablesOf } from "./codegen/run_code.ts";
import { sharedWindow, type Window, windowWith } from "./window.ts";

const SAMPLE_UNITS = 2048;
/** The steps after which it first asks whether its fingerprint still suits the text: a few milliseconds. */
const FIRST_REVIEW_STEPS = 1 << 19;
/** A search that takes fewer steps than one for so many units is mostly skipping, as it should. */
const MAX_UNITS_PER_STEP = 8;

/** Bytes from four places in a subject, as the window would have them. */
function sampleOf(subject: Subject): Uint8Array {
  const step = Math.max(SAMPLE_UNITS / 4, subject.length >> 2);
  const bytes: number[] = [];
  for (let from = 0; from < subject.length; from += step) {
    for (const item of slice(subject, from, Math.min(subject.length, from + SAMPLE_UNITS / 4))) {
      bytes.push(...typeof item === "number" ? [item] : encode(item.codePointAt(0)!, "utf16"));
    }
  }
  return Uint8Array.from(bytes);
}

export class CompiledPattern {
  readonly program: Program;
  readonly window: Window;
  exports!: SearchExports;
  /** How many bytes a try may look past the limit, and how many characters before its start. */
  readonly reach: number;
  readonly lookbehind: number;
  readonly #encoding: Encoding;
  #fingerprint: Fingerprint | undefined;
  #busySteps = 0;
  #nextReview = FIRST_REVIEW_STEPS;

  private constructor(program: Program, encoding: Encoding, window: Window) {
    this.program = program;
    this.window = window;
    this.reach = reachOf(program);
    this.lookbehind = lookbehindOf(program) + 2;
    this.#encoding = encoding;
  }

  /** Compiles for subjects of this one's type. Gives `undefined` if the program or the host does not allow it. */
  static of(program: Program, subject: Subject): CompiledPattern | undefined {
    if (!sharedWindow() || !isCompilable(program)) return undefined;
    const tables = tablesOf(program);
    const window = tables ? windowWith(tables) : sharedWindow();
    const encoding = typeof subject === "string" ? "utf16" : program.tree.settings.utf ? "utf8" : "raw";
    const pattern = window && new CompiledPattern(program, encoding, window);
    return pattern && pattern.#compile(pattern.#plan(sampleOf(subject))) ? pattern : undefined;
  }

  #plan(sample: Uint8Array): Fingerprint | undefined {
    const { tree, starts } = this.program;
    return starts.anchored ? undefined : planFingerprint(tree, this.#encoding, sample);
  }

  #compile(fingerprint: Fingerprint | undefined): boolean {
    const exports = compileModule(this.program, this.#encoding, fingerprint, this.window.kernel.memory);
    if (!exports) return false;
    this.exports = exports;
    this.#fingerprint = fingerprint;
    return true;
  }

  /**
   * Hears of a search of the `length` bytes in the window. If tries are frequent, it plans again from
   * those, ever more seldom, and takes the new fingerprint if that is much the better there.
   */
  noteSteps(steps: number, length: number): void {
    if (steps * MAX_UNITS_PER_STEP < length) return;
    this.#busySteps += steps;
    if (this.#busySteps < this.#nextReview || length < SAMPLE_UNITS) return;
    this.#nextReview = 4 * this.#busySteps;
    const sample = sampleOf(this.window.text.subarray(0, length));
    const fingerprint = this.#plan(sample);
    const [now, then] = [this.#fingerprint, fingerprint].map((plan) =>
      countPasses(plan?.probes ?? [], sample)
    );
    if (4 * (then + 4) < now) this.#compile(fingerprint);
  }

  /** Says false if there is no room. Bad bytes, where they are allowed, become ones that match nothing. */
  loadBytes(bytes: Uint8Array, from: number, to: number): boolean {
    const { window } = this;
    if (!window.loadBytes(bytes, from, to)) return false;
    const mayBeBad = this.#encoding === "utf8" && this.program.tree.settings.allowInvalidUtf8;
    if (mayBeBad && !window.kernel.isUtf8(to - from)) window.kernel.blankFaults(to - from);
    return true;
  }

  /** The result that starts at a word of the window, with `shift` added to each address in it. */
  readResult(first: number, shift: number): number[] {
    const { words } = this.window;
    const { resultLength } = this.program;
    const result = new Array<number>(resultLength);
    for (let i = 0; i < resultLength; i++) {
      const value = words[first + i];
      // A mark's index, like -1, is no address.
      result[i] = value < TEXT ? value : value + shift;
    }
    return result;
  }
}
