// Joins text of either kind: strings, or bytes.
import type { Subject } from "./subject.ts";

/** All that is added to one must be of its kind. */
export interface TextBuilder {
  add(text: Subject): void;
  addPart(text: Subject, start: number, end: number): void;
  /** The text, as the caller's own. The builder may not be used again. */
  finish(): Subject;
  /** The same, with a last part. */
  finishWith(text: Subject, start: number, end: number): Subject;
}

/**
 * The host keeps a joined string as a tree of its pieces, at tens of bytes each. Cutting it makes one piece of
 * them, so that is done to each run of so many parts, if they are short, while they are still cheap to collect.
 */
const PARTS_PER_RUN = 512;
const MAX_COPIED_RUN = 32 * PARTS_PER_RUN;

export class StringBuilder implements TextBuilder {
  protected text = "";
  protected run = "";
  #parts = 0;

  add(text: Subject): void {
    this.run += text;
  }

  addPart(text: Subject, start: number, end: number): void {
    if (start < end) this.run += (text as string).slice(start, end);
    if (++this.#parts === PARTS_PER_RUN) this.endRun(MAX_COPIED_RUN);
  }

  protected endRun(maxCopied: number): void {
    const { run } = this;
    this.text += run.length < maxCopied ? run.slice(0, 1) + run.slice(1) : run;
    this.run = "";
    this.#parts = 0;
  }

  finish(): string {
    return this.text + this.run;
  }

  finishWith(text: Subject, start: number, end: number): string {
    return this.text + this.run + (text as string).slice(start, end);
  }
}

/** Below this, a loop is quicker than making a view to copy from. */
const MIN_BULK_COPY = 48;
const MIN_CAPACITY = 256;
/** Fresh memory costs more than the copying into it, so the next builder takes over the last one's, up to a size. */
const MAX_SPARE_BYTES = 2 * 1024 * 1024;
let spare: Uint8Array | undefined;
let noBytes: Uint8Array | undefined;

export function copyBytes(
  source: Uint8Array,
  start: number,
  end: number,
  target: Uint8Array,
  at: number,
): void {
  if (end - start < MIN_BULK_COPY) { while (start < end) target[at++] = source[start++]; }
  else target.set(end - start === source.length ? source : source.subarray(start, end), at);
}

/** Their own `slice` takes ten times as long over a few. */
function copyOfBytes(bytes: Uint8Array, start: number, end: number): Uint8Array {
  if (end - start >= MIN_BULK_COPY) return bytes.slice(start, end);
  const copy = new Uint8Array(end - start);
  copyBytes(bytes, start, end, copy, 0);
  return copy;
}

/** Bun searches a much longer sum of strings where it lies. */
const MAX_SUMMED = 128;

/** A slice would keep all of its string. Every host copies a list to join it, and a short sum to search it. */
function copyOfString(text: string, start: number, end: number): string {
  if (end - start > MAX_SUMMED) return [text[start], text.slice(start + 1, end)].join("");
  const sum = " " + text.slice(start, end);
  return sum.slice(sum.indexOf(" ") + 1);
}

/** Part of a text, which shares no memory with it. */
export function ownCopyOf<S extends Subject>(text: S, start: number, end: number): S {
  return (typeof text === "string" ? copyOfString(text, start, end) : copyOfBytes(text, start, end)) as S;
}

export class BytesBuilder implements TextBuilder {
  length = 0;
  protected bytes: Uint8Array = noBytes ??= new Uint8Array(0);
  readonly #expected: number;

  /** One that expects nothing may be kept for long, so it leaves the spare memory alone. */
  constructor(expected: number) {
    this.#expected = expected;
  }

  add(text: Subject): void {
    this.addPart(text, 0, text.length);
  }

  addPart(text: Subject, start: number, end: number): void {
    const length = this.length + end - start;
    if (length > this.bytes.length) {
      this.#resize(Math.max(length, 2 * this.bytes.length, this.#expected, MIN_CAPACITY));
    }
    copyBytes(text as Uint8Array, start, end, this.bytes, this.length);
    this.length = length;
  }

  #resize(capacity: number): void {
    const bytes = this.#expected > 0 && spare !== undefined && capacity <= spare.length
      ? spare
      : new Uint8Array(capacity);
    if (bytes === spare) spare = undefined;
    copyBytes(this.bytes, 0, this.length, bytes, 0);
    this.bytes = bytes;
  }

  finish(): Uint8Array {
    const bytes = this.bytes;
    if (bytes.length > MAX_SPARE_BYTES && bytes.length === this.length) return bytes;
    if (bytes.length > (spare?.length ?? 0) && bytes.length <= MAX_SPARE_BYTES) spare = bytes;
    return copyOfBytes(bytes, 0, this.length);
  }

  finishWith(text: Subject, start: number, end: number): Uint8Array {
    // Most text has nothing to replace, and is then copied only once. A `Buffer` would slice to a view.
    if (this.length === 0 && text.constructor === Uint8Array) {
      return copyOfBytes(text as Uint8Array, start, end);
    }
    this.addPart(text, start, end);
    return this.finish();
  }
}

/** For text of the same kind as `like`, and of about so many units. */
export function builderFor(like: Subject, expected: number): TextBuilder {
  return typeof like === "string" ? new StringBuilder() : new BytesBuilder(expected);
}
