// Text in chunks, beside the packages that guess at the edges of chunks.
import { Buffer } from "node:buffer";
import { Transform } from "node:stream";
import replaceStream from "replacestream";
import split2 from "split2";
import { Regex, RegexReplacer, RegexReplaceStream, RegexSet, RegexSplitStream } from "../mod.ts";
import { chunksOf, throughWeb } from "./chunks.ts";
import { compare } from "./compare.ts";
import { LATIN, LOG, WORDS } from "./regex_texts.ts";

const encoder = new TextEncoder();

const rules = WORDS.filter(({ length }) => length > 6).slice(-200, -195).map((word, i) =>
  [`\\b${word}\\b`, `${word}[ ,][a-z]{2,}`, `${word}_[A-Za-z0-9]{16}`, `${word}=[^ ]+`][i % 4]
);
const JOBS: [name: string, sources: string[], text: string][] = [
  ["names", ["Marlow|Ashby|Quill"], LATIN + LATIN],
  ["addresses", [String.raw`\b\d{1,3}(?:\.\d{1,3}){3}\b`], LOG.repeat(8)],
  ["5 rules", rules, LATIN + LATIN],
];

function throughNode(chunks: Uint8Array[], stream: Transform): Promise<void> {
  return new Promise((resolve) => {
    stream.on("data", () => {}).on("end", resolve);
    for (const chunk of chunks) stream.write(chunk);
    stream.end();
  });
}

const sizesOf = (bytes: Uint8Array): Record<string, Uint8Array[]> => ({
  "64 KiB chunks": chunksOf(bytes, 65536).map((chunk) => Buffer.from(chunk)),
  "chunks of 4": chunksOf(bytes.subarray(0, 8192), 4).map((chunk) => Buffer.from(chunk)),
});

for (const [name, sources, source] of JOBS) {
  const pattern = sources.length > 1
    ? new RegexSet(sources, { ascii: true })
    : new Regex(sources[0], { ascii: true });
  const regExp = new RegExp(sources.join("|"), "g");
  for (const [size, chunks] of Object.entries(sizesOf(encoder.encode(source)))) {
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
