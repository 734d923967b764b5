// A search of text that comes in chunks. It keeps only what a try that is still open may look at, and hands out
// a cursor for each chunk, which goes on where the last one stopped.
import { OPEN } from "../common/batch.ts";
import { ANCHORED, CHECKED, type Mode, OPEN_END, PARTIAL_HARD, withFlags } from "../common/mode.ts";
import { perObject } from "../common/per_object.ts";
import { RegexError } from "../common/regex_error.ts";
import { lengthOf, MAX_SUBJECT_LENGTH, type Subject } from "../common/subject.ts";
import type { Program } from "../compile/program.ts";
import type { Clock } from "../search/clock.ts";
import type { Pattern } from "../search/matcher.ts";
import { findFirst } from "../search/search.ts";
import { checkUtf8 } from "../search/subject_checks.ts";
import type { CutShort } from "../sets/cut_short.ts";
import { searchOf } from "../sets/overlapping_search.ts";
import type { SetCall, SetMatcher } from "../sets/set_matcher.ts";
import type { EndWatch, OpenTry, Pause, Progress, SetSearch } from "../sets/set_search.ts";
import { CarriedTry } from "./carried_try.ts";
import { Context } from "./context.ts";
import { endWatchOf } from "./end_watch.ts";
import { type HeldText, heldTextFor, wholeCharacters } from "./held_text.ts";

/** In units. Tests change them. */
export const holdSizes = {
  /** What is held is searched again for each chunk while that is cheap: each earns so much, and some for each of its units. */
  perChunk: 48,
  perUnit: 4,
  maxSavings: 4096,
  /** A try that no automaton can follow is made again up to this length. Past it, that waits until the hold has grown by half. */
  maxPrompt: 4096,
};

const contextOf = /* @__PURE__ */ perObject(({ patterns }: SetMatcher) =>
  new Context(patterns.map(({ matcher }) => matcher.chooser.program))
);

function shift(progress: Progress, dropped: number): void {
  progress.origin = Math.max(progress.origin - dropped, -1);
  progress.at -= dropped;
  progress.start = Math.max(progress.start - dropped, -1);
  progress.end = Math.max(progress.end - dropped, -1);
}

export interface StreamRules {
  /** As `joinMode` takes it. */
  readonly given: Mode;
  /** Whether the caller gave a set, and so hears which pattern a match is of. */
  readonly isSet: boolean;
  readonly isOverlapping: boolean;
  readonly maxBuffer: number;
}

export class StreamSearch implements EndWatch {
  /** Where the text that it holds begins in the stream. */
  base = 0;
  /** No match is still to come that starts before this place in the text. */
  settled = 0;
  readonly set: SetMatcher;
  readonly isSet: boolean;
  /** For while the text may go on and for its end. */
  readonly #openMode: Mode;
  readonly #lastMode: Mode;
  readonly #isOverlapping: boolean;
  readonly #maxBuffer: number;
  readonly #context: Context;
  #endWatch: EndWatch | undefined;
  #held: HeldText | undefined;
  /** How much of that is known to be UTF-8, and what the caller holds back besides. */
  #checked = 0;
  #heldElsewhere = 0;
  /** Where the last cursor stopped, unless the search is over. */
  #pause: Pause | undefined = { origin: 0, at: 0, start: -1, end: -1, parts: [] };
  /** The units that may be searched again. Once they are spent, it follows the open try, or waits for a length. */
  #savings = holdSizes.maxSavings;
  #carried: CarriedTry | undefined;
  #wakeLength = 0;

  constructor(set: SetMatcher, { given, isSet, isOverlapping, maxBuffer }: StreamRules) {
    this.set = set;
    this.isSet = isSet;
    this.#lastMode = withFlags(given, CHECKED);
    this.#openMode = withFlags(given, CHECKED | PARTIAL_HARD | OPEN_END);
    this.#isOverlapping = isOverlapping;
    this.#maxBuffer = maxBuffer;
    this.#context = contextOf(set);
  }

  findCutShort(call: SetCall, firstTry: number): CutShort[] {
    return (this.#endWatch ??= endWatchOf(this.set)).findCutShort(call, firstTry);
  }

  /** Takes a chunk, and gives a cursor over the matches that it settles, unless it is too soon to look. */
  add(chunk: Subject): SetSearch | undefined {
    const held = this.#held ??= heldTextFor(chunk);
    const length = lengthOf(chunk);
    if (held.length + length > MAX_SUBJECT_LENGTH) {
      throw new RangeError(
        `Cannot search the stream: with what is held, the chunk has over ${MAX_SUBJECT_LENGTH} units`,
      );
    }
    held.add(chunk);
    const { perChunk, perUnit, maxSavings } = holdSizes;
    this.#savings = Math.min(this.#savings, maxSavings) + perChunk + perUnit * length;
    const clock = this.set.clockFor(this.#openMode);
    const waits = this.#carried?.staysOpen(chunk, clock) ?? held.length < this.#wakeLength;
    if (waits && this.#heldBack() <= this.#maxBuffer) return undefined;
    return this.#cursorOver(wholeCharacters(held.view(), this.set.hasUtf), this.#openMode, clock);
  }

  /** Gives a cursor over the rest of the matches, unless there has been no chunk. */
  end(): SetSearch | undefined {
    return this.#held &&
      this.#cursorOver(this.#held.view(), this.#lastMode, this.set.clockFor(this.#lastMode));
  }

  #cursorOver(subject: Subject, given: Mode, clock: Clock | undefined): SetSearch {
    if (typeof subject !== "string" && this.set.firstStrict >= 0) {
      checkUtf8(subject, clock, this.#checked, this.base, this.isSet ? this.set.firstStrict : -1);
    }
    this.#checked = lengthOf(subject);
    this.#carried = undefined;
    const cursor = searchOf(
      this.set,
      { subject, given, start: 0, clock, isStream: true },
      this.#isOverlapping,
    );
    if (this.#pause === undefined) cursor.stop();
    else cursor.resume(this.#pause, given === this.#openMode ? this : undefined);
    return cursor;
  }

  /** Hears that a cursor has no more matches, and sets {@link settled}. */
  pause(cursor: SetSearch): void {
    const pause = this.#pause = cursor.isOpen ? cursor.pause() : undefined;
    const open = pause?.at ?? cursor.length;
    this.settled = pause !== undefined && this.#context.mayStartEarly
      ? this.#context.startFor(cursor.subject, open)
      : open;
  }

  #heldBack(): number {
    return this.#held!.length - this.settled + this.#heldElsewhere;
  }

  /**
   * After {@link pause}: drops the text that no try can see any more, and gives by how much that has moved all places.
   * Throws if too much is held back, counting some units that the caller holds.
   */
  release(cursor: SetSearch, heldElsewhere: number): number {
    const held = this.#held!;
    const pause = this.#pause;
    const context = this.#context;
    this.#heldElsewhere = heldElsewhere +
      (context.units === Infinity && pause !== undefined ? this.settled : 0);
    if (this.#heldBack() > this.#maxBuffer) throw this.#overflow();
    const open = held.length - this.settled;
    this.#savings = Math.max(this.#savings - open, -1);
    const openTry = this.#savings < 0 && pause !== undefined ? cursor.openTry : undefined;
    const program = openTry && this.#programOf(openTry, cursor);
    const isCarried = program?.complexity === "regular";

    const dropped = pause === undefined || context.mayStartEarly
      ? this.settled
      : context.startFor(cursor.subject, this.settled);
    held.drop(dropped);
    if (isCarried) {
      const { mode, origin, at } = openTry!;
      this.#carried = new CarriedTry(program, mode, context, held.view(), origin - dropped, at - dropped);
    }
    this.base += dropped;
    this.settled -= dropped;
    this.#checked -= dropped;
    const waits = open > holdSizes.maxPrompt && (program !== undefined || context.mayStartEarly);
    this.#wakeLength = waits ? held.length + (open >> 1) : 0;
    if (pause === undefined) return dropped;
    shift(pause, dropped);
    for (let i = 0; i < pause.parts.length; i++) shift(pause.parts[i], dropped);
    return dropped;
  }

  #overflow(): RegexError {
    return new RegexError(
      `Cannot search the stream: it would have to hold back more than the ${this.#maxBuffer} units of its maxBuffer`,
      "max-buffer",
      this.base + this.settled - this.#heldElsewhere,
    );
  }

  #programOf({ part, at, mode }: OpenTry, { subject, length, clock }: SetSearch): Program | undefined {
    if (at >= length) return undefined;
    const { program } = part.matcher.chooser;
    if (!part.isUnion || program.complexity === "regular") return program;
    // The first of its patterns whose try is open is the one that counts.
    const isOpen = ({ matcher }: Pattern): boolean =>
      findFirst(matcher, subject, at, withFlags(mode, ANCHORED), clock)[0] === OPEN;
    return this.set.patterns.slice(part.index).find(isOpen)?.matcher.chooser.program ?? program;
  }
}
