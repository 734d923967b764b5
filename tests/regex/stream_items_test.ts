// The split, match and scan streams make their results as they are read, and each result is the reader's own.
import { assert, assertEquals, assertRejects, assertStrictEquals } from "@std/assert";
import { Duplex } from "node:stream";
import { pipeline } from "node:stream/promises";
import {
  Regex,
  RegexError,
  RegexMatchStream,
  RegexReplacer,
  RegexScanStream,
  RegexSet,
  RegexSplitStream,
  type StreamMatch,
} from "../../mod.ts";
import { checkHabits, model, outcomes, readAll, sourceOf } from "./stream_habits.ts";

const bytes = (text: string) => new TextEncoder().encode(text);
const decode = (text: Uint8Array) => new TextDecoder().decode(text);
const readerOf = <In, Out>(chunks: In[], stream: TransformStream<In, Out>) =>
  sourceOf(chunks).pipeThrough(stream).getReader();
const numbers = (count: number) => Array.from({ length: count }, (_, i) => `${i}`);
const comma = new Regex(",");

Deno.test("Writes, reads, closes, cancels and aborts settle as those of a plain TransformStream", async () => {
  assertEquals(await outcomes(), await outcomes(model));
  assertEquals(await checkHabits(), []);
});

Deno.test("The results of a long chunk come in order, while other streams run", async () => {
  const groups = new Regex("(,)(;)?");
  await Promise.all([127, 128, 129, 3000].map(async (count) => {
    const text = `${numbers(count).join()},`;
    const chunks = [bytes(text), bytes(text)];
    const [tokens, matches, parts] = await Promise.all([
      readAll(readerOf(chunks, new RegexSplitStream<Uint8Array>(groups))),
      readAll(readerOf(chunks, new RegexMatchStream<Uint8Array>(new Regex("\\d+")))),
      readAll(readerOf(chunks, new RegexScanStream<Uint8Array>(comma))),
    ]);
    assertEquals(tokens.map(decode), (text + text).split(/(,)/));
    assertEquals(matches.map(({ text }) => decode(text)), [...numbers(count), ...numbers(count)]);
    assertEquals(parts.map(({ text }) => decode(text)), (text + text).match(/\d+|,/g));
  }));
});

Deno.test("A stream closes with its last result, and needs no further read", async () => {
  const [a, afterA] = [new Regex("a"), new Regex("(?<=a)")];
  for (const count of [127, 128, 129, 256]) {
    for (const stream of [new RegexSplitStream(afterA), new RegexMatchStream(a), new RegexScanStream(a)]) {
      const reader = readerOf<string, unknown>(["a".repeat(count)], stream);
      for (let i = 0; i < count; i++) assertEquals((await reader.read()).done, false);
      await reader.closed;
    }
  }
});

Deno.test("An error late in a chunk reaches the reader and the source, and what is held stays in", async () => {
  const { promise: cancelled, resolve: cancel } = Promise.withResolvers();
  const chunks = [`${numbers(1000).join()},a long secret`, ",", ",", ","];
  const tokens: string[] = [];
  const error = await assertRejects(
    () =>
      sourceOf(chunks, cancel).pipeThrough(new RegexSplitStream<string>(comma, { maxBuffer: 5 }))
        .pipeTo(new WritableStream({ write: (token) => void tokens.push(token) })),
    RegexError,
    "maxBuffer",
  );
  assertStrictEquals(await cancelled, error);
  assert(tokens.length > 0);
  assertEquals(tokens, numbers(tokens.length));
});

Deno.test("A timeout does not count the reader's time", async () => {
  const { now } = performance;
  let time = 0;
  performance.now = () => time += 1e-6;
  try {
    const text = `${"a,".repeat(3000)}<${"b".repeat(30000)}`;
    const sets = [["a", "<b*>"], ["a", "<b*>", "(?=c)\\w"], ["a|<b*>"]].map((rules) => new RegexSet(rules));
    const cases = [new Regex("a|<b*>"), ...sets].map((pattern) =>
      new RegexScanStream<string>(pattern, { timeout: 1000 })
    );
    // Here the timeout is one pattern's own.
    const timed = new Regex("a", { match: { timeout: 1000 } });
    cases.push(new RegexScanStream(timed), new RegexScanStream(new RegexSet([timed, "<b*>"])));
    for (const stream of cases) {
      const reader = readerOf([text, "b"], stream);
      let length = 0;
      for (let next; !(next = await reader.read()).done; time += 2000) length += next.value.text.length;
      assertEquals(length, text.length + 1);
    }
  } finally {
    performance.now = now;
  }
});

/** Takes the buffer away, as a transfer to another thread does. */
function take(text: Uint8Array): string {
  assertEquals(text.buffer.byteLength, text.length);
  return decode(structuredClone(text, { transfer: [text.buffer as ArrayBuffer] }));
}

Deno.test("All bytes that a stream gives can be transferred, and leave the rest whole", async () => {
  for (const word of ["bb", "b".repeat(100)]) {
    const regex = new Regex("(?<word>b+)(x)?(,)");
    const chunks = [`a${word},${word}`, `,c`].map(bytes);
    const tokens = await readAll(readerOf(chunks, new RegexSplitStream<Uint8Array>(regex)));
    assertEquals(tokens.map(take), ["a", word, "", ",", "", word, "", ",", "c"]);

    const parts = await readAll(readerOf(chunks, new RegexScanStream<Uint8Array>(regex)));
    assertEquals(parts.map(({ text }) => take(text)), ["a", `${word},`, `${word},`, "c"]);
    const matches: StreamMatch<Uint8Array>[] = [parts[1].match!];
    matches.push(...await readAll(readerOf(chunks, new RegexMatchStream<Uint8Array>(regex))));
    const replacer = new RegexReplacer<Uint8Array>(regex, (match, run) => {
      matches.push(match);
      return take(run).toUpperCase();
    }, { groupsOnly: true });
    const outputs = [...chunks.map((chunk) => take(replacer.write(chunk))), take(replacer.end())];
    assertEquals(outputs.join(""), `a${`${word.toUpperCase()},`.repeat(2)}c`);

    for (const match of [...matches, ...matches]) {
      const texts = [
        match.text,
        match.fetch(0)!,
        match.groups.word!,
        ...match.fetchAll(),
        match.expand("\\1"),
      ];
      assertEquals(texts.map(take), [`${word},`, `${word},`, word, `${word},`, word, "", ",", word]);
    }
  }
});

Deno.test("Node's streams take them", async () => {
  const words = numbers(1000);
  const duplex = Duplex.fromWeb(new RegexSplitStream<string>(comma) as never, { objectMode: true });
  const tokens = await pipeline([words.join()], duplex, (source) => Array.fromAsync(source as Duplex));
  assertEquals(tokens, words);
});
