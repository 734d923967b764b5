// Text that a stream holds from chunk to chunk: it grows at its end, and is dropped from its start.
import { slice, type Subject } from "../common/subject.ts";
import {
  BytesBuilder,
  copyBytes,
  ownCopyOf,
  StringBuilder,
  type TextBuilder,
} from "../common/text_builder.ts";
import { unfinishedLength } from "../common/utf8.ts";

export interface HeldText extends TextBuilder {
  readonly length: number;
  /** The text so far. Bytes are a view, which lasts until the next change. */
  view(): Subject;
  drop(count: number): void;
}

class HeldString extends StringBuilder implements HeldText {
  get length(): number {
    return this.text.length + this.run.length;
  }

  override add(text: Subject): void {
    this.addPart(text, 0, text.length);
  }

  /** It may be kept for long, so even a run of long parts is worth copying. */
  protected override endRun(): void {
    super.endRun(Infinity);
  }

  view(): string {
    return this.finish();
  }

  drop(count: number): void {
    this.run = ownCopyOf(this.view(), count, this.length);
    this.text = "";
  }
}

/** A stream at rest keeps no more room than this, or than four times what it holds. */
const MAX_IDLE_BYTES = 1024;
/** Fresh memory costs more than the copying into it, so all streams share the room for one large chunk. */
const MAX_SPARE_BYTES = 2 * 1024 * 1024;
let spare: Uint8Array | undefined;

function isSnug(room: Uint8Array, length: number): boolean {
  return room.length <= Math.max(4 * length, MAX_IDLE_BYTES);
}

class HeldBytes extends BytesBuilder implements HeldText {
  override add(text: Subject): void {
    const length = this.length + text.length;
    const mustGrow = length > Math.max(this.bytes.length, MAX_IDLE_BYTES);
    if (mustGrow && spare !== undefined && length <= spare.length && isSnug(spare, length)) {
      this.#moveTo(spare, 0);
      spare = undefined;
    }
    super.add(text);
  }

  view(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  #moveTo(bytes: Uint8Array, from: number): void {
    copyBytes(this.bytes, from, this.length, bytes, 0);
    this.bytes = bytes;
    this.length -= from;
  }

  drop(count: number): void {
    const { bytes } = this;
    const left = this.length - count;
    if (isSnug(bytes, left)) return this.#moveTo(bytes, count);
    this.#moveTo(new Uint8Array(left), count);
    if (bytes.length <= MAX_SPARE_BYTES) spare = bytes;
  }
}

/** For text of the same kind as `like`. */
export function heldTextFor(like: Subject): HeldText {
  return typeof like === "string" ? new HeldString() : new HeldBytes(0);
}

/** Without a last character that the next chunk may complete. */
export function wholeCharacters(text: Subject, utf: boolean): Subject {
  const unfinished = typeof text === "string"
    ? +(text !== "" && (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800)
    : utf
    ? unfinishedLength(text)
    : 0;
  return unfinished > 0 ? slice(text, 0, text.length - unfinished) : text;
}
