// Writes out a template for one match.
import { toBytes } from "../../core/data.ts";
import type { Subject } from "../common/subject.ts";
import type { Output } from "./output.ts";
import type { CaseChange, TemplatePart } from "./template.ts";
import { onlyCodePoint } from "../unicode/case_folding.ts";

/** `g_unichar_toupper` or `g_unichar_tolower`: always one letter to one, whatever stands around it. */
function changeLetter(letter: string, toUpper: boolean): string {
  if (!toUpper) return String.fromCodePoint(letter.toLowerCase().codePointAt(0)!);
  const code = letter.codePointAt(0)!;
  // Greek vowels with an iota below have one-letter capitals, where the host gives two letters.
  const capital = /[\u1f80-\u1faf]/.test(letter)
    ? code | 8
    : /[\u1fb3\u1fc3\u1ff3]/.test(letter)
    ? code + 9
    : code;
  return String.fromCodePoint(onlyCodePoint(letter.toUpperCase(), capital));
}

function changeCase(text: string, change: CaseChange): string {
  const toUpper = change === "u" || change === "U";
  if (change === "l" || change === "u") {
    return text.replace(/^\p{LC}/u, (letter) => changeLetter(letter, toUpper));
  }
  if (!/[^\0-\x7f]/.test(text)) return toUpper ? text.toUpperCase() : text.toLowerCase();
  return text.replace(/\p{LC}/gu, (letter) => changeLetter(letter, toUpper));
}

/** Raw bytes are in no known encoding, so only their ASCII letters change. */
function changeAsciiCase(bytes: Uint8Array, change: CaseChange): Uint8Array {
  const first = change === "u" || change === "U" ? 0x61 : 0x41;
  const count = change === "l" || change === "u" ? 1 : bytes.length;
  return Uint8Array.from(
    bytes,
    (byte, i) => i < count && byte >= first && byte < first + 26 ? byte ^ 32 : byte,
  );
}

function changed(piece: Subject, change: CaseChange, raw: boolean): Subject {
  if (typeof piece === "string") return changeCase(piece, change);
  if (raw) return changeAsciiCase(piece, change);
  // Browsers refuse to decode a view of a shared or resizable buffer, so this decodes a copy.
  return changeCase(new TextDecoder("utf-8", { ignoreBOM: true }).decode(new Uint8Array(piece)), change);
}

export interface Groups {
  readonly subject: Subject;
  fetch(group: number | string): Subject | undefined;
}

export function expandInto(output: Output, parts: TemplatePart[], match: Groups, raw: boolean): void {
  const wantsBytes = typeof match.subject !== "string";
  let change: CaseChange = "E";
  for (const part of parts) {
    if (part.type === "case") {
      change = part.change;
      continue;
    }
    const piece = part.type === "group"
      ? match.fetch(part.group)
      : wantsBytes
      ? part.bytes ??= toBytes(part.text)
      : part.text;
    if (!piece?.length) continue;
    output.add(change === "E" ? piece : changed(piece, change, raw));
    if (change === "l" || change === "u") change = "E";
  }
}
