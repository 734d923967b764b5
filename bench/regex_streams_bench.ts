// Text in chunks: beside the same job on the whole, and beside the packages that guess at the edges of chunks.
import { Buffer } from "node:buffer";
import { Transform } from "node:stream";
import replaceStream from "replacestream";
import split2 from "split2";
import { Regex, RegexReplacer, RegexReplaceStream, RegexSet, RegexSplitStream } from "../mod.ts";
import { compare, compareAgreeing } from "./compare.ts";
import { flat, LATIN, LOG, weigh, WORDS } from "./regex_texts.ts";

type Subject = string | Uint8Array;
const encoder = new TextEncoder();

function chunksOf<S extends Subject>(text: S, size: number): S[] {
  const chunks = Array.from(
    { length: Math.ceil(text.length / size) },
    (_, i) => text.slice(i * size, (i + 1) * size),
  );
  return chunks.map((chunk) => typeof chunk === "string" ? flat(chunk) : chunk) as S[];
}

/** Its length, once the host has joined it. */
const lengthOf = (text: Subject): number =>
  typeof text === "string" && text !== "" && weigh(text) < 0 ? 0 : text.length;

const rules = WORDS.filter(({ length }) => length > 6).slice(-200).map((word, i) =>
  [`\\b${word}\\b`, `${word}[ ,][a-z]{2,}`, `${word}_[A-Za-z0-9]{16}`, `${word}=[^ ]+`][i % 4]
);
const JOBS: [name: string, sources: string[], text: string][] = [
  ["names", ["Marlow|Ashby|Quill"], LATIN + LATIN],
  ["addresses", [String.raw`\b\d{1,3}(?:\.\d{1,3}){3}\b`], LOG.repeat(8)],
  ["5 rules", rules.slice(0, 5), LATIN + LATIN],
  ["200 rules", rules, LATIN + LATIN],
];

function throughNode(chunks: Uint8Array[], stream: Transform): Promise<void> {
  return new Promise((resolve) => {
    stream.on("data", () => {}).on("end", resolve);
    for (const chunk of chunks) stream.write(chunk);
    stream.end();
  });
}

async function throughWeb(chunks: Uint8Array[], stream: TransformStream<Uint8Array, unknown>): Promise<void> {
  const [writer, reader] = [stream.writable.getWriter(), stream.readable.getReader()];
  for (const chunk of chunks) writer.write(chunk);
  writer.close();
  while (!(await reader.read()).done);
}

const sizesOf = (bytes: Uint8Array): Record<string, Uint8Array[]> => ({
  "64 KiB chunks": chunksOf(bytes, 65536).map((chunk) => Buffer.from(chunk)),
  "chunks of 4": chunksOf(bytes.subarray(0, 8192), 4).map((chunk) => Buffer.from(chunk)),
});

for (const [name, sources, source] of JOBS) {
  const pattern = sources.length > 1
    ? new RegexSet(sources, { ascii: true })
    : new Regex(sources[0], { ascii: true });
  const [text, bytes] = [flat(source), encoder.encode(source)];
  for (const [kind, whole] of Object.entries({ string: text, bytes })) {
    const chunks = chunksOf<Subject>(whole, 65536);
    compareAgreeing(`RegexReplacer, ${name}, 64 KiB chunks of ${kind}`, {
      bytekit: () => {
        const replacer = new RegexReplacer(pattern, "#");
        return chunks.reduce((sum, chunk) => sum + lengthOf(replacer.write(chunk)), 0) +
          replacer.end().length;
      },
      "our replace on the whole": () => lengthOf((pattern as Regex).replace(whole, "#")),
    });
  }
  const regExp = new RegExp(sources.join("|"), "g");
  for (const [size, chunks] of Object.entries(sizesOf(bytes))) {
    const peer = (): Promise<void> => throughNode(chunks, replaceStream(regExp, "#"));
    compare(`Node's Transform, ${name}, ${size}`, {
      bytekit: () => {
        const replacer = new RegexReplacer<Uint8Array>(pattern, "#");
        return throughNode(
          chunks,
          new Transform({
            transform: (chunk, _, done) => done(null, replacer.write(chunk)),
            flush: (done) => done(null, replacer.end()),
          }),
        );
      },
      replacestream: peer,
    });
    compare(`RegexReplaceStream, ${name}, ${size}`, {
      bytekit: () => throughWeb(chunks, new RegexReplaceStream<Uint8Array>(pattern, "#")),
      replacestream: peer,
    });
  }
}

const lineEnd = new Regex("\\r?\\n");
for (const [size, chunks] of Object.entries(sizesOf(encoder.encode(LOG.repeat(2))))) {
  compare(`RegexSplitStream, lines, ${size}`, {
    bytekit: () => throughWeb(chunks, new RegexSplitStream<Uint8Array>(lineEnd)),
    split2: () => throughNode(chunks, split2()),
  });
}
