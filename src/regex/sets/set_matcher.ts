// Many patterns, with what has been worth making of them together, and the choice of which to run.
import { ANCHORED, CHECKED, joinMode, type Mode, prunes, withFlags } from "../common/mode.ts";
import { settingUp } from "../common/set_up.ts";
import { isInsidePair, type Subject, unitOf } from "../common/subject.ts";
import { admits } from "../compile/first_sets.ts";
import { needsUtf8, type Tree } from "../syntax/tree.ts";
import { type Clock, clockFor } from "../search/clock.ts";
import type { Matcher, Pattern } from "../search/matcher.ts";
import { checkUtf8, insideCharacter, mayBeInside } from "../search/subject_checks.ts";
import { LiteralIndex } from "./literal_index.ts";
import { joinParts, type Part, partOf } from "./parts.ts";

/** Tests change these. All but the first are in nodes. */
export const setSizes = {
  /** Fewer patterns than this are quicker to run than to narrow down. */
  minIndexed: 8,
  /** Larger sets are quicker to narrow down than to join. */
  maxJoined: 1500,
  maxAnchoredJoined: 8000,
  /** A larger union might not be compiled to WASM. */
  maxUnion: 8000,
};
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
  /** Whether it goes on from a search of earlier text. */
  readonly isStream: boolean;
}

export class SetMatcher {
  readonly patterns: readonly Pattern[];
  readonly trees: readonly Tree[];
  /** The least and the greatest of the patterns' own starts. */
  readonly firstStart: number;
  readonly lastStart: number;
  readonly hasRaw: boolean;
  readonly hasUtf: boolean;
  /** For a whole call that gives none. */
  readonly timeout: number;
  readonly #modes: Mode[];
  readonly #all: number[];
  readonly #strict: Matcher | undefined;
  readonly #someFlags: number;
  readonly #commonFlags: number;
  readonly #size: number;
  readonly #index: LiteralIndex | undefined;
  readonly #singles: Part[] = [];
  /** For searches that are not anchored, and for those that are. */
  readonly #joined: (readonly Part[] | undefined)[] = [undefined, undefined];
  /** The patterns that can begin with each ASCII unit, with any other, and with the end. */
  readonly #byFirstUnit: number[][] = [];

  constructor(patterns: readonly Pattern[], timeout: number) {
    this.patterns = patterns;
    this.trees = patterns.map(({ matcher }) => matcher.tree);
    this.timeout = timeout;
    this.#modes = patterns.map(({ mode }) => withFlags(mode, CHECKED));
    this.#all = patterns.map((_, index) => index);
    this.#strict = patterns.find(({ matcher }) => needsUtf8(matcher.tree.settings))?.matcher;
    this.hasRaw = patterns.some(({ isRaw }) => isRaw);
    this.hasUtf = this.trees.some(({ settings }) => settings.utf);
    this.lastStart = patterns.reduce((most, { start }) => Math.max(most, start), 0);
    this.firstStart = patterns.reduce((least, { start }) => Math.min(least, start), this.lastStart);
    this.#someFlags = this.#modes.reduce((some, { flags }) => some | flags, 0);
    this.#commonFlags = this.#modes.reduce((common, { flags }) => common & flags, this.#someFlags);
    this.#size = patterns.reduce((sum, { matcher }) => sum + matcher.size + 2, 0);
    // What grows with the whole list is not left to a call, as no timeout could bound it.
    const isFew = patterns.length < setSizes.minIndexed;
    this.#index = isFew ? undefined : new LiteralIndex(this.trees);
    if (timeout < Infinity) { for (const { matcher } of patterns) matcher.chooser.compile(); }
  }

  /** Throws where the patterns would: for bytes that are not UTF-8, or a start inside a character. */
  begin(subject: Subject, start: number, given: Mode | undefined): SetCall {
    const clock = clockFor(given !== undefined && given.timeout >= 0 ? given.timeout : this.timeout);
    if (typeof subject !== "string" && this.#strict) checkUtf8(subject, clock);
    const call = { subject, given, start, clock, isStream: false };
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
    return given === undefined ? mode : joinMode(mode, given, this.trees[index].settings);
  }

  /** Whether every pattern is tried at one and the same place. */
  isAnchored({ given }: Pick<SetCall, "given">): boolean {
    return ((this.#commonFlags | (given?.flags ?? 0)) & ANCHORED) !== 0 &&
      this.firstStart === this.lastStart &&
      !this.#isPartial(given);
  }

  /** A partial match need not have any of the pattern's literals. */
  #isPartial(given: Mode | undefined): boolean {
    return !prunes(this.#someFlags | (given?.flags ?? 0));
  }

  /** The patterns in as few parts as can be. A stream needs that, as any of them may have begun at a chunk's end. */
  joined(isAnchored: boolean): readonly Part[] {
    return this.#joined[+isAnchored] ??= settingUp(() =>
      joinParts(this.patterns, isAnchored, setSizes.maxUnion)
    );
  }

  /** Like {@link joined}, if that suits a call better than finding its candidates. */
  joinedFor(call: SetCall): readonly Part[] | undefined {
    const isAnchored = this.isAnchored(call);
    if (call.isStream) return this.joined(isAnchored);
    const maxSize = isAnchored ? setSizes.maxAnchoredJoined : setSizes.maxJoined;
    return this.#size > maxSize || this.#isPartial(call.given) ? undefined : this.joined(isAnchored);
  }

  single(index: number): Part {
    return this.#singles[index] ??= partOf(this.patterns[index].matcher, index, false);
  }

  /** The patterns that may match from `origin`, in order. */
  candidates(call: SetCall, origin: number): readonly number[] {
    const { subject, given, clock } = call;
    const isFew = this.#index === undefined;
    if (this.isAnchored(call) && (isFew || subject.length > MAX_ANCHORED_SCAN)) {
      return this.#startingAt(subject, origin);
    }
    return isFew || this.#isPartial(given) ? this.#all : this.#index.candidates(subject, origin, clock);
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
