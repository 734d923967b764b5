// Replaces what any reading finds, and passes every other byte on as it came.
import { Regex } from "../../mod.ts";
import { onlySearchable } from "./formats.ts";
import { decodeAll, encode } from "./lossless_text.ts";
import { asLetter, asSign, asWindows1252, Reading, type Rules, type Secret } from "./reading.ts";

/** A template may copy groups, whose doubted characters must be as they came. */
function restored({ replacement, guess }: Secret, source: string): string {
  const characters = new Map(
    source.match(guess.doubted)?.map((character) => [guess.read(character), character]),
  );
  if (characters.size === 0) return replacement;
  const reads = [...characters.keys()].sort((a, b) => b.length - a.length).map(Regex.escape);
  return replacement.replace(new RegExp(reads.join("|"), "gu"), (read) => characters.get(read)!);
}

class Redactor {
  readonly #readings: Reading[];
  /** The text from `#base` on, and the secrets in it that wait for another reading. */
  #held = "";
  #base = 0;
  #secrets: Secret[] = [];
  /** All before this place has gone out, or been replaced. */
  #done = 0;
  #last = "\n";

  constructor(readings: Reading[]) {
    this.#readings = readings;
  }

  write(text: string): string {
    this.#held += text;
    // Joined files have marks at the starts of later lines. Read as newlines, they let `^` match.
    const searched = (this.#last + text).replace(/(?<=[\r\n])\ufeff+/g, (marks) => "\n".repeat(marks.length));
    this.#last = searched.slice(-1);
    return this.#settle(this.#readings.flatMap((reading) => reading.write(searched.slice(1))));
  }

  end(): string {
    return this.#settle(this.#readings.flatMap((reading) => reading.end()));
  }

  #settle(found: Secret[]): string {
    const limit = Math.min(...this.#readings.map(({ settled }) => settled));
    const secrets = this.#secrets.concat(found).sort((a, b) => a.start - b.start || b.end - a.end);
    this.#secrets = secrets.filter(({ start }) => start >= limit);
    if (limit === this.#base) return "";
    const slice = (from: number, to: number): string => this.#held.slice(from - this.#base, to - this.#base);
    let output = "";
    for (const secret of secrets) {
      const { start, end } = secret;
      if (start >= limit) break;
      if (start >= this.#done) output += slice(this.#done, start) + restored(secret, slice(start, end));
      this.#done = Math.max(this.#done, end);
    }
    output += slice(this.#done, limit);
    this.#done = Math.max(this.#done, limit);
    this.#held = slice(limit, Infinity);
    this.#base = limit;
    return output;
  }
}

export async function* redact(
  chunks: AsyncIterable<Uint8Array>,
  rules: Rules,
  allowsBadBytes: boolean,
): AsyncGenerator<Uint8Array> {
  const guesses = allowsBadBytes ? [asSign, asLetter, asWindows1252] : [asSign];
  const redactor = new Redactor(guesses.map((guess) => new Reading(rules, guess)));
  let isFirst = true;
  for await (const text of onlySearchable(decodeAll(chunks), allowsBadBytes)) {
    // The first mark goes round the search, so that `\A` holds after it too.
    const mark = isFirst && text.startsWith("\ufeff") ? "\ufeff" : "";
    isFirst = false;
    const output = mark + redactor.write(text.slice(mark.length));
    if (output) yield encode(output);
  }
  const rest = redactor.end();
  if (rest) yield encode(rest);
}
