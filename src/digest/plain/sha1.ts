// SHA-1 (FIPS 180-4).
import { CHAIN } from "../layout.ts";
import type { PlainRounds } from "./kernel.ts";

export function sha1Rounds(view: DataView): PlainRounds {
  const schedule = new Int32Array(80);
  const word = (index: number) => view.getInt32(CHAIN + 4 * index);
  const add = (index: number, value: number) => view.setInt32(CHAIN + 4 * index, word(index) + value | 0);
  return {
    blockBytes: 64,
    initialChains: [[0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0]],
    schedule,
    compress(block) {
      let a = word(0), b = word(1), c = word(2), d = word(3), e = word(4);
      for (let t = 0; t < 16; t++) schedule[t] = view.getInt32(block + 4 * t);
      for (let t = 16; t < 20; t++) {
        const w = schedule[t - 3] ^ schedule[t - 8] ^ schedule[t - 14] ^ schedule[t - 16];
        schedule[t] = w << 1 | w >>> 31;
      }
      // After five rounds, each variable has its own part again. The rounds hide the schedule's latency.
      for (let t = 0, k = 0x5a827999; t < 20; t += 5) {
        e = (((schedule[t] + k | 0) + e | 0) + (d ^ b & (c ^ d)) | 0) + (a << 5 | a >>> 27) | 0;
        b = b << 30 | b >>> 2;
        d = (((schedule[t + 1] + k | 0) + d | 0) + (c ^ a & (b ^ c)) | 0) + (e << 5 | e >>> 27) | 0;
        a = a << 30 | a >>> 2;
        c = (((schedule[t + 2] + k | 0) + c | 0) + (b ^ e & (a ^ b)) | 0) + (d << 5 | d >>> 27) | 0;
        e = e << 30 | e >>> 2;
        b = (((schedule[t + 3] + k | 0) + b | 0) + (a ^ d & (e ^ a)) | 0) + (c << 5 | c >>> 27) | 0;
        d = d << 30 | d >>> 2;
        a = (((schedule[t + 4] + k | 0) + a | 0) + (e ^ c & (d ^ e)) | 0) + (b << 5 | b >>> 27) | 0;
        c = c << 30 | c >>> 2;
      }
      for (let t = 20, k = 0x6ed9eba1, w; t < 40; t += 5) {
        w = schedule[t - 3] ^ schedule[t - 8] ^ schedule[t - 14] ^ schedule[t - 16];
        schedule[t] = w = w << 1 | w >>> 31;
        e = (((w + k | 0) + e | 0) + (b ^ c ^ d) | 0) + (a << 5 | a >>> 27) | 0;
        b = b << 30 | b >>> 2;
        w = schedule[t - 2] ^ schedule[t - 7] ^ schedule[t - 13] ^ schedule[t - 15];
        schedule[t + 1] = w = w << 1 | w >>> 31;
        d = (((w + k | 0) + d | 0) + (a ^ b ^ c) | 0) + (e << 5 | e >>> 27) | 0;
        a = a << 30 | a >>> 2;
        w = schedule[t - 1] ^ schedule[t - 6] ^ schedule[t - 12] ^ schedule[t - 14];
        schedule[t + 2] = w = w << 1 | w >>> 31;
        c = (((w + k | 0) + c | 0) + (e ^ a ^ b) | 0) + (d << 5 | d >>> 27) | 0;
        e = e << 30 | e >>> 2;
        w = schedule[t] ^ schedule[t - 5] ^ schedule[t - 11] ^ schedule[t - 13];
        schedule[t + 3] = w = w << 1 | w >>> 31;
        b = (((w + k | 0) + b | 0) + (d ^ e ^ a) | 0) + (c << 5 | c >>> 27) | 0;
        d = d << 30 | d >>> 2;
        w = schedule[t + 1] ^ schedule[t - 4] ^ schedule[t - 10] ^ schedule[t - 12];
        schedule[t + 4] = w = w << 1 | w >>> 31;
        a = (((w + k | 0) + a | 0) + (c ^ d ^ e) | 0) + (b << 5 | b >>> 27) | 0;
        c = c << 30 | c >>> 2;
      }
      for (let t = 40, k = 0x8f1bbcdc | 0, w; t < 60; t += 5) {
        w = schedule[t - 3] ^ schedule[t - 8] ^ schedule[t - 14] ^ schedule[t - 16];
        schedule[t] = w = w << 1 | w >>> 31;
        e = (((w + k | 0) + e | 0) + (b & c | d & (b | c)) | 0) + (a << 5 | a >>> 27) | 0;
        b = b << 30 | b >>> 2;
        w = schedule[t - 2] ^ schedule[t - 7] ^ schedule[t - 13] ^ schedule[t - 15];
        schedule[t + 1] = w = w << 1 | w >>> 31;
        d = (((w + k | 0) + d | 0) + (a & b | c & (a | b)) | 0) + (e << 5 | e >>> 27) | 0;
        a = a << 30 | a >>> 2;
        w = schedule[t - 1] ^ schedule[t - 6] ^ schedule[t - 12] ^ schedule[t - 14];
        schedule[t + 2] = w = w << 1 | w >>> 31;
        c = (((w + k | 0) + c | 0) + (e & a | b & (e | a)) | 0) + (d << 5 | d >>> 27) | 0;
        e = e << 30 | e >>> 2;
        w = schedule[t] ^ schedule[t - 5] ^ schedule[t - 11] ^ schedule[t - 13];
        schedule[t + 3] = w = w << 1 | w >>> 31;
        b = (((w + k | 0) + b | 0) + (d & e | a & (d | e)) | 0) + (c << 5 | c >>> 27) | 0;
        d = d << 30 | d >>> 2;
        w = schedule[t + 1] ^ schedule[t - 4] ^ schedule[t - 10] ^ schedule[t - 12];
        schedule[t + 4] = w = w << 1 | w >>> 31;
        a = (((w + k | 0) + a | 0) + (c & d | e & (c | d)) | 0) + (b << 5 | b >>> 27) | 0;
        c = c << 30 | c >>> 2;
      }
      for (let t = 60, k = 0xca62c1d6 | 0, w; t < 80; t += 5) {
        w = schedule[t - 3] ^ schedule[t - 8] ^ schedule[t - 14] ^ schedule[t - 16];
        schedule[t] = w = w << 1 | w >>> 31;
        e = (((w + k | 0) + e | 0) + (b ^ c ^ d) | 0) + (a << 5 | a >>> 27) | 0;
        b = b << 30 | b >>> 2;
        w = schedule[t - 2] ^ schedule[t - 7] ^ schedule[t - 13] ^ schedule[t - 15];
        schedule[t + 1] = w = w << 1 | w >>> 31;
        d = (((w + k | 0) + d | 0) + (a ^ b ^ c) | 0) + (e << 5 | e >>> 27) | 0;
        a = a << 30 | a >>> 2;
        w = schedule[t - 1] ^ schedule[t - 6] ^ schedule[t - 12] ^ schedule[t - 14];
        schedule[t + 2] = w = w << 1 | w >>> 31;
        c = (((w + k | 0) + c | 0) + (e ^ a ^ b) | 0) + (d << 5 | d >>> 27) | 0;
        e = e << 30 | e >>> 2;
        w = schedule[t] ^ schedule[t - 5] ^ schedule[t - 11] ^ schedule[t - 13];
        schedule[t + 3] = w = w << 1 | w >>> 31;
        b = (((w + k | 0) + b | 0) + (d ^ e ^ a) | 0) + (c << 5 | c >>> 27) | 0;
        d = d << 30 | d >>> 2;
        w = schedule[t + 1] ^ schedule[t - 4] ^ schedule[t - 10] ^ schedule[t - 12];
        schedule[t + 4] = w = w << 1 | w >>> 31;
        a = (((w + k | 0) + a | 0) + (c ^ d ^ e) | 0) + (b << 5 | b >>> 27) | 0;
        c = c << 30 | c >>> 2;
      }
      add(0, a), add(1, b), add(2, c), add(3, d), add(4, e);
    },
  };
}
