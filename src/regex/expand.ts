// Writes out a template for one match.
import type { Subject } from "./engine/text.ts";
import type { Output } from "./pieces.ts";
import type { CaseChange, TemplatePart } from "./template.ts";
import { onlyCodePoint } from "./unicode/case_folding.ts";

/** `g_unichar_toupper` and `g_unichar_tolower`: one character to one, and only for letters. */
function changeFirst(text: string, toUpper: boolean): string {
  const code = text.codePointAt(0)!;
  const first = String.fromCodePoint(code);
  if (!/\p{LC}/u.test(first)) return text;
  const changed = toUpper ? first.toUpperCase() : first.toLowerCase();
  return String.fromCodePoint(onlyCodePoint(changed, toUpper ? code : changed.codePointAt(0)!)) + text.slice(first.length);
}

/** `g_utf8_strdown` takes a sigma as final unless a letter follows, whatever comes before. */
function toLower(text: string): string {
  return text.replace(/Σ(?=\p{L})/gu, "σ").replaceAll("Σ", "ς").toLowerCase();
}

function changeCase(text: string, change: CaseChange): string {
  if (change === "l" || change === "u") return changeFirst(text, change === "u");
  return change === "U" ? text.toUpperCase() : toLower(text);
}

/** Raw bytes are in no known encoding, so only their ASCII letters change. */
function changeAsciiCase(bytes: Uint8Array, change: CaseChange): Uint8Array {
  const first = change === "u" || change === "U" ? 0x61 : 0x41;
  const count = change === "l" || change === "u" ? 1 : bytes.length;
  return Uint8Array.from(bytes, (byte, i) => i < count && byte >= first && byte < first + 26 ? byte ^ 32 : byte);
}

function changed(piece: Subject, change: CaseChange, raw: boolean): Subject {
  if (typeof piece === "string") return changeCase(piece, change);
  if (raw) return changeAsciiCase(piece, change);
  return changeCase(new TextDecoder("utf-8", { ignoreBOM: true }).decode(piece), change);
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
      ? part.bytes ??= new TextEncoder().encode(part.text)
      : part.text;
    if (!piece?.length) continue;
    output.add(change === "E" ? piece : changed(piece, change, raw));
    if (change === "l" || change === "u") change = "E";
  }
}
