// Streams 1 GiB of fresh chunks, and prints the results and how far live memory grew. It runs in a
// process of its own, with --expose-gc, so that garbage and other tests do not count.
import { Checksum, checksumOf, ChecksumStream } from "../../mod.ts";

declare function gc(): void;

const MIB = 1 << 20;
const CHUNK_BYTES = 16384;

function liveBytes(): number {
  // Buffers that one collection finds dead are accounted for by the next.
  gc();
  gc();
  const { heapUsed, external } = Deno.memoryUsage();
  return heapUsed + external;
}

function* zeros(): Generator<Uint8Array> {
  for (let sent = 0; sent < 1024 * MIB; sent += CHUNK_BYTES) yield new Uint8Array(CHUNK_BYTES);
}

const samples: number[] = [];
const sum = new Checksum("sha1");
const digest = await checksumOf("sha256", ReadableStream.from(zeros()).pipeThrough(new ChecksumStream(sum)), {
  signal: new AbortController().signal,
  onProgress: (bytes) => bytes % (64 * MIB) === 0 && samples.push(liveBytes()),
});
console.log(
  JSON.stringify({ digest, passedOn: sum.digest(), peakGrowth: Math.max(...samples) - samples[0] }),
);
