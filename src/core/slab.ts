/** Small, because one long-lived hasher keeps its whole slab alive. */
const SLAB_BYTES = 8192;
let slab: ArrayBuffer | undefined;
let slabUsed = SLAB_BYTES;

/** Zeroed bytes that must never reach a user. A buffer of its own costs more than a short digest. */
export function allocate(length: number): Uint8Array {
  if (slabUsed + length > SLAB_BYTES) {
    slab = new ArrayBuffer(SLAB_BYTES);
    slabUsed = 0;
  }
  slabUsed += length;
  return new Uint8Array(slab!, slabUsed - length, length);
}
