// Every stream on workerd, on each side of the date at which its TransformStream began to run a transformer.
import { assertEquals } from "@std/assert";
import { bundle } from "../support/package.ts";
import { ROOT } from "../support/run.ts";
import { inWorkerd } from "./hosts.ts";

const PROGRAM = String.raw`
  import * as bytekit from "./mod.ts";
  const key = new bytekit.Regex("sk-\\w+");
  const text = (item) => new TextDecoder().decode(item.text ?? item);
  const body = () => new Response("key sk-123.").body;
  const ARGUMENTS = {
    ChecksumStream: () => [new bytekit.Checksum("crc32"), { expected: "00000000" }],
    RegexMatchStream: () => [key],
    RegexReplaceStream: () => [key, "#"],
    RegexScanStream: () => [key],
    RegexSplitStream: () => [key],
  };

  async function through(name) {
    const stream = new bytekit[name](...ARGUMENTS[name]());
    if (!(stream instanceof TransformStream && stream instanceof bytekit[name])) return "of another class";
    const items = [];
    for await (const item of body().pipeThrough(stream)) items.push(text(item));
    return items;
  }

  export async function run() {
    const results = { checksumOf: await bytekit.checksumOf("crc32", body()) };
    for (const name of Object.keys(bytekit).filter((name) => name.endsWith("Stream"))) {
      results[name] = await through(name).catch((error) => error.message);
    }
    return results;
  }`;

// From zlib.
const CRC = "4bed6023";
const WORKING = {
  checksumOf: CRC,
  ChecksumStream: `Cannot verify the stream: its crc32 is ${CRC}, not the expected 00000000`,
  RegexMatchStream: ["sk-123"],
  RegexReplaceStream: ["key #."],
  RegexScanStream: ["key ", "sk-123", "."],
  RegexSplitStream: ["key ", "."],
};
const REFUSAL = "Cannot make the stream: this host's TransformStream ignores its transformer; " +
  "on workerd, set the compatibility date to 2022-11-30 or later";
const REFUSING = {
  ...Object.fromEntries(Object.keys(WORKING).map((name) => [name, REFUSAL])),
  checksumOf: CRC,
};

Deno.test("On workerd, each stream works or says why it cannot, and never lets data by untouched", async () => {
  const module = await bundle(PROGRAM, ROOT);
  const flags = ["streams_enable_constructors", "transformstream_enable_standard_constructor"];
  assertEquals(await inWorkerd(module, "2021-11-01"), REFUSING);
  assertEquals(await inWorkerd(module, "2022-11-29"), REFUSING);
  assertEquals(await inWorkerd(module, "2021-11-01", flags), WORKING);
  assertEquals(await inWorkerd(module, "2022-11-29", flags), WORKING);
  assertEquals(await inWorkerd(module, "2022-11-30"), WORKING);
  assertEquals(await inWorkerd(module, "2026-08-04"), WORKING);
  assertEquals(
    await inWorkerd(module, "2026-08-04", ["transformstream_disable_standard_constructor"]),
    REFUSING,
  );
});
