// A piece of a subject as symbols, and the places in it that pass a filter: by the kernel, or the same in TypeScript.
import { lazyKernel } from "../../../core/wasm.ts";
import {
  MAX_SYMBOLS,
  PASSED,
  PLACES,
  REGEX_LITERALS_WASM,
  type RegexLiteralsExports,
  SYMBOLS,
  TEXT_BYTES,
} from "../../../kernels/generated/regex_literals.ts";
import { looksWide, type Subject } from "../../common/subject.ts";
import { once } from "../../unicode/char_set.ts";
import { filter } from "./filter.ts";
import { symbolOf } from "./symbols.ts";

export const MAX_PIECE_UNITS: number = MAX_SYMBOLS;

export class Piece {
  readonly symbols: Uint8Array;
  /** For each symbol, the offset of its character, unless each character is one unit. */
  readonly places: Uint16Array;
  hasPlaces = false;
  count = 0;
  readonly passed: Uint16Array;

  constructor(symbols: Uint8Array, places: Uint16Array, passed: Uint16Array) {
    this.symbols = symbols;
    this.places = places;
    this.passed = passed;
  }

  load(subject: Subject, from: number, to: number): void {
    if (typeof subject === "string") this.#loadString(subject, from, to);
    else this.#loadBytes(subject, from, to);
    this.hasPlaces = this.count < to - from;
  }

  #loadString(text: string, from: number, to: number): void {
    const { symbols, places } = this;
    let count = 0;
    for (let at = from; at < to; at++) {
      let code = text.charCodeAt(at);
      places[count] = at - from;
      if (code >> 10 === 0xd800 >> 10 && (code = text.codePointAt(at)!) > 0xffff) at++;
      symbols[count++] = code < 128 ? code : symbolOf(code);
    }
    this.count = count;
  }

  /** A byte that only continues a character gives no symbol, and a bad first byte may give any. */
  #loadBytes(bytes: Uint8Array, from: number, to: number): void {
    const { symbols, places } = this;
    let count = 0;
    for (let at = from; at < to; at++) {
      let symbol = bytes[at];
      if (symbol >= 0x80) {
        if (symbol < 0xc0) continue;
        const last = Math.min(at + (symbol < 0xe0 ? 1 : symbol < 0xf0 ? 2 : 3), to - 1);
        symbol = (symbol < 0xd8 || (symbol >= 0xe2 && symbol < 0xea) ? 0x80 : 0xc0) | bytes[last] & 63;
      }
      places[count] = at - from;
      symbols[count++] = symbol;
    }
    this.count = count;
  }

  /** Fills {@link passed}, and gives how many did. */
  filter(table: Int32Array): number {
    return filter(table, this.symbols, this.count, this.passed);
  }
}

export const plainPiece = /* @__PURE__ */ once(() =>
  new Piece(new Uint8Array(MAX_SYMBOLS + 8), new Uint16Array(MAX_SYMBOLS), new Uint16Array(MAX_SYMBOLS))
);

class KernelPiece extends Piece {
  /** The scanner whose table it holds. A number keeps no set alive. */
  owner = 0;
  readonly table: Int32Array;
  readonly #kernel: RegexLiteralsExports;
  readonly #encoder = new TextEncoder();

  constructor(kernel: RegexLiteralsExports) {
    const { buffer } = kernel.memory;
    super(
      new Uint8Array(buffer, SYMBOLS, TEXT_BYTES),
      new Uint16Array(buffer, PLACES),
      new Uint16Array(buffer, PASSED),
    );
    this.table = new Int32Array(buffer);
    this.#kernel = kernel;
  }

  override load(subject: Subject, from: number, to: number): void {
    if (typeof subject !== "string") {
      this.symbols.set(to - from === subject.length ? subject : subject.subarray(from, to));
      this.count = this.#kernel.fold(to - from);
      this.hasPlaces = this.count < to - from;
      return;
    }
    const text = subject.slice(from, to);
    // The encoder is slow on wide text, and the kernel's places are those of bytes, which will not do for pairs.
    const written = looksWide(text) ? 0 : this.#encoder.encodeInto(text, this.symbols).written;
    this.count = written > text.length ? this.#kernel.fold(written) : written;
    this.hasPlaces = false;
    if (this.count !== text.length) super.load(subject, from, to);
  }

  /** By the table that it holds. */
  override filter(): number {
    return this.#kernel.filter(this.count);
  }
}

export const kernelPiece = /* @__PURE__ */ lazyKernel(
  REGEX_LITERALS_WASM,
  (kernel: RegexLiteralsExports): Piece & { owner: number; table: Int32Array } => new KernelPiece(kernel),
);
