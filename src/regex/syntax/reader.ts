// A place in a pattern, the options in force there, and the small tokens that many constructs share.
import { toBytes } from "../../core/data.ts";
import { errorAt } from "../common/regex_error.ts";
import type { Dialect } from "./dialect.ts";
import type { Flags } from "./flags.ts";
import type { Reference, Settings } from "./tree.ts";

export const MAX_GROUP_NUMBER = 65535;
/** Literal characters cost so little that only the length of the pattern limits them. */
const MAX_ITEMS = 1_000_000;

export const DIGITS = "0123456789";
const WORD_CHARACTERS = "abcdefghijklmnopqrstuvwxyz_ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";

export function isDigit(character: string): boolean {
  return character >= "0" && character <= "9";
}

export function utf8Length(text: string): number {
  return toBytes(text).length;
}

export class Reader {
  readonly #pattern: string;
  /** The pattern, or in raw mode its UTF-8 with one character for each byte. */
  text: string;
  position = 0;
  readonly settings: Settings;
  flags: Flags;
  /** The number of the last group opened, which relative references count from. */
  lastGroup = 0;
  hasCrOrLf = false;
  readonly references: Reference[] = [];
  #items = 0;

  constructor(pattern: string, settings: Settings, flags: Flags) {
    this.#pattern = this.text = pattern;
    this.settings = settings;
    this.flags = flags;
  }

  readAsBytes(): void {
    if (!/[^\0-\x7f]/.test(this.text)) return;
    const bytes = toBytes(this.text);
    const pieces: string[] = [];
    for (let at = 0; at < bytes.length; at += 4096) {
      pieces.push(String.fromCharCode(...bytes.subarray(at, at + 4096)));
    }
    this.text = pieces.join("");
  }

  /** The pattern's own text for some whole characters of {@link text}. */
  original(part: string): string {
    if (this.text === this.#pattern) return part;
    const bytes = Uint8Array.from(part, (unit) => unit.charCodeAt(0));
    return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
  }

  get utf(): boolean {
    return this.settings.utf;
  }

  get dialect(): Dialect {
    return this.settings.dialect;
  }

  get done(): boolean {
    return this.position >= this.text.length;
  }

  /** The unit here or further on, or `""` past the end. */
  peek(ahead = 0): string {
    const at = this.position + ahead;
    return at < this.text.length ? this.text[at] : "";
  }

  sees(expected: string): boolean {
    return this.text.startsWith(expected, this.position);
  }

  take(expected: string): boolean {
    const found = expected.length === 1 ? this.peek() === expected : this.sees(expected);
    if (found) this.position += expected.length;
    return found;
  }

  /** Takes units for as long as they are among `allowed`, up to `most` of them. */
  takeWhile(allowed: string, most: number = Infinity): string {
    const { text, position: start } = this;
    const limit = Math.min(text.length, start + most);
    let end = start;
    while (end < limit && allowed.includes(text[end])) end++;
    this.position = end;
    return text.slice(start, end);
  }

  takeWord(): string {
    return this.takeWhile(WORD_CHARACTERS);
  }

  /** Skips the blanks that may pad what braces hold. */
  skipPadding(): void {
    if (this.dialect.hasLooseBraces) this.takeWhile(" \t");
  }

  /** Takes what a sticky expression matches here. */
  takeMatch(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.position;
    const match = expression.exec(this.text);
    if (match) this.position = expression.lastIndex;
    return match;
  }

  takeCodePoint(): number {
    const code = this.text.codePointAt(this.position)!;
    this.position += code > 0xffff ? 2 : 1;
    return code;
  }

  /** Notes a character that the pattern spells out. */
  mention(code: number): void {
    if (code === 0x0d || code === 0x0a) this.hasCrOrLf = true;
  }

  /** Adds to the pattern's size, which bounds the time and memory that it can take. */
  countItems(count: number): void {
    this.#items += count;
    if (this.#items > MAX_ITEMS) {
      this.fail("expression-too-large", "it has too many classes, groups and the like");
    }
  }

  fail(code: string, problem: string, at: number = this.position): never {
    let offset = Math.min(at, this.text.length);
    if (this.text !== this.#pattern) {
      const before = toBytes(this.#pattern).subarray(0, offset);
      offset = new TextDecoder("utf-8", { ignoreBOM: true }).decode(before, { stream: true }).length;
    }
    throw errorAt("compile the pattern", problem, code, this.#pattern, offset);
  }

  failUnclosed(): never {
    this.fail("unmatched-parenthesis", "a closing parenthesis is missing");
  }

  failNumberTooBig(at?: number): never {
    this.fail("number-too-big", `a group's number is over ${MAX_GROUP_NUMBER}`, at);
  }

  failNoSuchGroup(at?: number): never {
    this.fail("inexistent-subpattern-reference", "the group that this refers to does not exist", at);
  }

  /** Takes a group's number, where `-1` is the last group opened and `+1` the next. */
  takeGroupNumber(): number | undefined {
    const sign = isDigit(this.peek(1)) ? this.takeWhile("+-", 1) : "";
    const digits = this.takeWhile(DIGITS);
    if (!digits) return undefined;
    const value = Number(digits);
    if (value + (sign === "+" ? this.lastGroup : 0) > MAX_GROUP_NUMBER) this.failNumberTooBig();
    if (!sign) return value;
    if (value === 0) this.fail("compile", "a relative reference is zero");
    if (sign === "+") return this.lastGroup + value;
    return value > this.lastGroup ? this.failNoSuchGroup() : this.lastGroup + 1 - value;
  }

  /** Takes a group's name and any `terminator` after it. */
  takeName(terminator: string): string {
    const { maxNameBytes } = this.dialect;
    if (terminator === "}") this.skipPadding();
    const start = this.position;
    let name = this.takeWord();
    // Unicode classes are slow to compile, so they wait for a name that needs them.
    const wide = this.utf && this.peek() > "\x7f";
    if (wide) name += this.takeMatch(/[\p{L}\p{Nd}_]*/uy)![0];
    if (wide ? /^\p{Nd}/u.test(name) : isDigit(name.charAt(0))) {
      this.fail("compile", "a group's name starts with a digit", start);
    }
    if ((wide ? utf8Length(name) : name.length) > maxNameBytes) {
      this.fail("subpattern-name-too-long", `a group's name is longer than ${maxNameBytes} bytes`);
    }
    if (!name) this.fail("missing-subpattern-name", "a group's name is missing");
    if (terminator === "}") this.skipPadding();
    if (!this.take(terminator)) {
      this.fail("missing-subpattern-name-terminator", `${terminator} is missing after a group's name`);
    }
    return name;
  }

  /** Makes a reference, to be resolved when all the groups are known. */
  refer(target: number | string): Reference {
    const reference = { target, offset: this.position - 1, groups: [] };
    this.references.push(reference);
    return reference;
  }
}
