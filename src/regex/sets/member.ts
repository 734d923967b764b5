// One part of a set in one call, and the match that it has to offer.
import { DONE, markOf, OPEN, tryStartOf } from "../common/batch.ts";
import { ANCHORED, NOTEMPTY_ATSTART, OPEN_END, PARTIAL, PARTIAL_SOFT } from "../common/mode.ts";
import { lookbehindOf, UNITS_PER_CHARACTER } from "../compile/reach.ts";
import { FEW } from "../search/cursor.ts";
import { isOpen, openPlaceOf, type ResumableSearch } from "../search/resumable_search.ts";
import type { Part } from "./parts.ts";

/** Where a match starts that there is none of. */
export const NEVER = 2 ** 30 - 1;

export class Member {
  readonly part: Part;
  readonly search: ResumableSearch;
  /** Whether it must search again from each origin. Any other's match stands until the origin has passed its try. */
  readonly isRestless: boolean;
  /** Whether a `\K` in a call can put the start of a match before that of its try. */
  readonly mayStartEarly: boolean;
  /** Its offer, which may be open: a partial match, or in a stream, a try that more text could change. */
  start = -1;
  tryStart = -1;
  index = -1;
  isOpen = false;

  constructor(part: Part, search: ResumableSearch, hasOwnStart: boolean) {
    const { hasKeep, called } = part.matcher.tree;
    this.part = part;
    this.search = search;
    this.isRestless = part.mindsOrigin || hasOwnStart ||
      (search.mode.flags & (ANCHORED | NOTEMPTY_ATSTART)) !== 0;
    this.mayStartEarly = hasKeep && called.size > 0;
  }

  precedes(other: Member | undefined): boolean {
    if (other === undefined) return this.start < NEVER;
    return this.start < other.start || (this.start === other.start && this.index < other.index);
  }

  /**
   * Offers the match from an origin that is no earlier than the last. It is for one that is not restless and has no
   * `\K`, so that a match that was found ahead will do if no try between has been passed over.
   */
  seek(origin: number): void {
    const { search } = this;
    while (search.origin <= origin && search.batch[search.nextRow] >= 0) {
      search.takeRow();
      if (search.start >= origin) return this.#offer(true);
    }
    const status = search.batch[search.nextRow];
    const place = search.batch[search.nextRow + 1];
    if (search.origin > origin) search.wanted = FEW;
    else if (status === DONE || (status === OPEN && place >= origin)) return this.#offer(false);
    search.resume(origin, [search.origin > origin || status === OPEN ? origin : place]);
    const isFound = search.refill();
    if (isFound) search.takeRow();
    this.#offer(isFound);
  }

  /** Searches anew. It may leave out tries past `lastStart`. */
  findFrom(origin: number, at: number, lastStart: number): void {
    const { search } = this;
    this.#offer(search.findFrom(origin, at, this.mayStartEarly ? search.length : lastStart));
    // A whole match further on comes before a soft partial one.
    if (this.isOpen && lastStart < search.length && (search.mode.flags & PARTIAL) === PARTIAL_SOFT) {
      this.findFrom(origin, at, search.length);
    }
  }

  #offer(isFound: boolean): void {
    const { search, part } = this;
    this.isOpen = !isFound && isOpen(search);
    this.index = isFound && part.isUnion ? markOf(search.batch, search.row) : part.index;
    this.tryStart = isFound
      ? tryStartOf(search.batch, search.row)
      : this.isOpen
      ? openPlaceOf(search)
      : NEVER;
    this.start = isFound ? search.start : this.tryStart;
    if (this.isOpen && this.mayStartEarly && search.mode.flags & OPEN_END) {
      this.start = Math.max(
        this.start - UNITS_PER_CHARACTER * lookbehindOf(part.matcher.chooser.program),
        -1,
      );
    }
  }
}
