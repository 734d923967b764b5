// Text that a stream holds from chunk to chunk: it grows at its end, and is dropped from its start.
import type { Subject } from "../common/subject.ts";
import { BytesBuilder, copyBytes, type TextBuilder } from "../common/text_builder.ts";

export interface HeldText extends TextBuilder {
  readonly length: number;
  /** The text so far. Bytes are a view, which lasts until the next change. */
  view(): Subject;
  drop(count: number): void;
}

/** The host keeps a node for each piece until the string is read, and those would outweigh the text. */
const MAX_LOOSE_PIECES = 2048;

class HeldString implements HeldText {
  #joined = "";
  #loose = "";
  #piecesLeft = MAX_LOOSE_PIECES;

  get length(): number {
    return this.#joined.length + this.#loose.length;
  }

  add(text: Subject): void {
    this.#loose += text;
    if (--this.#piecesLeft > 0) return;
    // Reading a unit, which is never negative, is what makes the host join them.
    this.#piecesLeft = this.#loose.charCodeAt(0) < 0 ? 0 : MAX_LOOSE_PIECES;
    this.#joined += this.#loose;
    this.#loose = "";
  }

  addPart(text: Subject, start: number, end: number): void {
    this.add((text as string).slice(start, end));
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

const MIN_SHRUNK_BYTES = 1 << 16;

class HeldBytes extends BytesBuilder implements HeldText {
  view(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  drop(count: number): void {
    const { bytes, length } = this;
    if (bytes.length > Math.max(4 * length, MIN_SHRUNK_BYTES)) this.bytes = new Uint8Array(length);
    copyBytes(bytes, count, length, this.bytes, 0);
    this.length -= count;
  }
}

/** For text of the same kind as `like`. */
export function heldTextFor(like: Subject): HeldText {
  return typeof like === "string" ? new HeldString() : new HeldBytes(0);
}
