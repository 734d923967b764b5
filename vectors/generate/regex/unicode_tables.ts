// Writes src/regex/unicode/generated.ts: the few Unicode properties that no host's RegExp has,
// read out of GLib by matching every character.
//
//   deno task unicode [--check]
import { askGlib } from "./gregex.ts";

const BIDI_CLASSES = "al an b bn cs en es et fsi l lre lri lro nsm on pdf pdi r rle rli rlo s ws".split(" ");
const OUTPUT = new URL("../../../src/regex/unicode/generated.ts", import.meta.url);

const codes = Array.from({ length: 0x110000 }, (_, code) => code).filter((code) => code >> 11 !== 0x1b);
const characters = codes.map((code) => String.fromCodePoint(code));
const codeAtOffset = new Map<number, number>();
let offset = 0;
for (const code of [...codes, 0x110000]) {
  codeAtOffset.set(offset, code);
  offset += code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}
const subject = characters.join("");

/** The property's ranges, as flat inclusive bounds. */
function rangesOf(property: string): number[] {
  const asked = askGlib(`\\p{${property}}++`, undefined, [{ subject, maxTokens: 1 }]);
  if ("error" in asked || "error" in asked.runs[0]) {
    throw new Error(`Cannot read ${property}: GLib refuses it`);
  }
  return asked.runs[0].all!.map((bound, i) => codeAtOffset.get(bound)! - i % 2);
}

const runs = BIDI_CLASSES.flatMap((name, index) => {
  const ranges = rangesOf(`bc=${name}`);
  return ranges.flatMap((low, i) => i % 2 ? [] : [{ low, length: ranges[i + 1] - low + 1, index }]);
}).sort((a, b) => a.low - b.low);
const run = (length: number, index: number) => (length > 1 ? length : "") + String.fromCharCode(0x61 + index);
const encoded = runs.map(({ length, index }) => run(length, index));

const linkRuns = rangesOf("Grapheme_Link").map((bound, i, bounds) =>
  i % 2 ? run(bound - bounds[i - 1] + 1, 1) : run(bound - (bounds[i - 1] ?? -1) - 1, 0)
);

const source = `// Generated from PCRE2's Unicode 14 data by \`deno task unicode\`. Do not edit.
// deno-fmt-ignore-file
export const BIDI_CLASSES = ${JSON.stringify(BIDI_CLASSES)};
export const BIDI_CLASS_RUNS = "${encoded.join("")}";
export const GRAPHEME_LINK_RUNS = "${linkRuns.join("")}";
export const PREPENDED_CONCATENATION_MARK = [${rangesOf("Prepended_Concatenation_Mark")}];
`;

if (!Deno.args.includes("--check")) Deno.writeTextFileSync(OUTPUT, source);
else if (Deno.readTextFileSync(OUTPUT) !== source) {
  console.error("src/regex/unicode/generated.ts is stale: run `deno task unicode`");
  Deno.exit(1);
}
