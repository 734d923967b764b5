// One match, as callers see it.
import { describe } from "../core/describe.ts";
import { checkString } from "./arguments.ts";
import { ANCHORED, type Mode, PLAIN_MODE } from "./common/mode.ts";
import { perObject } from "./common/per_object.ts";
import { type Found, indexOfGroup, isFromHost, markOf, type Places } from "./common/found.ts";
import { checkNotShrunk, slice, type Subject } from "./common/subject.ts";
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
  #places: Places | undefined;
  /** What the host's RegExp found. It gives no places, so those are worked out if asked for. */
  readonly #texts: RegExpExecArray | undefined;

  constructor(matcher: Matcher, subject: S, start: number, end: number, found: Found | undefined) {
    this.subject = subject;
    this.start = start;
    this.end = end;
    this.partial = false;
    this.#matcher = matcher;
    if (found !== undefined && isFromHost(found)) this.#texts = found;
    else this.#places = found;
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
    const index = tree.marks.size > 0 && this.#places ? markOf(this.#places) : -1;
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
    // With all else in another method, the host can do without the array if the caller only takes it apart.
    if (typeof group !== "number" || group >>> 0 !== group) return this.#otherPlace(group);
    let { start, end } = this as Match<S>;
    if (group > 0) {
      const places = this.#places ?? this.#locateGroups();
      const index = indexOfGroup(places, group);
      if (index > 0) {
        start = places[index];
        end = places[index + 1];
      } else if (group > this.#matcher.tree.captureCount) return undefined;
      else start = end = -1;
    }
    return [start, end];
  }

  #otherPlace(group: number | string): [start: number, end: number] | undefined {
    const number = this.#numberOf(group);
    return number < 0 ? undefined : this.fetchPos(number);
  }

  fetchAll(): S[] {
    const { subject, count } = this;
    const texts = new Array<Subject>(count);
    if (typeof subject === "string" || subject.constructor !== Uint8Array) {
      for (let group = 0; group < count; group++) texts[group] = this.#textOf(group) ?? slice(subject, 0, 0);
      return texts as S[];
    }
    // Much quicker than `subarray`, which looks up the buffer and the class for each view.
    const { buffer, byteOffset, length } = subject;
    const places = this.#places!;
    checkNotShrunk(subject, this.end);
    texts[0] = new Uint8Array(buffer, byteOffset + this.start, this.end - this.start);
    for (let group = 1; group < count; group++) {
      const index = indexOfGroup(places, group);
      const start = index === 0 ? 0 : places[index];
      const end = index === 0 ? 0 : places[index + 1];
      if (end > length) checkNotShrunk(subject, end);
      texts[group] = new Uint8Array(buffer, byteOffset + start, end - start);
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
    if (this.#texts !== undefined) return this.#texts[group] !== undefined;
    return this.#places !== undefined && indexOfGroup(this.#places, group) > 0;
  }

  /** Gives `undefined` for a group that took no part. */
  #textOf(group: number): S | undefined {
    if (this.#texts !== undefined) return this.#texts[group] as S | undefined;
    if (group === 0) return slice(this.subject, this.start, this.end);
    const places = this.#places;
    const index = places === undefined ? 0 : indexOfGroup(places, group);
    return index === 0 ? undefined : slice(this.subject, places![index], places![index + 1]);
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
    if (typeof group !== "number" || !Number.isInteger(group)) return this.#numberByName(group);
    return group <= this.#matcher.tree.captureCount ? group : -1;
  }

  #numberByName(name: unknown): number {
    const numbers = this.#matcher.tree.names.get(typeof name === "string" ? name : refuseGroup(name));
    return numbers ? this.#firstOf(numbers) : -1;
  }

  /** The host is used only where backtracking is bounded, so this needs no limit. */
  #locateGroups(): Places {
    if (this.#texts === undefined || this.#texts.length === 1) return [this.start, this.end];
    this.#matcher.preferPlaces();
    const mode = { ...PLAIN_MODE, flags: ANCHORED, matchLimit: Number.MAX_SAFE_INTEGER };
    return this.#places = firstMatch(this.#matcher, this.subject, this.start, mode)!.#places!;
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
  start: number,
  mode: Mode,
  clock?: Clock,
): Match<S> | null {
  const found = matcher.find(subject, start, mode);
  if (found !== undefined) return found && matchOf(matcher, subject, found);
  const search = new Search(matcher, subject, start, mode, clock);
  return search.findFully(search.origin) ? currentMatch(search) : null;
}

export function matchOf<S extends Subject>(matcher: Matcher, subject: S, found: Found): Match<S> {
  if (isFromHost(found)) {
    return new Match(matcher, subject, found.index, found.index + found[0].length, found);
  }
  return new Match(matcher, subject, found[0], found[1], found);
}
