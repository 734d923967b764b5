// One part of a set in one call: where its tries are worth making, and the match that it has to offer.
// It searches only when it is asked to, and around a few hits, the interpreter is quicker than any engine is to set up.
import { type Batch, DONE, markOf, MORE, NO_MATCHES, OPEN, rowAfter, tryStartOf } from "../common/batch.ts";
import { ANCHORED, type Mode, OPEN_END, PARTIAL, PARTIAL_SOFT, withFlags } from "../common/mode.ts";
import { lengthOf, nextOrigin, type Subject } from "../common/subject.ts";
import { lookbehindOf, UNITS_PER_CHARACTER } from "../compile/reach.ts";
import { backtrackUpTo } from "../engines/backtrack/backtracker.ts";
import { MAX_QUICK_STEPS } from "../engines/engine.ts";
import { Input } from "../engines/input.ts";
import type { Clock } from "../search/clock.ts";
import { ALL, FEW } from "../search/cursor.ts";
import { findFirst } from "../search/search.ts";
import { leaveCharacter, mayBeInside } from "../search/subject_checks.ts";
import type { Part } from "./part.ts";
import { PartSearch } from "./part_search.ts";
import { NEVER, Regions } from "./regions.ts";

/** Tests change these. */
export const memberSizes = {
  /** The most steps that the interpreter has in hand. Once it has spent them, the part's own search takes a stretch. */
  credit: 2048,
  /** In units. Each later one is four times as long. */
  firstStretch: 4096,
  /** How long lost matches may be in all, besides what each unit allows. */
  firstLostUnits: 4096,
};
/** What a region costs, in steps, however short it is. */
const STEPS_PER_REGION = 12;
/** The steps that each unit earns the interpreter: what its own search would take, within these bounds. */
const MIN_RATE = 1 / 16;
const MAX_RATE = 32;
/** With less text than this before an open end, its own search would only hand the work to the interpreter. */
const MIN_OWN_OPEN_UNITS = 128;
/** Once the matches that it lost are so many times as long as the text, it no longer searches ahead of the others. */
const MAX_LOST_PER_UNIT = 4;

export class Member {
  readonly part: Part;
  /** That of its first pattern. */
  readonly index: number;
  readonly mode: Mode;
  readonly regions: Regions = new Regions();
  /** Whether its search must begin again at each origin of the set's. */
  isRestless = false;
  /** Whether it tries every place, and not only those around its hits. */
  isAwake = false;
  /** Whether it is here for more than a literal that the end of a stream's text may have cut short. */
  mayMatch = false;
  /** Where its search began, and its first try that is not known to fail, or that of its offer. */
  origin = -1;
  at = 0;
  /** Its place among the members: no match that it has to offer starts before this. */
  key = NEVER;
  /** Its offer is a match, or is open: a partial match, or in a stream, a try that more text could change. */
  hasOffer = false;
  isOpen = false;
  start = -1;
  /** Its last match, if each pattern has its own. */
  lastMatchStart = -1;
  lastMatchEnd = -1;
  /** What it has found, and the offer's row. The search for the next row began at `#nextOrigin`. */
  batch: Batch = NO_MATCHES;
  row = 0;
  #nextRow = -1;
  #nextOrigin = 0;
  /** The last start that the batch is about. */
  #lastStart = 0;
  readonly #subject: Subject;
  readonly #clock: Clock | undefined;
  #input: Input | undefined;
  #credit = memberSizes.credit;
  #creditedTo = 0;
  #search: PartSearch | undefined;
  #wanted = FEW;
  #stretch = memberSizes.firstStretch >> 2;
  #stretchEnd = -1;
  /** The length of the matches that it has found in vain. */
  #lostUnits = 0;
  #firstTry = 0;

  constructor(part: Part, subject: Subject, mode: Mode, clock: Clock | undefined) {
    this.part = part;
    this.index = part.index;
    this.mode = mode;
    this.#subject = subject;
    this.#clock = clock;
  }

  /** Of the pattern that its offer is a match of. */
  get offerIndex(): number {
    return this.part.isUnion && !this.isOpen ? markOf(this.batch, this.row) : this.index;
  }

  /** The work of its own search so far. */
  get steps(): number {
    return this.#search?.steps ?? 0;
  }

  get #text(): Input {
    return this.#input ??= new Input(this.part.matcher.chooser.program, this.#subject, 0, this.mode);
  }

  get #own(): PartSearch {
    return this.#search ??= new PartSearch(this.part.matcher, this.#subject, 0, this.mode, this.#clock);
  }

  #setOrigin(origin: number): void {
    const { settings } = this.part.matcher.tree;
    const isInside = origin > 0 && mayBeInside(this.#subject, origin, settings);
    this.origin = isInside ? leaveCharacter(this.#subject, origin, settings) : origin;
  }

  /** Forgets what it has found, to search from an origin with tries from `at` on. */
  begin(origin: number, at: number): void {
    this.#setOrigin(origin);
    this.at = this.#firstTry = this.#creditedTo = Math.max(at, this.origin);
    this.hasOffer = false;
    this.#nextRow = -1;
    this.#search?.goBack();
    this.rank();
  }

  /** Sets its key anew, as it must be once it has more regions. */
  rank(): void {
    if (!this.hasOffer && !this.isAwake) this.key = this.regions.firstFrom(this.at);
    else this.key = this.at > lengthOf(this.#subject) ? NEVER : this.at;
    if (this.part.mayStartEarly && this.key < NEVER) this.key = -1;
  }

  /** Moves on to an origin past its offer's try, or past its own last match. It does not search. */
  moveTo(origin: number): void {
    this.#setOrigin(origin);
    this.at = Math.max(this.at, this.origin);
    this.hasOffer = false;
    if (this.#nextRow >= 0) this.#offerNext();
    this.rank();
  }

  /** Takes the first row that the origin has not passed, unless a search from there might find another. */
  #offerNext(): void {
    const { batch, origin } = this;
    let row = this.#nextRow;
    this.#nextRow = -1;
    for (; this.#nextOrigin <= origin && batch[row] >= 0; row = rowAfter(batch, row)) {
      this.#nextOrigin = nextOrigin(
        this.#subject,
        this.part.matcher.tree.settings.utf,
        this.#nextOrigin,
        batch[row + 1],
      );
      if (tryStartOf(batch, row) < origin) continue;
      this.row = row;
      this.#nextRow = rowAfter(batch, row);
      return this.#offer(false, tryStartOf(batch, row), batch[row]);
    }
    const place = batch[row + 1];
    if (this.#nextOrigin > origin) this.#loseRows(row);
    else if (batch[row] === MORE) this.at = Math.max(this.at, place);
    else if (batch[row] === DONE) this.at = Math.max(this.at, this.#lastStart + 1);
    else if (place >= this.at) this.#offer(true, place, place);
  }

  #offer(isOpen: boolean, tryStart: number, start: number): void {
    const { mayStartEarly, matcher } = this.part;
    this.hasOffer = true;
    this.isOpen = isOpen;
    this.at = tryStart;
    this.start = isOpen && mayStartEarly && this.mode.flags & OPEN_END
      ? Math.max(start - UNITS_PER_CHARACTER * lookbehindOf(matcher.chooser.program), -1)
      : start;
  }

  /** Another's match has ended inside one of its own, so the rows from here on are of no use either. */
  #loseRows(row: number): void {
    const { batch } = this;
    this.#lostUnits += this.#nextOrigin - this.origin;
    for (; batch[row] >= 0; row = rowAfter(batch, row)) {
      this.#lostUnits += batch[row + 1] - tryStartOf(batch, row);
    }
    this.#wanted = 1;
    this.#search?.goBack();
  }

  /** Whether a try at a place, as the first of a search, comes to anything. */
  triesAt(origin: number): boolean {
    const mode = withFlags(this.mode, ANCHORED);
    return findFirst(this.part.matcher, this.#subject, origin, mode, this.#clock)[0] !== DONE;
  }

  /** Searches on from its key. Tries past `enough` may never be needed, as another's match may cover them. */
  advance(enough: number): void {
    const length = lengthOf(this.#subject);
    if (!this.isAwake) this.at = this.regions.firstFrom(this.at);
    if (mayBeInside(this.#subject, this.at, this.part.matcher.tree.settings)) {
      const start = this.#text.startOf(this.at);
      if (start < this.at) this.at = this.#text.after(start);
    }
    const isOpenAndShort = (this.mode.flags & OPEN_END) !== 0 && length - this.at < MIN_OWN_OPEN_UNITS;
    if (this.isRestless) this.#searchAnew(enough);
    else if (this.isAwake && !isOpenAndShort) this.#searchUpTo(length, enough);
    else if (this.at > this.#stretchEnd) this.#interpret(this.isAwake ? length : this.regions.last);
    else this.#searchUpTo(this.isAwake ? length : this.#stretchEnd, enough);
    this.rank();
  }

  #take(batch: Batch, lastStart: number): void {
    this.batch = batch;
    this.#nextRow = 0;
    this.#nextOrigin = this.origin;
    this.#lastStart = lastStart;
    this.#offerNext();
  }

  #interpret(lastStart: number): void {
    const input = this.#text;
    const rate = Math.min(Math.max(this.part.ownRate, MIN_RATE), MAX_RATE);
    const earned = Math.min(this.#credit + rate * (this.at - this.#creditedTo), memberSizes.credit);
    const fuel = Math.min(earned - STEPS_PER_REGION, MAX_QUICK_STEPS, this.mode.matchLimit) | 0;
    const ownClock = this.#clock === undefined && this.mode.timeout < Infinity
      ? this.#own.startClock()
      : undefined;
    ownClock?.resume();
    input.origin = this.origin;
    input.at = this.#creditedTo = this.at;
    input.fuel = fuel;
    const outcome = fuel > 0 ? backtrackUpTo(input, lastStart) : "outOfSteps";
    this.#credit = input.fuel;
    (this.#clock ?? ownClock)?.check(fuel - input.fuel + STEPS_PER_REGION);
    if (outcome === "match") return this.#take(input.batch, lastStart);
    this.at = input.at;
    if (outcome === "none") return;
    // A search that has had to fall back may read to the end each time, so its stretch is no shorter than that.
    this.#stretch = Math.min(Math.max(4 * this.#stretch, this.steps), NEVER);
    this.#stretchEnd = input.startOf(Math.min(this.at + this.#stretch, input.length));
  }

  /** By its own search, which comes to no harm by going on, unless its matches are lost to others again and again. */
  #searchUpTo(lastStart: number, enough: number): void {
    const { at, steps } = this;
    const isWary = this.#lostUnits > memberSizes.firstLostUnits + MAX_LOST_PER_UNIT * (at - this.#firstTry);
    if (isWary && enough < lastStart) lastStart = Math.max(at, this.#text.startOf(enough));
    this.#find(at, lastStart, isWary ? 1 : this.#wanted, isWary);
    this.#wanted = Math.min(4 * this.#wanted, ALL);
    if (!this.hasOffer && !isWary) this.part.ownRate = (this.steps - steps) / Math.max(this.at - at, 1);
  }

  /** A verb's search cannot be taken up where it stopped, so each goes twice as far as the last. */
  #searchAnew(enough: number): void {
    const length = lengthOf(this.#subject);
    const isWhole = this.part.mayStartEarly || (this.mode.flags & ANCHORED) !== 0;
    const lastStart = isWhole ? length : Math.min(Math.max(enough, 2 * this.at - this.#firstTry), length);
    const { at } = this;
    this.at = this.#firstTry;
    this.#find(this.#firstTry, isWhole ? length : Math.max(at, this.#text.startOf(lastStart)), 1);
  }

  #find(at: number, lastStart: number, wanted: number, isSparing = false): void {
    const search = this.#own;
    let batch = search.find(this.origin, at, lastStart, wanted, isSparing);
    // A whole match further on comes before a soft partial one.
    if (batch[0] === OPEN && lastStart < search.length && (this.mode.flags & PARTIAL) === PARTIAL_SOFT) {
      batch = search.find(this.origin, at, lastStart = search.length, wanted);
    }
    this.#take(batch, lastStart);
  }
}
