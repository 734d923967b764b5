// The one place that lists the engines and chooses among them. Every choice gives the same answers.
import { NO_MATCHES } from "../common/batch.ts";
import {
  ANCHORED,
  CHECKED,
  DEFAULT_MATCH_LIMIT,
  type Mode,
  OPEN_END,
  PARTIAL,
  PARTIAL_HARD,
} from "../common/mode.ts";
import { settingUp } from "../common/set_up.ts";
import { looksWide, type Subject, unitOf } from "../common/subject.ts";
import { compile } from "../compile/compile.ts";
import { admits } from "../compile/first_sets.ts";
import { isLinear, type Program } from "../compile/program.ts";
import { hasLookahead } from "../compile/reach.ts";
import { lazyDfaEngine, pikeVmEngine } from "../engines/automata/engines.ts";
import { Backtracker, memoizedBacktracker } from "../engines/backtrack/backtracker.ts";
import { OnePass } from "../engines/backtrack/one_pass.ts";
import type { Engine, QuickEngine } from "../engines/engine.ts";
import { needleEngine } from "../engines/host/needles.ts";
import { RegExpEngine } from "../engines/host/regexp_engine.ts";
import { MAX_QUICK_LENGTH, WasmEngine, wideUnitCost } from "../engines/wasm/engine.ts";
import { needsUtf8, type Tree } from "../syntax/tree.ts";
import type { Clock } from "./clock.ts";
import { Screen } from "./screen.ts";

/** How each engine is made, if it can run a program. */
const ENGINES = {
  backtrack: (program: Program): Backtracker => new Backtracker(program),
  needles: needleEngine,
  wasm: (program: Program): WasmEngine | undefined => WasmEngine.of(program),
  host: (program: Program): RegExpEngine | undefined => RegExpEngine.of(program),
  memo: (program: Program): Engine | undefined =>
    program.complexity === "exponential" ? undefined : memoizedBacktracker(program),
  dfa: (program: Program): Engine | undefined =>
    program.complexity === "regular" ? lazyDfaEngine() : undefined,
  pike: (program: Program): Engine | undefined =>
    program.complexity === "regular" ? pikeVmEngine() : undefined,
};

export type EngineName = keyof typeof ENGINES;
type Made<Name extends EngineName> = ReturnType<(typeof ENGINES)[Name]>;

/** An engine, and the nanoseconds for each unit past which it gives way to the next. */
export type Turn = readonly [engine: EngineName, maxUnitCost: number];

const INTERPRETED: readonly Turn[] = [["backtrack", Infinity]];

/** The engine for a call that has been ruled out. */
const NO_CHANCE: QuickEngine = { find: () => NO_MATCHES, test: () => false };

/** Makes the choices in a chooser's place. */
export interface Forcing {
  quick(chooser: Chooser, subject: Subject, mode: Mode): QuickEngine | undefined;
  /** With no turns, a search goes straight to what it falls back on. */
  plan(chooser: Chooser, subject: Subject, mode: Mode): readonly Turn[];
  skipsDfa: boolean;
}

/** For tests, which force each engine in turn. */
export const forced: { by: Forcing | undefined } = { by: undefined };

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
/** Calls that take no more than this read little of their strings, however long those are. */
const LIGHT_CALL_STEPS = 40;
/** On longer strings, compiled code makes up for the copy into WASM. An anchored pattern reads less. */
const MAX_HOST_LENGTH = 192;
const MAX_ANCHORED_HOST_LENGTH = 512;
/** A short call can take ten nanoseconds, so a choice stands for this many. */
const CALLS_PER_CHOICE = 1000;
/** In nanoseconds for each unit: the least that a copy into WASM costs, the most that is cheap, and a RegExp's search. */
const ENCODING_COST = 0.13;
const CHEAP_COPY_COST = 0.5;
const HOST_COST = 1;
/** Near the end of a subject that may go on, the other engines would only hand the search back. */
const MIN_PARTIAL_LENGTH = 128;

export class Chooser {
  readonly #tree: Tree;
  readonly #screen: Screen;
  #program: Program | undefined;
  /** `null` is one that cannot be made. */
  #engines: Partial<Record<EngineName, Engine | null>> | undefined;
  #interpreter!: Backtracker;
  #onePass: OnePass | undefined;
  /** The steps that the interpreter would have taken so far, besides those of its quick entry. */
  #otherSteps = 0;
  #interpretedCalls = 0;
  /** What a short call cost the interpreter, once it has been worth looking for a RegExp. */
  #callSteps = -1;
  /** The choice that stands, for strings up to a length with no flags, and how many matches its calls want. */
  #usual: QuickEngine | undefined;
  #usualLength = -1;
  #usualWanted = 0;
  #callsLeft = 0;

  constructor(tree: Tree) {
    this.#tree = tree;
    this.#screen = new Screen(tree);
  }

  /** Most rules of a long list never get past their screen, so compiling waits until here. */
  get program(): Program {
    return this.#program ?? this.compile();
  }

  compile(): Program {
    this.#program ??= settingUp(() => compile(this.#tree));
    this.#interpreter = this.engine("backtrack");
    return this.#program;
  }

  engine<Name extends EngineName>(name: Name): Made<Name> {
    const engines = this.#engines ??= {};
    if (engines[name] === undefined) {
      const { program } = this;
      engines[name] ??= settingUp(() => ENGINES[name](program)) ?? null;
    }
    return (engines[name] ?? undefined) as Made<Name>;
  }

  /** Whether the work so far is worth some times what making a RegExp costs. */
  #isWorth(factor: number): boolean {
    const hostSteps = HOST_STEPS + HOST_STEPS_PER_INSTRUCTION * this.program.code.length;
    return this.#interpreter.steps + this.#otherSteps >= factor * hostSteps;
  }

  /** Hears of the interpreter's steps in a full search, and says whether they have just made compiling worth it. */
  growsHot(steps: number): boolean {
    const wasHot = this.#isWorth(WASM_FACTOR);
    this.#otherSteps += steps;
    return !wasHot && this.#isWorth(WASM_FACTOR);
  }

  /** Whether an engine gives the right answers to a call. */
  allows(name: EngineName, subject: Subject, { flags, matchLimit }: Mode): boolean {
    if (name !== "wasm" && name !== "needles" && name !== "host") return true;
    // To PCRE2, a lookahead that runs out is a partial match even on a way that these rule out by what follows it.
    if (flags & PARTIAL && !(flags & OPEN_END) && hasLookahead(this.program)) return false;
    if (name === "wasm") return true;
    // These leave single tries to the interpreter, which could not put a whole match before a soft partial one.
    if (flags & PARTIAL && !(flags & PARTIAL_HARD)) return false;
    if (name === "needles") return typeof subject === "string" && !(flags & ANCHORED);
    return (flags & ~(ANCHORED | CHECKED | PARTIAL | OPEN_END)) === 0 &&
      (matchLimit >= DEFAULT_MATCH_LIMIT || isLinear(this.program));
  }

  /** The engine whose quick entry is worth a call that wants so many matches, if any. */
  quick(subject: Subject, start: number, mode: Mode, wanted: number, clock?: Clock): QuickEngine | undefined {
    const isUsual = typeof subject === "string" && subject.length <= this.#usualLength && mode.flags === 0 &&
      wanted === this.#usualWanted && mode.matchLimit >= DEFAULT_MATCH_LIMIT && forced.by === undefined;
    return isUsual && --this.#callsLeft > 0
      ? this.#usual
      : this.#chooseQuick(subject, start, mode, wanted, clock);
  }

  #chooseQuick(
    subject: Subject,
    start: number,
    mode: Mode,
    wanted: number,
    clock?: Clock,
  ): QuickEngine | undefined {
    const { flags } = mode;
    const tree = this.#tree;
    if (flags & PARTIAL) return undefined;
    if (!(flags & ANCHORED) && this.#screen.rulesOut(subject, mode)) return NO_CHANCE;
    const { starts, firstSets } = this.program;
    const isAnchored = (flags & ANCHORED) !== 0 || starts.anchored;
    // A lexer tries most of its rules in vain, and their first characters tell.
    if (isAnchored && !admits(firstSets, 0, start < subject.length ? unitOf(subject, start) : -1)) {
      if (typeof subject === "string" || flags & CHECKED || !needsUtf8(tree.settings)) return NO_CHANCE;
    }
    // A `\K` in a call can make a match an error, which a full search reports.
    if (tree.hasKeep && tree.called.size > 0) return undefined;
    if (forced.by !== undefined) return forced.by.quick(this, subject, mode);
    const isLong = subject.length > MAX_QUICK_LENGTH;
    if (isAnchored && wanted === 1 && (isLong || start > 0)) {
      return this.#onePass ??= new OnePass(this.program, this.#interpreter);
    }
    if (isLong) return undefined;
    const compiled = clock?.hasSetUpEnough ? undefined : this.#compiledFor(subject, mode, wanted);
    if (compiled !== undefined) return compiled;
    this.#otherSteps += STEPS_PER_CALL;
    this.#interpretedCalls++;
    return this.#interpreter;
  }

  /** For a short subject: the RegExp or the WASM, once either is worth making. */
  #compiledFor(subject: Subject, mode: Mode, wanted: number): QuickEngine | undefined {
    if (!this.#isWorth(1)) return undefined;
    const { starts, code } = this.program;
    if (this.#callSteps < 0) {
      // RegExp needs two lookarounds to find the edge of a word in Unicode.
      const hasEdges = code.some(({ op, set }) => op === "assert" && set !== undefined && set.wide !== 0);
      this.#callSteps = (hasEdges ? 3 : 1) * this.#interpreter.steps / Math.max(this.#interpretedCalls, 1) |
        0;
    }
    const isHeavy = this.#callSteps > HEAVY_CALL_STEPS;
    const isString = typeof subject === "string";
    let host = isString && this.allows("host", subject, mode) ? this.engine("host") : undefined;
    if (host !== undefined && subject.length > host.maxLength) host = undefined;
    const hostLength = this.#callSteps <= LIGHT_CALL_STEPS
      ? MAX_QUICK_LENGTH
      : starts.anchored || starts.maxFromEnd < MAX_HOST_LENGTH
      ? MAX_ANCHORED_HOST_LENGTH
      : MAX_HOST_LENGTH;
    // RegExp makes an array of texts for each match, where WASM only notes their places.
    const prefersWasm = host === undefined || wanted > 1 ||
      (!looksWide(subject as string) &&
        (subject.length > hostLength || (isHeavy && this.#isWorth(UPGRADE_FACTOR))));
    const wasm = prefersWasm && this.#isWorth(WASM_FACTOR) ? this.engine("wasm") : undefined;
    const engine = wasm ?? host;
    const stands = --this.#callsLeft <= 0 && engine !== undefined && isString && mode.flags === 0 &&
      this.#screen.isIdle &&
      (wanted > 1 || subject.length <= hostLength);
    this.#otherSteps += this.#callSteps * (stands ? CALLS_PER_CHOICE : 1) * +(engine !== undefined);
    if (stands) {
      this.#usual = engine;
      this.#usualLength = wasm ? MAX_QUICK_LENGTH : Math.min(host!.maxLength, hostLength);
      this.#usualWanted = wanted;
      this.#callsLeft = CALLS_PER_CHOICE;
    }
    return engine;
  }

  /** The engines for a full search from a place, in the order that they get it. */
  plan(subject: Subject, start: number, mode: Mode, clock: Clock | undefined): readonly Turn[] {
    if (forced.by !== undefined) return forced.by.plan(this, subject, mode);
    const rest = subject.length - start;
    this.#otherSteps += rest + STEPS_PER_CALL;
    if (!this.#isWorth(WASM_FACTOR) || clock?.hasSetUpEnough) return INTERPRETED;
    if (mode.flags & PARTIAL && rest < MIN_PARTIAL_LENGTH) return INTERPRETED;
    const turns: Turn[] = this.engine("wasm") === undefined
      ? [["needles", HOST_COST], ["host", Infinity], ["needles", Infinity]]
      : [...typeof subject === "string" ? this.#rivalsOfCopying(subject) : [], ["wasm", Infinity]];
    return [...turns.filter(([name]) => this.allows(name, subject, mode)), ...INTERPRETED];
  }

  /** The engines that read a string in place, each for as long as that is quicker than its copy into WASM. */
  #rivalsOfCopying(subject: string): Turn[] {
    const wideCost = wideUnitCost();
    if (looksWide(subject)) {
      const triesHost = wideCost > CHEAP_COPY_COST && this.#isWorth(UPGRADE_FACTOR);
      return triesHost ? [["needles", wideCost], ["host", wideCost]] : [["needles", wideCost]];
    }
    // Only a copy shows whether the host keeps it in one byte a unit, which is what makes that cheap.
    return this.engine("needles")
      ? [["needles", ENCODING_COST], ["wasm", CHEAP_COPY_COST], ["needles", wideCost]]
      : [];
  }
}
