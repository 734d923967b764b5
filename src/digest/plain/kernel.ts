// A digest kernel in TypeScript, for hosts without WASM. It has the memory and the calls of the real ones,
// so the same code drives both and their states are alike.
//
// The rounds put `| 0` after each addition, without which JavaScriptCore adds in floating point.
import * as at from "../layout.ts";

/** The calls that hash one message. `update` and `finish` take the first `length` bytes of the window. */
export interface DigestSteps {
  start(variant: number): void;
  update(length: number): void;
  finish(length: number): void;
  wipe(): void;
}

/** What an algorithm supplies. */
export interface PlainRounds {
  blockBytes: number;
  littleEndian?: boolean;
  /** For each variant, its first chain as 32-bit words. */
  initialChains: number[][];
  /** Adds the block at an address into the chain. */
  compress(block: number): void;
  /** Where it keeps words of the message, if not in memory. */
  schedule?: Int32Array;
}

export function plainKernel(roundsOn: (view: DataView) => PlainRounds): [DigestSteps, ArrayBuffer] {
  const memory = new Uint8Array(at.WINDOW + at.WINDOW_BYTES + at.MAX_PADDING_BYTES);
  const view = new DataView(memory.buffer);
  const { blockBytes, littleEndian, initialChains, compress, schedule } = roundsOn(view);
  let windowUsed = 0;

  /** Counts `length` more bytes and hashes their whole blocks. Gives the address of the rest. */
  function absorb(length: number): number {
    const before = view.getUint32(at.LENGTH, true);
    view.setUint32(at.LENGTH, before + length, true);
    if (before + length > 0xffffffff) {
      view.setUint32(at.LENGTH + 4, view.getUint32(at.LENGTH + 4, true) + 1, true);
    }
    windowUsed = Math.max(windowUsed, length);
    let block = at.WINDOW - (before & blockBytes - 1);
    for (; block + blockBytes <= at.WINDOW + length; block += blockBytes) compress(block);
    return block;
  }

  return [{
    start(variant) {
      const chain = initialChains[variant];
      for (let i = 0; i < chain.length; i++) view.setInt32(at.CHAIN + 4 * i, chain[i], littleEndian);
      view.setFloat64(at.LENGTH, 0);
    },
    update(length) {
      absorb(length);
      memory.copyWithin(at.TAIL, at.TAIL + length, at.WINDOW + length);
    },
    finish(length) {
      let block = absorb(length);
      const end = at.WINDOW + length;
      // The length takes an eighth of a block, after the 0x80.
      const paddedEnd = block + (end - block < blockBytes * 7 / 8 ? 1 : 2) * blockBytes;
      for (let i = end; i < paddedEnd; i += 4) view.setInt32(i, 0);
      memory[end] = 0x80;
      const low = view.getInt32(at.LENGTH, true), high = view.getInt32(at.LENGTH + 4, true);
      view.setInt32(paddedEnd - (littleEndian ? 8 : 4), low << 3, littleEndian);
      view.setInt32(paddedEnd - (littleEndian ? 4 : 8), high << 3 | low >>> 29, littleEndian);
      for (; block < paddedEnd; block += blockBytes) compress(block);
    },
    wipe() {
      memory.fill(0, at.CHAIN, at.WINDOW + windowUsed + at.MAX_PADDING_BYTES);
      schedule?.fill(0);
      windowUsed = 0;
    },
  }, memory.buffer];
}
