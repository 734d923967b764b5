// Checksums the parts of one file in Workers, and joins the results with `combine`. Only a checksum and a
// length come back from each, so the parts could as well be on different machines.
//
//   deno run -R examples/parallel_sum.ts [--algorithm NAME] [--parts COUNT] FILE
import { parseArgs } from "node:util";
import { asciiStringToUnsigned, checksumLength, combine } from "../mod.ts";
import type { Part, PartSum } from "./parallel_sum_worker.ts";

const USAGE = "usage: parallel_sum.ts [-a | --algorithm NAME] [-p | --parts COUNT] FILE";
const TYPES: Part["type"][] = ["crc16", "crc32", "crc32c", "crc64", "crc64nvme", "adler32"];
const MAX_PARTS = 64;

function sumInWorker(part: Part): Promise<PartSum> {
  const worker = new Worker(new URL("./parallel_sum_worker.ts", import.meta.url), { type: "module" });
  return new Promise<PartSum>((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<PartSum | Error>) =>
      data instanceof Error ? reject(data) : resolve(data);
    worker.postMessage(part);
  }).finally(() => worker.terminate());
}

async function sumInParts(type: Part["type"], path: string, count: number): Promise<number | bigint> {
  const { size, isFile } = await Deno.stat(path);
  if (!isFile) throw new Error(`${JSON.stringify(path)} is not a regular file`);
  const edge = (index: number) => Math.min(size, index * Math.ceil(size / count));
  const [first, ...rest] = await Promise.all(
    Array.from({ length: count }, (_, i) => sumInWorker({ type, path, start: edge(i), end: edge(i + 1) })),
  );
  return rest.reduce((whole, { sum, length }) => combine(type, whole, sum, length), first.sum);
}

try {
  const { values, positionals } = parseArgs({
    args: Deno.args,
    options: {
      algorithm: { type: "string", short: "a", default: "crc32c" },
      parts: {
        type: "string",
        short: "p",
        default: String(Math.min(navigator.hardwareConcurrency, MAX_PARTS)),
      },
    },
    allowPositionals: true,
  });
  if (positionals.length !== 1) throw new Error(USAGE);
  const type = TYPES.find((type) => type === values.algorithm);
  if (!type) {
    throw new Error(`${JSON.stringify(values.algorithm)} cannot be combined; use ${TYPES.join(", ")}`);
  }
  const count = Number(asciiStringToUnsigned(values.parts, 10, 1, MAX_PARTS));
  const sum = await sumInParts(type, positionals[0], count);
  console.log(`${sum.toString(16).padStart(2 * checksumLength(type), "0")}  ${positionals[0]}`);
} catch (error) {
  console.error(`parallel_sum: ${(error as Error).message}`);
  Deno.exit(1);
}
