// The memory of a digest kernel. All four share it, so one piece of TypeScript drives them all.

/** Round constants, then the initial chains: one for each algorithm that the kernel serves. */
export const CONSTANTS = 0;
export const INITIAL_CHAINS = 0x380;

export const LANES = 8;
/** For each lane, the address of its next block. */
export const LANE_POINTERS = 0x400;
/** Word by word, the chains and the message schedules of all lanes side by side. */
export const LANE_CHAINS = 0x440;
export const LANE_SCHEDULES = 0x600;
/** Each lane has a slot for a piece of its message, and after it room for the padding. */
export const LANE_SLOTS = 0x1400;
export const SLOT_BYTES = 2048;
export const SLOT_STRIDE = 2240;

// `wipe` clears from here to the last byte of the window that was used.
export const WINDOW_USED = 0x5e10;
export const SCHEDULE = 0x5e20;
/** The chain as machine words, while blocks are added into it. */
export const WORKING_CHAIN = 0x5ef0;

// A hash in progress is these three fields, which end where the window starts.
/** The chaining value in the byte order of a digest, so after the last block it is the digest. */
export const CHAIN = 0x5f30;
export const CHAIN_BYTES = 64;
/** The number of bytes so far, as a little-endian uint64. */
export const LENGTH = 0x5f70;
/** The latest bytes. Those of an unfinished block run on into the window, so they need no joining. */
export const TAIL = 0x5f80;
export const TAIL_BYTES = 128;
export const STATE_BYTES = 208;

/** Small enough to stay in the first-level cache. The padding may run past its end. */
export const WINDOW = 0x6000;
export const WINDOW_BYTES = 16384;
export const MAX_PADDING_BYTES = 144;
