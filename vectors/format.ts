// The shape of a vector file, and the inputs that it names. Plain TypeScript, for any runtime.

/** The content of `vectors/NAME.json`. */
export interface VectorFile<Case = unknown> {
  /** The library that gave the answers, or the standard that publishes them. */
  library: string;
  /** The upstream version, with no distribution's suffix. */
  version: string;
  function: string;
  note?: string;
  cases: Case[];
}

/** Bytes, spelled out or by a recipe. */
export type VectorInput =
  | { text: string }
  | { hex: string }
  | { seed: number; length: number }
  | { fill: number; length: number };

/** Marsaglia's xorshift32 (13, 17, 5), from a seed spread by one multiplication. Gives uint32 values. */
export function seededRandom(seed: number): () => number {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state >>> 0;
  };
}

/** The first `length` bytes of the values of {@link seededRandom}, each little-endian. */
export function seededBytes(seed: number, length: number): Uint8Array<ArrayBuffer> {
  const next = seededRandom(seed);
  const words = new DataView(new ArrayBuffer(Math.ceil(length / 4) * 4));
  for (let offset = 0; offset < length; offset += 4) words.setUint32(offset, next(), true);
  return new Uint8Array(words.buffer, 0, length);
}

export function bytesToHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

export function hexToBytes(hex: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(hex.match(/../g) ?? [], (pair) => parseInt(pair, 16));
}

/** The bytes that an input stands for. */
export function inputBytes(input: VectorInput): Uint8Array<ArrayBuffer> {
  if ("text" in input) return new TextEncoder().encode(input.text);
  if ("hex" in input) return hexToBytes(input.hex);
  if ("seed" in input) return seededBytes(input.seed, input.length);
  return new Uint8Array(input.length).fill(input.fill);
}
