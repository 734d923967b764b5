// The five digests, and every threshold that picks a path for them.
import { lazyKernel } from "../core/wasm.ts";
import { MD5_WASM, type Md5Exports } from "../kernels/generated/md5.ts";
import { SHA1_WASM } from "../kernels/generated/sha1.ts";
import { SHA256_WASM } from "../kernels/generated/sha256.ts";
import { SHA512_WASM } from "../kernels/generated/sha512.ts";
import { md5Sines, primeRoots } from "./constants.ts";
import { CHAIN, CONSTANTS, INITIAL_CHAINS, STATE_BYTES, WINDOW, WINDOW_BYTES } from "./layout.ts";
import { type DigestSteps, plainKernel, type PlainRounds } from "./plain/kernel.ts";
import { md5Rounds } from "./plain/md5.ts";
import { sha1Rounds } from "./plain/sha1.ts";
import { sha256Rounds } from "./plain/sha256.ts";
import { sha512Rounds } from "./plain/sha512.ts";

/**
 * The name of a digest. At run time letter case, `-` and `_` are ignored.
 *
 * @example
 * ```ts
 * import { checksumLength, type DigestType } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * const types: DigestType[] = ["md5", "sha1", "sha256", "sha384", "sha512"];
 * assertEquals(types.map(checksumLength), [16, 20, 32, 48, 64]);
 * ```
 */
export type DigestType = "md5" | "sha1" | "sha256" | "sha384" | "sha512";

/** What a WASM kernel with lanes exports. */
export type LaneExports = Md5Exports;

/** A kernel and views of its memory, which never grows. */
export interface DigestKernel {
  steps: DigestSteps;
  isWasm: boolean;
  memory: Uint8Array;
  window: Uint8Array;
  state: Uint8Array;
  /** The chain, cut to the length of each variant's digest. */
  digests: Uint8Array[];
}

export interface DigestAlgorithm {
  type: DigestType;
  length: number;
  blockBytes: number;
  /** The WASM kernel, or else its twin in TypeScript. */
  kernel(): DigestKernel;
  /** Which of the kernel's initial chains it starts from. */
  variant: number;
  /**
   * The length from which the host makes up for the cost of its hash object, on Deno and elsewhere. It
   * does so through instructions that WASM lacks.
   */
  hostFrom: [deno: number, other: number];
  /** With fewer messages than this, one at a time is faster than lanes that run partly empty. */
  minLanes: number;
}

function digestKernel(
  packed: string,
  rounds: (view: DataView) => PlainRounds,
  digestLengths: number[],
  addConstants?: (view: DataView) => void,
): () => DigestKernel {
  function withViews(isWasm: boolean, steps: DigestSteps, buffer: ArrayBufferLike): DigestKernel {
    const view = (start: number, length?: number) => new Uint8Array(buffer, start, length);
    return {
      steps,
      isWasm,
      memory: view(0),
      window: view(WINDOW, WINDOW_BYTES),
      state: view(CHAIN, STATE_BYTES),
      digests: digestLengths.map((length) => view(CHAIN, length)),
    };
  }
  const getWasm = lazyKernel(packed, (wasm: LaneExports) => {
    addConstants?.(new DataView(wasm.memory.buffer, CONSTANTS));
    return withViews(true, wasm, wasm.memory.buffer);
  });
  let plain: DigestKernel | undefined;
  return () => getWasm() ?? (plain ??= withViews(false, ...plainKernel(rounds)));
}

// These constants do not compress, and take less time to derive than their kernels take to compile.
function addMd5Constants(view: DataView): void {
  md5Sines().forEach((sine, step) => view.setUint32(4 * step, sine, true));
}

function addSha512Constants(view: DataView): void {
  primeRoots(80, 3n, 64).forEach((constant, round) => view.setBigUint64(8 * round, constant, true));
  primeRoots(16, 2n, 64).forEach((word, index) =>
    view.setBigUint64(INITIAL_CHAINS - CONSTANTS + 8 * index, word)
  );
}

export const MD5: DigestAlgorithm = {
  type: "md5",
  length: 16,
  blockBytes: 64,
  kernel: /* @__PURE__ */ digestKernel(MD5_WASM, md5Rounds, [16], addMd5Constants),
  variant: 0,
  // No processor has MD5 instructions.
  hostFrom: [Infinity, Infinity],
  minLanes: 3,
};

export const SHA1: DigestAlgorithm = {
  type: "sha1",
  length: 20,
  blockBytes: 64,
  kernel: /* @__PURE__ */ digestKernel(SHA1_WASM, sha1Rounds, [20]),
  variant: 0,
  hostFrom: [4096, 2048],
  minLanes: 6,
};

export const SHA256: DigestAlgorithm = {
  type: "sha256",
  length: 32,
  blockBytes: 64,
  kernel: /* @__PURE__ */ digestKernel(SHA256_WASM, sha256Rounds, [32]),
  variant: 0,
  hostFrom: [768, 512],
  minLanes: 6,
};

const sha512Kernel = /* @__PURE__ */ digestKernel(SHA512_WASM, sha512Rounds, [64, 48], addSha512Constants);

// Deno's SHA-512 is slower than the kernel at any length.
const SHA512_HOST_FROM: DigestAlgorithm["hostFrom"] = [Infinity, 2048];

export const SHA384: DigestAlgorithm = {
  type: "sha384",
  length: 48,
  blockBytes: 128,
  kernel: sha512Kernel,
  variant: 1,
  hostFrom: SHA512_HOST_FROM,
  minLanes: Infinity,
};

export const SHA512: DigestAlgorithm = {
  type: "sha512",
  length: 64,
  blockBytes: 128,
  kernel: sha512Kernel,
  variant: 0,
  hostFrom: SHA512_HOST_FROM,
  minLanes: Infinity,
};

export const DIGESTS: Record<DigestType, DigestAlgorithm> = {
  md5: MD5,
  sha1: SHA1,
  sha256: SHA256,
  sha384: SHA384,
  sha512: SHA512,
};

export const DIGEST_TYPES = ["md5", "sha1", "sha256", "sha384", "sha512"] as const;

/**
 * A hash in progress can never move between kernel and host, so a hasher holds back this much before
 * it picks one. The same room gathers small updates into fewer calls.
 */
export const PENDING_BYTES = 1024;

let onDeno: boolean | undefined;

function isOnDeno(): boolean {
  return onDeno ??= "Deno" in globalThis;
}

function hostThreshold({ hostFrom }: DigestAlgorithm): number {
  return hostFrom[isOnDeno() ? 0 : 1];
}

/** Whether the host is the faster for a long enough message. */
export function hostEverWins(algorithm: DigestAlgorithm): boolean {
  return hostThreshold(algorithm) < Infinity;
}

/**
 * Loading node:crypto takes Deno longer than the rest of a short program, so the kernels first do this
 * much of the work that the host would win.
 */
let bytesBeforeHost = 0x10_0000;

/** Whether a job that the host would win should still do without it. Counts the job if so. */
export function defersHost(length: number): boolean {
  return bytesBeforeHost > 0 && isOnDeno() && (bytesBeforeHost -= length) > 0;
}

/** Whether a whole message should go to the host. Against lanes, the host needs twice the length to win. */
export function suitsHost(algorithm: DigestAlgorithm, length: number, hasLanes = false): boolean {
  return length >= hostThreshold(algorithm) * (hasLanes ? 2 : 1) && !defersHost(length);
}

/**
 * Whether the host's one-call form, which makes no object and encodes the result too, wins at any
 * length. Node's does; Deno's costs as much as an object.
 */
export function prefersHostCall(algorithm: DigestAlgorithm): boolean {
  return !isOnDeno() && hostEverWins(algorithm);
}

/** From this length the host beats TypeScript, at any algorithm. */
export const HOST_BEATS_PLAIN_FROM = 256;
