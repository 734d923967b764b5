// Part of a subject as a string, and the way between the places in each.
import type { Subject } from "../../common/subject.ts";
import { decodeUtf8, isContinuation } from "../../common/utf8.ts";

export class Piece {
  readonly text: string;
  readonly #from: number;
  /** The subject, if its places are not those of the text. */
  readonly #bytes: Uint8Array | undefined;

  private constructor(text: string, from: number, bytes: Uint8Array | undefined) {
    this.text = text;
    this.#from = from;
    this.#bytes = bytes;
  }

  /** Gives `undefined` for bytes that have no string of the same characters. */
  static of(subject: Subject, from: number, to: number, utf: boolean): Piece | undefined {
    if (typeof subject === "string") return new Piece(subject.slice(from, to), from, undefined);
    const text = decodeUtf8(subject.subarray(from, to));
    if (text?.length === to - from) return new Piece(text, from, undefined);
    return text !== undefined && utf ? new Piece(text, from, subject) : undefined;
  }

  /** Where a position of the subject is in the text. It reads from whichever end is given. */
  indexOf(position: number, edge: number): number {
    const bytes = this.#bytes;
    if (bytes === undefined) return position - this.#from;
    let units = 0;
    for (let at = Math.min(position, edge); at < Math.max(position, edge); at++) {
      units += bytes[at] >= 0xf0 ? 2 : isContinuation(bytes[at]) ? 0 : 1;
    }
    return edge === this.#from ? units : this.text.length - units;
  }

  /** Turns indexes in the text, and -1 for none, into what must be added to the piece's start. */
  convert(indexes: Int32Array, count: number): void {
    const bytes = this.#bytes;
    if (bytes === undefined) return;
    const words = new DataView(bytes.buffer, bytes.byteOffset);
    let index = 0;
    let position = this.#from;
    for (let i = 0; i < count; i++) {
      const wanted = indexes[i];
      if (wanted < 0) continue;
      while (index < wanted) {
        for (; index + 4 < wanted && (words.getInt32(position, true) & 0x80808080) === 0; index += 4) {
          position += 4;
        }
        const lead = bytes[position];
        position += lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
        index += lead < 0xf0 ? 1 : 2;
      }
      while (index > wanted) {
        const byte = bytes[--position];
        index -= byte >= 0xf0 ? 2 : isContinuation(byte) ? 0 : 1;
      }
      indexes[i] = position - this.#from;
    }
  }
}
