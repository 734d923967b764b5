// MD5 (RFC 1321).
import { md5Sines } from "../constants.ts";
import { CHAIN } from "../layout.ts";
import type { PlainRounds } from "./kernel.ts";

export function md5Rounds(view: DataView): PlainRounds {
  const sines = Int32Array.from(md5Sines());
  const schedule = new Int32Array(16);
  return {
    blockBytes: 64,
    littleEndian: true,
    initialChains: [[0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476]],
    schedule,
    compress(block) {
      for (let i = 0; i < 16; i++) schedule[i] = view.getInt32(block + 4 * i, true);
      let a = view.getInt32(CHAIN, true), b = view.getInt32(CHAIN + 4, true);
      let c = view.getInt32(CHAIN + 8, true), d = view.getInt32(CHAIN + 12, true);
      for (let i = 0; i < 16; i += 4) {
        a = ((sines[i] + schedule[i] | 0) + a | 0) + (d ^ b & (c ^ d)) | 0;
        a = (a << 7 | a >>> 25) + b | 0;
        d = ((sines[i + 1] + schedule[i + 1] | 0) + d | 0) + (c ^ a & (b ^ c)) | 0;
        d = (d << 12 | d >>> 20) + a | 0;
        c = ((sines[i + 2] + schedule[i + 2] | 0) + c | 0) + (b ^ d & (a ^ b)) | 0;
        c = (c << 17 | c >>> 15) + d | 0;
        b = ((sines[i + 3] + schedule[i + 3] | 0) + b | 0) + (a ^ c & (d ^ a)) | 0;
        b = (b << 22 | b >>> 10) + c | 0;
      }
      for (let i = 16; i < 32; i += 4) {
        a = ((sines[i] + schedule[5 * i + 1 & 15] | 0) + a | 0) + ((c & ~d) | (b & d)) | 0;
        a = (a << 5 | a >>> 27) + b | 0;
        d = ((sines[i + 1] + schedule[5 * i + 6 & 15] | 0) + d | 0) + ((b & ~c) | (a & c)) | 0;
        d = (d << 9 | d >>> 23) + a | 0;
        c = ((sines[i + 2] + schedule[5 * i + 11 & 15] | 0) + c | 0) + ((a & ~b) | (d & b)) | 0;
        c = (c << 14 | c >>> 18) + d | 0;
        b = ((sines[i + 3] + schedule[5 * i + 16 & 15] | 0) + b | 0) + ((d & ~a) | (c & a)) | 0;
        b = (b << 20 | b >>> 12) + c | 0;
      }
      for (let i = 32; i < 48; i += 4) {
        a = ((sines[i] + schedule[3 * i + 5 & 15] | 0) + a | 0) + (c ^ d ^ b) | 0;
        a = (a << 4 | a >>> 28) + b | 0;
        d = ((sines[i + 1] + schedule[3 * i + 8 & 15] | 0) + d | 0) + (b ^ c ^ a) | 0;
        d = (d << 11 | d >>> 21) + a | 0;
        c = ((sines[i + 2] + schedule[3 * i + 11 & 15] | 0) + c | 0) + (a ^ b ^ d) | 0;
        c = (c << 16 | c >>> 16) + d | 0;
        b = ((sines[i + 3] + schedule[3 * i + 14 & 15] | 0) + b | 0) + (d ^ a ^ c) | 0;
        b = (b << 23 | b >>> 9) + c | 0;
      }
      for (let i = 48; i < 64; i += 4) {
        a = ((sines[i] + schedule[7 * i & 15] | 0) + a | 0) + (c ^ (b | ~d)) | 0;
        a = (a << 6 | a >>> 26) + b | 0;
        d = ((sines[i + 1] + schedule[7 * i + 7 & 15] | 0) + d | 0) + (b ^ (a | ~c)) | 0;
        d = (d << 10 | d >>> 22) + a | 0;
        c = ((sines[i + 2] + schedule[7 * i + 14 & 15] | 0) + c | 0) + (a ^ (d | ~b)) | 0;
        c = (c << 15 | c >>> 17) + d | 0;
        b = ((sines[i + 3] + schedule[7 * i + 21 & 15] | 0) + b | 0) + (d ^ (c | ~a)) | 0;
        b = (b << 21 | b >>> 11) + c | 0;
      }
      view.setInt32(CHAIN, view.getInt32(CHAIN, true) + a | 0, true);
      view.setInt32(CHAIN + 4, view.getInt32(CHAIN + 4, true) + b | 0, true);
      view.setInt32(CHAIN + 8, view.getInt32(CHAIN + 8, true) + c | 0, true);
      view.setInt32(CHAIN + 12, view.getInt32(CHAIN + 12, true) + d | 0, true);
    },
  };
}
