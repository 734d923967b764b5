// Redacting by a long list of rules, whole and in chunks. Hyperscan is left out where it is not installed.
import { RegexReplacer, RegexSet } from "../mod.ts";
import { onPath } from "../tests/support/paths.ts";
import { chunksOf, type Subject } from "./chunks.ts";
import { compare } from "./compare.ts";
import { hyperscanOf } from "./hyperscan.ts";
import { LIST_OPTIONS, LISTS, TEXTS } from "./lists/mod.ts";
import { flat, weigh } from "./regex_texts.ts";

const [encoder, decoder] = [new TextEncoder(), new TextDecoder()];
const joined = (parts: Subject[]): string =>
  parts.map((part) => typeof part === "string" ? part : decoder.decode(part)).join("");

function streamed(set: RegexSet, chunks: Subject[]): Subject[] {
  const replacer = new RegexReplacer(set, "#");
  return [...chunks.map((chunk) => replacer.write(chunk)), replacer.end()];
}

for (const [list, rules] of Object.entries(LISTS)) {
  const set = new RegexSet(rules, LIST_OPTIONS);
  // Equal patterns share their compiled code.
  const plain = onPath("typescript", () => new RegexSet(rules.map((rule) => `${rule}(?#)`), LIST_OPTIONS));
  const scan = hyperscanOf(rules);
  const [union, regExps] = [new RegExp(rules.join("|"), "g"), rules.map((rule) => new RegExp(rule, "g"))];

  for (const [name, text] of Object.entries(TEXTS)) {
    const bytes = encoder.encode(text);
    const inStream = (chunks: Subject[]): Subject[] => streamed(set, chunks);
    const ways: Record<string, [chunks: Subject[], redact: (chunks: Subject[]) => Subject[]]> = {
      "whole text": [[bytes], () => [set.replace(bytes, "#")]],
      "64 KiB chunks": [chunksOf(bytes, 65536), inStream],
      "lines": [text.slice(0, 65536).split(/(?<=\n)/).map(flat), inStream],
      "chunks of 4": [chunksOf(text.slice(0, 16384), 4), inStream],
      "64 KiB chunks with no WASM": [
        chunksOf(bytes, 65536),
        (chunks) => onPath("typescript", () => streamed(plain, chunks)),
      ],
    };
    for (const [way, [chunks, redact]] of Object.entries(ways)) {
      const [job, whole] = [`${way}: ${list}, ${name}`, joined(chunks)];
      if (joined(redact(chunks)) !== set.replace(whole, "#")) {
        throw new Error(`Cannot time ${job}: it is wrong`);
      }
      const encoded = chunks.map((chunk) =>
        typeof chunk === "string" ? encoder.encode(chunk) : chunk.slice()
      );
      compare(job, {
        bytekit: () => redact(chunks),
        ...scan && { "Hyperscan (native)": () => scan(encoded) },
      }, encoder.encode(whole).length);
    }

    // RegExp takes seconds over the whole of a text.
    const short = flat(text.slice(0, 32768));
    const job = `32 KiB string: ${list}, ${name}`;
    if (set.replace(short, "#") !== short.replace(union, "#")) {
      throw new Error(`Cannot time ${job}: it is wrong`);
    }
    compare(job, {
      bytekit: () => weigh(set.replace(short, "#")),
      "one RegExp": () => weigh(short.replace(union, "#")),
      "a loop of RegExp": () => weigh(regExps.reduce((text, regExp) => text.replace(regExp, "#"), short)),
    }, short.length);
  }
}
