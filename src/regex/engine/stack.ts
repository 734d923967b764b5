// The backtracker's own stack. A frame is three integers: an instruction's address, a position and
// one more value; or, to undo a write, the register's number inverted and its old value.

export const FRAME = 3;
export const MAX_STACK_BYTES = 256 * 1024 * 1024;
/** A linear pattern has the Pike VM to turn to, which needs no stack. */
export const MAX_LINEAR_STACK_BYTES = 64 * 1024 * 1024;
const KEPT_LENGTH = 3 * 4096;

let kept: Int32Array | undefined;

/** The small stack that every search begins with. No search runs inside another, so one is enough. */
export function smallStack(): Int32Array {
  return kept ??= new Int32Array(KEPT_LENGTH);
}

/** A copy with room for `length` integers, or `undefined` past the limit. It lasts for one search. */
export function grownStack(stack: Int32Array, length: number, maxBytes: number): Int32Array | undefined {
  if (length * 4 > maxBytes) return undefined;
  try {
    // The last step is a long one, so that two stacks near the limit never exist together.
    const grown = new Int32Array(length * 32 > maxBytes ? maxBytes / 4 : length * 4);
    grown.set(stack);
    return grown;
  } catch {
    return undefined;
  }
}
