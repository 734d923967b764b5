import { encodeIfFits, feed, type Input } from "../core/data.ts";
import { allocate } from "../core/slab.ts";
import {
  defersHost,
  type DigestAlgorithm,
  type DigestKernel,
  hostEverWins,
  PENDING_BYTES,
} from "./algorithms.ts";
import { computeDigest, finishKernel, type Prefix, startKernel } from "./digest.ts";
import { finishHostHash, type HostHash, openHostHash, updateHostHash } from "./host_hash.ts";
import { CHAIN, LENGTH, STATE_BYTES } from "./layout.ts";

/** A digest in progress, in the terms of its standard. */
export interface DigestProgress {
  /** The number of bytes so far. */
  count: bigint;
  /** The chaining value, in the byte order of a digest. */
  chain: Uint8Array;
  /** The bytes after the last whole block. */
  tail: Uint8Array;
}

function viewOfCount(state: Uint8Array): DataView {
  return new DataView(state.buffer, state.byteOffset + LENGTH - CHAIN);
}

/**
 * A digest that is fed in pieces. All its state is in this object, and visits the shared kernel only
 * for the length of a call. While all its bytes are pending, it has neither state nor host.
 */
export class RunningDigest {
  readonly #algorithm: DigestAlgorithm;
  readonly #resumable: boolean;
  readonly #prefix: Prefix | undefined;
  #pending = allocate(PENDING_BYTES);
  #pendingLength = 0;
  #state: Uint8Array | undefined;
  #host: HostHash | undefined;

  /** The host's state cannot be read, so a resumable digest stays on the kernel. */
  constructor(algorithm: DigestAlgorithm, resumable: boolean, prefix?: Prefix) {
    this.#algorithm = algorithm;
    this.#resumable = resumable;
    this.#prefix = prefix;
  }

  update(input: Input): void {
    if (this.#holdBack(input)) return;
    if (!this.#state && !this.#host && this.#wantsHost()) {
      if (this.#holdBackMore(input)) return;
      this.#host = openHostHash(this.#algorithm);
      if (this.#prefix) this.#host?.update(this.#prefix.block);
    }
    const host = this.#host;
    if (host) {
      if (this.#pendingLength > 0) host.update(this.#pendingBytes());
      updateHostHash(host, input);
    } else {
      this.#updateKernel(input);
    }
    this.#pendingLength = 0;
  }

  /** The digest so far. The next digest overwrites it; with a prefix, the caller wipes the kernel. */
  peek(): Uint8Array {
    const pending = this.#pendingBytes();
    if (this.#state) return finishKernel(this.#loadKernel(), this.#algorithm, pending);
    if (!this.#host) return computeDigest(this.#algorithm, pending, this.#prefix);
    const host = this.#host.copy();
    if (pending.length > 0) host.update(pending);
    return finishHostHash(host);
  }

  copy(): RunningDigest {
    const copy = new RunningDigest(this.#algorithm, this.#resumable, this.#prefix);
    if (this.#state) (copy.#state = allocate(STATE_BYTES)).set(this.#state);
    copy.#host = this.#host?.copy();
    copy.update(this.#pendingBytes());
    return copy;
  }

  reset(): void {
    this.#pendingLength = 0;
    this.#state = this.#host = undefined;
  }

  /** For a resumable digest. The views last until the next update. */
  progress(): DigestProgress {
    this.#updateKernel("");
    this.#pendingLength = 0;
    const state = this.#state!;
    const count = viewOfCount(state).getBigUint64(0, true);
    const [chainBytes, tailBytes] = this.progressLengths(count);
    return { count, chain: state.subarray(0, chainBytes), tail: state.subarray(STATE_BYTES - tailBytes) };
  }

  progressLengths(count: bigint): [chain: number, tail: number] {
    const { length, blockBytes } = this.#algorithm;
    // SHA-384 chains as many bytes as SHA-512.
    return [blockBytes === 128 ? 64 : length, Number(count % BigInt(blockBytes))];
  }

  /** For a new resumable digest. */
  resume({ count, chain, tail }: DigestProgress): void {
    const state = this.#state = allocate(STATE_BYTES);
    state.set(chain);
    viewOfCount(state).setBigUint64(0, count, true);
    state.set(tail, STATE_BYTES - tail.length);
  }

  #pendingBytes(): Uint8Array {
    return new Uint8Array(this.#pending.buffer, this.#pending.byteOffset, this.#pendingLength);
  }

  /** Adds the input to the pending bytes, if all of it fits. */
  #holdBack(input: Input): boolean {
    const start = this.#pendingLength;
    if (input.length > this.#pending.length - start) return false;
    if (typeof input === "string") {
      const written = encodeIfFits(input, this.#pending.subarray(start));
      if (written === undefined) return false;
      this.#pendingLength += written;
    } else {
      this.#pending.set(input, start);
      this.#pendingLength += input.length;
    }
    return true;
  }

  /** While the host is put off, makes room instead: a long stream must not be bound to the kernel. */
  #holdBackMore(input: Input): boolean {
    const room = 2 * this.#pendingLength + (typeof input === "string" ? 3 : 1) * input.length;
    if (!defersHost(room)) return false;
    const larger = new Uint8Array(room);
    larger.set(this.#pendingBytes());
    this.#pending = larger;
    return this.#holdBack(input);
  }

  /** There is no telling how much will follow, so this takes the host if it ever wins. */
  #wantsHost(): boolean {
    return !this.#resumable && (hostEverWins(this.#algorithm) || !this.#algorithm.kernel().isWasm);
  }

  #loadKernel(): DigestKernel {
    const kernel = this.#algorithm.kernel();
    if (this.#state) kernel.state.set(this.#state);
    else startKernel(kernel, this.#algorithm, this.#prefix);
    return kernel;
  }

  #updateKernel(input: Input): void {
    const { steps, window, state } = this.#loadKernel();
    feed(this.#pendingBytes(), window, steps.update);
    feed(input, window, steps.update);
    (this.#state ??= allocate(STATE_BYTES)).set(state);
    if (this.#prefix) steps.wipe();
  }
}
