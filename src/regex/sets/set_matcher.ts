// Many patterns, with what has been worth making of them together, and the choice of which to run.
import {
  ANCHORED,
  CHECKED,
  joinMode,
  type Mode,
  NOTEMPTY_ATSTART,
  prunes,
  withFlags,
} from "../common/mode.ts";
import { settingUp } from "../common/set_up.ts";
import { isInsidePair, lengthOf, type Subject, unitOf } from "../common/subject.ts";
import { admits } from "../compile/first_sets.ts";
import { type Clock, clockFor } from "../search/clock.ts";
import type { Matcher, Pattern } from "../search/matcher.ts";
import { checkUtf8, insideCharacter, mayBeInside } from "../search/subject_checks.ts";
import { needsUtf8, type Tree } from "../syntax/tree.ts";
import { Candidates } from "./literals/candidates.ts";
import { isEndless } from "./literals/leads.ts";
import { LiteralIndex } from "./literals/literal_index.ts";
import { type Part, partOf } from "./part.ts";
import { joinAll, joinedSizeOf, joinParts } from "./unions.ts";

/** Tests change these. */
export const setSizes = {
  /** So many patterns find their literals sooner by their own searches than by a scan, as a rule. */
  maxFew: 4,
  /** In units. Below this, a subject is short enough for quick entries, and a chunk too short to set up searches for. */
  minLong: 1024,
  /** In nodes. A larger union might not be compiled to WASM. */
  maxUnion: 8000,
  /** For a search that is not anchored: the most nodes that join, and the most patterns if all have literals. */
  maxJoinedSize: 1500,
  maxJoinedCued: 8,
};
/** An anchored search reads little, so it is not worth scanning more than this for it. */
const MAX_ANCHORED_SCAN = 256;
const RESTLESS = ANCHORED | NOTEMPTY_ATSTART;

/** One call of a set: a subject that has been checked, and the options that the caller gave. */
export interface SetCall {
  readonly subject: Subject;
  /** As `joinMode` takes them, if there are any. */
  readonly given: Mode | undefined;
  /** Or -1, for each pattern's own. */
  readonly start: number;
  readonly clock: Clock | undefined;
  /** Whether it goes on from a search of earlier text. */
  readonly isStream: boolean;
}

function isShort(subject: Subject): boolean {
  return lengthOf(subject) < setSizes.minLong;
}

export class SetMatcher {
  readonly patterns: readonly Pattern[];
  readonly trees: readonly Tree[];
  /** The least and the greatest of the patterns' own starts. */
  readonly firstStart: number;
  readonly lastStart: number;
  readonly hasRaw: boolean;
  readonly hasUtf: boolean;
  /** The first pattern that needs bytes to be UTF-8, or -1. */
  readonly firstStrict: number;
  /** For a whole call that gives none. */
  readonly timeout: number;
  readonly #modes: Mode[];
  readonly #all: number[];
  readonly #strict: Matcher | undefined;
  readonly #someFlags: number;
  readonly #commonFlags: number;
  readonly #size: number;
  #index: LiteralIndex | undefined;
  /** A few patterns are all candidates. */
  readonly #candidates: Candidates | undefined;
  readonly #singles: (Part | undefined)[];
  #joined: readonly Part[] | undefined;
  #union: Part | null | undefined;
  #unsteady: readonly number[] | undefined;
  #awakeInStreams: readonly number[] | undefined;
  /** The patterns that can begin with each ASCII unit, with any other, and with the end. */
  readonly #byFirstUnit: number[][] = [];

  constructor(patterns: readonly Pattern[], timeout: number) {
    this.patterns = patterns;
    this.trees = patterns.map(({ matcher }) => matcher.tree);
    this.timeout = timeout;
    this.#modes = patterns.map(({ mode }) => withFlags(mode, CHECKED));
    this.#all = patterns.map((_, index) => index);
    this.#singles = patterns.map(() => undefined);
    this.firstStrict = this.trees.findIndex(({ settings }) => needsUtf8(settings));
    this.#strict = patterns[this.firstStrict]?.matcher;
    this.hasRaw = patterns.some(({ isRaw }) => isRaw);
    this.hasUtf = this.trees.some(({ settings }) => settings.utf);
    this.lastStart = patterns.reduce((most, { start }) => Math.max(most, start), 0);
    this.firstStart = patterns.reduce((least, { start }) => Math.min(least, start), this.lastStart);
    this.#someFlags = this.#modes.reduce((some, { flags }) => some | flags, 0);
    this.#commonFlags = this.#modes.reduce((common, { flags }) => common & flags, this.#someFlags);
    this.#size = patterns.reduce((sum, pattern) => sum + joinedSizeOf(pattern), 0);
    // What grows with the whole list is not left to a call, as no timeout could bound it.
    if (!this.#isFew) this.#candidates = settingUp(() => new Candidates(this.index));
    if (timeout === Infinity) return;
    if (!this.#isFew) void this.index.scanner;
    for (const { matcher } of patterns) matcher.chooser.compile();
  }

  get index(): LiteralIndex {
    return this.#index ??= settingUp(() => new LiteralIndex(this.trees));
  }

  get #isFew(): boolean {
    return this.patterns.length <= setSizes.maxFew;
  }

  /** Throws where the patterns would: for bytes that are not UTF-8, or a start inside a character. */
  begin(subject: Subject, start: number, given: Mode | undefined): SetCall {
    const clock = this.clockFor(given);
    if (typeof subject !== "string" && this.#strict) checkUtf8(subject, clock, 0, 0, this.firstStrict);
    const call = { subject, given, start, clock, isStream: false };
    this.checkOrigin(subject, this.startOf(call));
    return call;
  }

  clockFor(given: Mode | undefined): Clock | undefined {
    return clockFor(given !== undefined && given.timeout >= 0 ? given.timeout : this.timeout);
  }

  checkOrigin(subject: Subject, origin: number): void {
    const isInside = typeof subject === "string"
      ? isInsidePair(subject, origin)
      : this.#strict && origin > 0 && mayBeInside(subject, origin, this.#strict.tree.settings);
    if (isInside) throw insideCharacter(origin);
  }

  /** For one pattern, or the least for any. */
  startOf({ start }: SetCall, index?: number): number {
    return start >= 0 ? start : index === undefined ? this.firstStart : this.patterns[index].start;
  }

  modeOf(index: number, { given }: SetCall): Mode {
    const mode = this.#modes[index];
    return given === undefined ? mode : joinMode(mode, given, this.trees[index].settings);
  }

  /** Whether every pattern is tried at one and the same place. */
  isAnchored({ given }: SetCall): boolean {
    return ((this.#commonFlags | (given?.flags ?? 0)) & ANCHORED) !== 0 &&
      this.firstStart === this.lastStart && !this.isPartial(given);
  }

  /** A partial match need not have any of the pattern's literals. */
  isPartial(given: Mode | undefined): boolean {
    return !prunes(this.#someFlags | (given?.flags ?? 0));
  }

  single(index: number): Part {
    return this.#singles[index] ??= settingUp(() => partOf(this.patterns[index].matcher, index, false));
  }

  /** For an anchored call, the patterns in as few parts as can be, unless it is quicker to narrow them down. */
  joined({ isStream }: SetCall): readonly Part[] | undefined {
    if (this.#size > setSizes.maxUnion && !isStream) return undefined;
    return this.#joined ??= settingUp(() => joinParts(this.patterns, setSizes.maxUnion));
  }

  /** Whether a part must search again from each origin. Any other's match stands until the origin has passed its try. */
  isRestless({ index, mindsOrigin }: Part, call: SetCall): boolean {
    return mindsOrigin || ((this.#modes[index].flags | (call.given?.flags ?? 0)) & RESTLESS) !== 0 ||
      this.startOf(call, index) !== this.startOf(call);
  }

  /** The patterns whose hits do not show where their matches start, whatever the call. */
  get unsteady(): readonly number[] {
    return this.#unsteady ??= this.#all.filter((index) => {
      const { mindsOrigin, mayStartEarly } = this.single(index);
      return mindsOrigin || mayStartEarly || this.#modes[index].flags & RESTLESS ||
        this.patterns[index].start !== this.firstStart;
    });
  }

  /** Whether a hit anywhere may wake a pattern that matches before all others. */
  mustScanAll({ given }: SetCall): boolean {
    return this.unsteady.length > 0 || ((given?.flags ?? 0) & RESTLESS) !== 0;
  }

  /**
   * Any engine finds a literal that comes first, and compiled code looks past a lead. But it leaves to the interpreter
   * all that a lead may cover before the end of a chunk, which is worth it only to spare many hits.
   */
  #findsLiteralsAlone(isStream: boolean): boolean {
    const { leads, isSparse } = this.index;
    if (leads.length === 0) return true;
    if (isStream && (isSparse || leads.some(isEndless))) return false;
    return this.patterns.every(({ matcher }) => matcher.chooser.engine("wasm") !== undefined);
  }

  /** The one part whose own search gives all of a call's leftmost matches, if that is the quickest way. */
  onlyPartFor(call: SetCall): Part | undefined {
    const { subject, given, isStream } = call;
    if (this.isAnchored(call)) {
      const joined = this.joined(call);
      return joined?.length === 1 ? joined[0] : undefined;
    }
    const isScanned = isStream && isShort(subject) && this.index.uncued.length === 0;
    if (this.patterns.length === 1) {
      const part = this.single(0);
      return (isScanned ? this.isRestless(part, call) : this.awakeIn(call).length > 0) ? part : undefined;
    }
    if (isScanned) return undefined;
    if (this.#size > setSizes.maxJoinedSize || this.isPartial(given) || this.mustScanAll(call)) {
      return undefined;
    }
    if (this.#union === undefined) this.#union = settingUp(() => this.#joinAll()) ?? null;
    return this.#union ?? undefined;
  }

  /** A union would hide a literal that has a lead, and a scan is quicker for many that have none. */
  #joinAll(): Part | undefined {
    const { leads, uncued } = this.index;
    const { length } = this.patterns;
    const isWorthIt = length > 0 && leads.length === 0 &&
      (uncued.length > 0 || length <= setSizes.maxJoinedCued);
    return isWorthIt ? joinAll(this.patterns, this.#size) : undefined;
  }

  /** The patterns that a call searches for all along, and not only around their hits. With all, it needs no scan. */
  awakeIn(call: SetCall): readonly number[] {
    const { subject, given, isStream } = call;
    if (this.isPartial(given) || this.isAnchored(call)) return this.#all;
    if (this.#isFew && (isShort(subject) ? !isStream : this.#findsLiteralsAlone(isStream))) return this.#all;
    if (!isStream) return this.index.uncued;
    // A stream must keep track of these from its start.
    if (given!.flags & RESTLESS) return this.#all;
    return this.#awakeInStreams ??= [...new Set([...this.index.uncued, ...this.unsteady])];
  }

  /** Whether it is quicker for a call's patterns to run around their hits than for its candidates to read all the subject. */
  suitsRegions(call: SetCall): boolean {
    return !isShort(call.subject) && this.awakeIn(call) !== this.#all;
  }

  /** The patterns that may match from `origin`, in order. */
  candidates(call: SetCall, origin: number): readonly number[] {
    const { subject, given, clock } = call;
    if (this.isAnchored(call) && (this.#isFew || subject.length > MAX_ANCHORED_SCAN)) {
      return this.#startingAt(subject, origin);
    }
    return (this.isPartial(given) ? undefined : this.#candidates?.find(subject, origin, clock)) ?? this.#all;
  }

  #startingAt(subject: Subject, position: number): readonly number[] {
    const unit = position < subject.length ? Math.min(unitOf(subject, position), 128) : -1;
    // Among bytes that may be bad, a search can begin a little after its start.
    if (unit === 128 && typeof subject !== "string" && subject[position] < 0xc0) return this.#all;
    return this.#byFirstUnit[unit + 1] ??= this.#all.filter((index) =>
      admits(this.patterns[index].matcher.chooser.program.firstSets, 0, unit)
    );
  }
}
