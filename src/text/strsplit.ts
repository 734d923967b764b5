import { checkText, type Input, toBytes } from "../core/data.ts";
import { describe, describeKind } from "../core/describe.ts";
import { isWorthScanning, scanForCandidates, scanForSet, scanStartOfText, type Visit } from "./scan.ts";
import { unitAt } from "./units.ts";

/**
 * Splits a subject at each occurrence of a delimiter, as `g_strsplit`. Unlike `String.prototype.split`,
 * an empty subject has no tokens, and with a limit the last token holds the rest of the subject.
 *
 * @example
 * ```ts
 * import { strsplit } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(strsplit("a,b,,c", ","), ["a", "b", "", "c"]);
 * assertEquals(strsplit("key=a=b", "=", 2), ["key", "a=b"]);
 * assertEquals(strsplit("", ","), []);
 * ```
 *
 * @param delimiter Must not be empty.
 * @param maxTokens The most tokens to give. Below 1, as by default, there is no limit.
 */
export function strsplit(subject: string, delimiter: string, maxTokens?: number): string[];
/**
 * Splits bytes into views of them. A string delimiter stands for its UTF-8.
 *
 * @example
 * ```ts
 * import { strsplit } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(strsplit(Uint8Array.of(1, 13, 10, 2), "\r\n"), [Uint8Array.of(1), Uint8Array.of(2)]);
 * ```
 */
export function strsplit<B extends ArrayBufferLike>(
  subject: Uint8Array<B>,
  delimiter: string | Uint8Array,
  maxTokens?: number,
): Uint8Array<B>[];
export function strsplit(subject: Input, delimiter: Input, maxTokens = 0): Input[] {
  const maxCuts = checkArguments(subject, delimiter, "delimiter", maxTokens);
  if (delimiter.length === 0) {
    throw new RangeError("Cannot split: delimiter is empty, not one character or more");
  }
  if (subject.length === 0) return [];
  if (typeof subject === "string") return splitText(subject, delimiter as string, maxCuts);
  return splitBytes(subject, delimiterBytes(delimiter), maxCuts);
}

// What makes a closure stands in a function of its own: a call allocates for it even on a path that
// does not use it, which shows on a short split.
function splitBytes(subject: Uint8Array, bytes: Uint8Array, maxCuts: number): Uint8Array[] {
  return cutBytes(subject, bytes.length, maxCuts, (cut) => {
    scanForCandidates(subject, bytes, bytes.length === 1 ? cut : matcher(subject, bytes, cut));
  });
}

/**
 * Splits a string at each character that is one of `delimiters`, as `g_strsplit_set`. A character is a
 * whole code point. An empty subject has no tokens, and with a limit the last token holds the rest.
 *
 * @example
 * ```ts
 * import { strsplitSet } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(strsplitSet("abc:def/ghi", ":/"), ["abc", "def", "ghi"]);
 * assertEquals(strsplitSet("1→2, 3", "→, ", 3), ["1", "2", " 3"]);
 * ```
 *
 * @param maxTokens The most tokens to give. Below 1, as by default, there is no limit.
 */
export function strsplitSet(subject: string, delimiters: string, maxTokens?: number): string[];
/**
 * Splits bytes into views of them, at each byte that is one of `delimiters` or of their UTF-8.
 *
 * @example
 * ```ts
 * import { strsplitSet } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(strsplitSet(Uint8Array.of(1, 0, 2), "\0\n"), [Uint8Array.of(1), Uint8Array.of(2)]);
 * ```
 */
export function strsplitSet<B extends ArrayBufferLike>(
  subject: Uint8Array<B>,
  delimiters: string | Uint8Array,
  maxTokens?: number,
): Uint8Array<B>[];
export function strsplitSet(subject: Input, delimiters: Input, maxTokens = 0): Input[] {
  const maxCuts = checkArguments(subject, delimiters, "delimiters", maxTokens);
  if (subject.length === 0) return [];
  if (typeof subject === "string") return splitTextOnSet(subject, delimiters as string, maxCuts);
  return splitBytesOnSet(subject, delimiterBytes(delimiters), maxCuts);
}

function splitBytesOnSet(subject: Uint8Array, members: Uint8Array, maxCuts: number): Uint8Array[] {
  return cutBytes(subject, 1, maxCuts, (cut) => scanForSet(subject, members, cut));
}

/** Returns how many cuts `maxTokens` allows. */
function checkArguments(subject: Input, delimiter: Input, name: string, maxTokens: number): number {
  checkText(subject, "split", "subject");
  if (typeof subject !== "string") checkText(delimiter, "split", name);
  else if (typeof delimiter !== "string") {
    throw new TypeError(`Cannot split a string: ${name} is ${describeKind(delimiter)}, not a string`);
  }
  if (typeof maxTokens !== "number" || maxTokens !== Math.trunc(maxTokens)) {
    const ErrorType = typeof maxTokens === "number" ? RangeError : TypeError;
    throw new ErrorType(`Cannot split: maxTokens is ${describe(maxTokens)}, not an integer`);
  }
  return maxTokens < 1 ? Infinity : maxTokens - 1;
}

/** Longer delimiters are not worth keeping alive. */
const MAX_REMEMBERED_LENGTH = 256;
const MAX_REMEMBERED = 8;

/** Programs split on a few delimiters over and over, and preparing one costs more than a short split. */
function remembered<T>(prepare: (delimiter: string) => T): (delimiter: string) => T {
  const known: { delimiter: string; prepared: T }[] = [];
  return (delimiter) => {
    for (let i = 0; i < known.length; i++) {
      if (known[i].delimiter === delimiter) return known[i].prepared;
    }
    const prepared = prepare(delimiter);
    if (
      delimiter.length <= MAX_REMEMBERED_LENGTH && known.unshift({ delimiter, prepared }) > MAX_REMEMBERED
    ) known.pop();
    return prepared;
  };
}

const utf8Of = /* @__PURE__ */ remembered(toBytes);

function delimiterBytes(delimiter: Input): Uint8Array {
  return typeof delimiter === "string" ? utf8Of(delimiter) : delimiter;
}

/** Gathers the views between the delimiters, each `width` bytes long, that `search` finds. */
function cutBytes(
  subject: Uint8Array,
  width: number,
  maxCuts: number,
  search: (cut: Visit) => void,
): Uint8Array[] {
  const { buffer, byteOffset } = subject;
  const tokens: Uint8Array[] = [];
  let start = 0;
  if (maxCuts > 0) {
    search((offset) => {
      tokens.push(new Uint8Array(buffer, byteOffset + start, offset - start));
      start = offset + width;
      return tokens.length < maxCuts;
    });
  }
  tokens.push(new Uint8Array(buffer, byteOffset + start, subject.length - start));
  return tokens;
}

/**
 * Turns offsets at which `delimiter` may start into those, without overlap, at which it does. It is
 * Knuth, Morris and Pratt's search, run from each candidate until nothing is matched, so it reads each
 * unit of the subject once however many near misses there are.
 */
function matcher(subject: Input, delimiter: Input, found: Visit): Visit {
  /** For each length matched, the longest shorter one that is still matched. */
  const fallback = [0, 0];
  function advance(matched: number, unit: number): number {
    while (matched > 0 && unitAt(delimiter, matched) !== unit) matched = fallback[matched];
    return unitAt(delimiter, matched) === unit ? matched + 1 : 0;
  }

  let position = 0;
  return (candidate) => {
    if (candidate < position) return true;
    position = candidate;
    let matched = 0;
    do {
      matched = advance(matched, unitAt(subject, position++));
      if (matched === fallback.length) {
        fallback.push(advance(fallback[matched - 1], unitAt(delimiter, matched - 1)));
      }
      if (matched === delimiter.length) {
        if (!cutsPair(subject, position - matched) && !cutsPair(subject, position)) {
          return found(position - matched);
        }
        matched = fallback[matched];
      }
    } while (matched > 0);
    return true;
  };
}

function cutsPair(subject: Input, offset: number): boolean {
  return typeof subject === "string" && subject.codePointAt(offset - 1)! > 0xffff;
}

/** The host's search can take time in proportion to both lengths, so it only gets short delimiters. */
const MAX_HOST_DELIMITER_LENGTH = 64;

/** The host's search would also let a lone surrogate at either end match half of a pair. */
function suitsHost(delimiter: string): boolean {
  return delimiter.length <= MAX_HOST_DELIMITER_LENGTH && (delimiter.charCodeAt(0) & 0xfc00) !== 0xdc00 &&
    (delimiter.charCodeAt(delimiter.length - 1) & 0xfc00) !== 0xd800;
}

function splitText(subject: string, delimiter: string, maxCuts: number): string[] {
  const isWhole = maxCuts === Infinity && suitsHost(delimiter);
  return isWhole ? subject.split(delimiter) : splitTextBySearch(subject, delimiter, maxCuts);
}

function splitTextBySearch(subject: string, delimiter: string, maxCuts: number): string[] {
  const isPlain = suitsHost(delimiter);
  const tokens: string[] = [];
  let start = 0;
  const cut: Visit = (offset) => {
    tokens.push(subject.slice(start, offset));
    start = offset + delimiter.length;
    return tokens.length < maxCuts;
  };
  const sought = isPlain ? delimiter : delimiter[0];
  const visit = isPlain ? cut : matcher(subject, delimiter, cut);
  let offset = maxCuts > 0 ? subject.indexOf(sought) : -1;
  while (offset >= 0 && visit(offset)) offset = subject.indexOf(sought, Math.max(start, offset + 1));
  tokens.push(subject.slice(start));
  return tokens;
}

/** Matches any one of the characters. Each is written as a number, so none can be taken for syntax. */
const classOf = /* @__PURE__ */ remembered((characters) => {
  const escapes = Array.from(
    new Set(characters),
    (character) => `\\u{${character.codePointAt(0)!.toString(16)}}`,
  );
  return new RegExp(`[${escapes.join("")}]`, "gu");
});

function splitTextOnSet(subject: string, delimiters: string, maxCuts: number): string[] {
  if (delimiters.length === 1) return splitText(subject, delimiters, maxCuts);
  const anyDelimiter = classOf(delimiters);
  if (maxCuts < Infinity) return splitTextOnMatches(subject, anyDelimiter, maxCuts);
  if (!isWorthScanning(subject)) return anyDelimiter[Symbol.split](subject);
  return splitTextByScan(subject, delimiters, anyDelimiter);
}

function splitTextByScan(subject: string, delimiters: string, anyDelimiter: RegExp): string[] {
  const tokens: string[] = [];
  let start = 0;
  scanStartOfText(subject, utf8Of(delimiters), (offset) => {
    tokens.push(subject.slice(start, offset));
    start = offset + 1;
    return true;
  });
  const rest = anyDelimiter[Symbol.split](subject.slice(start));
  if (start === 0) return rest;
  for (const token of rest) tokens.push(token);
  return tokens;
}

function splitTextOnMatches(subject: string, pattern: RegExp, maxCuts: number): string[] {
  const tokens: string[] = [];
  let start = pattern.lastIndex = 0;
  for (let match; tokens.length < maxCuts && (match = pattern.exec(subject)); start = pattern.lastIndex) {
    tokens.push(subject.slice(start, match.index));
  }
  tokens.push(subject.slice(start));
  return tokens;
}
