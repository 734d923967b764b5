// Backslash sequences. Each function starts just after the backslash.
import { letterTest } from "../unicode/case_folding.ts";
import { type CharSet, MAX_CODE_POINT } from "../unicode/char_set.ts";
import { horizontalSpace, verticalSpace } from "../unicode/named_sets.ts";
import { unicodeProperty } from "../unicode/properties.ts";
import { ASCII_DIGIT, ASCII_SPACE, ASCII_WORD, casingOf, namedClass } from "./flags.ts";
import { isDigit, MAX_GROUP_NUMBER, type Reader } from "./reader.ts";
import type { ReferenceNode } from "./tree.ts";

const CONTROL_ESCAPES: Record<string, number> = { a: 7, e: 27, f: 12, n: 10, r: 13, t: 9 };
const TYPE_ESCAPES: Record<string, (reader: Reader) => CharSet> = {
  d: (reader) => namedClass(reader, "digit", ASCII_DIGIT)!,
  h: horizontalSpace,
  s: (reader) => namedClass(reader, "space", ASCII_SPACE)!,
  v: verticalSpace,
  w: wordSet,
  p: takeProperty,
};
const CLOSERS: Record<string, string> = { "{": "}", "<": ">", "'": "'" };
/** PCRE2 reads no more of a property's name than this. */
const MAX_PROPERTY_NAME = 48;

export function wordSet(reader: Reader): CharSet {
  return namedClass(reader, "word", ASCII_WORD)!;
}

export function failUnknownEscape(reader: Reader): never {
  reader.fail("unrecognized-escape", `PCRE2 has no escape \\${reader.peek()} of this form`);
}

/** Takes digits and the closing brace. */
function takeBracedCode(reader: Reader, radix: 8 | 16): number {
  if (reader.done || reader.sees("}")) reader.fail("compile", "digits are missing between the braces");
  const code = parseInt(`0${reader.takeMatch(radix === 8 ? /[0-7]*/y : /[\da-f]*/iy)![0]}`, radix);
  if (code > (reader.utf ? MAX_CODE_POINT : 255)) {
    reader.fail("hex-code-too-large", `a character's code is over ${reader.utf ? "0x10ffff" : "0xff"}`);
  }
  if (!reader.take("}")) {
    reader.fail(radix === 8 ? "compile" : "hex-code-too-large", `a base-${radix} digit or } is missing`);
  }
  if (code >= 0xd800 && code <= 0xdfff) reader.fail("internal", "a surrogate is not a character");
  return code;
}

function takeControl(reader: Reader): number {
  if (reader.done) reader.fail("missing-control-char", "\\c ends the pattern");
  const code = reader.takeCodePoint();
  if (code < 32 || code > 126) reader.fail("invalid-control-char", "\\c needs a printable ASCII character");
  return (code >= 0x61 && code <= 0x7a ? code - 32 : code) ^ 64;
}

function takeOctal(reader: Reader): number {
  const digits = reader.takeMatch(/[0-7]{1,3}/y);
  if (!digits) return reader.takeCodePoint();
  const code = parseInt(digits[0], 8);
  if (code > 255 && !reader.utf) reader.fail("invalid-octal-value", "an octal code is over \\377");
  return code;
}

/** Takes an escape that stands for one character, or gives -1. Back references must be tried first. */
export function takeCharacterEscape(reader: Reader): number {
  if (reader.done) reader.fail("stray-backslash", "a backslash ends the pattern");
  const letter = reader.peek();
  if (isDigit(letter)) return takeOctal(reader);
  if (!(letter >= "a" && letter <= "z") && !(letter >= "A" && letter <= "Z")) return reader.takeCodePoint();
  if (letter === "N" && reader.take("N{U+")) {
    if (!reader.utf) reader.fail("compile", "\\N{U+…} needs UTF, and this pattern is raw");
    return takeBracedCode(reader, 16);
  }
  if (reader.take("c")) return takeControl(reader);
  if (reader.take("o")) {
    return reader.take("{") ? takeBracedCode(reader, 8) : reader.fail("compile", "{ is missing after \\o");
  }
  if (reader.take("x")) {
    if (reader.take("{")) return takeBracedCode(reader, 16);
    return parseInt(`0${reader.takeMatch(/[\da-f]{0,2}/iy)![0]}`, 16);
  }
  if (!(letter in CONTROL_ESCAPES)) return -1;
  reader.position++;
  return CONTROL_ESCAPES[letter];
}

function takeProperty(reader: Reader): CharSet {
  const [, caret, braced, letter] = reader.takeMatch(/\{(\^?)([^}]*)\}|([a-z])/iy) ?? [];
  const name = braced ?? letter;
  if (name === undefined || name.replace(/[-_\s]/g, "").length > MAX_PROPERTY_NAME) {
    reader.fail("malformed-property", "\\p needs a letter, or a name in braces");
  }
  const set = unicodeProperty(name) ?? reader.fail("unknown-property", "PCRE2 has no property of this name");
  return caret ? set.inverse() : set;
}

/** Takes an escape that stands for a set, such as `\d` or `\P{L}`. */
export function takeSetEscape(reader: Reader): CharSet | undefined {
  const letter = reader.peek();
  const lower = letter.toLowerCase();
  if (!(lower in TYPE_ESCAPES)) return undefined;
  reader.position++;
  const set = TYPE_ESCAPES[lower](reader);
  return letter === lower ? set : set.inverse();
}

export function backReference(reader: Reader, target: number | string): ReferenceNode {
  const casing = casingOf(reader);
  return { type: "backref", reference: reader.refer(target), isSameLetter: casing && letterTest(casing) };
}

function takeGReference(reader: Reader): ReferenceNode {
  const closer = CLOSERS[reader.peek()] ?? "";
  if (closer) reader.position++;
  const number = reader.takeGroupNumber();
  if (number === undefined ? !closer : !reader.take(closer)) {
    reader.fail("missing-back-reference", "\\g needs a number, or a name or number in {}, <> or ''");
  }
  const target = number ?? reader.takeName(closer);
  if (closer === ">" || closer === "'") return { type: "call", reference: reader.refer(target) };
  return number === 0 ? reader.failNoSuchGroup() : backReference(reader, target);
}

/** Takes a back reference or a subroutine call. */
export function takeReferenceEscape(
  reader: Reader,
): ReferenceNode | undefined {
  if (reader.take("g")) return takeGReference(reader);
  if (reader.take("k")) {
    const closer = CLOSERS[reader.peek()] ?? reader.fail("missing-name", "\\k needs a name in {}, <> or ''");
    reader.position++;
    return backReference(reader, reader.takeName(closer));
  }
  const start = reader.position;
  const digits = isDigit(reader.peek()) && reader.takeMatch(/[1-9]\d*/y)?.[0];
  if (!digits) return undefined;
  const number = Number(digits);
  // Anything else is octal, as is a number too long for PCRE2 to read.
  if (number < 10 || number <= reader.lastGroup || (digits[0] >= "8" && number < 214748364)) {
    if (number > MAX_GROUP_NUMBER) reader.failNumberTooBig();
    return backReference(reader, number);
  }
  reader.position = start;
}
