// Character classes in square brackets.
import { withOtherCases } from "../unicode/case_folding.ts";
import { CharSet } from "../unicode/char_set.ts";
import { isListed } from "../unicode/named_sets.ts";
import { failUnknownEscape, takeCharacterEscape, takeSetEscape } from "./escapes.ts";
import { ASCII_POSIX, ASCII_POSIX_DIGIT, casingOf, namedClass } from "./flags.ts";
import type { Reader } from "./reader.ts";
import { classNode } from "./shared_nodes.ts";
import { seesNamedCharacter } from "./tokens.ts";
import type { Char } from "./tree.ts";

/** A class counts as this many items, since making one can take that much longer. */
export const CLASS_SIZE = 16;

/** Just after a `[`: where a POSIX item such as `[:alpha:]` has its closing mark, or -1. */
function posixItemEnd({ text, position }: Reader): number {
  const mark = text[position];
  if (mark !== ":" && mark !== "." && mark !== "=") return -1;
  for (let at = position + 1; at + 1 < text.length; at++) {
    const next = text[at + 1];
    if (text[at] === "\\" && (next === "]" || next === "\\")) at++;
    else if (text[at] === "]" || (text[at] === "[" && next === mark)) break;
    else if (text[at] === mark && next === "]") return at;
  }
  return -1;
}

function refuseCollating(reader: Reader): void {
  if (reader.peek() === ":") return;
  reader.fail("posix-collating-elements-not-supported", "POSIX collating elements are not supported");
}

/** Takes a POSIX class, from just after its `[`, if one is there. */
export function takePosixClass(reader: Reader): CharSet | undefined {
  const end = posixItemEnd(reader);
  if (end < 0) return undefined;
  refuseCollating(reader);
  reader.position++;
  const negated = reader.take("^");
  const name = reader.text.slice(reader.position, end);
  const set = namedClass(reader, name, name.endsWith("digit") ? ASCII_POSIX_DIGIT : ASCII_POSIX) ??
    reader.fail("unknown-posix-class-name", "there is no POSIX class of this name");
  reader.position = end + 2;
  return negated ? set.inverse() : set;
}

export function takeClassEscape(reader: Reader, endsRange: boolean): number | CharSet {
  if (reader.take("b")) return 8;
  if (reader.take("g")) return 0x67;
  if (reader.dialect.hasNewerItems && reader.take("k")) return 0x6b;
  const code = takeCharacterEscape(reader);
  if (code >= 0) return code;
  const letter = reader.peek();
  if (endsRange && "ACGKNPZkpz".includes(letter)) failRangeOfSet(reader);
  const set = takeSetEscape(reader);
  if (set) return set;
  if (letter === "N" && !seesNamedCharacter(reader)) {
    reader.fail("not-supported-in-class", "\\N has no meaning in a class");
  }
  if (!"ABCGKRXZkz".includes(letter)) failUnknownEscape(reader);
  reader.fail("invalid-escape-in-character-class", `\\${letter} has no meaning in a class`);
}

function failRangeOfSet(reader: Reader): never {
  reader.fail("compile", "a range in a class begins or ends with a set");
}

/** Skips what does not count before the first member, and says whether that held a `^`. */
function takeNegation(reader: Reader, skipsBlanks: boolean): boolean {
  let negated = false;
  while (true) {
    if (reader.take("\\E") || reader.take("\\Q\\E")) continue;
    if (skipsBlanks && (reader.take(" ") || reader.take("\t"))) continue;
    if (negated || !reader.take("^")) return negated;
    negated = true;
  }
}

/** What finding the other cases of long ranges counts for, in items. Unicode has about 3,000 cased letters. */
function foldingSize(ranges: number[]): number {
  let length = 0;
  for (let i = 0; i < ranges.length; i += 2) length += ranges[i + 1] - ranges[i];
  return Math.min(length, 3000) >> 5;
}

/** Takes a class, from just after its `[`. */
export function takeClass(reader: Reader, skipsBlanks: boolean): Char {
  if (posixItemEnd(reader) >= 0) {
    refuseCollating(reader);
    reader.fail("posix-named-class-outside-class", "a POSIX class is outside a class: write [[:name:]]");
  }
  const start = reader.position;
  const { isStrict, minor } = reader.dialect;
  const negated = takeNegation(reader, skipsBlanks);
  if (reader.done && reader.text.endsWith("E")) reader.fail("stray-backslash", "\\E ends the pattern");
  const first = reader.position;
  const ranges: number[] = [];
  const sets: CharSet[] = [];
  let quoting = false;
  let range: "none" | "possible" | "open" | "afterSet" | "openAtSet" = "none";

  while (true) {
    if (reader.done) reader.fail("unterminated-character-class", "the ] of a class is missing");
    let member: number | CharSet = reader.takeCodePoint();
    if (member === 0x5c && reader.take("E")) {
      quoting = false;
      continue;
    }
    if (!quoting) {
      if (member === 0x5d && reader.position > first + 1) break;
      if (skipsBlanks && (member === 0x20 || member === 0x09)) continue;
      if (member === 0x2d && (range === "possible" || range === "afterSet")) {
        range = range === "possible" ? "open" : "openAtSet";
        continue;
      }
      if (member === 0x5c) {
        if ((quoting = reader.take("Q"))) continue;
        member = takeClassEscape(reader, range === "open");
      } else if (member === 0x5b && posixItemEnd(reader) >= 0) {
        if (range === "open") failRangeOfSet(reader);
        member = takePosixClass(reader)!;
      }
    }
    if (range === "openAtSet") failRangeOfSet(reader);
    if (typeof member !== "number") {
      if (range === "open" || (!isStrict && reader.peek() === "-" && !"]".includes(reader.peek(1)))) {
        failRangeOfSet(reader);
      }
      if (!sets.includes(member)) sets.push(member);
      range = isStrict ? "afterSet" : "none";
    } else if (range === "open") {
      if (member < ranges.pop()!) reader.fail("range-out-of-order", "a range in a class runs backwards");
      ranges.push(member);
      range = "none";
    } else {
      ranges.push(member, member);
      range = "possible";
    }
  }
  if (range === "open" || range === "openAtSet") ranges.push(0x2d, 0x2d);

  const isOneCharacter = sets.length === 0 && ranges.length === 2 && ranges[0] === ranges[1];
  if (!(isOneCharacter && negated)) { for (const code of ranges) reader.mention(code); }
  const casing = casingOf(reader);
  reader.countItems(CLASS_SIZE + (casing ? foldingSize(ranges) : 0));
  const options = `${casing} ${skipsBlanks} ${reader.settings.ucp} ${reader.flags.ascii} ${minor}`;
  return classNode(options + reader.text.slice(start - 1, reader.position), () => {
    const set = CharSet.of(casing ? withOtherCases(ranges, casing) : ranges, sets, negated);
    if (isOneCharacter) return { type: "char", set, form: negated ? undefined : "literal" };
    return { type: "char", set, form: sets.every(isListed) ? "listed" : undefined };
  });
}
