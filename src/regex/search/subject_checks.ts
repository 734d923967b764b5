// What must hold of a subject before it is searched: that its bytes are UTF-8, and that the start is on a character.
import { RegexError } from "../common/regex_error.ts";
import { isInsidePair, type Subject } from "../common/subject.ts";
import { decodeUtf8, firstFault, isContinuation } from "../common/utf8.ts";
import { Haystack } from "../engines/haystack.ts";
import { isUtf8ByKernel } from "../engines/wasm/utf8_kernel.ts";
import { needsUtf8, type Settings } from "../syntax/tree.ts";
import type { Clock } from "./clock.ts";

const PIECE_BYTES = 32768;
/** Below this, a loop beats the copy for the kernel. */
const MIN_KERNEL_BYTES = 48;
/** And below this, the host's decoder, which serves where there is no kernel. */
const MIN_DECODED_BYTES = 256;
/** Starting the kernel takes about as long as the loop does for this many bytes. */
let bytesBeforeKernel = 1 << 14;

function encodingByMark(bytes: Uint8Array): string | undefined {
  const starts = (...mark: number[]): boolean => mark.every((byte, i) => bytes[i] === byte);
  if (starts(0xff, 0xfe)) return starts(0xff, 0xfe, 0, 0) ? "UTF-32LE" : "UTF-16LE";
  return starts(0xfe, 0xff) ? "UTF-16BE" : starts(0, 0, 0xfe, 0xff) ? "UTF-32BE" : undefined;
}

/** How gzip, zlib, zstd, xz, bzip2, zip and LZ4 begin, in hex. */
const COMPRESSED = /^(1f8b|78(01|9c|da)|28b52ffd|fd377a58|425a683|504b0304|04224d18)/;

function adviceFor(head: Uint8Array, pattern: number): string {
  const encoding = encodingByMark(head);
  const how = encoding?.startsWith("UTF-16") ? `, as with new TextDecoder("${encoding.toLowerCase()}")` : "";
  if (encoding) return `Its byte-order mark says that it is ${encoding}: decode it first${how}`;
  const hex = head.reduce((text, byte) => text + byte.toString(16).padStart(2, "0"), "");
  if (COMPRESSED.test(hex)) return "It looks compressed: decompress it first";
  if (/^(..00..00|00..00)/.test(hex)) return "It looks like UTF-16 or UTF-32: decode it first";
  const lack = pattern < 0 ? "" : `, which pattern ${pattern} lacks (a Regex in a set keeps its own options)`;
  return "If it is compressed, UTF-16 or in a code page, decode it first. " +
    `With the allowInvalidUtf8 option${lack}, it is searched as it is, but a bad byte ends a match`;
}

function notUtf8(bytes: Uint8Array, offset: number, base: number, pattern: number): RegexError {
  const advice = adviceFor(bytes.subarray(0, base === 0 ? 4 : 0), pattern);
  return new RegexError(
    `Cannot match the subject: it is not UTF-8 at offset ${base + offset}. ${advice}`,
    "match",
    base + offset,
  );
}

/** Throws unless the bytes from `first` on are UTF-8. In a stream, they lie at `base`. In a set, `pattern` needs that. */
export function checkUtf8(
  bytes: Uint8Array,
  clock: Clock | undefined,
  first = 0,
  base = 0,
  pattern = -1,
): void {
  if (bytesBeforeKernel > 0) bytesBeforeKernel -= bytes.length - first;
  const usesKernel = bytes.length - first >= MIN_KERNEL_BYTES && bytesBeforeKernel <= 0;
  for (let from = first, to = 0; from < bytes.length; from = to) {
    to = Math.min(bytes.length, from + PIECE_BYTES);
    for (let i = 0; i < 3 && to < bytes.length && isContinuation(bytes[to]); i++) to--;
    const isSound = usesKernel && (isUtf8ByKernel(bytes, from, to) ??
      (to - from >= MIN_DECODED_BYTES && decodeUtf8(bytes.subarray(from, to)) !== undefined));
    const fault = isSound ? -1 : firstFault(bytes, from, to);
    if (fault >= 0) throw notUtf8(bytes, fault, base, pattern);
    if (to < bytes.length) clock?.check(PIECE_BYTES >> 3);
  }
}

/** Whether a position may be inside a character. In UTF-8 that is valid, it is. */
export function mayBeInside(subject: Subject, position: number, { utf }: Settings): boolean {
  if (typeof subject === "string") return isInsidePair(subject, position);
  return utf && position < subject.length && isContinuation(subject[position]);
}

export function insideCharacter(start: number): RegexError {
  return new RegexError(`Cannot match the subject: start ${start} is inside a character`, "match", start);
}

/** For a start that {@link mayBeInside}. Where bytes may be bad, it moves on to the next character, as in PCRE2. */
export function leaveCharacter(subject: Subject, start: number, settings: Settings): number {
  if (typeof subject === "string" || needsUtf8(settings)) throw insideCharacter(start);
  const haystack = new Haystack(subject, true);
  return haystack.startOf(start) < start ? haystack.after(haystack.startOf(start)) : start;
}
