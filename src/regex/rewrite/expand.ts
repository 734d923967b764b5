// Writes out a template for one match.
import { toBytes } from "../../core/data.ts";
import { type Batch, indexOfAny, indexOfGroup } from "../common/batch.ts";
import { slice, type Subject } from "../common/subject.ts";
import type { TextBuilder } from "../common/text_builder.ts";
import type { Tree } from "../syntax/tree.ts";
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
  return toBytes(
    changeCase(new TextDecoder("utf-8", { ignoreBOM: true }).decode(new Uint8Array(piece)), change),
  );
}

/** One match, where a search has left it. */
export interface Row {
  readonly subject: Subject;
  readonly tree: Tree;
  readonly batch: Batch;
  readonly row: number;
}

export function expandInto(output: TextBuilder, parts: TemplatePart[], match: Row): void {
  const { subject, batch, row } = match;
  let change: CaseChange = "E";
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i];
    let piece: Subject;
    if (part.type === "case") {
      change = part.change;
      continue;
    } else if (part.type === "text") {
      piece = typeof subject === "string" ? part.text : part.bytes ??= toBytes(part.text);
    } else if (part.type !== "group") {
      piece = part.type === "before"
        ? slice(subject, 0, batch[row])
        : slice(subject, batch[row + 1], subject.length);
    } else {
      const index = typeof part.group === "number"
        ? indexOfGroup(batch, row, part.group)
        : indexOfAny(batch, row, match.tree.names.get(part.group) ?? []);
      if (index < 0 || batch[index] === batch[index + 1]) continue;
      if (change === "E") {
        output.addPart(subject, batch[index], batch[index + 1]);
        continue;
      }
      piece = slice(subject, batch[index], batch[index + 1]);
    }
    output.add(change === "E" ? piece : changed(piece, change, !match.tree.settings.utf));
    if (change === "l" || change === "u") change = "E";
  }
}
