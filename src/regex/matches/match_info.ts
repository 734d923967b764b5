// One match, as callers see it.
import { describe } from "../../core/describe.ts";
import {
  bareBatch,
  type Batch,
  type Capturer,
  groupCountOf,
  indexOfAny,
  indexOfGroup,
  isBare,
  markOf,
  OPEN,
  stringsOf,
} from "../common/batch.ts";
import { checkString } from "../common/check_string.ts";
import type { Owned } from "../common/owned.ts";
import { perObject } from "../common/per_object.ts";
import { slice, type Subject } from "../common/subject.ts";
import { builderFor } from "../common/text_builder.ts";
import { expandInto } from "../rewrite/expand.ts";
import { parseTemplate } from "../rewrite/template.ts";
import type { Found } from "../rewrite/replace.ts";
import type { Tree } from "../syntax/tree.ts";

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
  expand(template: string): Owned<S>;
}

/** Copying an object that has all the keys is far quicker than adding them one by one. */
const namesOf = /* @__PURE__ */ perObject(({ names }: Tree) => ({
  blank: { ...Object.fromEntries(Array.from(names.keys(), (name) => [name, undefined])) },
  names: [...names.keys()],
  numbers: [...names.values()],
}));

export class Match<S extends Subject> implements MatchInfo<S> {
  // These are only declared, since defining them first makes each match slower.
  declare readonly subject: S;
  declare readonly start: number;
  declare readonly end: number;
  declare readonly partial: boolean;
  readonly #tree: Tree;
  /**
   * Where its groups are, or while there is a capturer, the texts that this gave for them. A bare row may be written
   * over by another, so the whole match is never read from a batch.
   */
  #found: Batch | RegExpExecArray;
  readonly #row: number;
  #capturer: Capturer | undefined;

  constructor(
    tree: Tree,
    subject: S,
    start: number,
    end: number,
    found: Batch | RegExpExecArray,
    row: number,
    capturer?: Capturer,
  ) {
    this.subject = subject;
    this.start = start;
    this.end = end;
    this.partial = false;
    this.#tree = tree;
    this.#found = found;
    this.#row = row;
    this.#capturer = capturer;
  }

  // Methods with `#` would add a field to each match.
  private places(): Batch {
    return this.#capturer === undefined ? this.#found as Batch : this.locate(this.#capturer);
  }

  private locate(capturer: Capturer): Batch {
    this.#capturer = undefined;
    return this.#found = capturer.batchOf(this.#found as RegExpExecArray);
  }

  get text(): S {
    return this.#capturer !== undefined ? this.#found[0] as S : slice(this.subject, this.start, this.end);
  }

  get count(): number {
    return groupCountOf(this.places(), this.#row);
  }

  get mark(): string | undefined {
    const index = this.#tree.marks.length > 0 ? markOf(this.places(), this.#row) : -1;
    return index < 0 ? undefined : this.#tree.marks[index];
  }

  get groups(): Record<string, S | undefined> {
    const { blank, names, numbers } = namesOf(this.#tree);
    const groups: Record<string, S | undefined> = { ...blank };
    for (let i = 0; i < names.length; i++) {
      let text: S | undefined;
      if (this.#capturer !== undefined && numbers[i].length === 1) {
        text = this.#found[this.#capturer.captureOf[numbers[i][0]]] as S;
      } else {
        const batch = this.places();
        const index = indexOfAny(batch, this.#row, numbers[i]);
        if (index >= 0) text = slice<S>(this.subject, batch[index], batch[index + 1]);
      }
      if (text !== undefined) groups[names[i]] = text;
    }
    return groups;
  }

  fetch(group: number | string): S | undefined {
    if (group === 0) return this.text;
    const capture = typeof group === "number" ? this.#capturer?.captureOf[group] : undefined;
    if (capture !== undefined) return (this.#found[capture] ?? "") as S;
    const place = this.fetchPos(group);
    // The text of a group that took no part is empty.
    return place && (place[1] < 0 ? slice(this.subject, 0, 0) : slice(this.subject, place[0], place[1]));
  }

  fetchPos(group: number | string): [start: number, end: number] | undefined {
    if (typeof group !== "number" || group >>> 0 !== group) return this.otherPlace(group);
    let { start, end } = this as Match<S>;
    if (group > 0) {
      const batch = this.places();
      const index = indexOfGroup(batch, this.#row, group);
      if (index >= 0) {
        start = batch[index];
        end = batch[index + 1];
      } else if (group <= this.#tree.captureCount) start = end = -1;
      else return this.otherPlace(group);
    }
    // With every rare answer behind a call, the host can do without this array if the caller only takes it apart.
    return [start, end];
  }

  private otherPlace(group: number | string): [start: number, end: number] | undefined {
    const numbers = typeof group === "string" ? this.#tree.names.get(group) : checkGroupNumber(group);
    if (numbers === undefined) return undefined;
    const batch = this.places();
    const index = indexOfAny(batch, this.#row, numbers);
    return index < 0 ? [-1, -1] : [batch[index], batch[index + 1]];
  }

  fetchAll(): S[] {
    const { subject, start, end } = this;
    if (this.#capturer !== undefined) {
      return allCaptured(this.#found as string[], this.#capturer.captureOf) as S[];
    }
    const batch = this.#found as Batch;
    if (typeof subject === "string") {
      return stringsOf(subject, subject.slice(start, end), batch, this.#row) as S[];
    }
    return allViews(subject, start, end, batch, this.#row) as S[];
  }

  expand(template: string): Owned<S> {
    const { subject } = this;
    const output = builderFor(subject, 0);
    const parts = parseTemplate(checkString(template, "expand", "template"));
    // This throws if bytes have shrunk past a group.
    if (typeof subject !== "string") this.fetchAll();
    const [batch, row] = isBare(this.places(), this.#row)
      ? [bareBatch(this.start, this.end), 0]
      : [this.places(), this.#row];
    expandInto(output, parts, { subject, tree: this.#tree, batch, row });
    return output.finish() as Owned<S>;
  }
}

function allCaptured(captured: (string | undefined)[], captureOf: readonly number[]): string[] {
  let count = captureOf.length;
  while (captured[captureOf[count - 1]] === undefined) count--;
  const texts = new Array<string>(count);
  for (let group = 0; group < count; group++) texts[group] = captured[captureOf[group]] ?? "";
  return texts;
}

function allViews(subject: Uint8Array, start: number, end: number, batch: Batch, row: number): Uint8Array[] {
  const views = new Array<Uint8Array>(groupCountOf(batch, row));
  const { buffer, byteOffset, length } = subject;
  const isPlain = subject.constructor === Uint8Array;
  let empty: Uint8Array | undefined;
  for (let group = 0; group < views.length; group++) {
    if (group > 0) {
      const index = indexOfGroup(batch, row, group);
      start = index < 0 ? 0 : batch[index];
      end = index < 0 ? 0 : batch[index + 1];
    }
    if (end === 0 && empty !== undefined) views[group] = empty;
    // Much quicker than `subarray`, which looks up the buffer and the class for each view.
    else if (isPlain && end <= length) views[group] = new Uint8Array(buffer, byteOffset + start, end - start);
    else views[group] = slice(subject, start, end);
    if (end === 0) empty = views[group];
  }
  return views;
}

function checkGroupNumber(group: unknown): undefined {
  if (Number.isInteger(group)) return;
  const ErrorType = typeof group === "number" ? RangeError : TypeError;
  throw new ErrorType(`Cannot fetch a group: it is ${describe(group)}, not an integer or a name`);
}

type Shown = Omit<MatchInfo, "subject" | "partial"> & { partial?: boolean };

/** Makes the consoles of Deno, Node and Bun show the matches of a class, and not their subjects. */
export function showAsMatch(prototype: Shown): void {
  function value(this: Shown): object {
    const { text, start, end, partial, mark, groups } = this;
    const captures = this.fetchAll().slice(1);
    const hasNames = Object.keys(groups).length > 0;
    return {
      text,
      start,
      end,
      ...captures.length > 0 && { captures },
      ...hasNames && { groups },
      ...partial && { partial },
      ...mark !== undefined && { mark },
    };
  }
  Object.defineProperty(prototype, Symbol.for("nodejs.util.inspect.custom"), { value, configurable: true });
}

/** That of a batch's first row. */
export function matchOf<S extends Subject>(tree: Tree, subject: S, batch: Batch): Match<S> {
  return new Match(tree, subject, batch[0], batch[1], batch, 0);
}

export function currentMatch<S extends Subject>({ tree, subject, start, end, batch, row }: Found): Match<S> {
  return new Match(tree, subject as S, start, end, batch, row);
}

export function capturedMatch<S extends Subject>(
  tree: Tree,
  subject: S,
  texts: RegExpExecArray,
  capturer: Capturer,
): Match<S> {
  return new Match(tree, subject, texts.index, texts.index + texts[0].length, texts, 0, capturer);
}

/** The first match of a batch, which may be a partial one. */
export function firstMatch<S extends Subject>(tree: Tree, subject: S, batch: Batch): Match<S> | null {
  if (batch[0] >= 0) return matchOf(tree, subject, batch);
  return batch[0] === OPEN ? partialMatch(tree, subject, batch[1]) : null;
}

function partialMatch<S extends Subject>(tree: Tree, subject: S, start: number): Match<S> {
  return Object.assign(matchOf(tree, subject, bareBatch(start, subject.length)), { partial: true });
}
