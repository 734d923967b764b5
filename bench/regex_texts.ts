// Seeded text for the regex benchmarks: made-up prose with the letter and word frequencies of the real thing.
import { seededRandom } from "../vectors/format.ts";

const next = seededRandom(1);
const below = (limit: number): number => next() % limit;
/** Early items come up more often, as in Zipf's law. */
const skewed = <T>(items: ArrayLike<T>): T => items[Math.floor(items.length ** (next() / 2 ** 32)) - 1];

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
