// workerd compiles no WASM during a request, so a set is only quick there if the kernel that scans for literals runs.
import { assertEquals } from "@std/assert";
import { bundle } from "../support/package.ts";
import { ROOT } from "../support/run.ts";
import { inWorkerd } from "./hosts.ts";

const RULES = Array.from({ length: 200 }, (_, i) => String.raw`\bvendor${i}_[a-f0-9]{8}\b`);
const TEXT = Array.from(
  { length: 2000 },
  (_, i) => `line ${i} of the café's log has vendor${i % 230}_0123abc${i % 3 ? "d" : "x"}\n`,
).join("");

const PROGRAM = `
  import { RegexReplaceStream, RegexSet } from "./mod.ts";
  import { kernelPiece } from "./src/regex/sets/literals/piece.ts";
  import { readAll, sourceOf } from "./tests/regex/stream_habits.ts";
  const text = ${JSON.stringify(TEXT)};
  const label = ({ index }) => "<" + index + ">";
  const decode = (part) => typeof part === "string" ? part : new TextDecoder().decode(part);

  async function inStream(set, subject) {
    const chunks = [];
    for (let at = 0; at < subject.length; at += 5001) chunks.push(subject.slice(at, at + 5001));
    return await readAll(sourceOf(chunks).pipeThrough(new RegexReplaceStream(set, label)).getReader());
  }

  export async function run() {
    const piece = kernelPiece(), { filter } = piece;
    let scanned = 0;
    piece.filter = () => (scanned += piece.count, filter.call(piece));
    const results = [];
    for (const subject of [text, new TextEncoder().encode(text)]) {
      for (const replace of [(set) => [set.replaceEval(subject, label)], (set) => inStream(set, subject)]) {
        scanned = 0;
        const parts = await replace(new RegexSet(${JSON.stringify(RULES)}));
        results.push({ output: parts.map(decode).join(""), isByKernel: scanned > 0.9 * text.length });
      }
    }
    return results;
  }`;

Deno.test("On workerd, a set of many rules scans by its kernel, whole and in a stream", async () => {
  const output = RULES.reduce((text, rule, index) => text.replace(new RegExp(rule, "g"), `<${index}>`), TEXT);
  const results = await inWorkerd(await bundle(PROGRAM, ROOT), "2025-06-01");
  assertEquals(results, Array(4).fill({ output, isByKernel: true }));
});
