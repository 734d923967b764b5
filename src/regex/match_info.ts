// One match, as callers see it.
import { describe } from "../core/describe.ts";
import { checkString } from "./arguments.ts";
import { ANCHORED, type Mode, PLAIN_MODE } from "./common/mode.ts";
import { perObject } from "./common/per_object.ts";
import { checkNotShrunk, type Found, isFromHost, slice, type Subject } from "./common/subject.ts";
import { expandInto } from "./replace/expand.ts";
import { outputFor } from "./replace/output.ts";
import { parseTemplate } from "./replace/template.ts";
import type { Clock } from "./search/clock.ts";
import type { Cursor } from "./search/cursor.ts";
import type { Matcher } from "./search/matcher.ts";
import { Search } from "./search/search.ts";
import type { Tree } from "./syntax/tree.ts";

/**
 * One match: GLib's `GMatchInfo`. Texts have the subject's type, and those of bytes are views of it.
 * Offsets count the subject's own units. It stays valid after later matches.
 *
 * @example
 * ```ts
 * import { type MatchInfo, Regex } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * const match: MatchInfo<string> = new Regex("(?<key>\\w+)=(\\d+)").match("a size=42")!;
 * assertEquals([match.text, match.start, match.end], ["size=42", 2, 9]);
 * assertEquals([match.groups.key, match.fetch(2), match.fetchPos(2)], ["size", "42", [7, 9]]);
 * assertEquals(match.expand("\\U\\g<key>\\E: \\2"), "SIZE: 42");
 * ```
 */
export interface MatchInfo<S extends string | Uint8Array = string | Uint8Array> {
  /** The whole text that was searched. */
  readonly subject: S;
  /** The text that matched. */
  readonly text: S;
  /** Where the match starts. */
  readonly start: number;
  /** Where the match ends. */
  readonly end: number;
  /** One more than the number of the last group that took part. */
  readonly count: number;
  /** Whether the end of the subject cut the match short. Then no group is set. */
  readonly partial: boolean;
  /** The name of the last `(*MARK:name)`, or other named verb, on the way to the match. */
  readonly mark: string | undefined;
  /** The named groups, with `undefined` for one that took no part. */
  readonly groups: Record<string, S | undefined>;
  /** A group's text: empty if it took no part, and `undefined` if there is no such group. */
  fetch(group: number | string): S | undefined;
  /** A group's place: `[-1, -1]` if it took no part, and `undefined` if there is no such group. */
  fetchPos(group: number | string): [start: number, end: number] | undefined;
  /** The texts of the first {@linkcode count} groups, from group 0. */
  fetchAll(): S[];
  /** Fills in a template, as {@linkcode Regex.replace} does. */
  expand(template: string): S;
}

/** Copying an object that has all the keys is far quicker than adding them one by one. */
const namesOf = /* @__PURE__ */ perObject(({ names, marks }: Tree) => ({
  blank: { ...Object.fromEntries(Array.from(names.keys(), (name) => [name, undefined])) },
  names: [...names.keys()],
  numbers: [...names.values()],
  marks: [...marks.keys()],
}));

export class Match<S extends Subject> implements MatchInfo<S> {
  // These are only declared, since defining them first makes each match slower.
  declare readonly subject: S;
  declare readonly start: number;
  declare readonly end: number;
  declare readonly partial: boolean;
  readonly #matcher: Matcher;
  /** The host's RegExp gives texts and no places, so those are worked out if asked for. */
  #found: Found | undefined;

  constructor(matcher: Matcher, subject: S, start: number, end: number, found: Found | undefined) {
    this.subject = subject;
    this.start = start;
    this.end = end;
    this.partial = false;
    this.#matcher = matcher;
    this.#found = found;
  }

  get text(): S {
    return this.#textOf(0)!;
  }

  get count(): number {
    let last = this.#matcher.tree.captureCount;
    while (last > 0 && !this.#tookPart(last)) last--;
    return last + 1;
  }

  get mark(): string | undefined {
    const { tree } = this.#matcher;
    if (tree.marks.size === 0 || !this.#found) return undefined;
    const index = this.#found[this.#found.length - 1] as number;
    return index < 0 ? undefined : namesOf(tree).marks[index];
  }

  get groups(): Record<string, S | undefined> {
    const { blank, names, numbers } = namesOf(this.#matcher.tree);
    const groups: Record<string, S | undefined> = { ...blank };
    for (let i = 0; i < names.length; i++) {
      const text = this.#textOf(this.#firstOf(numbers[i]));
      if (text !== undefined) groups[names[i]] = text;
    }
    return groups;
  }

  fetch(group: number | string): S | undefined {
    const number = this.#numberOf(group);
    return number < 0 ? undefined : this.#textOf(number) ?? slice(this.subject, 0, 0);
  }

  fetchPos(group: number | string): [start: number, end: number] | undefined {
    const number = this.#numberOf(group);
    if (number < 0) return undefined;
    let [start, end] = [this.start, this.end];
    if (number > 0) {
      const places = this.#places();
      end = places ? places[2 * number + 1] : -1;
      start = end < 0 ? -1 : places![2 * number];
    }
    // One array from one place, which the host can do without if the caller only takes it apart.
    return [start, end];
  }

  fetchAll(): S[] {
    const texts = new Array<Subject>(this.count);
    const { subject } = this;
    if (subject.constructor === Uint8Array) {
      // Much quicker than `subarray`, which looks up the buffer and the class for each view.
      const { buffer, byteOffset } = subject as Uint8Array;
      for (let group = 0; group < texts.length; group++) {
        const [start, end] = this.fetchPos(group)!;
        checkNotShrunk(subject, end);
        texts[group] = new Uint8Array(buffer, byteOffset + Math.max(start, 0), end - start);
      }
    } else {
      for (let group = 0; group < texts.length; group++) {
        texts[group] = this.#textOf(group) ?? slice(subject, 0, 0);
      }
    }
    return texts as S[];
  }

  expand(template: string): S {
    const output = outputFor(this.subject);
    const parts = parseTemplate(checkString(template, "expand", "template"));
    expandInto(output, parts, this, !this.#matcher.tree.settings.utf);
    return output.finish() as S;
  }

  #tookPart(group: number): boolean {
    const found = this.#found;
    if (found === undefined) return false;
    return isFromHost(found) ? found[group] !== undefined : found[2 * group + 1] >= 0;
  }

  /** Gives `undefined` for a group that took no part. */
  #textOf(group: number): S | undefined {
    const found = this.#found;
    if (found !== undefined && isFromHost(found)) return found[group] as S | undefined;
    if (group === 0) return slice(this.subject, this.start, this.end);
    if (found === undefined || found[2 * group + 1] < 0) return undefined;
    return slice(this.subject, found[2 * group], found[2 * group + 1]);
  }

  /** Of several groups with one name, the first that took part. */
  #firstOf(numbers: number[]): number {
    for (let i = 0; numbers.length > 1 && i < numbers.length; i++) {
      if (this.#tookPart(numbers[i])) return numbers[i];
    }
    return numbers[0];
  }

  /** A group's number, or -1. */
  #numberOf(group: number | string): number {
    const { tree } = this.#matcher;
    if (Number.isInteger(group)) {
      return group as number >= 0 && group as number <= tree.captureCount ? group as number : -1;
    }
    if (typeof group !== "string") return refuseGroup(group);
    const numbers = tree.names.get(group);
    return numbers ? this.#firstOf(numbers) : -1;
  }

  #places(): number[] | undefined {
    const found = this.#found;
    return found !== undefined && isFromHost(found) ? this.#locateGroups() : found;
  }

  /** The host is used only where backtracking is bounded, so this needs no limit. */
  #locateGroups(): number[] {
    this.#matcher.chooser.wantsPlaces = true;
    const mode = { ...PLAIN_MODE, start: this.start, flags: ANCHORED, matchLimit: Number.MAX_SAFE_INTEGER };
    const search = new Search(this.#matcher, this.subject, mode);
    search.next();
    return this.#found = search.groups as number[];
  }
}

function refuseGroup(group: unknown): never {
  const ErrorType = typeof group === "number" ? RangeError : TypeError;
  throw new ErrorType(`Cannot fetch a group: it is ${describe(group)}, not an integer or a name`);
}

export function currentMatchOf<S extends Subject>(matcher: Matcher, cursor: Cursor): Match<S> {
  const match = new Match(matcher, cursor.subject as S, cursor.start, cursor.end, cursor.groups);
  return cursor.partial ? Object.assign(match, { partial: true }) : match;
}

export function currentMatch<S extends Subject>(search: Search): Match<S> {
  return currentMatchOf(search.matcher, search);
}

/** The first match, by the quick entry if that settles it. */
export function firstMatch<S extends Subject>(
  matcher: Matcher,
  subject: S,
  mode: Mode,
  clock?: Clock,
): Match<S> | null {
  const found = matcher.find(subject, mode.start, mode);
  if (found === null) return null;
  if (found !== undefined) {
    if (isFromHost(found)) {
      return new Match(matcher, subject, found.index, found.index + found[0].length, found);
    }
    if (found[0] <= found[1]) return new Match(matcher, subject, found[0], found[1], found);
  }
  const search = new Search(matcher, subject, mode, clock);
  return search.findFully(search.origin) ? currentMatch(search) : null;
}
