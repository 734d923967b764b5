// The one place that lists the engines and chooses among them. Every choice gives the same answers.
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
import { lengthOf, looksWide, type Subject, unitOf } from "../common/subject.ts";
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
import { mayBeInside } from "./subject_checks.ts";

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

/** What a short call asks for: whether there is a match, the first, or all of them, as objects or only as places. */
export const IF_ANY = 0;
export const FIRST = 1;
export const EACH = 2;
export const EACH_PLACE = 3;
export type Question = typeof IF_ANY | typeof FIRST | typeof EACH | typeof EACH_PLACE;

/** The engine whose quick entry is worth a call, if any, or `null` if there can be no match. */
export type Choice = QuickEngine | null | undefined;

/** Makes the choices in a chooser's place. */
export interface Forcing {
  quick(chooser: Chooser, subject: Subject, mode: Mode): QuickEngine | undefined;
  /** With no turns, a search goes straight to what it falls back on. */
  plan(chooser: Chooser, subject: Subject, mode: Mode): readonly Turn[];
  usesOnePass: boolean;
  skipsDfa: boolean;
}

let forced: Forcing | undefined;

/** For tests, which force each engine in turn. Gives what was forced before. */
export function force(by: Forcing | undefined): Forcing | undefined {
  const before = forced;
  forced = by;
  return before;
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
/** It must also make up for cutting out the texts of groups, which RegExp does sooner. */
const STEPS_PER_GROUP = 60;
const UPGRADE_FACTOR = 100;
/** Calls that take no more than this are over before their strings could be copied into WASM. */
const LIGHT_CALL_STEPS = 120;
/** On longer strings, compiled code makes up for the copy into WASM. An anchored pattern reads less. */
const MAX_HOST_LENGTH = 192;
const MAX_ANCHORED_HOST_LENGTH = 512;
/** RegExp makes a string of each match and each group, where WASM only notes places. Past so many in vain, WASM wins. */
const MAX_HOST_TEXTS = 4;
/** A short call can take ten nanoseconds, so a choice stands for this many. */
const CALLS_PER_CHOICE = 1000;
/** In nanoseconds for each unit: the least that a copy into WASM costs, the most that is cheap, and a RegExp's search. */
const ENCODING_COST = 0.13;
const CHEAP_COPY_COST = 0.5;
const HOST_COST = 1;
/** What WASM takes for a unit of wide text besides the copy, with room for a RegExp's matches and a slow machine. */
const WIDE_SEARCH_COST = 1;
/** In a string, it cannot tell a digit from any other wide unit without a try. */
const WIDE_TRY_COST = 8;
/** Near the end of a subject that may go on, the other engines would only hand the search back. */
const MIN_PARTIAL_LENGTH = 128;

interface Habits {
  /** The interpreter's steps for a call, and the texts that RegExp would make in vain for one that asks each question. */
  steps: number;
  texts: readonly number[];
  /** Up to this length, RegExp is the quicker. */
  hostLength: number;
}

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
  /** Once short calls are worth compiling for: what the interpreter's were like, and the engines. `null` is none. */
  #habits: Habits | undefined;
  #host: RegExpEngine | null | undefined;
  #wasm: WasmEngine | null | undefined;
  /** For each question, the choice that stands for some more calls on strings up to a length, in one mode. */
  #standing: (QuickEngine | undefined)[] | undefined;
  #standingMode: Mode | undefined;
  #standingLength = 0;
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

  /** Whether a search that has run away may go to the DFA before the Pike VM. */
  get usesDfa(): boolean {
    return !forced?.skipsDfa;
  }

  /** The engine that gets a lexer's call first: one for a match that is anchored at a start inside the subject. */
  forToken(start: number, mode: Mode): OnePass | undefined {
    if (start === 0 || mode.flags !== ANCHORED || forced?.usesOnePass === false) return undefined;
    return this.#onePass ?? this.#makeOnePass();
  }

  #makeOnePass(): OnePass {
    return this.#onePass = new OnePass(this.program);
  }

  quick(subject: Subject, start: number, mode: Mode, question: Question, clock?: Clock): Choice {
    const stands = mode === this.#standingMode && start === 0 && typeof subject === "string" &&
      subject.length <= this.#standingLength && forced === undefined;
    if (stands && --this.#callsLeft === 0) this.#standingMode = undefined;
    return (stands ? this.#standing![question] : undefined) ??
      this.#choose(subject, start, mode, question, clock);
  }

  /** V8 inlines nothing this long, and so {@link quick} stays short enough to be inlined itself. */
  #choose(subject: Subject, start: number, mode: Mode, question: Question, clock: Clock | undefined): Choice {
    if (mode.flags & PARTIAL || (start > 0 && mayBeInside(subject, start, this.#tree.settings))) {
      return undefined;
    }
    if (!(mode.flags & ANCHORED) && this.#screen.rulesOut(subject, mode)) return null;
    const { tree, starts, firstSets } = this.program;
    const isAnchored = (mode.flags & ANCHORED) !== 0 || starts.anchored;
    if (isAnchored && !admits(firstSets, 0, start < lengthOf(subject) ? unitOf(subject, start) : -1)) {
      if (typeof subject === "string" || mode.flags & CHECKED || !needsUtf8(tree.settings)) return null;
    }
    // A `\K` in a call can make a match an error, which a full search reports.
    if (tree.hasKeep && tree.called.size > 0) return undefined;
    if (forced !== undefined) return forced.quick(this, subject, mode);
    if (lengthOf(subject) > MAX_QUICK_LENGTH) {
      return (isAnchored || starts.maxFromEnd < MAX_HOST_LENGTH) && question <= FIRST
        ? this.#interpreter
        : undefined;
    }
    const isHot = (this.#habits !== undefined || this.#isWorth(1)) && !clock?.hasSetUpEnough;
    if (isHot) this.#habits ??= this.#findHabits();
    const compiled = isHot ? this.#compiledFor(subject, mode, question) : undefined;
    if (compiled !== undefined) return compiled;
    this.#otherSteps += STEPS_PER_CALL;
    this.#interpretedCalls++;
    return this.#interpreter;
  }

  #findHabits(): Habits {
    const { starts, code, tree } = this.program;
    const calls = Math.max(this.#interpretedCalls, 1);
    // RegExp needs two lookarounds to find the edge of a word in Unicode.
    const hasEdges = code.some(({ op, set }) => op === "assert" && set !== undefined && set.wide !== 0);
    const steps = (hasEdges ? 3 : 1) * this.#interpreter.steps / calls | 0;
    const matches = this.#interpreter.matches / calls;
    const readsLittle = starts.anchored || starts.maxFromEnd < MAX_HOST_LENGTH;
    return {
      steps,
      // The array of a match costs about as much as two of its texts.
      texts: [0, 0, matches * 3, matches * (tree.captureCount + 3)],
      hostLength: steps <= LIGHT_CALL_STEPS
        ? MAX_QUICK_LENGTH
        : readsLittle
        ? MAX_ANCHORED_HOST_LENGTH
        : MAX_HOST_LENGTH,
    };
  }

  #hostFor(subject: string, mode: Mode): RegExpEngine | undefined {
    if (!this.allows("host", subject, mode)) return undefined;
    if (this.#host === undefined) this.#host = this.engine("host") ?? null;
    return this.#host !== null && subject.length <= this.#host.maxLength ? this.#host : undefined;
  }

  /** Whether the RegExp is likely to be quicker than the WASM. */
  #prefersHost(subject: string, question: Question): boolean {
    const { steps, texts, hostLength } = this.#habits!;
    const asksForGroups = question !== IF_ANY;
    if (texts[question] > MAX_HOST_TEXTS || (asksForGroups && this.#host!.placesAsked >= CALLS_PER_CHOICE)) {
      return false;
    }
    const isHeavy =
      steps > HEAVY_CALL_STEPS + (asksForGroups ? STEPS_PER_GROUP * this.#tree.captureCount : 0);
    // A wide string is slow to copy.
    return (subject.length <= hostLength && !(isHeavy && this.#isWorth(UPGRADE_FACTOR))) ||
      looksWide(subject);
  }

  /** For a short subject: the RegExp or the WASM, once either is worth making. */
  #compiledFor(subject: Subject, mode: Mode, question: Question): QuickEngine | undefined {
    const { steps, hostLength } = this.#habits!;
    const isString = typeof subject === "string";
    if (!isString && this.#wasm) return this.#wasm;
    const host = isString ? this.#hostFor(subject, mode) : undefined;
    const prefersHost = isString && host !== undefined && this.#prefersHost(subject, question);
    if (!prefersHost && this.#wasm === undefined && this.#isWorth(WASM_FACTOR)) {
      this.#wasm = this.engine("wasm") ?? null;
    }
    const engine = (prefersHost ? null : this.#wasm) ?? host;
    if (engine === undefined) return undefined;
    this.#otherSteps += steps;
    const length = engine === host ? Math.min(host.maxLength, hostLength) : MAX_QUICK_LENGTH;
    if (isString && subject.length <= length && this.#screen.isIdle) {
      this.#stand(engine, mode, question, length);
    }
    return engine;
  }

  #stand(engine: QuickEngine, mode: Mode, question: Question, length: number): void {
    if (mode !== this.#standingMode) {
      // Modes that take turns must not push each other out at each call.
      if (this.#standingMode !== undefined && --this.#callsLeft > 0) return;
      this.#standing = [undefined, undefined, undefined, undefined];
      this.#standingMode = mode;
      this.#standingLength = length;
      this.#callsLeft = CALLS_PER_CHOICE;
      this.#otherSteps += CALLS_PER_CHOICE * this.#habits!.steps;
    }
    if (this.#standing![question] !== undefined) return;
    this.#standing![question] = engine;
    this.#standingLength = Math.min(this.#standingLength, length);
  }

  /** The engines for a full search from a place, in the order that they get it. */
  plan(subject: Subject, start: number, mode: Mode, clock: Clock | undefined): readonly Turn[] {
    if (forced !== undefined) return forced.plan(this, subject, mode);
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
      const { firstSets } = this.program;
      const opensWithDigit = admits(firstSets, 0, 128) && admits(firstSets, 0, 0x30) &&
        !admits(firstSets, 0, 0x61);
      const needles: Turn = ["needles", opensWithDigit ? WIDE_TRY_COST : wideCost];
      const triesHost = wideCost > CHEAP_COPY_COST && this.#isWorth(UPGRADE_FACTOR);
      return triesHost ? [needles, ["host", wideCost + WIDE_SEARCH_COST]] : [needles];
    }
    // Only a copy shows whether the host keeps it in one byte a unit, which is what makes that cheap.
    return this.engine("needles")
      ? [["needles", ENCODING_COST], ["wasm", CHEAP_COPY_COST], ["needles", wideCost]]
      : [];
  }
}
