// Going on from one match to the next, by GLib's rules.
import type { Found } from "../common/found.ts";
import type { Subject } from "../common/subject.ts";
import { Haystack, MALFORMED } from "../engines/haystack.ts";
import type { Clock } from "./clock.ts";

export abstract class Cursor {
  // Fields are only declared, since defining them first makes each call slower.
  declare readonly subject: Subject;
  declare readonly length: number;
  declare readonly utf: boolean;
  declare readonly clock: Clock | undefined;
  /** Where the next search starts. Past the end, there is none. */
  declare origin: number;
  /** The last match. */
  declare start: number;
  declare end: number;
  declare partial: boolean;
  declare groups: Found | undefined;

  constructor(subject: Subject, utf: boolean, origin: number, clock: Clock | undefined) {
    this.subject = subject;
    this.length = subject.length;
    this.utf = utf;
    this.clock = clock;
    this.origin = origin;
    this.start = -1;
    this.end = -1;
    this.partial = false;
    this.groups = undefined;
  }

  /** One search, whatever has come before. Each origin is later than the last. */
  abstract findFrom(origin: number): boolean;

  protected haystack(): Haystack {
    return new Haystack(this.subject, this.utf);
  }

  protected followsBadByte(position: number): boolean {
    const haystack = this.haystack();
    return position > 0 && haystack.codeAt(haystack.before(position)) === MALFORMED;
  }

  /**
   * Finds the next match, as `g_match_info_next` does: it goes on from the end of the last one, or a
   * character later if that ended where its search began, and passes over a repeat of the last one.
   * GLib's loops end at a partial match, without using it.
   */
  next(): boolean {
    const { start, end } = this;
    while (this.origin <= this.length) {
      const from = this.origin;
      if (!this.findFrom(from) || this.partial) break;
      this.origin = this.end === from ? this.haystack().after(from) : this.end;
      if (this.start !== start || this.end !== end) return true;
    }
    this.origin = this.length + 1;
    return false;
  }
}
