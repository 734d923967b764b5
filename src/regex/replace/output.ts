// Joins text of either kind: strings, or bytes.
import { toBytes } from "../../core/data.ts";
import type { Subject } from "../common/subject.ts";

/** Builds a result of the subject's kind. A string added to bytes becomes its UTF-8. */
export interface Output {
  add(text: Subject, start?: number, end?: number): void;
  finish(): Subject;
}

class StringOutput implements Output {
  #text = "";

  add(text: Subject, start = 0, end: number = text.length): void {
    if (typeof text !== "string") {
      throw new TypeError("Cannot replace in a string: the replacement is a Uint8Array, not a string");
    }
    this.#text += text.slice(start, end);
  }

  finish(): string {
    return this.#text;
  }
}

/** Below this, a loop is quicker than making a view to copy from. */
const MIN_BULK_COPY = 48;

class BytesOutput implements Output {
  #bytes = new Uint8Array(64);
  #length = 0;

  add(text: Subject, start = 0, end: number = text.length): void {
    if (typeof text === "string") return this.add(toBytes(text.slice(start, end)));
    const length = this.#length + end - start;
    if (length > this.#bytes.length) {
      const grown = new Uint8Array(Math.max(length, 2 * this.#bytes.length));
      grown.set(this.#bytes);
      this.#bytes = grown;
    }
    const bytes = this.#bytes;
    if (end - start >= MIN_BULK_COPY) bytes.set(text.subarray(start, end), this.#length);
    else for (let from = start, to = this.#length; from < end;) bytes[to++] = text[from++];
    this.#length = length;
  }

  finish(): Uint8Array {
    return this.#bytes.slice(0, this.#length);
  }
}

export function outputFor(subject: Subject): Output {
  return typeof subject === "string" ? new StringOutput() : new BytesOutput();
}
