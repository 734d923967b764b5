// The one place that lists the engines and chooses among them. Every choice gives the same answers.
import { ANCHORED, CHECKED, DEFAULT_MATCH_LIMIT, type Mode, PARTIAL } from "../common/mode.ts";
import { perObject } from "../common/per_object.ts";
import { looksWide, type Subject } from "../common/subject.ts";
import { isLinear, type Program } from "../compile/program.ts";
import { lazyDfaEngine, pikeVmEngine } from "../engines/automata/engines.ts";
import { Backtracker, memoizedBacktracker } from "../engines/backtrack/backtracker.ts";
import type { Engine } from "../engines/engine.ts";
import { needleScanEngine } from "../engines/host/needle_finder.ts";
import { type Prefilter, prefilterOf } from "../engines/host/prefilter.ts";
import { RegExpEngine } from "../engines/host/regexp_engine.ts";
import { wordScanCost, wordScanEngine } from "../engines/host/word_finder.ts";
import { MAX_QUICK_LENGTH, WasmEngine, wideUnitCost } from "../engines/wasm/engine.ts";

export type EngineName = "backtrack" | "memo" | "dfa" | "pike" | "wasm" | "host" | "needles" | "scan";

const prefilters = /* @__PURE__ */ perObject(prefilterOf);

function scanning(
  build: (prefilter: Prefilter) => Engine,
  program: Program,
  subject: Subject,
): Engine | undefined {
  const prefilter = typeof subject === "string" && prefilters(program);
  return prefilter ? build(prefilter) : undefined;
}

/** How each engine is made for subjects of one type, if it can take them. */
const ENGINES: Record<EngineName, (program: Program, subject: Subject) => Engine | undefined> = {
  backtrack: (program) => new Backtracker(program),
  memo: (program) => program.complexity === "exponential" ? undefined : memoizedBacktracker(program),
  dfa: (program) => program.complexity === "regular" ? lazyDfaEngine() : undefined,
  pike: (program) => program.complexity === "regular" ? pikeVmEngine() : undefined,
  wasm: (program) => WasmEngine.of(program),
  host: (program, subject) => typeof subject === "string" ? RegExpEngine.of(program) : undefined,
  needles: (program, subject) => scanning(needleScanEngine, program, subject),
  scan: (program, subject) => scanning(wordScanEngine, program, subject),
};

/** An engine, and the nanoseconds for each unit past which it gives way to the next. */
export type Turn = readonly [name: EngineName, maxUnitCost: number];

/** For tests: an engine to use wherever it can answer, whether by its quick entry too, and how often it was. */
export const forced: { engine: EngineName | undefined; isQuick: boolean; uses: number } = {
  engine: undefined,
  isQuick: false,
  uses: 0,
};

/** Compiling waits until the interpreter has taken about as long as it will: so many steps, and more for each instruction. */
const HOT_STEPS = 24_000;
const HOT_STEPS_PER_INSTRUCTION = 300;
/** What a call costs the interpreter, in steps, however little it reads. */
const STEPS_PER_CALL = 16;
/** On longer strings, compiled code makes up for the copy into WASM. An anchored pattern reads less. */
const MAX_HOST_LENGTH = 192;
const MAX_ANCHORED_HOST_LENGTH = 512;
/** Where the copy of a string costs more than this for each unit, scanning it in place may be quicker. */
const CHEAP_COPY_COST = 0.5;

export class Chooser {
  readonly program: Program;
  usualLength = -1;
  readonly #backtracker: Backtracker;
  /** The steps left until the pattern counts as hot, less those of the interpreter's quick entry. */
  #coldSteps: number;
  /** `null` is one that cannot be made. */
  #forStrings: Partial<Record<EngineName, Engine | null>> | undefined;
  #forBytes: Partial<Record<EngineName, Engine | null>> | undefined;
  /** The choices that short calls make again and again. */
  #usual: Engine | undefined;
  #host: RegExpEngine | undefined;
  #forShortStrings: Engine | undefined;
  #forShortBytes: Engine | undefined;
  #wantsPlaces = false;
  readonly #mayMisplaceKeep: boolean;

  constructor(program: Program) {
    this.program = program;
    this.#mayMisplaceKeep = program.tree.hasKeep && program.tree.called.size > 0;
    this.#backtracker = new Backtracker(program);
    this.#coldSteps = HOT_STEPS + HOT_STEPS_PER_INSTRUCTION * program.code.length;
  }

  get isHot(): boolean {
    return this.#backtracker.steps >= this.#coldSteps;
  }

  engine(name: EngineName, subject: Subject): Engine | undefined {
    const made = typeof subject === "string" ? this.#forStrings ??= {} : this.#forBytes ??= {};
    if (made[name] === undefined) made[name] = ENGINES[name](this.program, subject) ?? null;
    return made[name] ?? undefined;
  }

  /** For calls with no options on strings no longer than {@link usualLength}, what {@link quick} would give. */
  get usual(): Engine | undefined {
    return forced.engine === undefined ? this.#usual : undefined;
  }

  /** Hears that callers ask for the places of groups, which the host's RegExp does not give. */
  preferPlaces(): void {
    this.#wantsPlaces = true;
    this.#usual = undefined;
    this.usualLength = -1;
  }

  /** The engine whose quick entry is worth a call, if any. */
  quick(subject: Subject, start: number, mode: Mode): Engine | undefined {
    // A `\K` in a call can make a match an error, which a full search reports.
    if (this.#mayMisplaceKeep) return undefined;
    if (forced.engine !== undefined) {
      return forced.isQuick ? this.#forcedEngine(subject, start, mode) : undefined;
    }
    const rest = subject.length - start;
    if (rest > MAX_QUICK_LENGTH && !(mode.flags & ANCHORED) && !this.program.starts.anchored) {
      return undefined;
    }
    if (!this.isHot) {
      this.#coldSteps -= STEPS_PER_CALL;
      return this.#backtracker;
    }
    if (typeof subject !== "string") {
      return subject.length > MAX_QUICK_LENGTH
        ? this.#backtracker
        : this.#forShortBytes ??= this.#compiled(subject);
    }
    if (this.#usual === undefined) this.#chooseUsual(subject);
    const host = this.#host;
    if (host !== undefined && rest <= host.maxLength && this.#allowsHost(mode)) {
      if (rest <= this.usualLength || looksWide(subject) || this.#compiled(subject) === this.#backtracker) {
        return host;
      }
    }
    return subject.length > MAX_QUICK_LENGTH
      ? this.#backtracker
      : this.#forShortStrings ??= this.#compiled(subject);
  }

  #compiled(subject: Subject): Engine {
    return this.engine("wasm", subject) ?? this.#backtracker;
  }

  #chooseUsual(subject: string): void {
    const host = this.#wantsPlaces ? undefined : this.engine("host", subject) as RegExpEngine | undefined;
    const { anchored, maxFromEnd } = this.program.starts;
    const readsLittle = anchored || maxFromEnd < MAX_HOST_LENGTH;
    this.#host = host;
    this.#usual = host ?? this.#compiled(subject);
    this.usualLength = Math.min(
      host?.maxLength ?? Infinity,
      readsLittle ? MAX_ANCHORED_HOST_LENGTH : MAX_HOST_LENGTH,
    );
  }

  #allowsHost({ flags, matchLimit }: Mode): boolean {
    return (flags & ~(ANCHORED | CHECKED)) === 0 &&
      (matchLimit >= DEFAULT_MATCH_LIMIT || isLinear(this.program));
  }

  /** The most units that the host's RegExp can take, or -1. */
  #hostLimit(subject: Subject, mode: Mode): number {
    const host = this.#allowsHost(mode)
      ? this.engine("host", subject) as RegExpEngine | undefined
      : undefined;
    return host?.maxLength ?? -1;
  }

  #forcedEngine(subject: Subject, start: number, mode: Mode): Engine | undefined {
    const name = forced.engine!;
    const isScan = name === "needles" || name === "scan";
    if (mode.flags & PARTIAL && (isScan || name === "wasm")) return undefined;
    if (isScan && mode.flags & ANCHORED) return undefined;
    if (name === "host" && this.#wantsPlaces && mode.flags & ANCHORED) return undefined;
    if (name === "host" && subject.length - start > this.#hostLimit(subject, mode)) return undefined;
    const engine = this.engine(name, subject);
    if (engine) forced.uses++;
    return engine;
  }

  /** The engines for a whole search, in the order that they get it. */
  plan(subject: Subject, start: number, mode: Mode): Turn[] {
    const last: Turn = ["backtrack", Infinity];
    if (forced.engine !== undefined) {
      if (!this.#forcedEngine(subject, start, mode)) return [last];
      const isFallback = forced.engine === "dfa" || forced.engine === "pike" || forced.engine === "memo";
      return isFallback ? [] : [[forced.engine, Infinity], last];
    }
    if (!this.isHot) this.#coldSteps -= subject.length - start + STEPS_PER_CALL;
    if (!this.isHot || mode.flags & PARTIAL) return [last];
    const wasm: Turn = ["wasm", Infinity];
    const prefilter = typeof subject === "string" && !(mode.flags & ANCHORED) && prefilters(this.program);
    if (!prefilter) return [wasm, last];
    const [scanCost, copyCost] = [wordScanCost(prefilter), wideUnitCost()];
    return [
      ["wasm", Math.min(scanCost, CHEAP_COPY_COST)],
      ["needles", Math.min(scanCost, copyCost)],
      ["scan", copyCost],
      wasm,
      ["scan", Infinity],
      last,
    ];
  }
}
