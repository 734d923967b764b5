// Items in parentheses that hold no subpattern: verbs, calls, callouts, options and conditions.
import { ASCII_DIGIT, ASCII_POSIX, ASCII_POSIX_DIGIT, ASCII_SPACE, ASCII_WORD, type Flags } from "./flags.ts";
import { isDigit, type Reader, utf8Length } from "./reader.ts";
import type { Condition, Node, Reference, Verb } from "./tree.ts";

const FLAG_LETTERS: Record<string, Exclude<keyof Flags, "ascii">> = {
  i: "caseless",
  m: "multiline",
  s: "dotall",
  x: "extended",
  n: "noAutoCapture",
  J: "dupnames",
  U: "ungreedy",
};

/** What each letter after `(?a` stands for. With none, it is all of them. */
function asciiBitsOf(letter: string): number {
  const bits = {
    D: ASCII_DIGIT,
    S: ASCII_SPACE,
    W: ASCII_WORD,
    P: ASCII_POSIX | ASCII_POSIX_DIGIT,
    T: ASCII_POSIX_DIGIT,
  };
  return bits[letter as keyof typeof bits] ?? bits.D | bits.S | bits.W | bits.P;
}

const VERBS: Record<string, Verb> = {
  "": "mark",
  MARK: "mark",
  ACCEPT: "accept",
  F: "fail",
  FAIL: "fail",
  COMMIT: "commit",
  PRUNE: "prune",
  SKIP: "skip",
  THEN: "then",
};

/** Groups spelled `(*word:…)`, by the symbols that the other spelling has after `(?`. */
const WORDED_GROUPS: Record<string, string> = {
  pla: "=",
  positive_lookahead: "=",
  nla: "!",
  negative_lookahead: "!",
  plb: "<=",
  positive_lookbehind: "<=",
  nlb: "<!",
  negative_lookbehind: "<!",
  napla: "*",
  non_atomic_positive_lookahead: "*",
  naplb: "<*",
  non_atomic_positive_lookbehind: "<*",
  scs: "scs",
  scan_substring: "scs",
  atomic: ">",
  sr: "sr",
  script_run: "sr",
  asr: "asr",
  atomic_script_run: "asr",
};

const MAX_VERB_NAME_BYTES = 255;

/** Takes option letters, up to the `)` or `:` after them, and gives the changed flags. */
export function takeFlags(reader: Reader): Flags {
  const flags = { ...reader.flags };
  let mayUnset = !reader.take("^");
  if (!mayUnset) {
    flags.caseless =
      flags.multiline =
      flags.dotall =
      flags.noAutoCapture =
        false;
    flags.extended = flags.extendedMore = flags.caselessRestrict = false;
  }
  let value = true;
  let sawDoubleX = false;
  while (!reader.sees(")") && !reader.sees(":")) {
    if (reader.done) reader.failUnclosed();
    if (reader.take("-")) {
      if (!mayUnset) reader.fail("compile", "a hyphen is out of place among the options");
      value = mayUnset = false;
      continue;
    }
    const newer = reader.dialect.hasNewerItems && reader.takeWhile("ar", 1);
    if (newer === "r") flags.caselessRestrict = value;
    else if (newer === "a") {
      const bits = asciiBitsOf(reader.takeWhile("DSWPT", 1));
      flags.ascii = value ? flags.ascii | bits : flags.ascii & ~bits;
    }
    if (newer) continue;
    const flag = FLAG_LETTERS[reader.peek()] ??
      reader.fail("unrecognized-character", "this character has no meaning after (?");
    flags[flag] = value;
    if (flag === "extended") flags.extendedMore = (sawDoubleX ||= reader.sees("xx")) && value;
    reader.position++;
  }
  return flags;
}

/** Takes the word after `(*`. */
function takeVerbWord(reader: Reader): string {
  const word = reader.takeWord();
  if (word.length > reader.dialect.maxNameBytes) {
    reader.fail("subpattern-name-too-long", "the word after (* is too long");
  }
  return word;
}

/** Takes the `word:` of a group such as `(*pla:…)`, and gives its symbol. */
export function takeGroupWord(reader: Reader): string {
  const word = takeVerbWord(reader);
  const isKnown = Object.hasOwn(WORDED_GROUPS, word) &&
    (WORDED_GROUPS[word] !== "scs" || reader.dialect.hasNewerItems);
  if (isKnown && reader.take(":")) return WORDED_GROUPS[word];
  reader.fail("compile", "PCRE2 has no (*word:…) group of this name");
}

function takeListedGroup(reader: Reader): Reference {
  const number = reader.takeGroupNumber();
  if (number === 0) reader.failNoSuchGroup();
  if (number !== undefined) return reader.refer(number);
  if (reader.take("<")) return reader.refer(reader.takeName(">"));
  if (reader.take("'")) return reader.refer(reader.takeName("'"));
  reader.fail("compile", "a list of groups needs a number, <name> or 'name' here");
}

/** Takes a list of groups in parentheses. */
export function takeGroupList(reader: Reader): Reference[] {
  if (!reader.take("(")) reader.fail("compile", "a list of groups in parentheses is missing");
  const references: Reference[] = [];
  do {
    references.push(takeListedGroup(reader));
    reader.countItems(1);
  } while (reader.take(","));
  if (!reader.take(")")) reader.failUnclosed();
  return references;
}

/** Takes the name or number of the group that a call is to, from just after `(?`. */
export function takeCallTarget(reader: Reader): number | string | undefined {
  if (reader.take("&") || reader.take("P>")) {
    if (reader.dialect.hasNewerItems) return reader.takeName("");
    const name = reader.takeName(")");
    reader.position--;
    return name;
  }
  if (reader.take("P")) {
    if (reader.done) reader.failUnclosed();
    reader.fail("unrecognized-character", "this character has no meaning after (?P");
  }
  if (reader.peek() === "+" && !isDigit(reader.peek(1))) {
    reader.fail("invalid-relative-reference", "a number is missing after (?+");
  }
  return reader.take("R") ? 0 : reader.takeGroupNumber();
}

/** Takes a verb, from just after `(*`. */
export function takeVerb(reader: Reader): Node & { type: "verb" } {
  const word = takeVerbWord(reader);
  const failUnknown = (): never =>
    reader.fail("unknown-backtracking-control-verb", "this verb is unknown or malformed");
  if (!Object.hasOwn(VERBS, word) || !(reader.sees(":") || reader.sees(")"))) failUnknown();
  const verb = VERBS[word];
  const name = reader.takeMatch(/:([^)]*)/y)?.[1] ?? "";
  if (!reader.take(")")) failUnknown();
  if (verb === "mark" && !name) {
    reader.fail("backtracking-control-verb-argument-required", "(*MARK) needs a name");
  }
  if (name && (reader.utf ? utf8Length(name) : name.length) > MAX_VERB_NAME_BYTES) {
    reader.fail("name-too-long", `a verb's name is longer than ${MAX_VERB_NAME_BYTES} bytes`);
  }
  return { type: "verb", verb, name: reader.original(name), mark: -1 };
}

/** Takes a callout, from just after `(?C`. As in GLib, it does nothing. */
export function skipCallout(reader: Reader): void {
  if (reader.done) reader.failUnclosed();
  const digits = reader.takeMatch(/\d+|(?=\))/y)?.[0];
  if (Number(digits) > 255) reader.fail("compile", "a callout's number is over 255");
  if (digits === undefined) {
    const opener = reader.takeMatch(/[`'"^%#${]/y)?.[0] ??
      reader.fail("compile", "a callout's string has no known delimiter");
    const closer = opener === "{" ? "}" : opener;
    do {
      const end = reader.text.indexOf(closer, reader.position);
      if (end < 0) reader.fail("compile", "a callout's string has no end");
      reader.position = end + 1;
    } while (reader.take(closer));
  }
  if (!reader.take(")")) reader.fail("compile", "the ) of a callout is missing");
}

function takeVersionTest(reader: Reader): Condition {
  const { dialect } = reader;
  const [, relation, major, digits = ""] = reader.takeMatch(/(>?=)(\d+)(?:\.(\d+)(?=\))|(?=[^\d.]))/y) ?? [];
  const minor = Number(dialect.hasDecimalVersions ? digits.padEnd(2, "0") : digits);
  if (!(Number(major) <= 1000) || (dialect.hasDecimalVersions ? digits.length > 2 : minor > 1000)) {
    reader.fail("compile", "a version test is not like VERSION>=10.42");
  }
  const lead = 10 - Number(major) || dialect.minor - minor;
  return { type: (relation === "=" ? lead === 0 : lead >= 0) ? "true" : "false" };
}

function takeTest(reader: Reader): Condition {
  const number = reader.takeGroupNumber();
  if (number === 0) reader.failNoSuchGroup();
  if (number !== undefined) return { type: "captured", reference: reader.refer(number) };
  if (reader.takeMatch(/VERSION(?=[^)][^]{2})/y)) return takeVersionTest(reader);
  const terminator = reader.take("<") ? ">" : reader.take("'") ? "'" : "";
  if (terminator) return { type: "captured", reference: reader.refer(reader.takeName(terminator)) };
  const inCall = reader.take("R&");
  const name = reader.takeName(")");
  reader.position--;
  if (name === "DEFINE" && !inCall) return { type: "define" };
  return { type: inCall ? "inCall" : "captured", reference: reader.refer(name), isBareName: !inCall };
}

/** Takes a condition that is not an assertion, from just after `(?(`. */
export function takeCondition(reader: Reader): Condition {
  const condition = takeTest(reader);
  if (!reader.take(")")) reader.fail("malformed-condition", "the ) of a condition is missing");
  return condition;
}
