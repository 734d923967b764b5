// The Worker of parallel_sum.ts: checksums one part of a file, knowing nothing of the others.
/// <reference lib="deno.worker" />
import { adler32, crc16, crc32, crc32c, crc64, crc64nvme, type Data } from "../mod.ts";

const SUMS = { crc16, crc32, crc32c, crc64, crc64nvme, adler32 };

export interface Part {
  type: keyof typeof SUMS;
  path: string;
  start: number;
  end: number;
}

export interface PartSum {
  sum: number | bigint;
  length: number;
}

function sumOfPart({ type, path, start, end }: Part): PartSum {
  const update = SUMS[type] as (data: Data, previous?: number | bigint) => number | bigint;
  const buffer = new Uint8Array(256 * 1024);
  using file = Deno.openSync(path);
  file.seekSync(start, Deno.SeekMode.Start);
  let sum = update("");
  for (let left = end - start; left > 0;) {
    const length = file.readSync(buffer.subarray(0, Math.min(left, buffer.length)));
    if (length === null) throw new Error(`${JSON.stringify(path)} shrank while it was read`);
    sum = update(buffer.subarray(0, length), sum);
    left -= length;
  }
  return { sum, length: end - start };
}

self.onmessage = ({ data }: MessageEvent<Part>) => {
  try {
    self.postMessage(sumOfPart(data));
  } catch (error) {
    self.postMessage(error);
  }
};
