// Makes patterns of a file of rules, or of literals.
import { Regex, RegexError } from "../../mod.ts";
import { readLines } from "./lines.ts";

function compile(pattern: string): Regex {
  try {
    return new Regex(pattern, { multiline: true });
  } catch (error) {
    // The message goes on to quote the pattern, which may hold a secret.
    throw error instanceof RegexError
      ? new Error(error.message.replace(/(?<=at offset \d+):.*/s, ""))
      : error;
  }
}

function ruleOf(line: string): Regex[] {
  // Editors add and drop white space at the ends of a line, so there it counts only after a backslash.
  const text = line.trim();
  const pattern = /(?<!\\)(?:\\\\)*\\$/.test(text) ? line.trimStart().slice(0, text.length + 1) : text;
  if (pattern.startsWith("#")) return [];
  const rule = compile(pattern);
  if (rule.test("")) throw new Error("the rule matches empty text");
  return [rule];
}

/** A pattern for more copies of a value that begin inside it, as in `ababab` for `abab`. */
function overlapsOf(value: string): string {
  const shifts: number[] = [];
  for (let at = value.indexOf(value[0], 1); at > 0; at = value.indexOf(value[0], at + 1)) {
    // The pattern's repeat makes each multiple of the first shift.
    const isMultiple = shifts.length > 0 && at % shifts[0] === 0;
    if (!isMultiple && value.startsWith(value.slice(at))) shifts.push(at);
  }
  return shifts.length > 0
    ? `(?:${shifts.map((shift) => Regex.escape(value.slice(-shift))).join("|")})*`
    : "";
}

/** A space at an end may be a slip of the editor, and `é` may be one character here and two in the input. */
function formsOf(literal: string): Regex[] {
  const forms = new Set(
    [literal, literal.trim()].flatMap((text) => [text, text.normalize("NFC"), text.normalize("NFD")]),
  );
  return Array.from(forms, (form) => compile(Regex.escape(form) + overlapsOf(form)));
}

export function readRules(path: string): Regex[] {
  const rules = readLines(path, ruleOf);
  if (rules.length === 0) throw new Error(`${path} has no rule`);
  return rules;
}

export function readLiterals(path: string): Regex[] {
  const literals = readLines(path, formsOf);
  if (literals.length === 0) throw new Error(`${path} has no literal`);
  return literals;
}
