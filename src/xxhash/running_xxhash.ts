// The xxHash types as a `ChecksumType` has them: big-endian, and in pieces.
import { feed, type Input } from "../core/data.ts";
import { allocate } from "../core/slab.ts";
import { XXH32_STRIPE_BYTES, XXH3_SHORT_BYTES, XXH3_STRIPE_BYTES, XXH64_STRIPE_BYTES } from "./constants.ts";
import {
  checkNarrowSeed,
  checkSeed,
  fillWindow,
  fitsWindow,
  hashInPieces,
  type XxhashKernel,
} from "./kernel.ts";
import { ACCUMULATORS, LENGTH, STATE_BYTES } from "./layout.ts";
import { xxh128Kernel, xxh32Kernel, xxh3Kernel, xxh64Kernel } from "./xxhash.ts";

export type XxhashType = "xxhash32" | "xxhash64" | "xxhash3" | "xxhash128";

type Word = number | bigint;

export interface XxhashAlgorithm {
  type: XxhashType;
  length: number;
  /** The size of the seed, and of each accumulator. */
  wordBytes: 4 | 8;
  seed: Word;
  kernel(): XxhashKernel<Word>;
}

export const XXHASHES: Record<XxhashType, XxhashAlgorithm> = {
  xxhash32: { type: "xxhash32", length: 4, wordBytes: 4, seed: 0, kernel: xxh32Kernel },
  xxhash64: { type: "xxhash64", length: 8, wordBytes: 8, seed: 0n, kernel: xxh64Kernel },
  xxhash3: { type: "xxhash3", length: 8, wordBytes: 8, seed: 0n, kernel: xxh3Kernel },
  xxhash128: { type: "xxhash128", length: 16, wordBytes: 8, seed: 0n, kernel: xxh128Kernel },
};

/** `action` completes the phrase "Cannot …". */
export function withSeed(algorithm: XxhashAlgorithm, seed: unknown, action: string): XxhashAlgorithm {
  return { ...algorithm, seed: (algorithm.wordBytes === 4 ? checkNarrowSeed : checkSeed)(seed, action) };
}

let result: DataView | undefined;
const resultsByLength: Uint8Array[] = [];

/** The next result overwrites it. */
function resultBytes({ length }: XxhashAlgorithm, { highHalf }: XxhashKernel<Word>, low: Word): Uint8Array {
  result ??= new DataView(new ArrayBuffer(16));
  result.setBigUint64(0, highHalf.getBigUint64(0, true));
  if (typeof low === "bigint") result.setBigUint64(8, low);
  else result.setUint32(12, low);
  return resultsByLength[length] ??= new Uint8Array(result.buffer, 16 - length);
}

/** The hash of a whole message. The next result overwrites it. */
export function xxhashBytes(algorithm: XxhashAlgorithm, input: Input): Uint8Array {
  const kernel = algorithm.kernel();
  const low = fitsWindow(input)
    ? kernel.steps.hash(fillWindow(kernel, input), algorithm.seed)
    : hashInPieces(kernel, input, algorithm.seed);
  return resultBytes(algorithm, kernel, low);
}

/** An xxHash in progress, in the terms of its specification. */
interface XxhashProgress {
  count: bigint;
  /** The accumulators, each big-endian. */
  chain: Uint8Array;
  /** As many of the latest bytes as the result may still depend on. */
  tail: Uint8Array;
}

const swapWords = (words: Uint8Array, { wordBytes }: XxhashAlgorithm) =>
  words.map((_, index) => words[index ^ wordBytes - 1]);
const viewOfCount = (state: Uint8Array) =>
  new DataView(state.buffer, state.byteOffset + LENGTH - ACCUMULATORS);

/** An xxHash that is fed in pieces. Its state visits the shared kernel only for the length of a call. */
export class RunningXxhash {
  readonly #algorithm: XxhashAlgorithm;
  #state: Uint8Array | undefined;

  constructor(algorithm: XxhashAlgorithm) {
    this.#algorithm = algorithm;
  }

  update(input: Input): void {
    const { steps, window, state } = this.#loadKernel();
    feed(input, window, steps.update);
    (this.#state ??= allocate(STATE_BYTES)).set(state);
  }

  /** The hash so far. The next result overwrites it. */
  peek(): Uint8Array {
    const kernel = this.#loadKernel();
    return resultBytes(this.#algorithm, kernel, kernel.steps.finish());
  }

  copy(): RunningXxhash {
    const copy = new RunningXxhash(this.#algorithm);
    if (this.#state) (copy.#state = allocate(STATE_BYTES)).set(this.#state);
    return copy;
  }

  reset(): void {
    this.#state = undefined;
  }

  /** The views last until the kernel's next job. */
  progress(): XxhashProgress {
    const { state } = this.#loadKernel();
    const count = viewOfCount(state).getBigUint64(0, true);
    const [chainBytes, tailBytes] = this.progressLengths(count);
    return {
      count,
      chain: swapWords(state.subarray(0, chainBytes), this.#algorithm),
      tail: state.subarray(STATE_BYTES - tailBytes),
    };
  }

  progressLengths(count: bigint): [chain: number, tail: number] {
    const { type } = this.#algorithm;
    if (type === "xxhash32" || type === "xxhash64") {
      const stripeBytes = type === "xxhash32" ? XXH32_STRIPE_BYTES : XXH64_STRIPE_BYTES;
      return [stripeBytes, Number(count % BigInt(stripeBytes))];
    }
    return [XXH3_STRIPE_BYTES, count > XXH3_SHORT_BYTES ? XXH3_STRIPE_BYTES : Number(count)];
  }

  resume({ count, chain, tail }: XxhashProgress): void {
    const state = this.#state = allocate(STATE_BYTES);
    state.set(swapWords(chain, this.#algorithm));
    viewOfCount(state).setBigUint64(0, count, true);
    state.set(tail, STATE_BYTES - tail.length);
  }

  #loadKernel(): XxhashKernel<Word> {
    const kernel = this.#algorithm.kernel();
    // This also works the seed into XXH3's secret, which is no part of the state.
    kernel.steps.start(this.#algorithm.seed);
    if (this.#state) kernel.state.set(this.#state);
    return kernel;
  }
}
