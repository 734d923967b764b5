// The constants of the xxHash specification. The kernels are built from them too.

export const PRIME32_1 = 0x9e3779b1n;
export const PRIME32_2 = 0x85ebca77n;
export const PRIME32_3 = 0xc2b2ae3dn;
export const PRIME_1 = 0x9e3779b185ebca87n;
export const PRIME_2 = 0xc2b2ae3d27d4eb4fn;
export const PRIME_3 = 0x165667b19e3779f9n;
export const PRIME_4 = 0x85ebca77c2b2ae63n;
export const PRIME_5 = 0x27d4eb2f165667c5n;
export const MIXER_1 = 0x165667919e3779f9n;
export const MIXER_2 = 0x9fb21c651e98df25n;

export const XXH64_STRIPE_BYTES = 32;

export const XXH3_STRIPE_BYTES = 64;
export const XXH3_ACCUMULATORS: readonly bigint[] = [
  PRIME32_3,
  PRIME_1,
  PRIME_2,
  PRIME_3,
  PRIME_4,
  PRIME32_2,
  PRIME_5,
  PRIME32_1,
];

/** XXH3 hashes a message of up to this length whole, with no accumulators. */
export const XXH3_SHORT_BYTES = 240;

/** The default secret, in base64. */
export const XXH3_SECRET =
  "uP5sOSOkS758AYEs9yGtHN7UbemDkJfbckCkpLezZx/LeeZOzMDleIJa0H3M/3IhuAhGdPdDJI7gNZDmgTomTDwo" +
  "UruRwwDLiNBlixtTLqNxZEiXog35TjgZ70ap3qzYqPp2P+OcND/53LvHxwtPHYpR4EvNtFkxyJ9+ydl4c2TqxayD" +
  "NNPrw8WBoP/6E2PrFw3dUbfw2knTFlUmKdRonisWvlh9R6H8j/i40XrQMc5FyzqPlRYEKK/X+8q7S0B+";
export const SECRET_BYTES = 192;

// Offsets in the secret. Stripe `n` of a block's 16 takes its key from `8 * n`.
export const SCRAMBLE_KEY = 128;
export const LAST_STRIPE_KEY = 121;
export const LOW_MERGE_KEY = 11;
export const HIGH_MERGE_KEY = 117;
