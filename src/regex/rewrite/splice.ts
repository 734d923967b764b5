// Replaces a batch of matches at once, where they lie close together: the text and the template go into a kernel's
// memory, and come out joined. A string must be ASCII there, so that its places are those of its bytes.
import { encodeIfFits } from "../../core/data.ts";
import { lazyKernel } from "../../core/wasm.ts";
import {
  JOINED,
  JOINED_BYTES,
  MAX_PIECES,
  REGEX_GATHER_WASM,
  type RegexGatherExports,
  SOURCE,
  SOURCE_BYTES,
} from "../../kernels/generated/regex_gather.ts";
import { type Batch, indexOfGroup, rowAfter } from "../common/batch.ts";
import { looksWide, slice, type Subject } from "../common/subject.ts";
import type { TextBuilder } from "../common/text_builder.ts";
import { decodeUtf8 } from "../common/utf8.ts";
import type { Cursor } from "../search/cursor.ts";

/** A template of nothing but texts and the numbers of groups. */
export type PlainTemplate = readonly (Subject | number)[];

/**
 * Going in and out costs more than it saves with fewer matches than this, with more units of a string for each piece
 * that is joined, or with more bytes for each match. Tests change them.
 */
export const spliceSizes = { minMatches: 24, maxPieceUnits: 32, maxBytes: 400 };
/** The source has room for text, at three bytes a unit, and then for the template. */
const MAX_TEXT_UNITS = 16384;
const TEMPLATE_OFFSET = 3 * MAX_TEXT_UNITS;

const getKernel = /* @__PURE__ */ lazyKernel(
  REGEX_GATHER_WASM,
  ({ memory: { buffer }, gather }: RegexGatherExports) => ({
    gather,
    pieces: new Int32Array(buffer, 0, 2 * MAX_PIECES),
    source: new Uint8Array(buffer, SOURCE, SOURCE_BYTES),
    joined: new Uint8Array(buffer, JOINED, JOINED_BYTES),
  }),
);

/** Gives the number of bytes, or `undefined` if there is no room. */
function load(text: Subject, target: Uint8Array): number | undefined {
  if (typeof text === "string") return encodeIfFits(text, target);
  if (text.length > target.length) return undefined;
  target.set(text);
  return text.length;
}

/** Puts a template after the room for the text. Gives for each part its address and its length, or -1 and its group. */
function loadTemplate(template: PlainTemplate, source: Uint8Array): number[] | undefined {
  const parts: number[] = [];
  let offset = TEMPLATE_OFFSET;
  for (const part of template) {
    const length = typeof part === "number" ? 0 : load(part, source.subarray(offset));
    if (length === undefined) return undefined;
    if (typeof part === "number") parts.push(-1, part);
    else parts.push(SOURCE + offset, length);
    offset += length;
  }
  return parts;
}

/** What {@link listPieces} has listed: its matches, the length of all pieces, where the last match ends, and the next row. */
const listed = { matches: 0, length: 0, end: 0, nextRow: 0 };

/** Lists the pieces for as many matches as there is room for. Each must follow the last, hold its groups and not be empty. */
function listPieces(
  pieces: Int32Array,
  batch: Batch,
  row: number,
  parts: number[],
  from: number,
  to: number,
): void {
  const shift = SOURCE - from;
  const most = Math.floor(2 * MAX_PIECES / (parts.length + 2));
  listed.matches = listed.length = 0;
  for (let at = 0, copied = from; listed.matches < most; listed.matches++) {
    const start = batch[row];
    const end = batch[row + 1];
    if (start < copied || end <= start || end > to) return;
    let sum = listed.length + start - copied;
    pieces[at++] = copied + shift;
    pieces[at++] = start - copied;
    for (let part = 0; part < parts.length; part += 2) {
      let address = parts[part];
      let length = parts[part + 1];
      if (address < 0) {
        const index = indexOfGroup(batch, row, length);
        if (index >= 0 && (batch[index] < from || batch[index + 1] > end)) return;
        address = index < 0 ? SOURCE : batch[index] + shift;
        length = index < 0 ? 0 : batch[index + 1] - batch[index];
      }
      pieces[at++] = address;
      pieces[at++] = length;
      sum += length;
    }
    if (sum > JOINED_BYTES) return;
    listed.length = sum;
    listed.end = copied = end;
    listed.nextRow = row = rowAfter(batch, row);
  }
}

/** Whether the next few matches lie close together, in text that may be ASCII. */
function suits({ subject, batch, nextRow: row, end }: Cursor, pieces: number): boolean {
  const { minMatches, maxPieceUnits, maxBytes } = spliceSizes;
  if (batch.length < minMatches) return false;
  for (let passed = 1; passed < minMatches && batch[row] >= 0; passed++) row = rowAfter(batch, row);
  if (batch[row] < 0) return false;
  return typeof subject === "string"
    ? batch[row] - end <= minMatches * pieces * maxPieceUnits && !looksWide(subject.slice(end, batch[row]))
    : batch[row] - end <= minMatches * maxBytes;
}

/**
 * Adds the text from the end of the cursor's last match to that of a later one, replaced, and moves the cursor on
 * to that. Says false, and does nothing, if this way cannot do it or would not pay.
 */
export function splice(cursor: Cursor, template: PlainTemplate, output: TextBuilder): boolean {
  const { subject, batch, nextRow: row, end: from } = cursor;
  const kernel = suits(cursor, template.length + 1) && getKernel();
  const parts = kernel && loadTemplate(template, kernel.source);
  if (!kernel || !parts) return false;
  listPieces(kernel.pieces, batch, row, parts, from, from + MAX_TEXT_UNITS);
  const text = slice(subject, from, listed.matches > 0 ? listed.end : from);
  if (load(text, kernel.source) !== text.length) {
    listPieces(kernel.pieces, batch, row, parts, from, from + (text as string).search(/[^\0-\x7f]/));
  }
  const { matches, length, end, nextRow } = listed;
  if (matches < spliceSizes.minMatches) return false;
  kernel.gather(matches * (template.length + 1));
  const bytes = kernel.joined.subarray(0, length);
  const joined = typeof text === "string" ? decodeUtf8(bytes) : bytes;
  if (joined === undefined) return false;
  output.add(joined);
  cursor.skipTo(nextRow, end);
  return true;
}
