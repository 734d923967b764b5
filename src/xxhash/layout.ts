// The memory of an xxHash kernel. All four share it, and so do their twins in TypeScript.

/** XXH3's secret, and the same after the seed has been worked into it. */
export const SECRET = 0;
export const SEEDED_SECRET = 0xc0;
export const SEED = 0x180;
/** The high half of a 128-bit result. */
export const HIGH_HALF = 0x188;

// A hash in progress is these three fields, which end where the window starts. Words are little-endian.
export const ACCUMULATORS = 0x2c0;
/** The number of bytes so far. */
export const LENGTH = 0x300;
/** The latest bytes. Those that are still to be hashed run on into the window, so they need no joining. */
export const TAIL = 0x310;
export const TAIL_BYTES = 240;
export const STATE_BYTES = 0x140;

/** Small enough to stay in the first-level cache. */
export const WINDOW = 0x400;
export const WINDOW_BYTES = 16384;
