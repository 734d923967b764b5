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
import { copyBytes } from "../../common/text_builder.ts";
import { once } from "../../unicode/char_set.ts";
import { filter } from "./filter.ts";
import { symbolOf } from "./symbols.ts";

export const MAX_PIECE_UNITS: number = MAX_SYMBOLS;

/** Below this, a loop is quicker than a call to the encoder. */
const MIN_ENCODED_UNITS = 48;

export class Piece {
  readonly symbols: Uint8Array;
  /** For each symbol, the offset of its character, unless each character is one unit. */
  readonly places: Uint16Array;
  hasPlaces = false;
  count = 0;
  readonly passed: Uint16Array;

  readonly #words: Int32Array;
  readonly #encoder = new TextEncoder();

  constructor(symbols: Uint8Array, places: Uint16Array, passed: Uint16Array) {
    this.symbols = symbols;
    this.places = places;
    this.passed = passed;
    this.#words = new Int32Array(symbols.buffer, symbols.byteOffset);
  }

  load(subject: Subject, from: number, to: number): void {
    const length = to - from;
    if (typeof subject !== "string") {
      copyBytes(subject, from, to, this.symbols, 0);
      this.count = this.fold(length);
    } else if (length < MIN_ENCODED_UNITS || !this.#encode(subject.slice(from, to))) {
      this.#loadUnits(subject, from, to);
    }
    this.hasPlaces = this.count < length;
  }

  /** The encoder is slow on wide text, and the places of its bytes will not do for a string that has pairs. */
  #encode(text: string): boolean {
    if (looksWide(text)) return false;
    const { written } = this.#encoder.encodeInto(text, this.symbols);
    this.count = written > text.length ? this.fold(written) : written;
    return this.count === text.length;
  }

  #loadUnits(text: string, from: number, to: number): void {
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

  /** Turns UTF-8 into symbols, in place. A byte that only continues a character gives none, and a bad one may give any. */
  protected fold(length: number): number {
    const { symbols, places } = this;
    const words = this.#words;
    let all = 0;
    for (let i = length >> 2; i >= 0; i--) all |= words[i];
    if ((all & 0x80808080) === 0) return length;
    let count = 0;
    for (let at = 0; at < length; at++) {
      let symbol = symbols[at];
      if (symbol >= 0x80) {
        if (symbol < 0xc0) continue;
        const last = symbols[at + (symbol < 0xe0 ? 1 : symbol < 0xf0 ? 2 : 3)];
        symbol = (symbol < 0xd8 || (symbol >= 0xe2 && symbol < 0xea) ? 0x80 : 0xc0) | last & 63;
      }
      places[count] = at;
      symbols[count++] = symbol;
    }
    return count;
  }

  /** Fills {@link passed}, and gives how many did. */
  filter(table: Int32Array): number {
    return filter(table, this.symbols, this.count, this.passed);
  }
}

export const plainPiece = /* @__PURE__ */ once(() =>
  new Piece(new Uint8Array(TEXT_BYTES + 8), new Uint16Array(MAX_SYMBOLS), new Uint16Array(MAX_SYMBOLS))
);

class KernelPiece extends Piece {
  /** The scanner whose table it holds. A number keeps no set alive. */
  owner = 0;
  readonly table: Int32Array;
  readonly #kernel: RegexLiteralsExports;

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

  protected override fold(length: number): number {
    return this.#kernel.fold(length);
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
