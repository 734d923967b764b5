import { describe } from "../core/describe.ts";
import { Backtracker } from "./engine/backtrack.ts";
import type { Program } from "./engine/program.ts";
import { PLAIN_MODE, Task } from "./engine/task.ts";
import { cut, type Subject } from "./engine/text.ts";
import { expandInto } from "./expand.ts";
import { checkString, outputFor } from "./pieces.ts";
import { parseTemplate } from "./template.ts";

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

export class Match<S extends Subject> implements MatchInfo<S> {
  readonly subject: S;
  readonly start: number;
  readonly end: number;
  readonly partial: boolean;
  readonly #program: Program;
  #captures: number[] | undefined;
  /** What the host's RegExp found. It gives no places, so those are worked out if asked for. */
  readonly #texts: RegExpExecArray | undefined;

  constructor(
    program: Program,
    subject: S,
    start: number,
    end: number,
    partial: boolean,
    captures: number[] | undefined,
    texts: RegExpExecArray | undefined,
  ) {
    this.subject = subject;
    this.start = start;
    this.end = end;
    this.partial = partial;
    this.#program = program;
    this.#captures = captures;
    this.#texts = texts;
  }

  get text(): S {
    return this.#textOf(0);
  }

  get count(): number {
    let last = this.#program.tree.captureCount;
    while (last > 0 && !this.#tookPart(last)) last--;
    return last + 1;
  }

  get groups(): Record<string, S | undefined> {
    return Object.fromEntries(Array.from(this.#program.tree.names.keys(), (name) => {
      const group = this.#numberOf(name);
      return [name, this.#tookPart(group) ? this.#textOf(group) : undefined];
    }));
  }

  fetch(group: number | string): S | undefined {
    const number = this.#numberOf(group);
    return number < 0 ? undefined : this.#textOf(number);
  }

  fetchPos(group: number | string): [start: number, end: number] | undefined {
    const number = this.#numberOf(group);
    if (number <= 0) return number < 0 ? undefined : [this.start, this.end];
    if (!this.#tookPart(number)) return [-1, -1];
    const captures = this.#captures ??= this.#locateGroups();
    return [captures[2 * number], captures[2 * number + 1]];
  }

  fetchAll(): S[] {
    const texts = new Array<Subject>(this.count);
    const { subject } = this;
    const captures = this.#captures;
    if (captures && subject.constructor === Uint8Array) {
      // Much quicker than `subarray`, which looks up the buffer and the class for each view.
      const { buffer, byteOffset } = subject as Uint8Array;
      for (let group = 0; group < texts.length; group++) {
        const start = group === 0 ? this.start : captures[2 * group];
        const end = group === 0 ? this.end : captures[2 * group + 1];
        texts[group] = new Uint8Array(buffer, byteOffset + Math.max(start, 0), end - start);
      }
    } else for (let group = 0; group < texts.length; group++) texts[group] = this.#textOf(group);
    return texts as S[];
  }

  expand(template: string): S {
    const output = outputFor(this.subject);
    const parts = parseTemplate(checkString(template, "expand", "template"));
    expandInto(output, parts, this, !this.#program.tree.settings.utf);
    return output.finish() as S;
  }

  #tookPart(group: number): boolean {
    if (this.#texts) return this.#texts[group] !== undefined;
    return this.#captures !== undefined && this.#captures[2 * group + 1] >= 0;
  }

  #textOf(group: number): S {
    if (this.#texts) return (this.#texts[group] ?? "") as S;
    if (group === 0) return cut(this.subject, this.start, this.end);
    if (!this.#tookPart(group)) return cut(this.subject, 0, 0);
    return cut(this.subject, this.#captures![2 * group], this.#captures![2 * group + 1]);
  }

  /** A group's number, or -1. Of several with one name, the first that took part. */
  #numberOf(group: number | string): number {
    const { captureCount, names } = this.#program.tree;
    if (typeof group === "string") {
      const numbers = names.get(group);
      return numbers ? numbers.find((number) => this.#tookPart(number)) ?? numbers[0] : -1;
    }
    if (Number.isInteger(group)) return group >= 0 && group <= captureCount ? group : -1;
    const ErrorType = typeof group === "number" ? RangeError : TypeError;
    throw new ErrorType(`Cannot fetch a group: it is ${describe(group)}, not an integer or a name`);
  }

  /** The host is used only where backtracking is bounded, so this needs no limit. */
  #locateGroups(): number[] {
    const task = new Task(this.#program, this.subject, { ...PLAIN_MODE, start: this.start });
    task.fuel = Infinity;
    new Backtracker(task).search(this.start);
    return task.captures!;
  }
}
