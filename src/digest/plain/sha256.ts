// SHA-256 (FIPS 180-4).
import { primeRoots } from "../constants.ts";
import { CHAIN } from "../layout.ts";
import type { PlainRounds } from "./kernel.ts";

export function sha256Rounds(view: DataView): PlainRounds {
  const constants = Int32Array.from(primeRoots(64, 3n, 32), Number);
  const schedule = new Int32Array(64);
  const word = (index: number) => view.getInt32(CHAIN + 4 * index);
  const add = (index: number, value: number) => view.setInt32(CHAIN + 4 * index, word(index) + value | 0);
  return {
    blockBytes: 64,
    initialChains: [primeRoots(8, 2n, 32).map(Number)],
    schedule,
    compress(block) {
      for (let t = 0; t < 16; t++) schedule[t] = view.getInt32(block + 4 * t);
      for (let t = 16; t < 64; t++) {
        const x = schedule[t - 15], y = schedule[t - 2];
        const sigma0 = (x >>> 7 | x << 25) ^ (x >>> 18 | x << 14) ^ x >>> 3;
        const sigma1 = (y >>> 17 | y << 15) ^ (y >>> 19 | y << 13) ^ y >>> 10;
        schedule[t] = ((sigma0 + schedule[t - 16] | 0) + schedule[t - 7] | 0) + sigma1 | 0;
      }
      let a = word(0), b = word(1), c = word(2), d = word(3);
      let e = word(4), f = word(5), g = word(6), h = word(7);
      for (let t = 0; t < 64; t++) {
        const sigma1 = (e >>> 6 | e << 26) ^ (e >>> 11 | e << 21) ^ (e >>> 25 | e << 7);
        const first = (((h + constants[t] | 0) + schedule[t] | 0) + (g ^ e & (f ^ g)) | 0) + sigma1 | 0;
        const sigma0 = (a >>> 2 | a << 30) ^ (a >>> 13 | a << 19) ^ (a >>> 22 | a << 10);
        const second = (b & c ^ a & (b ^ c)) + sigma0 | 0;
        h = g, g = f, f = e, e = d + first | 0;
        d = c, c = b, b = a, a = first + second | 0;
      }
      add(0, a), add(1, b), add(2, c), add(3, d), add(4, e), add(5, f), add(6, g), add(7, h);
    },
  };
}
