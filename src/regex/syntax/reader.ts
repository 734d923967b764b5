// A place in a pattern, the options in force there, and the small tokens that many constructs share.
import { toBytes } from "../../core/data.ts";
import { errorAt } from "../common/regex_error.ts";
import type { Flags } from "./flags.ts";
import type { Reference, Settings } from "./tree.ts";

export const MAX_GROUP_NUMBER = 65535;
const MAX_NAME_BYTES = 32;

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

  constructor(pattern: string, settings: Settings, flags: Flags) {
    this.#pattern = this.text = pattern;
    this.settings = settings;
    this.flags = flags;
  }

  readAsBytes(): void {
    if (!/[^\0-\x7f]/.test(this.text)) return;
    this.text = Array.from(toBytes(this.text), (byte) => String.fromCharCode(byte)).join("");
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

  fail(code: string, problem: string, at: number = this.position): never {
    let offset = Math.min(at, this.text.length);
    if (this.text !== this.#pattern) {
      offset = new TextEncoder().encodeInto(this.#pattern, new Uint8Array(offset)).read;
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
    const [, sign, digits] = this.takeMatch(/([+-]?)(\d+)/y) ?? [];
    if (!digits) return undefined;
    const value = Number(digits);
    if (value + (sign === "+" ? this.lastGroup : 0) > MAX_GROUP_NUMBER) this.failNumberTooBig();
    if (!sign) return value;
    if (value === 0) this.fail("compile", "a relative reference is zero");
    if (sign === "+") return this.lastGroup + value;
    return value > this.lastGroup ? this.failNoSuchGroup() : this.lastGroup + 1 - value;
  }

  /** Takes a group's name and the `terminator` after it. */
  takeName(terminator: string): string {
    const start = this.position;
    let name = this.takeMatch(/\w*/y)![0];
    // Unicode classes are slow to compile, so they wait for a name that needs them.
    const wide = this.utf && this.peek() > "\x7f";
    if (wide) name += this.takeMatch(/[\p{L}\p{Nd}_]*/uy)![0];
    if (wide ? /^\p{Nd}/u.test(name) : isDigit(name.charAt(0))) {
      this.fail("compile", "a group's name starts with a digit", start);
    }
    if ((wide ? utf8Length(name) : name.length) > MAX_NAME_BYTES) {
      this.fail("subpattern-name-too-long", `a group's name is longer than ${MAX_NAME_BYTES} bytes`);
    }
    if (!name) this.fail("missing-subpattern-name", "a group's name is missing");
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
