// The one place that chooses how a checksum reads its input: in TypeScript, by a kernel, or by the host.
import { feed, type Input } from "../core/data.ts";
import { lazyHost } from "../core/host.ts";
import { lazyKernel } from "../core/wasm.ts";

/** Shorter input is done in TypeScript before a copy and a call into WASM would be. */
export const KERNEL_MIN_LENGTH = 48;

/** From here the host's carry-less multiply repays its call, on Node as well as on Deno. */
export const HOST_MIN_LENGTH = 1024;

/** zlib takes a 32-bit length, and some hosts pass it a longer one cut short. */
const HOST_MAX_BYTES = 2 ** 30;

/** Strings reach TypeScript and the host in pieces of this size. */
export const TEXT_WINDOW_BYTES = 32 * 1024;

/** Passes the first `length` bytes through a register. */
export type Step<Register> = (register: Register, bytes: Uint8Array, length: number) => Register;

/** Passes a whole input through a register. */
export type Update<Register> = (register: Register, input: Input) => Register;

interface ChecksumKernel<Register> {
  window: Uint8Array;
  /** Passes the first `length` bytes of the window, at least one, through a register. */
  update(register: Register, length: number): Register;
}

export interface KernelExports<Register> {
  memory: WebAssembly.Memory;
  update(register: Register, length: number): Register;
}

/** What a module of ../kernels/generated says of its kernel. */
export type KernelSource = [base64: string, window: number, windowBytes: number];

/** A getter for a kernel. `prepare` may fill its memory before the first use. */
export function checksumKernel<Register>(
  [base64, window, windowBytes]: KernelSource,
  prepare?: (memory: DataView) => void,
): () => ChecksumKernel<Register> | undefined {
  return lazyKernel(base64, ({ memory, update }: KernelExports<Register>) => {
    prepare?.(new DataView(memory.buffer));
    return { window: new Uint8Array(memory.buffer, window, windowBytes), update };
  });
}

/** The host's `crc32`, as a step on the register rather than on the result. */
export const hostCrc32: () => Step<number> | undefined = /* @__PURE__ */ lazyHost(
  "node:zlib",
  ({ crc32 }: { crc32(bytes: Uint8Array, previous: number): number }) => {
    // Throws where the function is missing or a stub.
    crc32(new Uint8Array(1), 0);
    return (register, bytes, length) => {
      if (length === bytes.length && length <= HOST_MAX_BYTES) return ~crc32(bytes, ~register >>> 0);
      for (let start = 0; start < length; start += HOST_MAX_BYTES) {
        register = ~crc32(bytes.subarray(start, Math.min(length, start + HOST_MAX_BYTES)), ~register >>> 0);
      }
      return register;
    };
  },
);

let textWindow: Uint8Array | undefined;

function stepThroughText<Register>(step: Step<Register>, register: Register, text: string): Register {
  const window = textWindow ??= new Uint8Array(TEXT_WINDOW_BYTES);
  feed(text, window, (length) => register = step(register, window, length));
  return register;
}

function feedKernel<Register>(kernel: ChecksumKernel<Register>, register: Register, input: Input): Register {
  feed(input, kernel.window, (length) => register = kernel.update(register, length));
  return register;
}

/** Joins the ways to compute a checksum into one function, which takes the fastest for each input. */
export function choosePath<Register>(
  plain: Step<Register>,
  getKernel?: () => ChecksumKernel<Register> | undefined,
  getHost?: () => Step<Register> | undefined,
): Update<Register> {
  return (register, input) => {
    const { length } = input;
    const host = length >= HOST_MIN_LENGTH ? getHost?.() : undefined;
    const kernel = length >= KERNEL_MIN_LENGTH && !host ? getKernel?.() : undefined;
    if (!kernel) {
      const step = host ?? plain;
      return typeof input === "string"
        ? stepThroughText(step, register, input)
        : step(register, input, length);
    }
    if (typeof input === "string" || length > kernel.window.length) {
      return feedKernel(kernel, register, input);
    }
    kernel.window.set(input);
    return kernel.update(register, length);
  };
}
