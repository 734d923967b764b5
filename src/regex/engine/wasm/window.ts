// The one piece of WASM memory that all patterns search in. A subject passes through it in pieces.
import { lazyKernel } from "../../../core/wasm.ts";
import {
  PADDING,
  REGEX_WINDOW_WASM,
  type RegexWindowExports,
  TEXT,
} from "../../../kernels/generated/regex_window.ts";

const PAGE_BYTES = 65536;

export class Window {
  readonly kernel: RegexWindowExports;
  /** All of the memory. */
  words!: Int32Array;
  /** The memory from where the text begins, less its padding. */
  text!: Uint8Array;
  /** Counts the times that it was filled, so that a search can tell if its piece is still there. */
  fills = 0;
  #encoder: TextEncoder | undefined;

  constructor(kernel: RegexWindowExports) {
    this.kernel = kernel;
    this.#view();
  }

  #view(): void {
    const { buffer } = this.kernel.memory;
    this.words = new Int32Array(buffer);
    // A vector load may start in the padding.
    this.text = new Uint8Array(buffer, TEXT, buffer.byteLength - TEXT - 2 * PADDING);
  }

  /** Takes the window for a new text of up to `bytes`. Says false if the host has no room for it. */
  claim(bytes: number): boolean {
    this.fills++;
    if (bytes <= this.text.length) return true;
    try {
      this.kernel.memory.grow(Math.ceil((bytes - this.text.length) / PAGE_BYTES));
    } catch {
      return false;
    }
    this.#view();
    return true;
  }

  /** Gives the number of bytes written. A lone surrogate becomes U+FFFD, which is also one unit long. */
  encodeIn(text: string): number {
    return (this.#encoder ??= new TextEncoder()).encodeInto(text, this.text).written;
  }

  /** The registers of the result that starts at a word, with `shift` added to those that are set. */
  readResult(first: number, length: number, shift: number): number[] {
    const { words } = this;
    const registers = new Array<number>(length);
    for (let i = 0; i < length; i++) registers[i] = words[first + i] < 0 ? -1 : words[first + i] + shift;
    return registers;
  }

  copyIn(bytes: Uint8Array, from: number, to: number): void {
    this.text.set(to - from === bytes.length ? bytes : bytes.subarray(from, to));
  }
}

export const sharedWindow = /* @__PURE__ */ lazyKernel(
  REGEX_WINDOW_WASM,
  (kernel: RegexWindowExports) => new Window(kernel),
);
