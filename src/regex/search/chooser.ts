// The one place that lists the engines and chooses among them. Every choice gives the same answers.
import { ANCHORED, CHECKED, DEFAULT_MATCH_LIMIT, type Mode, PARTIAL } from "../common/mode.ts";
import { perObject } from "../common/per_object.ts";
import { looksWide, type Subject } from "../common/subject.ts";
import { isLinear, type Program } from "../compile/program.ts";
import { lazyDfaEngine, pikeVmEngine } from "../engines/automata/engines.ts";
import { Backtracker, memoizedBacktracker } from "../engines/backtrack/backtracker.ts";
import { OnePass } from "../engines/backtrack/one_pass.ts";
import type { Engine } from "../engines/engine.ts";
import { needleScanEngine } from "../engines/host/needle_finder.ts";
import { type Prefilter, prefilterOf } from "../engines/host/prefilter.ts";
import { RegExpEngine } from "../engines/host/regexp_engine.ts";
import { wordScanCost, wordScanEngine } from "../engines/host/word_finder.ts";
import { MAX_QUICK_LENGTH, WasmEngine, wideUnitCost } from "../engines/wasm/engine.ts";

export type EngineName =
  | "backtrack"
  | "onePass"
  | "memo"
  | "dfa"
  | "pike"
  | "wasm"
  | "host"
  | "needles"
  | "scan";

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
  onePass: (program) => program.tree.verbs.size === 0 ? new OnePass(program) : undefined,
  memo: (program) => program.complexity === "exponential" ? undefined : memoizedBacktracker(program),
  dfa: (program) => program.complexity === "regular" ? lazyDfaEngine() : undefined,
  pike: (program) => program.complexity === "regular" ? pikeVmEngine() : undefined,
  wasm: (program) => WasmEngine.of(program),
  host: (program, subject) => typeof subject === "string" ? RegExpEngine.of(program) : undefined,
  needles: (program, subject) => scanning(needleScanEngine, program, subject),
  scan: (program, subject) => scanning(wordScanEngine, program, subject),
};

/** An engine, and the nanoseconds for each unit past which it gives way to the next. */
export interface Turn {
  engine: EngineName;
  maxUnitCost: number;
}

export function turn(engine: EngineName, maxUnitCost = Infinity): Turn {
  return { engine, maxUnitCost };
}

/** Makes the choices in a chooser's place. */
export interface Forcing {
  quick(chooser: Chooser, subject: Subject, start: number, mode: Mode): Engine | undefined;
  /** With no turns, a search goes straight to what it falls back on. */
  plan(chooser: Chooser, subject: Subject, start: number, mode: Mode): Turn[];
  skipsDfa: boolean;
}

/** For tests, which force each engine in turn. */
export const forced: { by: Forcing | undefined } = { by: undefined };

export function allowsHost(program: Program, { flags, matchLimit }: Mode): boolean {
  return (flags & ~(ANCHORED | CHECKED)) === 0 && (matchLimit >= DEFAULT_MATCH_LIMIT || isLinear(program));
}

/**
 * Compiling waits until the interpreter has taken about as long as it will. For a RegExp that is so many
 * steps, and more for each instruction, and for WASM a multiple of that.
 */
const HOST_STEPS = 12_000;
const HOST_STEPS_PER_INSTRUCTION = 250;
const WASM_FACTOR = 5;
/** What a call costs the interpreter, in steps, however little it reads. */
const STEPS_PER_CALL = 16;
/** Calls that take more steps than this are quicker in WASM, for all the copying. It has less to gain on a RegExp. */
const HEAVY_CALL_STEPS = 180;
const UPGRADE_FACTOR = 100;
/** On longer strings, compiled code makes up for the copy into WASM. An anchored pattern reads less. */
const MAX_HOST_LENGTH = 192;
const MAX_ANCHORED_HOST_LENGTH = 512;
/** Where the copy of a string costs more than this for each unit, scanning it in place may be quicker. */
const CHEAP_COPY_COST = 0.5;
/** What that copy costs at the least. */
const ENCODING_COST = 0.13;
/** In a string, compiled code cannot tell a digit from any other wide unit without a try. */
const WIDE_TRY_COST = 8;

export class Chooser {
  readonly program: Program;
  readonly #backtracker: Backtracker;
  readonly #hostSteps: number;
  /** The steps that the interpreter would have taken so far, besides those of its quick entry. */
  #otherSteps = 0;
  #interpretedCalls = 0;
  /** `null` is one that cannot be made. */
  #forStrings: Partial<Record<EngineName, Engine | null>> | undefined;
  #forBytes: Partial<Record<EngineName, Engine | null>> | undefined;
  /** The choices that short calls make again and again. `null` is no RegExp. */
  #host: RegExpEngine | null | undefined;
  #hostLength = -1;
  #compiled: Engine | undefined;
  /** What a call would have cost the interpreter, if that is enough for WASM to beat the RegExp. */
  #heavyCallSteps = 0;
  readonly #mayMisplaceKeep: boolean;

  constructor(program: Program) {
    this.program = program;
    this.#mayMisplaceKeep = program.tree.hasKeep && program.tree.called.size > 0;
    this.#backtracker = new Backtracker(program);
    this.#hostSteps = HOST_STEPS + HOST_STEPS_PER_INSTRUCTION * program.code.length;
  }

  /** Whether the work so far is worth some times what making a RegExp costs. */
  #isWorth(factor: number): boolean {
    return this.#backtracker.steps + this.#otherSteps >= factor * this.#hostSteps;
  }

  /** Hears of the interpreter's steps in a full search, and says whether they have just made compiling worth it. */
  growsHot(steps: number): boolean {
    const wasHot = this.#isWorth(WASM_FACTOR);
    this.#otherSteps += steps;
    return !wasHot && this.#isWorth(WASM_FACTOR);
  }

  engine(name: EngineName, subject: Subject): Engine | undefined {
    const made = typeof subject === "string" ? this.#forStrings ??= {} : this.#forBytes ??= {};
    if (made[name] === undefined) made[name] = ENGINES[name](this.program, subject) ?? null;
    return made[name] ?? undefined;
  }

  /** What {@link quick} would give for some calls to come with no options on short strings, if that is settled. */
  usualFor(calls: number): Engine | undefined {
    this.#otherSteps += calls * this.#heavyCallSteps;
    return this.#mayMisplaceKeep
      ? undefined
      : this.#host ?? (this.#host === null ? this.#compiled : undefined);
  }

  /** The longest string that {@link usualFor} holds for. */
  get usualLength(): number {
    return this.#host ? this.#hostLength : MAX_QUICK_LENGTH;
  }

  /** Hears that callers ask for the places of groups, which the host's RegExp does not give. */
  preferPlaces(): void {
    this.#host = null;
  }

  /** The engine whose quick entry is worth a call, if any. */
  quick(subject: Subject, start: number, mode: Mode): Engine | undefined {
    // A `\K` in a call can make a match an error, which a full search reports.
    if (this.#mayMisplaceKeep) return undefined;
    if (forced.by !== undefined) return forced.by.quick(this, subject, start, mode);
    const rest = subject.length - start;
    if (rest > MAX_QUICK_LENGTH) {
      return mode.flags & ANCHORED || this.program.starts.anchored ? this.#backtracker : undefined;
    }
    if (typeof subject === "string" && this.#host !== null && this.#suitsHost(subject, rest, mode)) {
      return this.#host;
    }
    if (this.#compiled === undefined && this.#isWorth(WASM_FACTOR)) {
      this.#compiled = this.engine("wasm", subject) ?? this.#backtracker;
    }
    if (this.#compiled !== undefined && subject.length <= MAX_QUICK_LENGTH) return this.#compiled;
    this.#otherSteps += STEPS_PER_CALL;
    this.#interpretedCalls++;
    return this.#backtracker;
  }

  #suitsHost(subject: string, rest: number, mode: Mode): boolean {
    if (this.#host === undefined && this.#isWorth(1)) this.#makeHost(subject);
    if (!this.#host || rest > this.#host.maxLength || !allowsHost(this.program, mode)) return false;
    if (this.#heavyCallSteps > 0) {
      this.#otherSteps += this.#heavyCallSteps;
      if (this.#isWorth(UPGRADE_FACTOR)) this.#upgrade(subject);
    }
    if (this.#host === null) return false;
    return rest <= this.#hostLength || looksWide(subject) || this.#compiled === this.#backtracker;
  }

  #makeHost(subject: string): void {
    const { anchored, maxFromEnd } = this.program.starts;
    const readsLittle = anchored || maxFromEnd < MAX_HOST_LENGTH;
    const callSteps = this.#backtracker.steps / Math.max(this.#interpretedCalls, 1) | 0;
    this.#host = this.engine("host", subject) as RegExpEngine | undefined ?? null;
    // RegExp needs two lookarounds to find the edge of a word in Unicode.
    const hasEdges = this.program.code.some(({ op, set }) =>
      op === "assert" && set !== undefined && set.wide !== 0
    );
    this.#heavyCallSteps = callSteps * (hasEdges ? 3 : 1) > HEAVY_CALL_STEPS ? callSteps : 0;
    this.#hostLength = Math.min(
      this.#host?.maxLength ?? Infinity,
      readsLittle ? MAX_ANCHORED_HOST_LENGTH : MAX_HOST_LENGTH,
    );
  }

  #upgrade(subject: string): void {
    this.#heavyCallSteps = 0;
    if (!looksWide(subject) && this.engine("wasm", subject)) this.#host = null;
  }

  /** The engines for a whole search, in the order that they get it. */
  plan(subject: Subject, start: number, mode: Mode): Turn[] {
    if (forced.by !== undefined) return forced.by.plan(this, subject, start, mode);
    const last = turn("backtrack");
    this.#otherSteps += subject.length - start + STEPS_PER_CALL;
    if (!this.#isWorth(WASM_FACTOR) || mode.flags & PARTIAL) return [last];
    const wasm = turn("wasm");
    const prefilter = typeof subject === "string" && !(mode.flags & ANCHORED) && prefilters(this.program);
    if (!prefilter) return [wasm, last];
    const scanCost = wordScanCost(prefilter);
    const copyCost = wideUnitCost() + (prefilter.opensWithDigit && looksWide(subject) ? WIDE_TRY_COST : 0);
    return [
      turn("needles", ENCODING_COST),
      turn("wasm", Math.min(scanCost, CHEAP_COPY_COST)),
      turn("needles", Math.min(scanCost, copyCost)),
      turn("scan", copyCost),
      wasm,
      turn("scan"),
      last,
    ];
  }
}
