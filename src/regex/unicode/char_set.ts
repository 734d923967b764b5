// Sets of characters.

export const MAX_CODE_POINT = 0x10ffff;

/** Coarse kinds of character outside ASCII: enough to see that `\w` and `\s` never meet. */
export const WIDE_WORD = 1;
export const WIDE_SPACE = 2;
export const WIDE_OTHER = 4;
export const WIDE_ANY = 7;

/** Inclusive bounds, flat: `[low, high, low, high, …]`. */
export type Ranges = readonly number[];

/** Sorts ranges, and joins those that touch. */
export function mergeRanges(ranges: Ranges): Ranges {
  let sorted = true;
  for (let i = 2; i < ranges.length && sorted; i += 2) sorted = ranges[i] > ranges[i - 1] + 1;
  if (sorted) return ranges;
  const order: number[] = [];
  for (let i = 0; i < ranges.length; i += 2) order.push(i);
  order.sort((a, b) => ranges[a] - ranges[b]);
  const merged: number[] = [];
  for (const i of order) {
    const last = merged.length - 1;
    if (last > 0 && ranges[i] <= merged[last] + 1) merged[last] = Math.max(merged[last], ranges[i + 1]);
    else merged.push(ranges[i], ranges[i + 1]);
  }
  return merged;
}

/** Whether merged ranges hold a code point. */
function inRanges(ranges: Ranges, code: number): boolean {
  let low = 0;
  let high = ranges.length >> 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (code > ranges[2 * middle + 1]) low = middle + 1;
    else high = middle;
  }
  return 2 * low < ranges.length && code >= ranges[2 * low];
}

function complement(ranges: Ranges): Ranges {
  const gaps: number[] = [];
  let next = 0;
  for (let i = 0; i < ranges.length; i += 2) {
    if (ranges[i] > next) gaps.push(next, ranges[i] - 1);
    next = ranges[i + 1] + 1;
  }
  if (next <= MAX_CODE_POINT) gaps.push(next, MAX_CODE_POINT);
  return gaps;
}

/** A longer list stays a member of a union, as copying it into each class would take too long. */
const MAX_COPIED_BOUNDS = 32;
const NO_MEMBERS: readonly CharSet[] = [];

/**
 * An immutable set of code points: ranges, plus other sets, one property of the host's or a formula,
 * perhaps negated. The host is asked about a character outside ASCII only when a subject holds it.
 */
export class CharSet {
  readonly ranges: Ranges;
  readonly members: readonly CharSet[];
  /** Text for the inside of a RegExp class, such as `\p{L}`. It never comes from a pattern. */
  readonly property: string;
  readonly negated: boolean;
  /** Decides membership in a set that is no mere union, and so cannot be spelled out. */
  formula: ((code: number) => boolean) | undefined = undefined;
  /** One bit for each ASCII character. */
  readonly ascii: Int32Array = new Int32Array(4);
  /** The kinds of character outside ASCII that it may hold. */
  wide: number;
  #test: RegExp | undefined;
  /** The host's answers in pages of 256: 0 for not asked, 1 for no, 2 for yes. */
  #answers: Uint8Array[] | undefined;
  #inverse: CharSet | undefined;

  private constructor(ranges: Ranges, members: readonly CharSet[], property: string, negated: boolean) {
    this.ranges = ranges;
    this.members = members;
    this.property = property;
    this.negated = negated;
    const { ascii } = this;
    for (let i = 0; i < ranges.length && ranges[i] < 128; i += 2) {
      const high = Math.min(ranges[i + 1], 127);
      for (let low = ranges[i]; low <= high; low = (low | 31) + 1) {
        ascii[low >> 5] |= (-1 << low) & (-1 >>> (31 - Math.min(high - (low & ~31), 31)));
      }
    }
    this.wide = negated || property || (ranges.length > 0 && ranges[ranges.length - 1] > 127) ? WIDE_ANY : 0;
    for (const member of members) {
      for (let word = 0; word < 4; word++) ascii[word] |= member.ascii[word];
      this.wide |= member.wide;
    }
    if (negated) { for (let word = 0; word < 4; word++) ascii[word] = ~ascii[word]; }
  }

  /** The union of ranges and other sets, or everything else if `negated`. */
  static of(ranges: Ranges, sets: readonly CharSet[] = NO_MEMBERS, negated = false): CharSet {
    if (ranges.length === 0 && sets.length === 1) return negated ? sets[0].inverse() : sets[0];
    let members = NO_MEMBERS;
    for (const set of sets) {
      if (set.explicit && set.ranges.length <= MAX_COPIED_BOUNDS) ranges = ranges.concat(set.ranges);
      else members = [...members, set];
    }
    const merged = mergeRanges(ranges);
    // An array that grew by pushing has room to spare, which a copy lacks.
    if (members.length > 0) return new CharSet(merged.slice(), members, "", negated);
    return new CharSet((negated ? complement(merged) : merged).slice(), members, "", false);
  }

  /** The host's property. Giving its `ascii` members spares a RegExp until other text comes. */
  static ofProperty(property: string, ascii?: Ranges): CharSet {
    const set = new CharSet(ascii ?? [], NO_MEMBERS, property, false);
    for (let code = 0; !ascii && code < 128; code++) {
      if (set.#askHost(code)) set.ascii[code >> 5] |= 1 << code;
    }
    return set;
  }

  /** The characters that pass a test. Outside ASCII, only those of the kinds in `wide` may pass. */
  static ofFormula(formula: (code: number) => boolean, wide: number): CharSet {
    const ascii: number[] = [];
    for (let code = 0; code < 128; code++) if (formula(code)) ascii.push(code, code);
    const set = CharSet.of(ascii);
    return wide === 0 ? set : Object.assign(set, { formula, wide });
  }

  /** Whether `ranges` is all there is to it. */
  get explicit(): boolean {
    return this.members.length === 0 && this.property === "" && this.formula === undefined;
  }

  /** Its only character, or -1. */
  get single(): number {
    const { ranges } = this;
    return this.explicit && ranges.length === 2 && ranges[0] === ranges[1] ? ranges[0] : -1;
  }

  /** Narrows the kinds of wide character that a new set, and its inverse, may hold. */
  holding(wide: number, inverseWide: number = WIDE_ANY): this {
    this.wide = wide;
    this.inverse().wide = inverseWide;
    return this;
  }

  inverse(): CharSet {
    return this.#inverse ??= this.explicit
      ? CharSet.of(this.ranges, NO_MEMBERS, true)
      : new CharSet([], [this], "", true);
  }

  has(code: number): boolean {
    if (code < 128) return (this.ascii[code >> 5] >>> code & 1) === 1;
    return code <= MAX_CODE_POINT && this.#hasWide(code);
  }

  #hasWide(code: number): boolean {
    if (this.property !== "") return this.#askHost(code);
    if (this.formula) return this.formula(code);
    let found = inRanges(this.ranges, code);
    for (let i = 0; !found && i < this.members.length; i++) found = this.members[i].#hasWide(code);
    return found !== this.negated;
  }

  #askHost(code: number): boolean {
    const page = (this.#answers ??= [])[code >> 8] ??= new Uint8Array(256);
    if (page[code & 255] === 0) {
      this.#test ??= new RegExp(`[${this.property}]`, "u");
      page[code & 255] = this.#test.test(String.fromCodePoint(code)) ? 2 : 1;
    }
    return page[code & 255] === 2;
  }
}

/** Defers building a value until it is first asked for, so that importing costs nothing. */
export function once<T>(build: () => T): () => T {
  let value: T | undefined;
  return () => value ??= build();
}

/** The characters in a set's own ranges. It stops once it has more than `most`. */
export function codesOf({ ranges }: CharSet, most: number = Infinity): number[] {
  const codes: number[] = [];
  for (let i = 0; i < ranges.length; i += 2) {
    for (let code = ranges[i]; code <= ranges[i + 1] && codes.length <= most; code++) codes.push(code);
  }
  return codes;
}
