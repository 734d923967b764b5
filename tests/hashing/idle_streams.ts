// Gives streams one large chunk each, leaves them waiting, and prints which of them keep it.
// It runs in a process of its own, with --expose-gc.
import { Checksum, checksumOf, ChecksumStream, type Data, Hmac } from "../../mod.ts";

declare function gc(): void;

/** No multiple of a block, so that a hasher has some left over. */
const CHUNK_BYTES = (4 << 20) + 25;
const waiting: unknown[] = [];

async function liveBytes(): Promise<number> {
  await new Promise((resolve) => setTimeout(resolve));
  // Buffers that one collection finds dead are accounted for by the next.
  gc();
  gc();
  const { heapUsed, external } = Deno.memoryUsage();
  return heapUsed + external;
}

const bytes = () => new Uint8Array(CHUNK_BYTES).fill(97);
const string = () => new TextDecoder().decode(bytes());

function stalled(chunk: Data): ReadableStream<Data> {
  const stream = new TransformStream<Data, Data>();
  stream.writable.getWriter().write(chunk);
  waiting.push(stream);
  return stream.readable;
}

async function passThrough(sum: Checksum | Hmac, chunk: Data): Promise<void> {
  const stream = new ChecksumStream<Data>(sum);
  waiting.push(stream);
  await Promise.all([stream.writable.getWriter().write(chunk), stream.readable.getReader().read()]);
}

const USES: Record<string, (chunk: () => Data) => unknown> = {
  "ChecksumStream of a CRC": (chunk) => passThrough(new Checksum("crc32"), chunk()),
  "ChecksumStream of an xxHash": (chunk) => passThrough(new Checksum("xxhash3"), chunk()),
  "ChecksumStream of an HMAC": (chunk) => passThrough(new Hmac("sha256", "key"), chunk()),
  "checksumOf": (chunk) => void checksumOf("md5", stalled(chunk())),
  "checksumOf with options": (chunk) =>
    void checksumOf("md5", stalled(chunk()), { signal: new AbortController().signal, onProgress() {} }),
  "a control that keeps it": (chunk) => waiting.push(chunk()),
};

const kept: string[] = [];
for (const [name, use] of Object.entries(USES)) {
  for (const chunk of [bytes, string]) {
    // The first use may load a kernel or a module of the host.
    await use(chunk);
    const before = await liveBytes();
    await use(chunk);
    if (await liveBytes() - before > 0.75 * CHUNK_BYTES) kept.push(`${name}: ${chunk.name}`);
  }
}
console.log(JSON.stringify(kept));
