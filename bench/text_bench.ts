import { asciiStringToUnsigned, strsplit, strsplitSet } from "../mod.ts";
import { seededRandom } from "../vectors/format.ts";
import { compare } from "./compare.ts";

/** Letters, with one of `delimiters` ending each token. */
function subjectOf(length: number, tokenLength: number, delimiters: string[]): Uint8Array {
  const next = seededRandom(1);
  const letter = () => String.fromCharCode(97 + next() % 26);
  const parts = Array.from(
    { length },
    (_, i) => (i + 1) % tokenLength ? letter() : delimiters[next() % delimiters.length],
  );
  return new TextEncoder().encode(parts.join("")).subarray(0, length);
}

function tableSplit(subject: Uint8Array, isDelimiter: Uint8Array): Uint8Array[] {
  const tokens: Uint8Array[] = [];
  let start = 0;
  for (let i = 0; i < subject.length; i++) {
    if (isDelimiter[subject[i]]) {
      tokens.push(subject.subarray(start, i));
      start = i + 1;
    }
  }
  tokens.push(subject.subarray(start));
  return tokens;
}

function indexOfSplit(subject: Uint8Array, delimiter: number): Uint8Array[] {
  const tokens: Uint8Array[] = [];
  let start = 0;
  for (let end; (end = subject.indexOf(delimiter, start)) >= 0; start = end + 1) {
    tokens.push(subject.subarray(start, end));
  }
  tokens.push(subject.subarray(start));
  return tokens;
}

const SET = ",;\t\n";
const SET_PATTERN = /[,;\t\n]/;
const SET_TABLE = new Uint8Array(256).map((_, byte) => Number(SET.includes(String.fromCharCode(byte))));
const SHAPES = {
  "64 B in 16 B tokens": [64, 16],
  "1 MiB in 16 B tokens": [1 << 20, 16],
  "1 MiB in 1 KiB tokens": [1 << 20, 1024],
};

for (const [shape, [length, tokenLength]] of Object.entries(SHAPES)) {
  const fields = subjectOf(length, tokenLength, [...SET]);
  const lines = subjectOf(length, tokenLength, ["\n"]);
  const [fieldText, lineText] = [fields, lines].map((bytes) => new TextDecoder().decode(bytes));
  compare(`strsplitSet on bytes, ${shape}`, {
    bytekit: () => strsplitSet(fields, SET),
    "table loop": () => tableSplit(fields, SET_TABLE),
  });
  compare(`strsplit on bytes, ${shape}`, {
    bytekit: () => strsplit(lines, "\n"),
    "indexOf loop": () => indexOfSplit(lines, 10),
  });
  compare(`strsplitSet on a string, ${shape}`, {
    bytekit: () => strsplitSet(fieldText, SET),
    "String.prototype.split": () => fieldText.split(SET_PATTERN),
  });
  compare(`strsplit on a string, ${shape}`, {
    bytekit: () => strsplit(lineText, "\n"),
    "String.prototype.split": () => lineText.split("\n"),
  });
}

function checkedBigInt(text: string): bigint {
  const value = /^[0-9]+$/.test(text) ? BigInt(text) : -1n;
  if (value < 0n || value > 0xffff_ffff_ffff_ffffn) throw new RangeError(text);
  return value;
}

for (const digits of [5, 19]) {
  const texts = Array.from({ length: 100 }, (_, i) => String(10n ** BigInt(digits) - 1n - 77n * BigInt(i)));
  compare(`asciiStringToUnsigned of 100 numbers, ${digits} digits`, {
    bytekit: () => texts.map((text) => asciiStringToUnsigned(text)),
    "RegExp and BigInt": () => texts.map(checkedBigInt),
  });
}
