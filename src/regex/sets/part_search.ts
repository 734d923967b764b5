// A part's own search, by whichever engine suits it. Unlike a pattern's, it may be sent on from any place.
import type { Batch } from "../common/batch.ts";
import type { Mode } from "../common/mode.ts";
import type { Subject } from "../common/subject.ts";
import { EACH, EACH_PLACE, FIRST } from "../search/chooser.ts";
import type { Clock } from "../search/clock.ts";
import { ALL } from "../search/cursor.ts";
import type { Matcher } from "../search/matcher.ts";
import { findQuickly, Search, STEPS_PER_BATCH } from "../search/search.ts";

export class PartSearch extends Search {
  #mayBeQuick = true;
  #refunded = 0;

  constructor(matcher: Matcher, subject: Subject, start: number, mode: Mode, clock?: Clock) {
    super(matcher, subject, start, mode, clock);
    // A pattern's own timeout counts only its own time.
    this.isLazy = clock === undefined;
  }

  /** The work of its full search so far. */
  get steps(): number {
    return this.full?.budget.steps ?? 0;
  }

  /** Hears that it is sent back over text that it has read, as it would not be alone. That must not use up its limit. */
  goBack(): void {
    this.full?.budget.refund(this.steps - this.#refunded);
    this.#refunded = this.steps;
  }

  /** Searches from an origin, with tries from `at` to `lastStart` and unless it `isSparing`, perhaps past that. */
  find(origin: number, at: number, lastStart: number, wanted: number, isSparing = false): Batch {
    const { subject, mode, length } = this;
    this.origin = origin;
    if (!this.#mayBeQuick || at !== origin || lastStart < length) {
      return this.findFully(at, lastStart, wanted, isSparing);
    }
    this.#mayBeQuick = false;
    this.beginBatch();
    const question = wanted === 1 ? FIRST : wanted === ALL ? EACH_PLACE : EACH;
    const engine = this.matcher.chooser.quick(subject, origin, mode, question, this.clock);
    const batch = findQuickly(engine, subject, origin, mode, question);
    this.clock?.count(STEPS_PER_BATCH);
    return batch ?? this.findFully(at, lastStart, wanted);
  }
}
