// Seeded text for the regex benchmarks: made-up prose with the letter and word frequencies of the real thing.
import { seededRandom } from "../vectors/format.ts";

const next = seededRandom(1);
export const below = (limit: number): number => next() % limit;
/** Early items come up more often, as in Zipf's law. */
export const skewed = <T>(items: ArrayLike<T>): T =>
  items[Math.floor(items.length ** (next() / 2 ** 32)) - 1];

function prose(letters: string, endings: string[], names: string[], length: number): string {
  const letter = (): string => letters[Math.min(below(letters.length), below(letters.length))];
  const vocabulary = Array.from(
    { length: 4000 },
    (_, rank) =>
      Array.from({ length: 2 + below(2 + Math.ceil(Math.log2(rank + 1) * 0.7)) }, letter).join("") +
      (rank > 50 && below(8) === 0 ? skewed(endings) : ""),
  );
  const word = (): string =>
    below(400) === 0 ? skewed(names) : below(3000) === 0 ? `${1000 + below(1100)}` : skewed(vocabulary);
  const lines: string[] = [];
  for (let total = 0; total < length; total += lines.at(-1)!.length + 1) {
    const words = Array.from({ length: 4 + below(12) }, word).join(" ");
    const sentence = words[0].toUpperCase() + words.slice(1) + skewed("..,?!.");
    lines.push(below(6) === 0 ? `"${sentence}"` : sentence);
  }
  return lines.join("\n");
}

export const LATIN: string = prose(
  "etaoinshrdlcumwfgypbvkjxqz",
  ["ing", "ed", "ly", "tion"],
  ["Dr. Marlow", "Ashby", "Captain Wren", "Lydgate", "Pemberton", "Quill"],
  1 << 19,
);

export const CYRILLIC: string = prose(
  "оеаинтсрвлкмдпуяызьбгчйхжюшцщэф",
  ["ость", "ами", "ого", "ение"],
  ["здравствуйте", "Москва", "завтра", "дорога", "вечером", "письмо"],
  1 << 18,
);

export const LOG_LINES: string[] = Array.from({ length: 2000 }, () => {
  const address = Array.from({ length: 4 }, () => below(256)).join(".");
  const path = Array.from(
    { length: 1 + below(4) },
    () => skewed(["api", "v2", "users", "static", "app.js", "cart"]),
  );
  const request = `${skewed(["GET", "POST", "PUT", "HEAD"])} /${path.join("/")} HTTP/1.1`;
  return `${address} - [${next()}] "${request}" ${skewed([200, 304, 404, 500])} ${below(50000)}`;
});

export const LOG: string = LOG_LINES.join("\n");

/** A flat string, as a parser gives it, and not a slice or a join of others. */
export const flat = (text: string): string => JSON.parse(JSON.stringify(text));
/** Reading a unit makes the host join a string that was built in pieces, as any use of it would. */
export const weigh = (text: string): number => text.length + text.charCodeAt(text.length >> 1);

export function count(items: Iterable<unknown>): number {
  let total = 0;
  for (const _ of items) total++;
  return total;
}

/** Each word of {@link LATIN} once. */
export const WORDS: string[] = [...new Set(LATIN.match(/[a-z]+/g))];

const KEYWORDS = "if else for while return const let function class import export new try catch".split(" ");

/** The rules of a lexer. They mean the same to `Regex` and `RegExp` on {@link SOURCE}. */
export const TOKENS: string[] = [
  "[ \\n]+",
  "//[^\\n]*",
  "/\\*[^*]*\\*+(?:[^/*][^*]*\\*+)*/",
  '"(?:[^"\\\\]|\\\\.)*"',
  ...KEYWORDS.map((keyword) => `${keyword}(?![a-z])`),
  "[A-Za-z_][A-Za-z0-9_]*",
  "[0-9]+\\.[0-9]+",
  "[0-9]+",
  "=>",
  "[=!<>]=",
  "&&|\\|\\|",
  "[-+*/]=?",
  "[()]",
  "[{}]",
  "[;,.]",
  "[=<>!]",
  "[^\\n]",
];

function statement(): string {
  const name = (): string => skewed(WORDS);
  const value = (): string => [name(), `${below(500)}`, `${below(9)}.5`, `"${name()} ${name()}"`][below(4)];
  return skewed([
    `  const ${name()} = ${name()}.${name()}(${value()}, ${value()});`,
    `  if (${name()} <= ${value()} && !${name()}) { return ${value()}; }`,
    `  ${name()} += ${value()}; // ${name()} ${name()} ${name()}`,
    `/* ${name()} ${name()} */ export function ${name()}(${name()}) {}`,
    "",
  ]);
}

export const SOURCE: string = Array.from({ length: 3000 }, statement).join("\n");
