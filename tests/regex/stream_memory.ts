// How much memory the streams and their results keep. It needs Bun, or V8's `gc`.
import process from "node:process";
import {
  Regex,
  RegexMatchStream,
  RegexReplacer,
  RegexReplaceStream,
  RegexScanStream,
  RegexSet,
  RegexSplitStream,
} from "../../mod.ts";
import { readAll, sourceOf } from "./stream_habits.ts";

type Text = string | Uint8Array;
type Stream = TransformStream<Text, unknown>;
/** Makes a new chunk: much filler, and then a tail. */
type Chunks = (tail: string) => Text;
/** Gives what is to be kept. */
type Case = (chunk: Chunks) => unknown;

const CHUNK_LENGTH = 250_000;
/** Hosts and the library each keep a last subject or a spare buffer, so only many copies tell. */
const COPIES = 16;
/** V8 copies a slice of under 13 units anyway. */
const KEY = "key_0123456789abcdef";

const key = new Regex("key_(\\w+)");
const keys = new RegexSet(["key_(\\w+)", "\\d+a\\w+", "f!.*;"]);
const SPANS = { overlapping: true, groupsOnly: true };

async function used(): Promise<number> {
  const host = globalThis as unknown as { gc(): void; Bun?: { gc(isFull: boolean): void } };
  await new Promise((resolve) => setTimeout(resolve));
  for (let i = 0; i < 2; i++) host.Bun ? host.Bun.gc(true) : host.gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

/** On Bun, a closure inside an async function would keep all its arguments. */
const ignore = () => {};

const through = (stream: object, ...chunks: Text[]) =>
  readAll(sourceOf(chunks).pipeThrough(stream as Stream).getReader());

function written(replacer: RegexReplacer, ...chunks: Text[]): RegexReplacer {
  try {
    for (const chunk of chunks) replacer.write(chunk);
  } catch {
    // It is kept as it has failed.
  }
  return replacer;
}

/** Writes chunks while all that comes is read and dropped, and leaves the stream open. */
async function idle(stream: object, ...chunks: Text[]): Promise<object> {
  const { readable, writable } = stream as Stream;
  readable.pipeTo(new WritableStream()).catch(ignore);
  const writer = writable.getWriter();
  for (const chunk of chunks) await writer.write(chunk).catch(ignore);
  return stream;
}

/** Stops a stream that has a long hold, and many results still to make. */
async function stopped(stream: object, chunk: Chunks, how: "cancel" | "abort"): Promise<object> {
  const [reader, writer] = [(stream as Stream).readable.getReader(), (stream as Stream).writable.getWriter()];
  const tail = `${`${KEY} `.repeat(200)}key_${"a".repeat(CHUNK_LENGTH)}`;
  await Promise.all([reader.read(), writer.write(chunk(tail))]);
  await (how === "cancel" ? reader.cancel() : writer.abort());
  return stream;
}

function keptByCallback(chunk: Text, options: object): unknown[] {
  const kept: unknown[] = [];
  written(new RegexReplacer(keys, (...given: unknown[]) => (kept.push(given), ""), options), chunk);
  return kept;
}

const like = (chunk: Text, text: string) => typeof chunk === "string" ? text : new TextEncoder().encode(text);
const gap = new Regex(" +");

const CASES: Record<string, Case> = {
  "tokens": (chunk) =>
    through(new RegexSplitStream(gap), chunk(`${KEY} ${"a".repeat(128)} ${"a".repeat(129)}`)),
  "matches": (chunk) => through(new RegexMatchStream(keys, { overlapping: true }), chunk(`${KEY} `)),
  "parts": async (chunk) =>
    (await through(new RegexScanStream(key), chunk(`${KEY}, and some more text`))).slice(1),
  "a callback's arguments": (chunk) =>
    [{}, SPANS].map((options) => keptByCallback(chunk(`${KEY} `), options)),
  "a short output": (chunk) => new RegexReplacer(gap, "").write(chunk(KEY)),
  "a replacer with nothing held": (chunk) => written(new RegexReplacer(key, "#"), chunk("")),
  "a replacer with a hold": (chunk) => written(new RegexReplacer(key, "#"), chunk(KEY)),
  "a replacer with an open run": (chunk) =>
    written(new RegexReplacer(keys, "<\\0>", SPANS), chunk(`${KEY}! and some more text`)),
  "a replacer with a long hold": (chunk) => {
    const first = chunk(`key_${"a".repeat(9000)}`);
    return written(new RegexReplacer(key, "#"), first, like(first, "a".repeat(99)), like(first, "a"));
  },
  "a replacer that has failed": (chunk) =>
    written(new RegexReplacer(new Regex(" +x"), "#", { maxBuffer: 9 }), chunk("")),
  "a split stream with a token begun": (chunk) => idle(new RegexSplitStream(gap), chunk("a".repeat(2000))),
  "a split stream whose token goes on": async (chunk) => {
    const large = chunk("");
    written(new RegexReplacer(key, "#"), large);
    return await idle(new RegexSplitStream(gap), like(large, "a".repeat(900)), like(large, "a".repeat(900)));
  },
  "idle streams": (chunk) =>
    Promise.all([new RegexMatchStream(keys), new RegexScanStream(key)].map((each) => idle(each, chunk(KEY)))),
  "a finished stream": async (chunk) => {
    const stream = new RegexMatchStream(new Regex(" +x"));
    return await through(stream, chunk("")), stream;
  },
  "a failed stream": (chunk) => idle(new RegexSplitStream(key, { maxBuffer: 9 }), chunk("")),
  "a cancelled stream": (chunk) => stopped(new RegexMatchStream(key), chunk, "cancel"),
  "an aborted stream": (chunk) => stopped(new RegexMatchStream(key), chunk, "abort"),
  "a cancelled replace stream": (chunk) => stopped(new RegexReplaceStream(key, "#"), chunk, "cancel"),
  "an aborted replace stream": (chunk) => stopped(new RegexReplaceStream(key, "#"), chunk, "abort"),
};

function bytesWith(tail: string): Uint8Array {
  const bytes = new Uint8Array(CHUNK_LENGTH + tail.length).fill(0x20);
  new TextEncoder().encodeInto(tail, bytes.subarray(CHUNK_LENGTH));
  return bytes;
}

const KINDS: Record<string, Chunks> = {
  bytes: bytesWith,
  strings: (tail) => new TextDecoder().decode(bytesWith(tail)),
};

/** Names the cases that keep over half a chunk each. */
export async function overLimit(): Promise<string[]> {
  const faults: string[] = [];
  const kept: unknown[] = [];
  // What a first use sets up does not count.
  for (const chunk of Object.values(KINDS)) for (const make of Object.values(CASES)) await make(chunk);
  let before = await used();
  for (const [kind, chunk] of Object.entries(KINDS)) {
    for (const [name, make] of Object.entries(CASES)) {
      for (let i = 0; i < COPIES; i++) kept.push(await make(chunk));
      const after = await used();
      const each = Math.round((after - before) / COPIES);
      if (each > CHUNK_LENGTH / 2) faults.push(`${name}, of ${kind}: ${each} bytes each`);
      before = after;
    }
  }
  // Until here, all of it must be in use.
  kept.length = 0;
  return faults;
}
