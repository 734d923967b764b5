// Items in parentheses that hold no subpattern: verbs, calls, callouts, options and conditions.
import type { Flags } from "./flags.ts";
import { isDigit, type Reader, utf8Length } from "./reader.ts";
import type { Condition, Node, Verb } from "./tree.ts";

const FLAG_LETTERS: Record<string, Exclude<keyof Flags, "ascii">> = {
  i: "caseless",
  m: "multiline",
  s: "dotall",
  x: "extended",
  n: "noAutoCapture",
  J: "dupnames",
  U: "ungreedy",
};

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
  atomic: ">",
  sr: "sr",
  script_run: "sr",
  asr: "asr",
  atomic_script_run: "asr",
};

const MAX_VERB_NAME_BYTES = 255;
const PCRE2_VERSION = 1042;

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
    flags.extended = flags.extendedMore = false;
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
  const word = reader.takeMatch(/\w*/y)![0];
  if (word.length > 32) reader.fail("subpattern-name-too-long", "the word after (* is too long");
  return word;
}

/** Takes the `word:` of a group such as `(*pla:…)`, and gives its symbol. */
export function takeGroupWord(reader: Reader): string {
  const word = takeVerbWord(reader);
  if (Object.hasOwn(WORDED_GROUPS, word) && reader.take(":")) return WORDED_GROUPS[word];
  reader.fail("compile", "PCRE2 has no (*word:…) group of this name");
}

/** Takes a subroutine call, from just after `(?`, and gives the group's name or number. */
export function takeCallTarget(reader: Reader): number | string | undefined {
  if (reader.take("&") || reader.take("P>")) return reader.takeName(")");
  if (reader.take("P")) {
    if (reader.done) reader.failUnclosed();
    reader.fail("unrecognized-character", "this character has no meaning after (?P");
  }
  if (reader.peek() === "+" && !isDigit(reader.peek(1))) {
    reader.fail("invalid-relative-reference", "a number is missing after (?+");
  }
  const number = reader.take("R") ? 0 : reader.takeGroupNumber();
  if (number !== undefined && !reader.take(")")) reader.failUnclosed();
  return number;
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
  return { type: "verb", verb, name: reader.original(name) };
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
  const [, relation, major, minor = ""] = reader.takeMatch(/(>?=)(\d+)(?:\.(\d\d?)(?=\))|(?=[^\d.]))/y) ?? [];
  if (!(Number(major) <= 1000)) reader.fail("compile", "a version test is not like VERSION>=10.4");
  const version = Number(major) * 100 + Number(minor.padEnd(2, "0"));
  return {
    type: (relation === "=" ? PCRE2_VERSION === version : PCRE2_VERSION >= version) ? "true" : "false",
  };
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
