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
import { type Batch, END, indexOfGroup, SIZE } from "../common/batch.ts";
import { looksWide, slice, type Subject } from "../common/subject.ts";
import type { TextBuilder } from "../common/text_builder.ts";
import { decodeUtf8 } from "../common/utf8.ts";
import type { Cursor } from "../search/cursor.ts";

/** A template of nothing but texts and the numbers of groups. */
export type PlainTemplate = readonly (Subject | number)[];

/** With fewer matches than this, or more units for each, going in and out costs more than it saves. Tests change them. */
export const spliceSizes = { minMatches: 24, maxUnitsPerMatch: 200 };
const MAX_TEXT_UNITS = SOURCE_BYTES / 2;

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

/** For each part, its address and its length, or -1 and its group. */
function loadTemplate(template: PlainTemplate, source: Uint8Array, offset: number): number[] | undefined {
  const parts: number[] = [];
  for (const part of template) {
    const length = typeof part === "number" ? 0 : load(part, source.subarray(offset));
    if (length === undefined) return undefined;
    if (typeof part === "number") parts.push(-1, part);
    else parts.push(SOURCE + offset, length);
    offset += length;
  }
  return parts;
}

/** The rows that can go together: those of matches that are not empty, each after the last. */
function measure(
  batch: Batch,
  row: number,
  from: number,
  most: number,
): [count: number, end: number, nextRow: number] {
  let count = 0;
  let end = from;
  for (; count < most && batch[row] >= end; row += batch[row + SIZE], count++) {
    if (batch[row + END] <= batch[row] || batch[row + END] - from > MAX_TEXT_UNITS) break;
    end = batch[row + END];
  }
  return [count, end, row];
}

/** Lists the pieces for the text from `from` to `to`. Gives their length, or -1 if a group lies outside that text. */
function listPieces(
  pieces: Int32Array,
  batch: Batch,
  row: number,
  parts: number[],
  from: number,
  to: number,
): number {
  const shift = SOURCE - from;
  let total = 0;
  for (let copied = from, at = 0; copied < to; copied = batch[row + END], row += batch[row + SIZE]) {
    pieces[at++] = copied + shift;
    total += pieces[at++] = batch[row] - copied;
    for (let part = 0; part < parts.length; part += 2) {
      let address = parts[part];
      let length = parts[part + 1];
      if (address < 0) {
        const index = indexOfGroup(batch, row, length);
        if (index >= 0 && (batch[index] < from || batch[index + 1] > to)) return -1;
        address = index < 0 ? SOURCE : batch[index] + shift;
        length = index < 0 ? 0 : batch[index + 1] - batch[index];
      }
      pieces[at++] = address;
      total += pieces[at++] = length;
    }
  }
  return total;
}

/**
 * Adds the text from the end of the cursor's last match to that of a later one, replaced, and moves the cursor on
 * to that. Says false, and does nothing, if this way cannot do it or would not pay.
 */
export function splice(cursor: Cursor, template: PlainTemplate, output: TextBuilder): boolean {
  const { subject, batch, nextRow: row, end: from } = cursor;
  const piecesPerMatch = template.length + 1;
  const [count, to, nextRow] = measure(batch, row, from, Math.floor(MAX_PIECES / piecesPerMatch));
  const kernel = count >= spliceSizes.minMatches && to - from <= count * spliceSizes.maxUnitsPerMatch &&
    getKernel();
  if (!kernel) return false;
  const text = slice(subject, from, to);
  if ((typeof text === "string" && looksWide(text)) || load(text, kernel.source) !== text.length) {
    return false;
  }
  const parts = loadTemplate(template, kernel.source, text.length);
  const length = parts ? listPieces(kernel.pieces, batch, row, parts, from, to) : -1;
  if (length < 0 || length > JOINED_BYTES) return false;
  kernel.gather(count * piecesPerMatch);
  const bytes = kernel.joined.subarray(0, length);
  const joined = typeof text === "string" ? decodeUtf8(bytes) : bytes;
  if (joined === undefined) return false;
  output.add(joined);
  cursor.skipTo(nextRow, to);
  return true;
}
