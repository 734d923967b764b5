// Many patterns, with what has been worth making of them together, and the choice of which to run.
import { ANCHORED, CHECKED, joinMode, type Mode, PARTIAL, withFlags } from "../../common/mode.ts";
import { isInsidePair, type Subject, unitOf } from "../../common/subject.ts";
import { admits } from "../../compile/first_sets.ts";
import { needsUtf8 } from "../../syntax/tree.ts";
import { type Clock, clockFor } from "../clock.ts";
import type { Matcher, Pattern } from "../matcher.ts";
import { checkUtf8, insideCharacter, mayBeInside } from "../subject_checks.ts";
import { LiteralIndex } from "./literal_index.ts";
import { unionOf } from "./union.ts";

/** Fewer patterns than this are quicker to run than to narrow down. Tests lower it. */
export const setSizes = { minIndexed: 8, maxUnion: 1500, maxAnchoredUnion: 8000 };
/** An anchored search reads little, so it is not worth scanning more than this for it. */
const MAX_ANCHORED_SCAN = 256;

/** One call of a set: a subject that has been checked, and the options that the caller gave. */
export interface SetCall {
  readonly subject: Subject;
  /** As `joinMode` takes them, if there are any. */
  readonly given: Mode | undefined;
  /** Or -1, for each pattern's own. */
  readonly start: number;
  readonly clock: Clock | undefined;
}

export class SetMatcher {
  readonly patterns: readonly Pattern[];
  /** The least and the greatest of the patterns' own starts. */
  readonly firstStart: number;
  readonly lastStart: number;
  readonly hasRaw: boolean;
  readonly hasUtf: boolean;
  readonly #timeout: number;
  readonly #modes: Mode[];
  readonly #all: number[];
  readonly #strict: Matcher | undefined;
  readonly #someFlags: number;
  readonly #commonFlags: number;
  #index: LiteralIndex | undefined;
  /** For searches that are not anchored, and for those that are. `null` is one that cannot be made. */
  readonly #unions: (Matcher | null | undefined)[] = [undefined, undefined];
  /** The patterns that can begin with each ASCII unit, with any other, and with the end. */
  readonly #byFirstUnit: number[][] = [];

  /** `timeout` is for a whole call that gives none. */
  constructor(patterns: readonly Pattern[], timeout: number) {
    this.patterns = patterns;
    this.#timeout = timeout;
    this.#modes = patterns.map(({ mode }) => withFlags(mode, CHECKED));
    this.#all = patterns.map((_, index) => index);
    this.#strict = patterns.find(({ matcher }) => needsUtf8(matcher.tree.settings))?.matcher;
    this.hasRaw = patterns.some(({ isRaw }) => isRaw);
    this.hasUtf = patterns.some(({ matcher }) => matcher.tree.settings.utf);
    this.lastStart = patterns.reduce((most, { start }) => Math.max(most, start), 0);
    this.firstStart = patterns.reduce((least, { start }) => Math.min(least, start), this.lastStart);
    this.#someFlags = this.#modes.reduce((some, { flags }) => some | flags, 0);
    this.#commonFlags = this.#modes.reduce((common, { flags }) => common & flags, this.#someFlags);
  }

  /** Throws where the patterns would: for bytes that are not UTF-8, or a start inside a character. */
  begin(subject: Subject, start: number, given: Mode | undefined): SetCall {
    const clock = clockFor(given !== undefined && given.timeout >= 0 ? given.timeout : this.#timeout);
    if (typeof subject !== "string" && this.#strict) checkUtf8(subject, clock);
    const call = { subject, given, start, clock };
    this.checkOrigin(subject, this.startOf(call));
    return call;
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
    return given === undefined ? mode : joinMode(mode, given, this.patterns[index].matcher.tree.settings);
  }

  /** Whether every pattern is tried at one and the same place. */
  isAnchored({ given }: SetCall): boolean {
    return ((this.#commonFlags | (given?.flags ?? 0)) & ANCHORED) !== 0 &&
      this.firstStart === this.lastStart &&
      !this.#isPartial(given);
  }

  /** A partial match need not have any of the pattern's literals. */
  #isPartial(given: Mode | undefined): boolean {
    return ((this.#someFlags | (given?.flags ?? 0)) & PARTIAL) !== 0;
  }

  /** The patterns as one, if that suits the call. */
  unionFor(call: SetCall): Matcher | undefined {
    if (this.#isPartial(call.given)) return undefined;
    const kind = this.isAnchored(call) ? 1 : 0;
    if (this.#unions[kind] === undefined) {
      const maxSize = kind === 1 ? setSizes.maxAnchoredUnion : setSizes.maxUnion;
      this.#unions[kind] = this.#unions[1 - kind] ?? unionOf(this.patterns, maxSize) ?? null;
    }
    return this.#unions[kind] ?? undefined;
  }

  /** The patterns that may match from `origin`, in order. */
  candidates(call: SetCall, origin: number): readonly number[] {
    const { subject, given, clock } = call;
    const isFew = this.patterns.length < setSizes.minIndexed;
    if (this.isAnchored(call) && (isFew || subject.length > MAX_ANCHORED_SCAN)) {
      return this.#startingAt(subject, origin);
    }
    if (isFew || this.#isPartial(given)) return this.#all;
    this.#index ??= new LiteralIndex(this.patterns.map(({ matcher }) => matcher.tree));
    return this.#index.candidates(subject, origin, clock);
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
