// The same few jobs through each method, and under the settings that the manual recommends.
import { Regex, type RegexOptions } from "../mod.ts";
import { onPath } from "../tests/support/paths.ts";
import { matchCounter } from "../vectors/generate/regex/pcre2.ts";
import { compareAgreeing } from "./compare.ts";
import { count, CYRILLIC, flat, LATIN, LOG, SOURCE, weigh } from "./regex_texts.ts";

const [encoder, decoder] = [new TextEncoder(), new TextDecoder()];

const JOBS: [name: string, regExp: RegExp, template: string, text: string][] = [
  ["white space", /[ \n]+/g, "_", LATIN],
  ["names", /\b(?:Marlow|Ashby|Quill)\b/g, "someone", LATIN],
  ["addresses", /\b(\d{1,3})\.(\d{1,3})\.\d{1,3}\.\d{1,3}\b/g, "$1.$2.x.x", LOG],
  ["quotes in Cyrillic", /"([^"\n]*)"/g, "«$1»", CYRILLIC],
];

for (const [name, regExp, template, source] of JOBS) {
  const text = flat(source);
  const [bytes, lines] = [encoder.encode(text), text.split("\n").slice(0, 1000).map(flat)];
  const compile = (options: RegexOptions, comment = ""): Regex =>
    new Regex(regExp.source + comment, { ascii: true, newline: "lf", ...options });
  // Equal patterns share their compiled code.
  const [regex, timed, plain] = [compile({}), compile({ timeout: 5000 }), compile({}, "(?#no WASM)")];
  const [ours, adapter, once] = [
    template.replaceAll("$", "\\"),
    regex.toRegExp("g"),
    new RegExp(regExp.source),
  ];
  const overLines = (each: (line: string) => number): number =>
    lines.reduce((sum, line) => sum + each(line), 0);
  const withoutWasm = (job: () => number) => (): number => onPath("typescript", job);
  const replace = (): number => weigh(text.replace(regExp, template));
  const search = (): number => count(text.matchAll(regExp));
  const ways: Record<string, [bytekit: () => number, regExp: () => number]> = {
    "replace": [() => weigh(regex.replace(text, ours)), replace],
    "replace in bytes": [
      () => regex.replace(bytes, ours).length,
      () => encoder.encode(decoder.decode(bytes).replace(regExp, template)).length,
    ],
    "replace by lines": [
      () => overLines((line) => regex.replace(line, ours).length),
      () => overLines((line) => line.replace(regExp, template).length),
    ],
    "replaceEval": [
      () => weigh(regex.replaceEval(text, (match) => `<${match.text}>`)),
      () => weigh(text.replace(regExp, (match) => `<${match}>`)),
    ],
    "split": [() => regex.split(text).length, () => text.split(regExp).length],
    "split by lines": [
      () => overLines((line) => regex.split(line).length),
      () => overLines((line) => line.split(regExp).length),
    ],
    "replace by toRegExp": [() => weigh(text.replace(adapter, template)), replace],
    "matchAll with a timeout": [() => count(timed.matchAll(text)), search],
    "test by lines with a timeout": [
      () => overLines((line) => +timed.test(line)),
      () => overLines((line) => +once.test(line)),
    ],
    "matchAll with no WASM": [withoutWasm(() => count(plain.matchAll(text))), search],
    "matchAll in bytes with no WASM": [
      withoutWasm(() => count(plain.matchAll(bytes))),
      () => count(decoder.decode(bytes).matchAll(regExp)),
    ],
    "replace with no WASM": [withoutWasm(() => weigh(plain.replace(text, ours))), replace],
  };
  for (const [way, [bytekit, peer]] of Object.entries(ways)) {
    compareAgreeing(`${way}: ${name}`, { bytekit, RegExp: peer });
  }
}

const PCRE_JOBS: [name: string, pattern: string, text: string][] = [
  ["recursion", String.raw`\{(?:[^{}]++|(?R))*+\}`, SOURCE],
  ["calls", String.raw`(?(DEFINE)(?<byte>25[0-5]|2[0-4]\d|1?\d?\d))\b(?&byte)(?:\.(?&byte)){3}\b`, LOG],
  ["verbs", String.raw`//.*(*SKIP)(*FAIL)|\breturn \w+`, SOURCE],
  ["clusters", String.raw`\X`, CYRILLIC],
];

for (const [name, pattern, text] of PCRE_JOBS) {
  const [regex, bytes, countInC] = [new Regex(pattern), encoder.encode(text), matchCounter(pattern)];
  compareAgreeing(`beyond RegExp: ${name}`, {
    bytekit: () => count(regex.matchAll(bytes)),
    "PCRE2's interpreter (native)": () => countInC(bytes),
  });
}
