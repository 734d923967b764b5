// Reads a subject in place, be it UTF-16, UTF-8 or raw bytes. Positions count its own units.
import { isInsidePair, lengthOf, type Subject } from "../common/subject.ts";
import { isContinuation, wideCode, wideLength } from "../common/utf8.ts";
import { type CharSet, MAX_CODE_POINT } from "../unicode/char_set.ts";

/** What a byte that is not UTF-8 reads as. No set holds it. */
export const MALFORMED = MAX_CODE_POINT + 1;

export class Haystack {
  // Fields are only declared, here and in `Input`, since defining them first makes each call slower.
  declare readonly subject: Subject;
  declare readonly length: number;
  /** A unit below this is a whole character. */
  declare readonly plainLimit: number;
  /** The units in the character that {@link codeAt} read last. */
  declare width: number;

  constructor(subject: Subject, utf: boolean) {
    this.subject = subject;
    this.length = lengthOf(subject);
    this.plainLimit = typeof subject === "string" ? 0xd800 : utf ? 0x80 : 0x100;
    this.width = 1;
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
    return unit < this.plainLimit ? unit : this.#decode(position);
  }

  #decode(position: number): number {
    const { subject } = this;
    if (typeof subject === "string") {
      const code = subject.codePointAt(position)!;
      if (code > 0xffff) this.width = 2;
      return code;
    }
    const width = wideLength(subject, position);
    if (width === 0) return MALFORMED;
    this.width = width;
    return wideCode(subject, position, width);
  }

  /** Where the character that holds a position starts. */
  startOf(position: number): number {
    const { subject } = this;
    if (this.unitAt(position) < this.plainLimit) return position;
    if (typeof subject === "string") return isInsidePair(subject, position) ? position - 1 : position;
    let lead = position;
    while (lead > 0 && position - lead < 3 && isContinuation(subject[lead])) lead--;
    return wideLength(subject, lead) > position - lead ? lead : position;
  }

  /** Where the previous character starts, or -1. */
  before(position: number): number {
    return position > 0 ? this.startOf(position - 1) : -1;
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

  /**
   * The first position before `limit` whose unit is not ASCII, or whose bit in `bits` is `stop`.
   * Otherwise `limit`.
   */
  skipAscii(bits: Int32Array, stop: 0 | 1, position: number, limit: number): number {
    const { subject } = this;
    // One loop for each type keeps the test of the type out of it.
    if (typeof subject === "string") {
      for (; position < limit; position++) {
        const unit = subject.charCodeAt(position);
        if (unit > 127 || (bits[unit >> 5] >>> unit & 1) === stop) break;
      }
    } else {
      for (; position < limit; position++) {
        const unit = subject[position];
        if (unit > 127 || (bits[unit >> 5] >>> unit & 1) === stop) break;
      }
    }
    return position;
  }

  *codes(from: number, to: number): Iterable<number> {
    for (let position = from; position < to; position = this.after(position)) yield this.codeAt(position);
  }
}
