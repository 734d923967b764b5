import { assert, assertEquals } from "@std/assert";
import { CHECKSUM_NAMES, type ChecksumCase } from "../../vectors/checksum_cases.ts";
import { inputBytes } from "../../vectors/format.ts";
import { answerInOneCall, fromHex, SUMS } from "../checksum/answers.ts";
import { loadVectors } from "../support/load_vectors.ts";
import { onPath, type Path } from "../support/paths.ts";

let message: Uint8Array | undefined;

/** The long vectors share one message. */
function wholeMessage({ input, repeat }: ChecksumCase): Uint8Array {
  if (!message) {
    const block = inputBytes(input);
    message = new Uint8Array(block.length * repeat!);
    for (let start = 0; start < message.length; start += block.length) message.set(block, start);
  }
  assert(message.length > 2 ** 32);
  return message;
}

for (const name of CHECKSUM_NAMES) {
  const vector = loadVectors<ChecksumCase>(name).find(({ repeat, previous }) => repeat && !previous)!;

  Deno.test(`${name}() streams past 4 GiB`, () => assertEquals(answerInOneCall(name, vector), vector));

  const paths: Path[] = name === "crc32"
    ? ["typescript", "wasm", "host without wasm"]
    : ["typescript", "wasm"];
  for (const path of paths) {
    Deno.test(`${name}() reads more than 4 GiB in one call on the ${path} path`, () =>
      assertEquals(onPath(path, () => SUMS[name](wholeMessage(vector))), fromHex(vector.expected)));
  }
}
