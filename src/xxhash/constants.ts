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

export const XXH32_PRIMES: readonly number[] = [0x9e3779b1, 0x85ebca77, 0xc2b2ae3d, 0x27d4eb2f, 0x165667b1];
export const XXH32_STRIPE_BYTES = 16;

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

const XXH3_SECRET =
  "b8fe6c3923a44bbe7c01812cf721ad1cded46de9839097db7240a4a4b7b3671fcb79e64eccc0e578825ad07dccff7221" +
  "b8084674f743248ee03590e6813a264c3c2852bb91c300cb88d0658b1b532ea371644897a20df94e3819ef46a9deacd8" +
  "a8fa763fe39c343ff9dcbbc7c70b4f1d8a51e04bcdb45931c89f7ec9d9787364eac5ac8334d3ebc3c581a0fffa1363eb" +
  "170ddd51b7f0da49d316552629d4689e2b16be587d47a1fc8ff8b8d17ad031ce45cb3a8f95160428afd7fbcabb4b407e";

export function defaultSecret(): Uint8Array {
  return Uint8Array.from(XXH3_SECRET.match(/../g)!, (pair) => parseInt(pair, 16));
}

export const SECRET_BYTES = 192;

// Offsets in the secret. Stripe `n` of a block's 16 takes its key from `8 * n`.
export const SCRAMBLE_KEY = 128;
export const LAST_STRIPE_KEY = 121;
export const LOW_MERGE_KEY = 11;
export const HIGH_MERGE_KEY = 117;
