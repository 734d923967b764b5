// Backslash sequences. Each function starts just after the backslash.
import { letterTest } from "../unicode/case_folding.ts";
import { type CharSet, MAX_CODE_POINT } from "../unicode/char_set.ts";
import { horizontalSpace, verticalSpace } from "../unicode/named_sets.ts";
import { loose, unicodeProperty } from "../unicode/properties.ts";
import { ASCII_DIGIT, ASCII_SPACE, ASCII_WORD, casingOf, namedClass } from "./flags.ts";
import { DIGITS, isDigit, MAX_GROUP_NUMBER, type Reader } from "./reader.ts";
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
const OCTAL_DIGITS = "01234567";
const HEX_DIGITS = "0123456789abcdefABCDEF";
const CASED_CATEGORIES = ["lu", "ll", "lt"];
const CLOSERS: Record<string, string> = { "{": "}", "<": ">", "'": "'" };
/** PCRE2 reads no more of a property's name than this. */
const MAX_PROPERTY_NAME = 48;

export function wordSet(reader: Reader): CharSet {
  return namedClass(reader, "word", ASCII_WORD)!;
}

export function failUnknownEscape(reader: Reader): never {
  reader.fail("unrecognized-escape", `PCRE2 has no escape \\${reader.peek()} of this form`);
}

function takeOpeningBrace(reader: Reader): boolean {
  if (!reader.take("{")) return false;
  reader.skipPadding();
  return true;
}

/** Takes digits and the closing brace. */
function takeBracedCode(reader: Reader, radix: 8 | 16): number {
  if (reader.done || reader.sees("}")) reader.fail("compile", "digits are missing between the braces");
  const code = parseInt(`0${reader.takeWhile(radix === 8 ? OCTAL_DIGITS : HEX_DIGITS)}`, radix);
  reader.skipPadding();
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
  const digits = reader.takeWhile(OCTAL_DIGITS, 3);
  if (!digits) return reader.takeCodePoint();
  const code = parseInt(digits, 8);
  if (code > 255 && !reader.utf) reader.fail("invalid-octal-value", "an octal code is over \\377");
  return code;
}

function takeHex(reader: Reader): number {
  if (takeOpeningBrace(reader)) return takeBracedCode(reader, 16);
  const digits = reader.takeWhile(HEX_DIGITS, 2);
  if (!digits && reader.dialect.isStrict) reader.fail("compile", "digits are missing after \\x");
  return parseInt(`0${digits}`, 16);
}

/** Takes `N{U+…}`, or gives -1. */
function takeUnicodeNumber(reader: Reader): number {
  const start = reader.position++;
  if (takeOpeningBrace(reader) && reader.take("U+")) {
    if (!reader.utf) reader.fail("compile", "\\N{U+…} needs UTF, and this pattern is raw");
    return takeBracedCode(reader, 16);
  }
  reader.position = start;
  return -1;
}

/** Takes an escape that stands for one character, or gives -1. Back references must be tried first. */
export function takeCharacterEscape(reader: Reader): number {
  if (reader.done) reader.fail("stray-backslash", "a backslash ends the pattern");
  const letter = reader.peek();
  if (isDigit(letter)) return takeOctal(reader);
  if (!(letter >= "a" && letter <= "z") && !(letter >= "A" && letter <= "Z")) return reader.takeCodePoint();
  if (letter === "N") return takeUnicodeNumber(reader);
  if (reader.take("c")) return takeControl(reader);
  if (reader.take("o")) {
    return takeOpeningBrace(reader)
      ? takeBracedCode(reader, 8)
      : reader.fail("compile", "{ is missing after \\o");
  }
  if (reader.take("x")) return takeHex(reader);
  if (!(letter in CONTROL_ESCAPES)) return -1;
  reader.position++;
  return CONTROL_ESCAPES[letter];
}

function propertySet({ dialect, flags }: Reader, name: string): CharSet | undefined {
  if (name === "xwd") return dialect.word();
  const isFolded = flags.caseless && dialect.foldsCategories && CASED_CATEGORIES.includes(name);
  return unicodeProperty(isFolded ? "lc" : name);
}

function takeProperty(reader: Reader): CharSet {
  const [, braced, letter] = reader.takeMatch(/\{([^}]*)\}|([a-z])/iy) ?? [];
  const written = braced ?? letter;
  const spelled = loose(written ?? "");
  const isNegated = (reader.dialect.hasLooseBraces ? spelled : written)?.startsWith("^");
  const name = isNegated ? spelled.slice(1) : spelled;
  if (written === undefined || name.length > MAX_PROPERTY_NAME) {
    reader.fail("malformed-property", "\\p needs a letter, or a name in braces");
  }
  const set = propertySet(reader, name) ??
    reader.fail("unknown-property", "PCRE2 has no property of this name");
  return isNegated ? set.inverse() : set;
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
  if (closer === "}") reader.skipPadding();
  const number = reader.takeGroupNumber();
  if (closer === "}") reader.skipPadding();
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
  const digits = reader.peek() !== "0" && reader.takeWhile(DIGITS);
  if (!digits) return undefined;
  const number = Number(digits);
  const isReadable = number < 214748364 || reader.dialect.isStrict;
  // Anything else is octal.
  if (number < 10 || number <= reader.lastGroup || (digits[0] >= "8" && isReadable)) {
    if (number > MAX_GROUP_NUMBER) reader.failNumberTooBig();
    return backReference(reader, number);
  }
  reader.position = start;
}
