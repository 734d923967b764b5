// SHA-512 and SHA-384 (FIPS 180-4). A 64-bit word is two integers: `x` its high half and `xLow` its low one.
// Low halves are added unsigned, as doubles, so what they carry is their sum over 2^32.
// Rotating a word rotates the XOR of its halves, `xBoth`, which gives a sigma's low half in fewer steps.
import { primeRoots } from "../constants.ts";
import { CHAIN } from "../layout.ts";
import type { PlainRounds } from "./kernel.ts";

const halvesOf = (words: bigint[]) =>
  words.flatMap((word) => [Number(word >> 32n), Number(word & 0xffffffffn)]);

export function sha512Rounds(view: DataView): PlainRounds {
  const constants = Int32Array.from(halvesOf(primeRoots(80, 3n, 64)));
  const chains = halvesOf(primeRoots(16, 2n, 64));
  const schedule = new Int32Array(160);
  const half = (index: number) => view.getInt32(CHAIN + 4 * index);

  function add(index: number, high: number, low: number): void {
    const sum = (half(index + 1) >>> 0) + (low >>> 0);
    view.setInt32(CHAIN + 4 * index, (half(index) + high | 0) + (sum * 2 ** -32 | 0) | 0);
    view.setInt32(CHAIN + 4 * index + 4, sum | 0);
  }

  function compress(block: number): void {
    for (let i = 0; i < 32; i++) schedule[i] = view.getInt32(block + 4 * i);
    let a = half(0), aLow = half(1), b = half(2), bLow = half(3);
    let c = half(4), cLow = half(5), d = half(6), dLow = half(7);
    let e = half(8), eLow = half(9), f = half(10), fLow = half(11);
    let g = half(12), gLow = half(13), h = half(14), hLow = half(15);
    for (let i = 0; i < 160; i += 2) {
      if (i >= 32) {
        const x = schedule[i - 30], xLow = schedule[i - 29], y = schedule[i - 4], yLow = schedule[i - 3];
        const xBoth = x ^ xLow, yBoth = y ^ yLow;
        const sigma0 = (x >>> 1 | xLow << 31) ^ (x >>> 8 | xLow << 24) ^ x >>> 7;
        const sigma0Low = sigma0 ^ (xBoth >>> 1 | xBoth << 31) ^ (xBoth >>> 8 | xBoth << 24) ^ xBoth >>> 7 ^
          x << 25;
        const sigma1 = (y >>> 19 | yLow << 13) ^ (yLow >>> 29 | y << 3) ^ y >>> 6;
        const sigma1Low = sigma1 ^ (yBoth >>> 19 | yBoth << 13) ^ (yBoth >>> 29 | yBoth << 3) ^ yBoth >>> 6 ^
          y << 26;
        const oldLow = schedule[i - 31], recentLow = schedule[i - 13];
        const low = (sigma0Low >>> 0) + (sigma1Low >>> 0) + (oldLow >>> 0) + (recentLow >>> 0);
        schedule[i + 1] = low;
        schedule[i] =
          ((sigma0 + schedule[i - 32] | 0) + (sigma1 + schedule[i - 14] | 0) | 0) + (low * 2 ** -32 | 0) | 0;
      }
      const eBoth = e ^ eLow, aBoth = a ^ aLow;
      const sigma1 = (e >>> 14 | eLow << 18) ^ (e >>> 18 | eLow << 14) ^ (eLow >>> 9 | e << 23);
      const sigma1Low = sigma1 ^ (eBoth >>> 14 | eBoth << 18) ^ (eBoth >>> 18 | eBoth << 14) ^
        (eBoth >>> 9 | eBoth << 23);
      const choiceLow = gLow ^ eLow & (fLow ^ gLow), wLow = schedule[i + 1], kLow = constants[i + 1];
      const first = (((h + schedule[i] | 0) + constants[i] | 0) + (g ^ e & (f ^ g)) | 0) + sigma1 | 0;
      const firstLow = (hLow >>> 0) + (wLow >>> 0) + (kLow >>> 0) + (choiceLow >>> 0) + (sigma1Low >>> 0);
      h = g, hLow = gLow, g = f, gLow = fLow, f = e, fLow = eLow;
      const eSum = firstLow + (dLow >>> 0);
      e = (d + first | 0) + (eSum * 2 ** -32 | 0) | 0, eLow = eSum | 0;

      const sigma0 = (a >>> 28 | aLow << 4) ^ (aLow >>> 2 | a << 30) ^ (aLow >>> 7 | a << 25);
      const sigma0Low = sigma0 ^ (aBoth >>> 28 | aBoth << 4) ^ (aBoth >>> 2 | aBoth << 30) ^
        (aBoth >>> 7 | aBoth << 25);
      const majority = b & c ^ a & (b ^ c), majorityLow = bLow & cLow ^ aLow & (bLow ^ cLow);
      d = c, dLow = cLow, c = b, cLow = bLow, b = a, bLow = aLow;
      const aSum = firstLow + (sigma0Low >>> 0) + (majorityLow >>> 0);
      a = (first + (sigma0 + majority | 0) | 0) + (aSum * 2 ** -32 | 0) | 0, aLow = aSum | 0;
    }
    add(0, a, aLow), add(2, b, bLow), add(4, c, cLow), add(6, d, dLow);
    add(8, e, eLow), add(10, f, fLow), add(12, g, gLow), add(14, h, hLow);
  }

  return { blockBytes: 128, initialChains: [chains.slice(0, 16), chains.slice(16)], schedule, compress };
}
