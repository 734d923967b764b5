// The recipes of docs/regex-streams.md for RegexScanStream.
import { assertEquals, assertRejects } from "@std/assert";
import { Regex, RegexReplacer, type StreamMatch } from "../../mod.ts";
import { cutsOf } from "./cuts.ts";
import { recipe } from "./recipe.ts";

type Source = ReadableStream<string>;
type Replace = (match: StreamMatch<string>) => Promise<string>;
interface Recipes {
  until(stop: Regex, source: Source): AsyncGenerator<string>;
  route(reply: Source): AsyncGenerator<{ isThought: boolean; text: string }>;
  places(regex: Regex, file: string, source: Source): AsyncGenerator<string>;
  replaceAsync(regex: Regex, source: Source, replace: Replace): AsyncGenerator<string>;
}

const PAGE = "regex-streams.md";
const { until } = await recipe<Recipes>("End at a stop sequence", PAGE);
const { route } = await recipe<Recipes>("Route `<think>` text as it comes", PAGE);
const { places } = await recipe<Recipes>("Give `file:line:column` for each match", PAGE);
const { replaceAsync } = await recipe<Recipes>("Replace with `await`", PAGE);

const joined = async (texts: AsyncIterable<string>) => (await Array.fromAsync(texts)).join("");

/** It never ends, so a test that waits for more than the chunks can settle fails as a promise left pending. */
function openSource(chunks: string[]): { source: Source; cancelled: Promise<unknown> } {
  const { promise: cancelled, resolve: cancel } = Promise.withResolvers<unknown>();
  const source = new ReadableStream<string>({
    start: (output) => chunks.forEach((chunk) => output.enqueue(chunk)),
    cancel,
  });
  return { source, cancelled };
}

Deno.test("until ends before the stop sequence and cancels the source, at every cut", async () => {
  const stop = new Regex(String.raw`\RUser:`);
  for (const chunks of cutsOf("Ça 😀\r\nUse it\r\nUser: no\nUser:")) {
    const { source, cancelled } = openSource(chunks);
    assertEquals(await joined(until(stop, source)), "Ça 😀\r\nUse it");
    await cancelled;
  }
  for (const chunks of cutsOf("a\r\nUser")) {
    assertEquals(await joined(until(stop, ReadableStream.from(chunks))), "a\r\nUser");
  }
});

Deno.test("After stop: true, a replacer lets the rest through", () => {
  for (const chunks of cutsOf("k1 k2 k3")) {
    const replacer = new RegexReplacer<string>(new Regex(String.raw`k\d`), () => ({ text: "#", stop: true }));
    assertEquals(chunks.map((chunk) => replacer.write(chunk)).join("") + replacer.end(), "# k2 k3");
  }
});

Deno.test("route parts thought from answer at every cut, also where the stream ends in a thought", async () => {
  const cases = [
    ["<think>é\r\n1<2</think>😀 <b><think>b</think>.", "é\r\n1<2b", "😀 <b>."],
    ["a<think>cut 😀</thi", "cut 😀</thi", "a"],
    ["a</think>b<think></think><thin", "", "ab<thin"],
  ];
  for (const [reply, ...expected] of cases) {
    for (const chunks of cutsOf(reply)) {
      const texts = ["", ""];
      for await (const { isThought, text } of route(ReadableStream.from(chunks))) texts[+!isThought] += text;
      assertEquals(texts, expected);
    }
  }
});

Deno.test("route gives a thought before its end has come", async () => {
  const parts = route(openSource(["<think>So far"]).source);
  assertEquals((await parts.next()).value, { isThought: true, text: "So far" });
  await parts.return(undefined);
});

Deno.test("places counts lines and code points at every cut, inside matches too", async () => {
  const regex = new Regex(String.raw`x\s*y|(?=!)`);
  for (const chunks of cutsOf("xy\r\n\r\né😀x\r\n yxy\n😀!")) {
    const found = await Array.fromAsync(places(regex, "f", ReadableStream.from(chunks)));
    assertEquals(found, ["f:1:1", "f:3:3", "f:4:3", "f:5:2"]);
  }
});

Deno.test("replaceAsync keeps the order at every cut, and a rejection cancels the source", async () => {
  const regex = new Regex(String.raw`@(\w+)`);
  const replace: Replace = async (match) => {
    for (let i = match.start; i < 20; i++) await Promise.resolve();
    return match.fetch(1)!.toUpperCase();
  };
  for (const chunks of cutsOf("@zoé@b\r\n😀 @ @c")) {
    assertEquals(await joined(replaceAsync(regex, ReadableStream.from(chunks), replace)), "ZOÉB\r\n😀 @ C");
  }
  const { source, cancelled } = openSource(["@a b"]);
  await assertRejects(
    () => joined(replaceAsync(regex, source, () => Promise.reject(new Error("down")))),
    Error,
    "down",
  );
  await cancelled;
});
