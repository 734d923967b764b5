// The piece of WASM memory that patterns search in. A subject passes through it in pieces.
import { lazyKernel } from "../../../core/wasm.ts";
import {
  NOT_UTF8,
  ONLY_ASCII,
  PADDING,
  REGEX_WINDOW_WASM,
  type RegexWindowExports,
  TABLES,
  TEXT,
} from "../../../kernels/generated/regex_window.ts";
import { looksWide } from "../../common/subject.ts";
import { ByteClasses } from "./byte_classes.ts";
import type { Encoding } from "./codegen/encoding.ts";
import { type UnitLoader, unitLoaderFor } from "./unit_loader.ts";

const PAGE_BYTES = 65536;

/** A string's units go after the text and its padding. */
function unitsOffset(textLength: number): number {
  return (textLength + 2 * PADDING) & ~15;
}

export class Window {
  readonly kernel: RegexWindowExports;
  readonly classes: ByteClasses;
  /** Of the text that it holds. */
  encoding: Encoding = "ascii";
  /** All of the memory. */
  words!: Int32Array;
  /** The memory from where the text begins, less its padding. */
  text!: Uint8Array;
  /** Counts the times that it was filled, so that a search can tell if its piece is still there. */
  fills = 0;
  readonly #encoder = new TextEncoder();
  readonly #hasTables: boolean;
  #units: UnitLoader | undefined;

  /** A window with tables keeps them after its text, which therefore cannot grow. */
  constructor(kernel: RegexWindowExports, hasTables: boolean) {
    this.kernel = kernel;
    this.classes = new ByteClasses(kernel.memory);
    this.#hasTables = hasTables;
    this.#view();
  }

  #view(): void {
    const { buffer } = this.kernel.memory;
    this.words = new Int32Array(buffer);
    // A vector load may start in the padding.
    this.text = new Uint8Array(
      buffer,
      TEXT,
      (this.#hasTables ? TABLES : buffer.byteLength) - TEXT - 2 * PADDING,
    );
  }

  /** Takes the window for a new text of up to `bytes`. Says false if there is no room for it. */
  claim(bytes: number): boolean {
    this.fills++;
    return bytes <= this.text.length || (!this.#hasTables && this.growTo(TEXT + bytes + 2 * PADDING));
  }

  /** Says false if the host has no room for a memory of so many bytes. */
  growTo(bytes: number): boolean {
    if (bytes <= this.words.byteLength) return true;
    try {
      this.kernel.memory.grow(Math.ceil((bytes - this.words.byteLength) / PAGE_BYTES));
    } catch {
      return false;
    }
    this.#view();
    return true;
  }

  /** Takes them to be UTF-8, or else raw. */
  loadBytes(bytes: Uint8Array, from: number, to: number, utf: boolean): boolean {
    if (!this.claim(to - from)) return false;
    this.text.set(to - from === bytes.length ? bytes : bytes.subarray(from, to));
    this.encoding = utf ? "utf8" : "raw";
    return true;
  }

  /** Whether the bytes that it holds are UTF-8. If bad ones are allowed, they become ones that match nothing. */
  checkUtf8(length: number, allowsFaults: boolean): boolean {
    const kind = this.kernel.classify(length);
    if (kind === ONLY_ASCII) this.encoding = "ascii";
    else if (kind === NOT_UTF8 && allowsFaults) this.kernel.blankFaults(length);
    return kind !== NOT_UTF8 || allowsFaults;
  }

  /** Loads a string by the encoder, which hosts make quick for text that is nearly all ASCII. It may say no. */
  encode(text: string): boolean {
    const { length } = text;
    if (looksWide(text) || !this.claim(length + 4)) return false;
    // Some hosts miscount what they read, so only the room that is left shows that it was all.
    const { written } = this.#encoder.encodeInto(text, this.text);
    this.encoding = written === length ? "ascii" : "utf16";
    if (written === length) return true;
    const offset = unitsOffset(written);
    return written + 4 <= this.text.length && this.claim(offset + 2 * length) &&
      this.kernel.narrowUtf8(TEXT + offset, written) === 1;
  }

  get units(): UnitLoader {
    return this.#units ??= unitLoaderFor(this.kernel);
  }

  /** Loads any string. */
  loadUnits(text: string): boolean {
    const offset = unitsOffset(text.length);
    if (!this.claim(offset + 2 * text.length)) return false;
    this.encoding = this.units.load(text, TEXT + offset) === 0 ? "ascii" : "utf16";
    return true;
  }

  /** Loads a string for which there is sure to be room. */
  loadShort(text: string): void {
    if (text.length <= this.units.quickLength || !this.encode(text)) this.loadUnits(text);
  }
}

export const sharedWindow = /* @__PURE__ */ lazyKernel(
  REGEX_WINDOW_WASM,
  (kernel: RegexWindowExports) => new Window(kernel, false),
);

export const windowWithTables = /* @__PURE__ */ lazyKernel(
  REGEX_WINDOW_WASM,
  (kernel: RegexWindowExports) => new Window(kernel, true),
);
