// Finds the secrets in one reading of a text. A bad byte's code page is unknown, and each guess misses some.
import { RegexReplacer, type RegexSet, type SetStreamMatch } from "../../mod.ts";
import { BAD_BYTE, byteOf } from "./lossless_text.ts";

/** Gives one unit for a bad byte, so that all readings have the same places. */
export type Guess = (bad: string) => string;

const WINDOWS_1252 = new TextDecoder("windows-1252").decode(Uint8Array.from({ length: 256 }, (_, i) => i));

/** A sign: `\S` takes it, and `\b` holds beside it. */
export const asSign: Guess = (bad) => bad;
/** A letter, of the Yi script, so that `\w` takes it in any code page. */
export const asLetter: Guess = (bad) => String.fromCharCode(0xa000 + byteOf(bad));
/** So that a rule with `é` finds it. */
export const asWindows1252: Guess = (bad) => WINDOWS_1252[byteOf(bad)];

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

  constructor({ set, template, groupsOnly }: Rules, guess: Guess) {
    this.#guess = guess;
    const note = ({ match }: SetStreamMatch<string>, run: string): string => {
      this.#runs.push({ length: run.length, replacement: match.expand(template) });
      return GAP;
    };
    this.#replacer = new RegexReplacer<string>(set, note, { overlapping: true, groupsOnly, timeout: 10_000 });
  }

  write(text: string): Secret[] {
    return this.#secretsIn(
      this.#replacer.write(text.isWellFormed() ? text : text.replace(BAD_BYTE, this.#guess)),
    );
  }

  end(): Secret[] {
    return this.#secretsIn(this.#replacer.end());
  }

  #secretsIn(output: string): Secret[] {
    const kept = output.split(GAP);
    this.settled += kept[0].length;
    return this.#runs.splice(0).map(({ length, replacement }, i) => {
      const start = this.settled;
      this.settled += length + kept[i + 1].length;
      return { start, end: start + length, replacement, guess: this.#guess };
    });
  }
}
