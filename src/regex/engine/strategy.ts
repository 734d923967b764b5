// The one place that chooses how a subject is searched. Every choice gives the same answers.
import { toBytes } from "../../core/data.ts";
import { type HostPattern, toHostPattern } from "./host.ts";
import type { Program } from "./program.ts";
import { type Scanner, toScanner } from "./scanner.ts";
import { DEFAULT_MATCH_LIMIT, type Mode } from "./task.ts";
import { cut, type Subject } from "./text.ts";
import { type CompiledPattern, generate, isCompilable } from "./wasm/generate.ts";
import { sharedWindow, type Window } from "./wasm/window.ts";

export type Strategy =
  | "backtrack" // The interpreter alone.
  | "dfa" // Never chosen first: a linear pattern turns to it when backtracking runs out of steps.
  | "pike" // Never chosen first: it does what the DFA cannot.
  | "wasm" // The pattern compiled, behind a SIMD search for its rarest bytes.
  | "scan" // The host's RegExp finds the pattern's first word, and the interpreter does the rest.
  | "host"; // The host's RegExp alone.

/** For tests: a strategy to use wherever it can answer, and how many searches it has been given. */
export const forced: { strategy: Strategy | undefined; uses: number } = { strategy: undefined, uses: 0 };

/** Compiling takes about as long as interpreting this many units, so it waits until they have come. */
const HOT_UNITS = 1 << 16;
/** What a call costs the interpreter, in units, however short its subject. */
const UNITS_PER_CALL = 48;
/** On longer strings, compiled code makes up for the copy into WASM. An anchored pattern reads less. */
const MAX_HOST_LENGTH = 256;
const MAX_ANCHORED_HOST_LENGTH = 512;
/** Below this a loop beats the copy for the UTF-8 kernel; above the second, so does starting the kernel. */
const MIN_KERNEL_BYTES = 24;
const COLD_KERNEL_BYTES = 1 << 14;
const SAMPLE_UNITS = 2048;

/** About what it costs in nanoseconds to stop a scan: to take its match, or to try the pattern there. */
const WHOLE_STOP_COST = 50;
const TRIED_STOP_COST = 200;
/** About what a unit costs to encode for WASM: hosts copy Latin-1 strings in bulk, and others one by one. */
const LATIN1_UNIT_COST = 0.15;
const TWO_BYTE_UNIT_COST = 1;
const WIDE_UNIT_COST = 3;

function encodingCost(subject: string, from: number): number {
  const step = Math.ceil((subject.length - from) / 16);
  let wide = 0;
  for (let i = from; i < subject.length; i += step) if (subject.charCodeAt(i) > 127) wide++;
  if (wide >= 3) return WIDE_UNIT_COST;
  // The test takes V8 no time on a Latin-1 string. A loop of calls with `start` must not repeat it on others.
  const isTwoByte = from === 0 && /[^\0-\xff]/.test(subject.slice(0, 1 << 18));
  return isTwoByte ? TWO_BYTE_UNIT_COST : LATIN1_UNIT_COST;
}

/** Whether a scanner is quicker than encoding the string, if it seldom stops. */
function scanWins({ kind }: Scanner, subject: string, from: number): boolean {
  return kind === "literal" ||
    encodingCost(subject, from) >= (kind === "word" ? TWO_BYTE_UNIT_COST : WIDE_UNIT_COST);
}

/** Bytes from four places in a subject. */
function sampleOf(subject: Subject): Uint8Array {
  const step = Math.max(SAMPLE_UNITS / 4, subject.length >> 2);
  const starts = [0, step, 2 * step, 3 * step];
  return Uint8Array.from(starts.flatMap((from) => [...toBytes(cut(subject, from, from + SAMPLE_UNITS / 4))]));
}

/** A program, with the faster forms of it that have been worth making. `null` is one that cannot be made. */
export class Strategist {
  readonly program: Program;
  #heat = 0;
  #host: HostPattern | null | undefined;
  #scanner: Scanner | null | undefined;
  #compiled: CompiledPattern | null | undefined;

  constructor(program: Program) {
    this.program = program;
  }

  choose(subject: Subject, mode: Mode): Strategy {
    const wanted = forced.strategy;
    if (wanted) {
      if (!this.#canUse(wanted, subject, mode)) return "backtrack";
      forced.uses++;
      return wanted;
    }
    if (this.#heat < HOT_UNITS && (this.#heat += subject.length - mode.start + UNITS_PER_CALL) < HOT_UNITS) {
      return "backtrack";
    }
    if (this.#canUse("host", subject, mode)) return "host";
    const scans = this.#canUse("scan", subject, mode);
    if (scans && scanWins(this.#scanner!, subject as string, mode.start)) return "scan";
    return this.#canUse("wasm", subject, mode) ? "wasm" : scans ? "scan" : "backtrack";
  }

  /** Whether a scan that has stopped `stops` times over `units` of a string should give way to WASM. */
  outgrowsScan(subject: string, mode: Mode, stops: number, units: number): boolean {
    // Asking only at powers of two keeps the cost of asking out of the scan.
    if (forced.strategy || stops < 32 || (stops & stops - 1) !== 0) return false;
    const stopCost = this.#scanner!.isWhole ? WHOLE_STOP_COST : TRIED_STOP_COST;
    return stops * stopCost > units * encodingCost(subject, mode.start) &&
      this.#canUse("wasm", subject, mode);
  }

  /** The window, if its kernel should check these bytes. */
  validator({ length }: Uint8Array): Window | undefined {
    const pays = length >= (this.#heat < HOT_UNITS ? COLD_KERNEL_BYTES : MIN_KERNEL_BYTES);
    return (forced.strategy ? forced.strategy === "wasm" : pays) ? sharedWindow() : undefined;
  }

  /** Each of these is there once `choose` has named its strategy. */
  get host(): RegExp {
    return this.#host!.regExp;
  }

  get scanner(): Scanner {
    return this.#scanner!;
  }

  get compiled(): CompiledPattern {
    return this.#compiled!;
  }

  #canUse(strategy: Strategy, subject: Subject, mode: Mode): boolean {
    const { program } = this;
    if (strategy === "backtrack") return true;
    if (strategy === "dfa" || strategy === "pike") return program.linear;
    if (mode.partial !== undefined) return false;
    if (strategy === "wasm") {
      const window = sharedWindow();
      if (window && this.#compiled === undefined) {
        this.#compiled =
          isCompilable(program) && generate(program, window.kernel.memory, sampleOf(subject)) || null;
      }
      return window !== undefined && this.#compiled !== null;
    }
    if (typeof subject !== "string" || mode.anchored) return false;
    if (strategy === "scan") {
      if (this.#scanner === undefined) this.#scanner = toScanner(program) ?? null;
      return this.#scanner !== null;
    }
    const length = subject.length - mode.start;
    const wantedLength = program.starts.anchored ? MAX_ANCHORED_HOST_LENGTH : MAX_HOST_LENGTH;
    if (length > wantedLength || mode.notbol || mode.noteol || mode.notempty || mode.notemptyAtstart) {
      return false;
    }
    if (mode.matchLimit < DEFAULT_MATCH_LIMIT && !program.linear) return false;
    if (this.#host === undefined) this.#host = toHostPattern(program, wantedLength) ?? null;
    return this.#host !== null && length <= this.#host.maxLength;
  }
}
