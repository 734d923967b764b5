// GLib's replacement templates: text, character escapes, references and changes of case.
import { errorAt } from "../common/regex_error.ts";

/** `\l` and `\u` change the next character; `\L` and `\U` change all until `\E`. */
export type CaseChange = "l" | "u" | "L" | "U" | "E";

export type TemplatePart =
  | { type: "text"; text: string; bytes?: Uint8Array }
  | { type: "group"; group: number | string }
  /** All of the subject on one side of the match. Only JavaScript's templates have these. */
  | { type: "before" | "after" }
  | { type: "case"; change: CaseChange };

const CONTROLS: Record<string, string> = {
  t: "\t",
  n: "\n",
  v: "\v",
  r: "\r",
  f: "\f",
  a: "\x07",
  b: "\b",
  "\\": "\\",
};

/**
 * What may follow a backslash. Three octal digits, or a zero and up to three, are a character.
 * Otherwise one or two digits are a group.
 */
const ESCAPE =
  /([tnvrfab\\])|([luLUE])|x(?:\{([\da-fA-F]+)\}|([\da-fA-F]{2}))|g<(?:(\d+)|([A-Za-z][A-Za-z\d]*))>|(0(?=\d)[0-7]{0,3}|[0-7]{3})|(\d\d?)/y;

function problemAt(template: string, offset: number): string {
  const letter = template.charAt(offset);
  if (letter === "") return "a backslash ends it";
  if (letter === "x") return "\\x needs two hex digits, or some in braces";
  return letter === "g"
    ? "\\g needs a number, or a name of letters and digits, in <>"
    : "this escape is unknown";
}

export function parseTemplate(template: string): TemplatePart[] {
  const parts: TemplatePart[] = [];
  const fail = (problem: string, offset: number): never => {
    throw errorAt("read the replacement", problem, "replace", template, offset);
  };
  for (let offset = 0; offset < template.length;) {
    const backslash = template.indexOf("\\", offset);
    const end = backslash < 0 ? template.length : backslash;
    if (end > offset) parts.push({ type: "text", text: template.slice(offset, end) });
    if (backslash < 0) break;
    ESCAPE.lastIndex = backslash + 1;
    const found = ESCAPE.exec(template) ?? fail(problemAt(template, backslash + 1), backslash);
    const [, control, change, bracedHex, shortHex, bracedDigits, name, octal, shortDigits] = found;
    const [hex, digits] = [bracedHex ?? shortHex, bracedDigits ?? shortDigits];
    offset = ESCAPE.lastIndex;
    if (change) parts.push({ type: "case", change: change as CaseChange });
    else if (control) parts.push({ type: "text", text: CONTROLS[control] });
    else if (name || digits) {
      parts.push({ type: "group", group: name ?? Math.min(Number(digits), Number.MAX_SAFE_INTEGER) });
    } else {
      const code = hex ? parseInt(hex, 16) : parseInt(octal, 8);
      if (code > 0x10ffff || code >> 11 === 0x1b) fail("this code is not a Unicode character", backslash);
      parts.push({ type: "text", text: String.fromCodePoint(code) });
    }
  }
  return parts;
}
