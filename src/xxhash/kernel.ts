// Drives an xxHash kernel: the one in WASM, or else its twin in TypeScript.
import { checkBigInt } from "../core/arguments.ts";
import { feed, type Input, writeText } from "../core/data.ts";
import { lazyKernel } from "../core/wasm.ts";
import { ACCUMULATORS, HIGH_HALF, STATE_BYTES, WINDOW, WINDOW_BYTES } from "./layout.ts";
import { plainKernel, type PlainStripes, type XxhashSteps } from "./plain/kernel.ts";

/** A kernel and views of its memory, which never grows. */
export interface XxhashKernel<Word = bigint> {
  steps: XxhashSteps<Word>;
  window: Uint8Array;
  state: Uint8Array;
  highHalf: DataView;
}

/** `addSecret` is for XXH3, whose two kernels would otherwise each ship the secret again. */
export function xxhashKernel<Word>(
  packed: string,
  stripes: (view: DataView) => PlainStripes<Word>,
  addSecret?: (memory: ArrayBufferLike) => void,
): () => XxhashKernel<Word> {
  const withViews = (steps: XxhashSteps<Word>, buffer: ArrayBufferLike): XxhashKernel<Word> => ({
    steps,
    window: new Uint8Array(buffer, WINDOW, WINDOW_BYTES),
    state: new Uint8Array(buffer, ACCUMULATORS, STATE_BYTES),
    highHalf: new DataView(buffer, HIGH_HALF),
  });
  const getWasm = lazyKernel(
    packed,
    (wasm: XxhashSteps<Word> & { memory: WebAssembly.Memory }) => {
      addSecret?.(wasm.memory.buffer);
      return withViews(wasm, wasm.memory.buffer);
    },
  );
  let plain: XxhashKernel<Word> | undefined;
  return () => getWasm() ?? (plain ??= withViews(...plainKernel(stripes)));
}

/** `action` completes the phrase "Cannot …". */
export function checkSeed(seed: unknown, action: string): bigint {
  if (typeof seed === "bigint" && BigInt.asUintN(64, seed) === seed) return seed;
  return checkBigInt(seed, 0n, 0xffff_ffff_ffff_ffffn, action, "seed");
}

/** The same for XXH32. */
export function checkNarrowSeed(seed: unknown, action: string): number {
  if (typeof seed === "number" && seed >>> 0 === seed) return seed;
  return Number(checkBigInt(seed, 0n, 0xffff_ffffn, action, "seed"));
}

/** Whether the input is sure to fit the window. */
export function fitsWindow(input: Input): boolean {
  return input.length <= (typeof input === "string" ? WINDOW_BYTES / 3 : WINDOW_BYTES);
}

/** Copies input that {@link fitsWindow} there, and gives its length in bytes. */
export function fillWindow({ window }: XxhashKernel<unknown>, input: Input): number {
  if (typeof input === "string") return writeText(input, window);
  window.set(input);
  return input.length;
}

/** The lowest word of the hash of any input, which may come signed. */
export function hashInPieces<Word>({ steps, window }: XxhashKernel<Word>, input: Input, seed: Word): Word {
  steps.start(seed);
  feed(input, window, steps.update);
  return steps.finish();
}
