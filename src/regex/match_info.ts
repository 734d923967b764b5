// One match, as callers see it.
import { describe } from "../core/describe.ts";
import {
  BARE_SIZE,
  type Batch,
  DONE,
  END,
  groupCountOf,
  indexOfAny,
  indexOfGroup,
  markOf,
  OPEN,
} from "./common/batch.ts";
import { checkString } from "./common/check_string.ts";
import { perObject } from "./common/per_object.ts";
import { checkNotShrunk, slice, type Subject } from "./common/subject.ts";
import { builderFor } from "./common/text_builder.ts";
import { expandInto, type Row } from "./rewrite/expand.ts";
import { parseTemplate } from "./rewrite/template.ts";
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

const NO_SUCH_GROUP = -2;

export class Match<S extends Subject> implements MatchInfo<S> {
  // These are only declared, since defining them first makes each match slower.
  declare readonly subject: S;
  declare readonly start: number;
  declare readonly end: number;
  declare readonly partial: boolean;
  readonly #tree: Tree;
  readonly #batch: Batch;
  readonly #row: number;

  constructor(tree: Tree, subject: S, batch: Batch, row: number) {
    this.subject = subject;
    this.start = batch[row];
    this.end = batch[row + END];
    this.partial = false;
    this.#tree = tree;
    this.#batch = batch;
    this.#row = row;
  }

  get text(): S {
    return slice(this.subject, this.start, this.end);
  }

  get count(): number {
    return groupCountOf(this.#batch, this.#row);
  }

  get mark(): string | undefined {
    const index = this.#tree.marks.size > 0 ? markOf(this.#batch, this.#row) : -1;
    return index < 0 ? undefined : namesOf(this.#tree).marks[index];
  }

  get groups(): Record<string, S | undefined> {
    const { blank, names, numbers } = namesOf(this.#tree);
    const groups: Record<string, S | undefined> = { ...blank };
    for (let i = 0; i < names.length; i++) {
      const index = indexOfAny(this.#batch, this.#row, numbers[i]);
      if (index >= 0) groups[names[i]] = this.#textAt(index);
    }
    return groups;
  }

  fetch(group: number | string): S | undefined {
    const index = this.#indexOf(group);
    return index === NO_SUCH_GROUP ? undefined : this.#textAt(index);
  }

  fetchPos(group: number | string): [start: number, end: number] | undefined {
    const index = this.#indexOf(group);
    if (index === NO_SUCH_GROUP) return undefined;
    return [index < 0 ? -1 : this.#batch[index], index < 0 ? -1 : this.#batch[index + 1]];
  }

  fetchAll(): S[] {
    const { subject, count } = this;
    const [batch, row] = [this.#batch, this.#row];
    const texts = new Array<Subject>(count);
    if (typeof subject === "string" || subject.constructor !== Uint8Array) {
      for (let group = 0; group < count; group++) {
        texts[group] = this.#textAt(indexOfGroup(batch, row, group));
      }
      return texts as S[];
    }
    // Much quicker than `subarray`, which looks up the buffer and the class for each view.
    const { buffer, byteOffset, length } = subject;
    let unset: Uint8Array | undefined;
    for (let group = 0; group < count; group++) {
      const index = indexOfGroup(batch, row, group);
      if (index >= 0 && batch[index + 1] >= length) checkNotShrunk(subject, batch[index + 1]);
      texts[group] = index < 0
        ? unset ??= new Uint8Array(buffer, byteOffset, 0)
        : new Uint8Array(buffer, byteOffset + batch[index], batch[index + 1] - batch[index]);
    }
    return texts as S[];
  }

  expand(template: string): S {
    const { subject } = this;
    const output = builderFor(subject, 0);
    const parts = parseTemplate(checkString(template, "expand", "template"));
    // This throws if bytes have shrunk past a group.
    if (typeof subject !== "string") this.fetchAll();
    expandInto(output, parts, { subject, tree: this.#tree, batch: this.#batch, row: this.#row });
    return output.finish() as S;
  }

  /** The text of a group that took no part is empty. */
  #textAt(index: number): S {
    return index < 0
      ? slice(this.subject, 0, 0)
      : slice(this.subject, this.#batch[index], this.#batch[index + 1]);
  }

  /** Where a group's place is in the batch, or -1 if it took no part. */
  #indexOf(group: number | string): number {
    if (typeof group !== "number" || group >>> 0 !== group) return this.#indexOfOther(group);
    return group > this.#tree.captureCount ? NO_SUCH_GROUP : indexOfGroup(this.#batch, this.#row, group);
  }

  #indexOfOther(group: unknown): number {
    if (Number.isInteger(group)) return NO_SUCH_GROUP;
    const numbers = this.#tree.names.get(typeof group === "string" ? group : refuseGroup(group));
    return numbers ? indexOfAny(this.#batch, this.#row, numbers) : NO_SUCH_GROUP;
  }
}

function refuseGroup(group: unknown): never {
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

export function currentMatch<S extends Subject>({ tree, subject, batch, row }: Row): Match<S> {
  return new Match(tree, subject as S, batch, row);
}

/** A match with no groups. */
export function bareMatch<S extends Subject>(tree: Tree, subject: S, start: number, end: number): Match<S> {
  return new Match(tree, subject, [start, end, BARE_SIZE, DONE, 0], 0);
}

/** The first match of a batch, which may be a partial one. */
export function firstMatch<S extends Subject>(tree: Tree, subject: S, batch: Batch): Match<S> | null {
  if (batch[0] >= 0) return new Match(tree, subject, batch, 0);
  return batch[0] === OPEN
    ? Object.assign(bareMatch(tree, subject, batch[1], subject.length), { partial: true })
    : null;
}
