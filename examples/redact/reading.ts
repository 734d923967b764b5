// Finds the secrets in one reading of a text. A bad byte's code page is unknown, and each guess misses some.
import { RegexReplacer, type RegexSet, type SetStreamMatch } from "../../mod.ts";
import { BAD_BYTE, byteOf, encode } from "./lossless_text.ts";

/** Which characters are in doubt, each of one unit, and what to search in the place of one. */
export interface Guess {
  readonly doubted: RegExp;
  read(character: string): string;
}

const WINDOWS_1252 = new TextDecoder("windows-1252").decode(Uint8Array.from({ length: 256 }, (_, i) => i));

const spellings: string[] = [];

/** A sign: `\S` takes it, and `\b` holds beside it. */
export const asSign: Guess = { doubted: BAD_BYTE, read: (bad) => bad };
/** A letter, of the Yi script, so that `\w` takes it in any code page. */
export const asLetter: Guess = {
  doubted: BAD_BYTE,
  read: (bad) => String.fromCharCode(0xa000 + byteOf(bad)),
};
/**
 * So that a rule with `é` finds it. Bytes such as those of `É’` are UTF-8 by chance, so it doubts other characters too,
 * but for the blocks of punctuation. Those would gain a letter in front, and go with the secret before them.
 */
export const asWindows1252: Guess = {
  doubted: /[\u00c0-\u1fff\u3040-\udfff]/gu,
  read: (character) =>
    spellings[character.charCodeAt(0)] ??= Array.from(encode(character), (byte) => WINDOWS_1252[byte]).join(
      "",
    ),
};

export interface Rules {
  readonly set: RegexSet;
  readonly template: string;
  readonly groupsOnly: boolean;
}

export interface Secret {
  readonly start: number;
  readonly end: number;
  readonly replacement: string;
  readonly guess: Guess;
}

/** Shows in the replacer's output where a run was. Decoded text cannot hold it. */
const GAP = "\ud800\0";

export class Reading {
  /** Every secret that starts before this place has been given. */
  settled = 0;
  readonly #guess: Guess;
  readonly #replacer: RegexReplacer<string>;
  readonly #runs: { length: number; replacement: string }[] = [];
  /** The units that the replacer has been given, and that it has settled. */
  #written = 0;
  #passed = 0;
  /** The characters that it has read as several units, from the next on, and the extra units of those before. */
  readonly #spread: { start: number; end: number }[] = [];
  #nextSpread = 0;
  #extra = 0;

  constructor({ set, template, groupsOnly }: Rules, guess: Guess) {
    this.#guess = guess;
    const note = ({ match }: SetStreamMatch<string>, run: string): string => {
      this.#runs.push({ length: run.length, replacement: match.expand(template) });
      return GAP;
    };
    this.#replacer = new RegexReplacer<string>(set, note, { overlapping: true, groupsOnly, timeout: 10_000 });
  }

  write(text: string): Secret[] {
    let shift = this.#written;
    const searched = text.replace(this.#guess.doubted, (character, at: number) => {
      const read = this.#guess.read(character);
      if (read.length > 1) this.#spread.push({ start: shift + at, end: shift + at + read.length });
      shift += read.length - 1;
      return read;
    });
    this.#written += searched.length;
    return this.#secretsIn(this.#replacer.write(searched));
  }

  end(): Secret[] {
    return this.#secretsIn(this.#replacer.end());
  }

  /** Moves on by some of the replacer's units, and gives the end of the last character that they touch. */
  #pass(units: number): number {
    const passed = this.#passed += units;
    let next = this.#spread[this.#nextSpread];
    for (; next?.end <= passed; next = this.#spread[++this.#nextSpread]) {
      this.#extra += next.end - next.start - 1;
    }
    const isInside = next?.start < passed;
    this.settled = (isInside ? next.start : passed) - this.#extra;
    return this.settled + +isInside;
  }

  #secretsIn(output: string): Secret[] {
    const kept = output.split(GAP);
    this.#pass(kept[0].length);
    const secrets = this.#runs.splice(0).map(({ length, replacement }, i) => {
      const start = this.settled;
      const end = this.#pass(length);
      this.#pass(kept[i + 1].length);
      return { start, end, replacement, guess: this.#guess };
    });
    this.#spread.splice(0, this.#nextSpread);
    this.#nextSpread = 0;
    return secrets;
  }
}
