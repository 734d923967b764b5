import type { CharSet } from "../unicode/char_set.ts";
import { breakClass, extendCluster, REGIONAL_INDICATOR } from "../unicode/graphemes.ts";

/** The text that a pattern is matched against: a string, or bytes. */
export type Subject = string | Uint8Array;

/** Part of a string, or a view of part of some bytes. */
export function cut<S extends Subject>(subject: S, start: number, end: number): S {
  return (typeof subject === "string" ? subject.slice(start, end) : subject.subarray(start, end)) as S;
}

/** Reads a subject in place, be it UTF-16, UTF-8 or raw bytes. Positions count its own units. */
export class Text {
  readonly subject: Subject;
  readonly length: number;
  /** A unit below this is a whole character. */
  readonly plainLimit: number;
  /** The units in the character that {@link codeAt} read last. */
  width = 1;
  /** The last stretch of regional indicators that was counted. */
  #flagsStart = 0;
  #flagsEnd = 0;

  constructor(subject: Subject, utf: boolean) {
    this.subject = subject;
    this.length = subject.length;
    this.plainLimit = typeof subject === "string" ? 0xd800 : utf ? 0x80 : 0x100;
  }

  /** The unit at a position that is not negative, or -1 past the end. */
  unitAt(position: number): number {
    if (position >= this.length) return -1;
    const { subject } = this;
    return typeof subject === "string" ? subject.charCodeAt(position) : subject[position];
  }

  /** The character at a position, or -1 past the end. */
  codeAt(position: number): number {
    const unit = this.unitAt(position);
    this.width = 1;
    return unit < this.plainLimit ? unit : this.#decode(position, unit);
  }

  #decode(position: number, lead: number): number {
    const { subject } = this;
    if (typeof subject === "string") {
      const code = subject.codePointAt(position)!;
      if (code > 0xffff) this.width = 2;
      return code;
    }
    // The bound matters only if the bytes changed after they were validated.
    const width = this.width = Math.min(lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4, this.length - position);
    let code = lead & (0x7f >> width);
    for (let i = 1; i < width; i++) code = code << 6 | subject[position + i] & 0x3f;
    return code;
  }

  /** Whether a position is in the middle of a character. */
  isInside(position: number): boolean {
    const unit = this.unitAt(position);
    if (unit < this.plainLimit || position === 0) return false;
    if (typeof this.subject !== "string") return unit < 0xc0;
    return (unit & 0xfc00) === 0xdc00 && (this.unitAt(position - 1) & 0xfc00) === 0xd800;
  }

  /** Where the previous character starts, or -1. */
  before(position: number): number {
    do position--; while (position > 0 && this.isInside(position));
    return position;
  }

  /** Where the next character starts. From the end, that is one past it. */
  after(position: number): number {
    this.codeAt(position);
    return position + this.width;
  }

  /** The position after one character of a set, or -1. */
  take(set: CharSet, position: number): number {
    const unit = this.unitAt(position);
    if (unit >>> 0 < 128) return set.ascii[unit >> 5] >>> unit & 1 ? position + 1 : -1;
    return unit >= 0 && set.has(this.codeAt(position)) ? position + this.width : -1;
  }

  /** The first position before `limit` whose unit is not ASCII with its bit set in `bits`, or `limit`. */
  skipAscii(bits: Int32Array, position: number, limit: number): number {
    const { subject } = this;
    // One loop for each type keeps the test of the type out of it.
    if (typeof subject === "string") {
      for (let unit; position < limit; position++) {
        if ((unit = subject.charCodeAt(position)) > 127 || !(bits[unit >> 5] >>> unit & 1)) break;
      }
    } else {
      for (let unit; position < limit; position++) {
        if ((unit = subject[position]) > 127 || !(bits[unit >> 5] >>> unit & 1)) break;
      }
    }
    return position;
  }

  /** One step of `\X`: the cluster's state with the character at `position` added, or 0 if it ends there. */
  extendCluster(state: number, position: number): number {
    const code = this.codeAt(position);
    const next = code < 0 ? 0 : extendCluster(state, code);
    return next === REGIONAL_INDICATOR && state === next && this.#endsFlag(position) ? 0 : next;
  }

  /** Whether an even number of regional indicators come just before the one at `position`. */
  #endsFlag(position: number): boolean {
    const width = this.width;
    if (position < this.#flagsStart || position >= this.#flagsEnd) {
      const isIndicator = (at: number): boolean =>
        at >= 0 && !this.isInside(at) && breakClass(this.codeAt(at)) === REGIONAL_INDICATOR;
      for (this.#flagsStart = position; isIndicator(this.#flagsStart - width);) this.#flagsStart -= width;
      for (this.#flagsEnd = position; isIndicator(this.#flagsEnd);) this.#flagsEnd += width;
    }
    return (position - this.#flagsStart) / width % 2 === 0;
  }

  *codes(from: number, to: number): Iterable<number> {
    for (let position = from; position < to; position = this.after(position)) yield this.codeAt(position);
  }
}
