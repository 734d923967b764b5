// Finds delimiters in bytes: by the SIMD kernel, or by plain loops for short subjects and without WASM.
import { encodeInto, MAX_CHARACTER_BYTES } from "../core/data.ts";
import { lazyKernel } from "../core/wasm.ts";
import {
  SCAN_HITS,
  SCAN_MAX_GAP,
  SCAN_SET,
  SCAN_WASM,
  SCAN_WINDOW,
  SCAN_WINDOW_BYTES,
  type ScanExports,
} from "../kernels/generated/scan.ts";

/** Below this, copying into the kernel costs more than a plain loop. */
const KERNEL_FROM = 64;

/** A string has to be encoded first, which pays only over this length, and for tokens this short. */
const TEXT_KERNEL_FROM = 4096;
const MAX_MEAN_TOKEN_LENGTH = 48;

/** Windows start small and double, so that a caller who stops early pays for little more than it saw. */
const FIRST_WINDOW_BYTES = 1024;
const grown = (size: number) => Math.min(2 * size, SCAN_WINDOW_BYTES);

/** Takes the offset of each hit, in order, and returns whether to go on. */
export type Visit = (offset: number) => boolean;

interface ScanKernel {
  wasm: ScanExports;
  memory: Uint8Array;
  hits: DataView;
}

const scanKernel = /* @__PURE__ */ lazyKernel(SCAN_WASM, (wasm: ScanExports): ScanKernel => ({
  wasm,
  memory: new Uint8Array(wasm.memory.buffer),
  hits: new DataView(wasm.memory.buffer, SCAN_HITS),
}));

/** `find` tries a number of offsets in the window, and may look `gap` bytes past each. */
function scanWindows(
  kernel: ScanKernel,
  subject: Uint8Array,
  gap: number,
  find: (length: number) => number,
  visit: Visit,
): void {
  const offsets = subject.length - gap;
  for (let start = 0, size = FIRST_WINDOW_BYTES; start < offsets; start += size, size = grown(size)) {
    const length = Math.min(size, offsets - start);
    kernel.memory.set(
      length === offsets ? subject : subject.subarray(start, start + length + gap),
      SCAN_WINDOW,
    );
    if (!visitHits(kernel, find(length), start, visit)) return;
  }
}

function visitHits({ hits }: ScanKernel, count: number, start: number, visit: Visit): boolean {
  for (let i = 0; i < count; i++) {
    if (!visit(start + hits.getUint16(2 * i, true))) return false;
  }
  return true;
}

/** Gives the kernel a set of bytes, and returns the function that finds them. */
function loadSet({ wasm, memory }: ScanKernel, members: Uint8Array): (length: number) => number {
  let allBits = 0;
  for (let i = 0; i < 32; i++) memory[SCAN_SET + i] = 0;
  for (let i = 0; i < members.length; i++) {
    const byte = members[i];
    memory[SCAN_SET + (byte >> 7 << 4 | byte & 15)] |= 1 << (byte >> 4 & 7);
    allBits |= byte;
  }
  return allBits < 0x80 ? wasm.findAsciiSet : wasm.findSet;
}

let memberTable: Uint8Array | undefined;

/** Visits each byte that is one of `members`. */
export function scanForSet(subject: Uint8Array, members: Uint8Array, visit: Visit): void {
  const kernel = subject.length >= KERNEL_FROM && scanKernel();
  if (kernel) return scanWindows(kernel, subject, 0, loadSet(kernel, members), visit);
  const isMember = (memberTable ??= new Uint8Array(256)).fill(0);
  for (let i = 0; i < members.length; i++) isMember[members[i]] = 1;
  for (let offset = 0; offset < subject.length; offset++) {
    if (isMember[subject[offset]] && !visit(offset)) return;
  }
}

/** Whether {@link scanStartOfText} may visit anything. */
export function isWorthScanning(text: string): boolean {
  return text.length >= TEXT_KERNEL_FROM;
}

/**
 * Visits the characters that are among `members`, for as long as the text is ASCII and they are close
 * together. There it beats a RegExp, which is the faster for whatever is left.
 */
export function scanStartOfText(text: string, members: Uint8Array, visit: Visit): void {
  const kernel = scanKernel();
  if (!kernel) return;
  const find = loadSet(kernel, members);
  // With room for one more character, anything but ASCII writes more bytes than the piece has units.
  const window = kernel.memory.subarray(SCAN_WINDOW, SCAN_WINDOW + SCAN_WINDOW_BYTES + MAX_CHARACTER_BYTES);
  for (let start = 0, size = FIRST_WINDOW_BYTES; start < text.length; start += size, size = grown(size)) {
    const piece = text.slice(start, start + size);
    const written = encodeInto(piece, window);
    if (written !== piece.length) return;
    const count = find(written);
    if (count * MAX_MEAN_TOKEN_LENGTH < written || !visitHits(kernel, count, start, visit)) return;
  }
}

/** Visits each offset at which `delimiter` starts, and others at which only two of its bytes match. */
export function scanForCandidates(subject: Uint8Array, delimiter: Uint8Array, visit: Visit): void {
  const gap = Math.min(delimiter.length - 1, SCAN_MAX_GAP);
  const first = delimiter[0];
  const second = delimiter[gap];
  const kernel = subject.length >= KERNEL_FROM && scanKernel();
  if (kernel) {
    return scanWindows(
      kernel,
      subject,
      gap,
      (length) => kernel.wasm.findPair(length, first, second, gap),
      visit,
    );
  }
  for (let offset = 0; offset + gap < subject.length; offset++) {
    if (subject[offset] === first && subject[offset + gap] === second && !visit(offset)) return;
  }
}
