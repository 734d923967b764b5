// Text that a stream holds from chunk to chunk: it grows at its end, and is dropped from its start.
import type { Subject } from "../common/subject.ts";
import { BytesBuilder, copyBytes, StringBuilder, type TextBuilder } from "../common/text_builder.ts";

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
    this.run = this.view().slice(count);
    this.text = "";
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
