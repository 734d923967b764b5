// A pattern's search for a set or a stream, which says where it begins only once it has been made, and may say so again.
import { type Batch, MORE, OPEN } from "../common/batch.ts";
import { OPEN_END } from "../common/mode.ts";
import { EACH, EACH_PLACE, FIRST } from "./chooser.ts";
import { ALL, type Cursor } from "./cursor.ts";
import { findQuickly, Search, STEPS_PER_BATCH } from "./search.ts";

/** A cursor whose search can go on in the next text of a stream. */
export interface Resumable extends Cursor {
  /** Once it {@link isOpen}: for each search that it is made of, the first try that is not settled. */
  openTries(): readonly number[];
  /** Before its first match: goes on where a cursor of earlier text stopped. The origin may be before this text. */
  resume(origin: number, openTries: readonly number[]): void;
}

/** Whether a cursor has stopped at a try that more text could change, and not for good. */
export function isOpen({ batch, nextRow }: Cursor): boolean {
  return batch[nextRow] === OPEN;
}

/** Once it {@link isOpen}: where that try starts. */
export function openPlaceOf({ batch, nextRow }: Cursor): number {
  return batch[nextRow + 1];
}

export class ResumableSearch extends Search implements Resumable {
  #mayBeQuick = true;

  /** The work of its full search so far. */
  get steps(): number {
    return this.full?.budget.steps ?? 0;
  }

  override fill(at: number): Batch {
    const { origin, subject, mode, wanted } = this;
    if (origin > this.length && mode.flags & OPEN_END) return [OPEN, this.length];
    if (!this.#mayBeQuick || at !== origin || origin > this.length) return super.fill(at);
    this.#mayBeQuick = false;
    this.beginBatch();
    const question = wanted === 1 ? FIRST : wanted === ALL ? EACH_PLACE : EACH;
    const engine = this.matcher.chooser.quick(subject, origin, mode, question, this.clock);
    const batch = findQuickly(engine, subject, origin, mode, question);
    this.clock?.count(STEPS_PER_BATCH);
    return batch ?? super.fill(at);
  }

  openTries(): readonly number[] {
    return [openPlaceOf(this)];
  }

  resume(origin: number, [at = origin]: readonly number[]): void {
    this.origin = origin;
    this.batch = [MORE, Math.min(at, this.length + 1)];
    this.nextRow = 0;
  }
}
