// A search of text that comes in chunks. It keeps only what a try that is still open may look at, and hands out
// a cursor for each chunk, which goes on where the last one stopped.
import { CHECKED, joinMode, type Mode, OPEN_END, PARTIAL_HARD, withFlags } from "../common/mode.ts";
import { RegexError } from "../common/regex_error.ts";
import { MAX_SUBJECT_LENGTH, slice, type Subject } from "../common/subject.ts";
import { unfinishedLength } from "../common/utf8.ts";
import type { Program } from "../compile/program.ts";
import { ASSERTED_CHARACTERS, lookbehindOf, UNITS_PER_CHARACTER } from "../compile/reach.ts";
import { Haystack } from "../engines/haystack.ts";
import { needsUtf8 } from "../syntax/tree.ts";
import { breakClass, REGIONAL_INDICATOR } from "../unicode/graphemes.ts";
import { type Clock, clockFor } from "../search/clock.ts";
import { type HeldText, heldTextFor } from "./held_text.ts";
import type { Pattern } from "../search/matcher.ts";
import { isOpen, openPlaceOf, type Resumable, ResumableSearch } from "../search/resumable_search.ts";
import { SetMatcher } from "../sets/set_matcher.ts";
import { SetSearch } from "../sets/set_search.ts";
import { checkUtf8 } from "../search/subject_checks.ts";

/** An open try is made again from its start. Past this, that waits until the text has grown by half, which keeps time linear. */
const MAX_PROMPT_UNITS = 4096;

/** Where none does, a chunk is most often searched as it is, with nothing joined to it. */
function seesBehind({ code, starts, tree }: Program): boolean {
  return starts.skipsLf || tree.settings.allowInvalidUtf8 ||
    code.some(({ op }) => op === "assert" || op === "back" || op === "grapheme");
}

export class StreamSearch {
  /** Where the text that it holds begins in the stream. */
  base = 0;
  /** That text, as the last cursor saw it. */
  text: Subject = "";
  /** No match is still to come that starts before this place in the text. */
  settled = 0;
  readonly #source: Pattern | SetMatcher;
  /** As `joinMode` takes them, for while the text may go on and for its end. */
  readonly #modes: [open: Mode, last: Mode];
  readonly #maxBuffer: number;
  readonly #utf: boolean;
  readonly #isStrict: boolean;
  /** How many units a try may look back, and whether a match may start there. */
  readonly #context: number;
  readonly #mayStartEarly: boolean;
  readonly #countsFlags: boolean;
  #held: HeldText | undefined;
  /** How much of that is known to be UTF-8, and how long it must be for the next search. */
  #checked = 0;
  #wakeLength = 0;
  /** What the caller holds back besides. */
  #heldElsewhere = 0;
  /** Where the last cursor stopped. There are no open tries once the search is over. */
  #origin = 0;
  #openTries: readonly number[] | undefined = [];
  #lastStart = -1;
  #lastEnd = -1;

  constructor(source: Pattern | SetMatcher, given: Mode, maxBuffer: number) {
    const patterns = source instanceof SetMatcher ? source.patterns : [source];
    const programs = patterns.map(({ matcher }) => matcher.chooser.program);
    const lookbehind = programs.reduce((most, program) => Math.max(most, lookbehindOf(program)), 0);
    const last = withFlags(
      source instanceof SetMatcher ? given : joinMode(source.mode, given, source.matcher.tree.settings),
      CHECKED,
    );
    this.#source = source;
    this.#modes = [withFlags(last, PARTIAL_HARD | OPEN_END), last];
    this.#maxBuffer = maxBuffer;
    this.#utf = programs.some(({ tree }) => tree.settings.utf);
    this.#isStrict = programs.some(({ tree }) => needsUtf8(tree.settings));
    this.#context = UNITS_PER_CHARACTER *
      (lookbehind + (programs.some(seesBehind) ? ASSERTED_CHARACTERS : 0));
    this.#mayStartEarly = lookbehind > 0 && programs.some(({ tree }) => tree.hasKeep && tree.called.size > 0);
    this.#countsFlags = programs.some(({ code }) => code.some(({ op }) => op === "grapheme"));
    if (source instanceof SetMatcher) source.joined(source.isAnchored({ given }));
  }

  /** Takes a chunk, and gives a cursor over the matches that it settles, unless it is too soon to look. */
  add(chunk: Subject): Resumable | undefined {
    const held = this.#held ??= heldTextFor(chunk);
    if (held.length + chunk.length > MAX_SUBJECT_LENGTH) {
      throw new RangeError(
        `Cannot search the stream: with what is held, the chunk has over ${MAX_SUBJECT_LENGTH} units`,
      );
    }
    held.add(chunk);
    if (held.length < this.#wakeLength && this.#heldBack() <= this.#maxBuffer) return undefined;
    const text = held.view();
    const unfinished = typeof text === "string"
      ? +(text !== "" && (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800)
      : this.#utf
      ? unfinishedLength(text)
      : 0;
    return this.#cursorOver(unfinished > 0 ? slice(text, 0, text.length - unfinished) : text, this.#modes[0]);
  }

  /** Gives a cursor over the rest of the matches, unless there has been no chunk. */
  end(): Resumable | undefined {
    return this.#held && this.#cursorOver(this.#held.view(), this.#modes[1]);
  }

  #cursorOver(text: Subject, mode: Mode): Resumable {
    const source = this.#source;
    const clock = clockFor(mode.timeout < 0 ? (source as SetMatcher).timeout : mode.timeout);
    if (typeof text !== "string" && this.#isStrict) checkUtf8(text, clock, this.#checked, this.base);
    this.#checked = text.length;
    this.text = text;
    const cursor = this.#newCursor(text, mode, clock);
    cursor.start = this.#lastStart;
    cursor.end = this.#lastEnd;
    if (this.#openTries === undefined) cursor.stop();
    else cursor.resume(this.#origin, this.#openTries);
    return cursor;
  }

  #newCursor(subject: Subject, mode: Mode, clock: Clock | undefined): Resumable {
    const source = this.#source;
    return source instanceof SetMatcher
      ? new SetSearch(source, { subject, given: mode, start: 0, clock, isStream: true })
      : new ResumableSearch(source.matcher, subject, 0, mode, clock);
  }

  /** Hears that a cursor has no more matches, and sets {@link settled}. */
  pause(cursor: Resumable): void {
    const { length } = cursor;
    const open = isOpen(cursor) ? openPlaceOf(cursor) : length;
    this.#openTries = isOpen(cursor) ? cursor.openTries() : undefined;
    this.#origin = Math.min(cursor.origin, length);
    this.#lastStart = cursor.start;
    this.#lastEnd = cursor.end;
    this.settled = isOpen(cursor) && this.#mayStartEarly ? this.#contextStart(open) : open;
  }

  /** Where the text begins that a try from a place can see. */
  #contextStart(place: number): number {
    if (place <= this.#context) return 0;
    const text = new Haystack(this.text, this.#utf);
    const start = text.startOf(place - this.#context);
    // `\X` pairs regional indicators from the first in a row, so they may go only in pairs.
    let isOdd = false;
    for (
      let at = start;
      this.#countsFlags && at > 0 && breakClass(text.codeAt(at = text.before(at))) === REGIONAL_INDICATOR;
    ) {
      isOdd = !isOdd;
    }
    return isOdd ? text.before(start) : start;
  }

  #heldBack(): number {
    return this.#held!.length - this.settled + this.#heldElsewhere;
  }

  /**
   * After {@link pause}: drops the text that no try can see any more, and gives by how much that has moved all places.
   * Throws if too much is held back, counting some units that the caller holds.
   */
  release(heldElsewhere: number): number {
    const held = this.#held!;
    const isOver = this.#openTries === undefined;
    const dropped = isOver || this.#mayStartEarly ? this.settled : this.#contextStart(this.settled);
    held.drop(dropped);
    this.text = "";
    this.base += dropped;
    this.settled -= dropped;
    this.#checked -= dropped;
    this.#origin = Math.max(this.#origin - dropped, -1);
    this.#lastStart = Math.max(this.#lastStart - dropped, -1);
    this.#lastEnd = Math.max(this.#lastEnd - dropped, -1);
    this.#openTries = this.#openTries?.map((place) => place - dropped);
    this.#heldElsewhere = heldElsewhere + (this.#context === Infinity ? this.settled : 0);
    const open = held.length - this.settled;
    this.#wakeLength = open > MAX_PROMPT_UNITS ? held.length + (open >> 1) : 0;
    if (this.#heldBack() <= this.#maxBuffer) return dropped;
    throw new RegexError(
      `Cannot search the stream: it would have to hold back more than the ${this.#maxBuffer} units of its maxBuffer`,
      "max-buffer",
      this.base + this.settled - this.#heldElsewhere,
    );
  }
}
