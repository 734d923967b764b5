// Joins text of either kind: strings, or bytes.
import type { Subject } from "./subject.ts";

/** All that is added to one must be of its kind. */
export interface TextBuilder {
  readonly length: number;
  add(text: Subject): void;
  addPart(text: Subject, start: number, end: number): void;
  /** The text so far. Bytes are a view, which lasts until the next change. */
  view(): Subject;
  /** Forgets so many units from the start. */
  drop(count: number): void;
  /** The text, as the caller's own. The builder may not be used again. */
  finish(): Subject;
}

/** The host keeps a node for each piece until the string is read. In text that is kept for long, those would outweigh it. */
const MAX_LOOSE_PIECES = 2048;

class StringBuilder implements TextBuilder {
  #joined = "";
  #loose = "";
  #piecesLeft: number;

  constructor(isKept: boolean) {
    this.#piecesLeft = isKept ? MAX_LOOSE_PIECES : -1;
  }

  get length(): number {
    return this.#joined.length + this.#loose.length;
  }

  add(text: Subject): void {
    this.#loose += text;
    if (--this.#piecesLeft === 0) this.#join();
  }

  #join(): void {
    // Reading a unit, which is never negative, is what makes the host join them.
    this.#piecesLeft = this.#loose.charCodeAt(0) < 0 ? 0 : MAX_LOOSE_PIECES;
    this.#joined += this.#loose;
    this.#loose = "";
  }

  addPart(text: Subject, start: number, end: number): void {
    if (start < end) this.add((text as string).slice(start, end));
  }

  view(): string {
    return this.#joined + this.#loose;
  }

  drop(count: number): void {
    this.#loose = this.view().slice(count);
    this.#joined = "";
  }

  finish(): string {
    return this.view();
  }
}

/** Below this, a loop is quicker than making a view to copy from. */
const MIN_BULK_COPY = 48;
const MIN_CAPACITY = 256;
const MIN_SHRUNK_BYTES = 1 << 16;
/** Fresh memory costs more than the copying into it, so the next builder takes over the last one's, up to a size. */
const MAX_SPARE_BYTES = 2 * 1024 * 1024;
let spare: Uint8Array | undefined;
let noBytes: Uint8Array | undefined;

function copyBytes(source: Uint8Array, start: number, end: number, target: Uint8Array, at: number): void {
  if (end - start < MIN_BULK_COPY) { while (start < end) target[at++] = source[start++]; }
  else target.set(end - start === source.length ? source : source.subarray(start, end), at);
}

/** Part of a string, or a copy of part of some bytes. Their own `slice` takes ten times as long over a few. */
export function copyOf<S extends Subject>(text: S, start: number, end: number): S {
  if (typeof text === "string") return text.slice(start, end) as S;
  if (end - start >= MIN_BULK_COPY) return text.slice(start, end) as S;
  const copy = new Uint8Array(end - start);
  copyBytes(text, start, end, copy, 0);
  return copy as S;
}

class BytesBuilder implements TextBuilder {
  length = 0;
  #bytes = noBytes ??= new Uint8Array(0);
  readonly #expected: number;

  constructor(expected: number) {
    this.#expected = expected;
  }

  add(text: Subject): void {
    this.addPart(text, 0, text.length);
  }

  addPart(text: Subject, start: number, end: number): void {
    const length = this.length + end - start;
    if (length > this.#bytes.length) {
      this.#resize(Math.max(length, 2 * this.#bytes.length, this.#expected, MIN_CAPACITY));
    }
    copyBytes(text as Uint8Array, start, end, this.#bytes, this.length);
    this.length = length;
  }

  #resize(capacity: number): void {
    const bytes = this.#expected > 0 && spare !== undefined && capacity <= spare.length
      ? spare
      : new Uint8Array(capacity);
    if (bytes === spare) spare = undefined;
    if (this.length > 0) bytes.set(this.view());
    this.#bytes = bytes;
  }

  view(): Uint8Array {
    return this.#bytes.subarray(0, this.length);
  }

  drop(count: number): void {
    if (this.#bytes.length > Math.max(4 * this.length, MIN_SHRUNK_BYTES)) this.#resize(this.length);
    if (this.length - count < MIN_BULK_COPY) copyBytes(this.#bytes, count, this.length, this.#bytes, 0);
    else this.#bytes.copyWithin(0, count, this.length);
    this.length -= count;
  }

  finish(): Uint8Array {
    const bytes = this.#bytes;
    if (bytes.length > MAX_SPARE_BYTES && bytes.length === this.length) return bytes;
    if (bytes.length > (spare?.length ?? 0) && bytes.length <= MAX_SPARE_BYTES) spare = bytes;
    return copyOf(bytes, 0, this.length);
  }
}

/** For text of the same kind as `like`, and of about so many units, or 0 for a builder that is to be kept. */
export function builderFor(like: Subject, expected: number): TextBuilder {
  return typeof like === "string" ? new StringBuilder(expected === 0) : new BytesBuilder(expected);
}
