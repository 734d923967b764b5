// What every engine offers. All give the same answers, and differ only in speed and in what they can take.
import type { Batch, Capturer } from "../common/batch.ts";
import type { Mode } from "../common/mode.ts";
import type { Subject } from "../common/subject.ts";
import type { Input } from "./input.ts";

/** How an engine's turn ended. With any but the first two, `Input.at` is the first start left open. */
export type Outcome =
  | "match"
  | "none"
  | "outOfSteps"
  | "outOfMemory"
  | "declined"; // Another engine suits the rest of this search better.

/** An engine at work on one subject. */
export interface Searcher {
  /**
   * Looks for a match that starts from `Input.at` to `Input.lastStart`, and leaves it in the input's batch, with
   * any more that come cheaply. In partial matching, one that cannot tell where the subject runs out declines
   * at the first start whose try could get there.
   */
  search(): Outcome;
}

/** An engine made ready for one program. */
export interface Engine {
  /** It declines the search if that comes to cost it more than `maxUnitCost` nanoseconds for each unit. */
  open(input: Input, maxUnitCost: number): Searcher;
}

/**
 * An engine's entry for short calls, which sets nothing up and takes about a millisecond at most.
 * `undefined` says that it settled nothing, as for bytes that are not UTF-8.
 */
export interface QuickEngine {
  /** If it makes the texts of groups anyway. */
  readonly capturer?: Capturer;
  /** Up to `wanted` whole matches from `start`, which is not inside a character. */
  find(subject: Subject, start: number, mode: Mode, wanted: number): Batch | undefined;
  /** Whether `find` would give a match. */
  test(subject: Subject, start: number, mode: Mode): boolean | undefined;
}

/** Enough for any ordinary short search. One that needs more starts again, with the usual budget. */
export const MAX_QUICK_STEPS = 1 << 14;

export function hasRows(batch: Batch | undefined): boolean | undefined {
  return batch === undefined ? undefined : batch[0] >= 0;
}
