// A program as a RegExp, and the matches that this finds in one string.
import { isInsideCrlf, isInsidePair, mayEndInNewline, nextOrigin } from "../../common/subject.ts";
import { anyMayBeEmpty } from "../../compile/node_facts.ts";
import type { Program } from "../../compile/program.ts";
import type { GroupPlaces } from "./group_places.ts";
import { Pace } from "./pace.ts";
import { flagsFor, translate } from "./translate.ts";

/** Well short of where a host finds a RegExp too large. */
const MAX_INSTRUCTIONS = 500;
const MAX_SOURCE_LENGTH = 8000;
const REGISTER_COUNT = 8192;

let shared: Int32Array | undefined;

/** No search runs inside another, so all share these. */
export function sharedRegisters(): Int32Array {
  return shared ??= new Int32Array(REGISTER_COUNT);
}

export class HostPattern {
  readonly pace: Pace = new Pace();
  readonly program: Program;
  /** Those of the matches that were collected last, one after another, and how many have room there. */
  readonly registers: Int32Array = sharedRegisters();
  readonly maxMatches: number;
  /** Whether it never matches at a place where PCRE2 would not have tried. */
  readonly isExact: boolean;
  readonly places: GroupPlaces;
  readonly #usual: RegExp;
  /** For anchored searches, for subjects that may end in a newline, and for both. */
  readonly #others: RegExp[] = [];
  /** If it is another. */
  readonly sourceForNewline: string | undefined;
  readonly #skipsLf: boolean;
  /** Only an empty match can lie inside a surrogate pair, where a RegExp may find one. */
  readonly #maySplitPair: boolean;

  private constructor(program: Program, source: string, places: GroupPlaces) {
    const { starts, tree, resultLength } = program;
    const sourceForNewline = translate(tree, true)!.source;
    this.program = program;
    this.maxMatches = Math.floor((REGISTER_COUNT - places.registerCount) / resultLength);
    this.places = places;
    this.#usual = new RegExp(source, `g${flagsFor(source)}`);
    this.sourceForNewline = sourceForNewline === source ? undefined : sourceForNewline;
    this.#skipsLf = starts.skipsLf && !starts.anchored;
    this.#maySplitPair = !starts.anchored && anyMayBeEmpty(tree.branches);
    this.isExact = !this.#skipsLf && !this.#maySplitPair;
  }

  static of(program: Program): HostPattern | undefined {
    if (program.code.length > MAX_INSTRUCTIONS || program.trie || program.starts.firstline) return undefined;
    const { source, places } = translate(program.tree, false) ?? {};
    const isSmall = places && source!.length <= MAX_SOURCE_LENGTH &&
      places.registerCount < REGISTER_COUNT / 4;
    return isSmall ? new HostPattern(program, source!, places) : undefined;
  }

  /** `endsSubject` says that the text is not just a piece of one. */
  regExpFor(text: string, endsSubject: boolean, isAnchored: boolean): RegExp {
    const seesNewline = this.sourceForNewline !== undefined && endsSubject && mayEndInNewline(text);
    if (!isAnchored && !seesNewline) return this.#usual;
    const source = seesNewline ? this.sourceForNewline! : this.#usual;
    return this.#others[isAnchored ? 2 * +seesNewline : 1] ??= new RegExp(
      source,
      (isAnchored ? "y" : "g") + this.#usual.flags.slice(1),
    );
  }

  /** Whether a match that ends at a place may be one that PCRE2 would not have tried for. */
  isInDoubt(text: string, end: number): boolean {
    return (this.#skipsLf && text.includes("\r")) || isInsidePair(text, end);
  }

  #isPassedOver(text: string, index: number): boolean {
    return (this.#skipsLf && isInsideCrlf(text, index)) || (this.#maySplitPair && isInsidePair(text, index));
  }

  /** Puts up to `wanted` matches that start from `at` to `lastStart` in the registers, and gives their number. */
  collect(
    regExp: RegExp,
    text: string,
    origin: number,
    at: number,
    lastStart: number,
    wanted: number,
  ): number {
    const { registers, program: { resultLength } } = this;
    let count = 0;
    while (at <= lastStart) {
      regExp.lastIndex = at;
      const found = regExp.exec(text);
      if (found === null || found.index > lastStart) break;
      if (!this.isExact && found.index > origin && this.#isPassedOver(text, found.index)) {
        at = found.index + 1;
      } else {
        const end = this.places.locate(found, registers, count * resultLength);
        if (++count === wanted) break;
        origin = at = nextOrigin(text, true, origin, end);
      }
    }
    return count;
  }
}
