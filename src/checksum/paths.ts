// The one place that chooses how a checksum reads its input: in TypeScript, by a kernel, or by the host.
import { feed, type Input } from "../core/data.ts";
import { lazyHost } from "../core/host.ts";
import { lazyKernel } from "../core/wasm.ts";

/** TypeScript finishes shorter input in the time that a copy and a call into WASM would cost. */
export const KERNEL_MIN_LENGTH = 128;

/** The same for 64 bits, which TypeScript must handle as two halves. */
export const WIDE_KERNEL_MIN_LENGTH = 32;

/** The kernel for any CRC leaves some hundred bytes for TypeScript to finish, so it pays only from here. */
export const ANY_CRC_KERNEL_MIN_LENGTH = 768;

/** Loading node:zlib takes longer than the kernel needs for these 16 MiB, so a small job never waits. */
export const BYTES_BEFORE_HOST = 0x100_0000;

/** Strings reach TypeScript and the host in pieces of this size. */
export const TEXT_WINDOW_BYTES = 32 * 1024;

/** The most for one step. Our loops index with 32-bit integers, and zlib's length is one too. */
const STEP_MAX_BYTES = 2 ** 30;

/** Passes the first `length` bytes through a register. */
export type Step<Register> = (register: Register, bytes: Uint8Array, length: number) => Register;

/** Passes a whole input through a register. */
export type Update<Register> = (register: Register, input: Input) => Register;

/** What a module of ../kernels/generated says of its kernel. */
export type KernelSource = [packed: string, window: number, windowBytes: number];

export interface ChecksumKernel<Register> {
  window: Uint8Array;
  /** Passes the first `length` bytes of the window, at least one, through a register. */
  update(register: Register, length: number): Register;
}

/** Gives the host's step, if that is better than the kernel for input of this length. */
export type HostChoice<Register> = (
  length: number,
  kernel: ChecksumKernel<Register> | undefined,
) => Step<Register> | undefined;

/** A getter for a kernel. `prepare` may fill its memory before the first use. */
export function checksumKernel<Register>(
  [packed, window, windowBytes]: KernelSource,
  prepare?: (memory: DataView) => void,
): () => ChecksumKernel<Register> | undefined {
  type Exports = Pick<ChecksumKernel<Register>, "update"> & { memory: WebAssembly.Memory };
  return lazyKernel(packed, ({ memory, update }: Exports) => {
    prepare?.(new DataView(memory.buffer));
    return { window: new Uint8Array(memory.buffer, window, windowBytes), update };
  });
}

/** The kernel's fixed cost weighs on input shorter than this, so such input has a race of its own. */
const LONG_INPUT_BYTES = 0x8000;
const RACE_BYTES = 0x2_0000;
const SHORT_RACE_PIECE_BYTES = 4096;

function bestTime(piece: Uint8Array, job: () => void): number {
  let best = Infinity;
  for (let attempt = 0; attempt < 4; attempt++) {
    const start = performance.now();
    for (let done = 0; done < RACE_BYTES; done += piece.length) job();
    best = Math.min(best, performance.now() - start);
  }
  return best;
}

function hostWinsRace(host: Step<number>, kernel: ChecksumKernel<number>, isLong: boolean): boolean {
  const piece = new Uint8Array(isLong ? RACE_BYTES : SHORT_RACE_PIECE_BYTES);
  return bestTime(piece, () => host(-1, piece, piece.length)) <
    bestTime(piece, () => feedKernel(kernel, -1, piece));
}

type ZlibCrc32 = (bytes: Uint8Array, previous: number) => number;

/**
 * Once optimized, the crc32 of Deno 2.1 to 2.5.3 mangles a previous value of 2^31 or more. So no host is
 * given one: TypeScript reads on until the value is lower, which as a rule takes a byte or two. Nor is it
 * given empty input, for which Node's can return 0.
 */
function zlibStep(crc32: ZlibCrc32, plain: Step<number>): Step<number> {
  return (first, bytes, length) => {
    let register = first, start = 0;
    while (~register < 0 && start < length) {
      register = plain(first, bytes, start = Math.min(2 * start + 1, length));
    }
    if (start === length) return register;
    return ~crc32(length - start === bytes.length ? bytes : bytes.subarray(start, length), ~register);
  };
}

/**
 * The choice for CRC-32. A zlib built with carry-less multiplies, as Deno's is, can be several times
 * faster than the kernel, and one built without, as Node 20's is, several times slower. Nothing
 * says which the host has, so they race.
 */
export function zlibWhereFaster(plain: Step<number>): HostChoice<number> {
  const getHost = lazyHost("node:zlib", ({ crc32 }: { crc32: ZlibCrc32 }) => {
    // Throws where the function is missing or a stub.
    crc32(new Uint8Array(1), 0);
    return zlibStep(crc32, plain);
  });
  let bytesSeen = 0;
  const hostWins: boolean[] = [];
  return (length, kernel) => {
    if (!kernel) return getHost();
    const kind = length < LONG_INPUT_BYTES ? 0 : 1;
    if (hostWins[kind] === undefined) {
      const host = (bytesSeen += length) >= BYTES_BEFORE_HOST && getHost();
      if (!host) return undefined;
      hostWins[kind] = hostWinsRace(host, kernel, kind === 1);
    }
    return hostWins[kind] ? getHost() : undefined;
  };
}

let textWindow: Uint8Array | undefined;

function stepThroughText<Register>(step: Step<Register>, register: Register, text: string): Register {
  const window = textWindow ??= new Uint8Array(TEXT_WINDOW_BYTES);
  feed(text, window, (length) => register = step(register, window, length));
  return register;
}

function stepThrough<Register>(step: Step<Register>, register: Register, input: Input): Register {
  if (typeof input === "string") return stepThroughText(step, register, input);
  for (; input.length > STEP_MAX_BYTES; input = input.subarray(STEP_MAX_BYTES)) {
    register = step(register, input, STEP_MAX_BYTES);
  }
  return step(register, input, input.length);
}

function feedKernel<Register>(kernel: ChecksumKernel<Register>, register: Register, input: Input): Register {
  feed(input, kernel.window, (length) => register = kernel.update(register, length));
  return register;
}

/** Joins the ways to compute a checksum into one function, which takes the fastest for each input. */
export function choosePath<Register>(
  plain: Step<Register>,
  kernelMinLength: number,
  getKernel: () => ChecksumKernel<Register> | undefined,
  chooseHost?: HostChoice<Register>,
): Update<Register> {
  function update(register: Register, input: Input): Register {
    const { length } = input;
    if (length < kernelMinLength) return stepThrough(plain, register, input);
    const kernel = getKernel();
    const host = chooseHost?.(length, kernel);
    if (host || !kernel) return stepThrough(host ?? plain, register, input);
    if (typeof input === "string" || length > kernel.window.length) {
      return feedKernel(kernel, register, input);
    }
    kernel.window.set(input);
    return kernel.update(register, length);
  }
  // Kept this small so that the engine inlines it: on short input, calls are much of the cost.
  return (register, input) =>
    typeof input !== "string" && input.length < kernelMinLength
      ? plain(register, input, input.length)
      : update(register, input);
}
