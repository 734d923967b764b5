// A program compiled to WASM, once for each encoding that its subjects have had.
import { instantiate } from "../../../core/wasm.ts";
import { MEMBERSHIP, RESULTS } from "../../../kernels/generated/regex_window.ts";
import { settingUp } from "../../common/set_up.ts";
import { slice, type Subject } from "../../common/subject.ts";
import type { Program } from "../../compile/program.ts";
import { ASSERTED_CHARACTERS, lookbehindOf, UNITS_PER_CHARACTER } from "../../compile/reach.ts";
import { forAscii, reachedPart } from "../../compile/specialize.ts";
import { encode, type Encoding } from "./codegen/encoding.ts";
import { type Fingerprint, planFingerprint } from "./codegen/fingerprint/planner.ts";
import type { SearchExports } from "./codegen/frame.ts";
import { compileModule, isCompilable, reachOf } from "./codegen/module.ts";
import { countPasses } from "./codegen/fingerprint/probes.ts";
import { Tables } from "./tables.ts";
import { sharedWindow, type Window, windowWithTables } from "./window.ts";

/** A match's registers are stored as whole vectors. */
const RESULT_WORDS = (MEMBERSHIP - RESULTS) / 4 - 4;
const SAMPLE_UNITS = 2048;
/** The steps after which it first asks whether its fingerprint still suits the text: a few milliseconds. */
const FIRST_REVIEW_STEPS = 1 << 19;
/** A search that takes fewer steps than one for so many units is mostly skipping, as it should. */
const MAX_UNITS_PER_STEP = 8;

const MIN_MISSED_UNITS = 100;
const FIRST_MISSED_UNITS = 1 << 15;
const LAST_MISSED_UNITS = 1 << 20;

/** Bytes from four places in a subject, as the window would have them. */
function sampleOf(subject: Subject): Uint8Array {
  const step = Math.max(SAMPLE_UNITS / 4, subject.length >> 2);
  const bytes: number[] = [];
  for (let from = 0; from < subject.length; from += step) {
    for (const item of slice(subject, from, Math.min(subject.length, from + SAMPLE_UNITS / 4))) {
      bytes.push(typeof item === "number" ? item : encode(item.codePointAt(0)!, "utf16")[0]);
    }
  }
  return Uint8Array.from(bytes);
}

/** Some hosts run the kernels that they have, and compile no more. */
function compilesNow(): boolean {
  return instantiate(Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0)) !== undefined;
}

export interface Variant extends SearchExports {
  readonly encoding: Encoding;
  readonly fingerprint: Fingerprint | undefined;
}

export class CompiledPattern {
  readonly program: Program;
  readonly window: Window;
  readonly tables: Tables | undefined;
  /** The most that one call has room for. */
  readonly maxMatches: number;
  /** How many bytes a try may look past the limit, in any text and in ASCII, and how many characters before its start. */
  readonly reach: number;
  readonly asciiReach: number;
  readonly lookbehind: number;
  /** `null` is one that the host had no room for. */
  readonly variants: Record<Encoding, Variant | null | undefined> = {
    ascii: undefined,
    utf16: undefined,
    utf8: undefined,
    raw: undefined,
  };
  #missedUnits = 0;
  #maxMissedUnits = FIRST_MISSED_UNITS;
  #busySteps = 0;
  #nextReview = FIRST_REVIEW_STEPS;

  private constructor(program: Program, window: Window) {
    this.program = program;
    this.window = window;
    this.reach = reachOf(program, UNITS_PER_CHARACTER);
    this.asciiReach = reachOf(program, 1);
    this.lookbehind = lookbehindOf(program) + ASSERTED_CHARACTERS;
    this.tables = program.trie && new Tables(program, window);
    this.maxMatches = Math.floor(RESULT_WORDS / program.resultLength);
  }

  /** Gives `undefined` if the program or the host does not allow it. */
  static of(program: Program): CompiledPattern | undefined {
    if (!sharedWindow() || !isCompilable(program) || !compilesNow()) return undefined;
    const window = program.trie ? windowWithTables() : sharedWindow();
    return window && new CompiledPattern(program, window);
  }

  /** The code for the text in the window, which is some or all of a subject. */
  variantFor(subject: Subject): Variant | null {
    const { encoding } = this.window;
    const known = encoding === "ascii" ? this.variants.ascii : this.variants[encoding];
    if (known !== undefined) return known;
    return this.#compileFor(subject);
  }

  #compileFor(subject: Subject): Variant | null {
    const { encoding } = this.window;
    return settingUp(() => this.#compile(encoding, this.#plan(encoding, sampleOf(subject))));
  }

  #plan(encoding: Encoding, sample: Uint8Array): Fingerprint | undefined {
    const { tree, starts } = this.program;
    return starts.anchored ? undefined : planFingerprint(tree, encoding, sample);
  }

  #compile(encoding: Encoding, fingerprint: Fingerprint | undefined): Variant | null {
    const { kernel: { memory }, classes } = this.window;
    const { reached } = this.program;
    let program = encoding === "ascii" ? forAscii(this.program) : this.program;
    if (reached?.[0] && this.#maxMissedUnits <= LAST_MISSED_UNITS) program = reachedPart(program, reached);
    const exports = compileModule(this.program, program, { encoding, memory, classes }, fingerprint);
    const variant = exports && { search: exports.search, encoding, fingerprint };
    return this.variants[encoding] = variant ?? null;
  }

  /**
   * Hears of a search of the `length` bytes in the window. If tries are frequent, it plans again from
   * those, ever more seldom, and takes the new fingerprint if that is much the better there.
   */
  noteSteps(variant: Variant, steps: number, length: number): void {
    if (steps * MAX_UNITS_PER_STEP < length) return;
    this.#busySteps += steps;
    if (this.#busySteps < this.#nextReview || length < SAMPLE_UNITS) return;
    this.#nextReview = 4 * this.#busySteps;
    settingUp(() => this.#review(variant, length));
  }

  #review({ encoding, fingerprint }: Variant, length: number): void {
    const sample = sampleOf(this.window.text.subarray(0, length));
    const rival = this.#plan(encoding, sample);
    const [now, then] = [fingerprint, rival].map((plan) => countPasses(plan?.probes ?? [], sample));
    if (4 * (then + 4) < now) this.#compile(encoding, rival);
  }

  /**
   * Hears that a search left some units to the interpreter, for want of code. Once that has cost enough,
   * it says so, and will compile again with what has been reached since, or in the end with everything.
   */
  noteMissingCode({ encoding }: Variant, units: number): boolean {
    this.#missedUnits += units + MIN_MISSED_UNITS;
    if (this.#missedUnits < this.#maxMissedUnits) return false;
    this.#maxMissedUnits = 4 * this.#missedUnits;
    this.variants[encoding] = undefined;
    return true;
  }
}
