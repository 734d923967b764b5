// An xxHash kernel in TypeScript, for hosts without WASM. It has the memory and the calls of the real ones.
//
// Stripes are hashed on 32-bit halves, as most engines allocate each bigint. What runs once uses bigints.
import * as at from "../layout.ts";

/**
 * A length is that of the bytes at the start of the window. A word is a number for XXH32, and else a bigint.
 * A result is the lowest word, signed or not.
 */
export interface XxhashSteps<Word = bigint> {
  start(seed: Word): void;
  update(length: number): void;
  /** Spoils the state. */
  finish(): Word;
  /** All three for a whole message. */
  hash(length: number, seed: Word): Word;
}

/** What an algorithm supplies. */
export interface PlainStripes<Word = bigint> {
  start(seed: Word): void;
  /** Hashes the stripes that the window, up to `end`, completes. `before` bytes came before it. */
  absorb(before: bigint, end: number): void;
  /** The result for a message of `total` bytes, whose last is before `end`. */
  result(total: bigint, end: number): Word;
}

export function plainKernel<Word>(
  stripesOn: (view: DataView) => PlainStripes<Word>,
): [XxhashSteps<Word>, ArrayBuffer] {
  const memory = new Uint8Array(at.WINDOW + at.WINDOW_BYTES);
  const view = new DataView(memory.buffer);
  const stripes = stripesOn(view);
  const total = () => view.getBigUint64(at.LENGTH, true);
  return [{
    start(seed) {
      stripes.start(seed);
      view.setBigUint64(at.LENGTH, 0n);
    },
    update(length) {
      stripes.absorb(total(), at.WINDOW + length);
      view.setBigUint64(at.LENGTH, total() + BigInt(length), true);
      memory.copyWithin(at.TAIL, at.TAIL + length, at.WINDOW + length);
    },
    finish: () => stripes.result(total(), at.WINDOW),
    hash(length, seed) {
      stripes.start(seed);
      stripes.absorb(0n, at.WINDOW + length);
      return stripes.result(BigInt(length), at.WINDOW + length);
    },
  }, memory.buffer];
}
