import { assert, assertEquals } from "@std/assert";
import { Regex, RegexMatchStream, RegexReplaceStream } from "../../mod.ts";
import { READ_ONCE } from "../regex/read_once.ts";

for (const [pattern, piece] of READ_ONCE) {
  Deno.test(`${pattern} answers on 100 million characters`, () => {
    const text = piece.repeat(1e8 / piece.length);
    for (const subject of [text, new TextEncoder().encode(text)]) {
      assertEquals(new Regex(pattern).match(subject)?.end, subject.length);
    }
  });
}

Deno.test("5 GiB pass through a stream in bounded memory, with right places past 2^32", async () => {
  const [chunkBytes, chunks] = [1 << 20, 5 << 10];
  // Each key begins in one chunk and ends in the next.
  const text = `y_12 ${"some words ".repeat(chunkBytes >> 3)}`.slice(0, chunkBytes - 3) + " ke";
  const key = new Regex("\\bkey_(\\d+)");
  const starts = Array.from({ length: chunks - 1 }, (_, i) => (i + 1) * chunkBytes - 2);
  for (const chunk of [text, new TextEncoder().encode(text)]) {
    const source = () => ReadableStream.from<string | Uint8Array>(new Array(chunks).fill(chunk));
    const matches = await Array.fromAsync(source().pipeThrough(new RegexMatchStream(key)));
    assertEquals<unknown>(
      matches.map((match) => [match.start, match.fetchPos(1)]),
      starts.map((at) => [at, [at + 4, at + 6]]),
    );
    let [length, mostMemory] = [0, 0];
    for await (const output of source().pipeThrough(new RegexReplaceStream(key, "#"))) {
      length += output.length;
      mostMemory = Math.max(mostMemory, Deno.memoryUsage().heapUsed + Deno.memoryUsage().external);
    }
    assertEquals(length, chunks * chunkBytes - 5 * starts.length);
    assert(mostMemory < 2 ** 30, `${mostMemory} bytes were in use`);
  }
});
