// What every engine offers. All give the same answers, and differ only in speed and in what they can take.
import type { Mode } from "../common/mode.ts";
import type { Found } from "../common/found.ts";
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
  /** Looks for a match that starts from `Input.at` to `Input.lastStart`, and leaves it in the input. */
  search(): Outcome;
  /**
   * If it has found ahead the match from `record.end`, and that is not empty, puts it in the record. This
   * spares a call with many matches most of its layers.
   */
  takeAhead?(record: MatchRecord): boolean;
}

export interface MatchRecord {
  start: number;
  end: number;
  groups: Found | undefined;
}

/** An engine made ready for one program. */
export interface Engine {
  /**
   * The quick entry: the first whole match from `start`, with no setting up and in bounded time.
   * `undefined` says that it settled nothing, as for bytes that are not UTF-8.
   */
  find(subject: Subject, start: number, mode: Mode): Found | null | undefined;
  /** Whether `find` would give a match. */
  test(subject: Subject, start: number, mode: Mode): boolean | undefined;
  /** It declines the search if that comes to cost it more than `maxUnitCost` nanoseconds for each unit. */
  open(input: Input, maxUnitCost: number): Searcher;
  /** Its quick entry from 0 with no options, if that is no more than a RegExp. A call less is a tenth of the time. */
  bare?(): BareRegExp | undefined;
}

export interface BareRegExp {
  regExp: RegExp;
  /** Whether it can be wrong for a string that ends in a newline. */
  mindsNewline: boolean;
}

/** Enough for any ordinary short search. One that needs more starts again, with the usual budget. */
export const MAX_QUICK_STEPS = 1 << 14;

/** For an engine that is only ever given a search that another has begun. */
export function withoutQuickEntry(open: Engine["open"]): Engine {
  return { find: () => undefined, test: () => undefined, open };
}
