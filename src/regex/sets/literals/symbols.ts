// The scan reads one byte, a symbol, for each character in any encoding. ASCII stands for itself, and other characters
// share the rest. So the scan errs only by finding a literal that is not there.
import { type CharSet, codesOf } from "../../unicode/char_set.ts";
import { digit } from "../../unicode/named_sets.ts";

/** The symbols from this one on are for the blocks that have digits, so that `\d` is not found in Russian or Chinese. */
const AMONG_DIGITS = 0xc0;

/** The kernel computes the same from UTF-8, where a lone surrogate has become U+FFFD. */
export function symbolOf(code: number): number {
  if (code < 0x80) return code;
  if (code < 0x600 || (code >= 0x2000 && code < 0xa000)) return 0x80 | code & 63;
  return code >> 11 === 0xd800 >> 11 ? 0xff : AMONG_DIGITS | code & 63;
}

/** A set of characters, as the scan sees it. */
export interface Letter {
  /** One bit for each symbol. */
  readonly bits: Int32Array;
  readonly symbols: readonly number[];
  /** Whether it has more symbols than the cases of a letter, or a few marks. */
  readonly isBroad: boolean;
  /** A guess at how much of a text is in it, and how much of what follows a character that is. */
  readonly share: number;
  readonly runShare: number;
}

export function hasSymbol({ bits }: Letter, symbol: number): boolean {
  return (bits[symbol >> 5] >>> symbol & 1) === 1;
}

const MAX_LISTED_CODES = 256;

function addWideSymbols(set: CharSet, bits: Int32Array): void {
  if (set.wide === 0) return;
  if (set === digit()) return void bits.fill(-1, AMONG_DIGITS >> 5);
  const codes = codesOf(set, MAX_LISTED_CODES);
  if (set.negated || set.property !== "" || set.formula || codes.length > MAX_LISTED_CODES) bits.fill(-1, 4);
  else {
    for (const code of codes) bits[symbolOf(code) >> 5] |= 1 << symbolOf(code);
    for (const member of set.members) addWideSymbols(member, bits);
  }
}

/** In a mix of prose, code and logs. */
function shareOf(symbol: number): number {
  if (symbol >= 0x80) return symbol < AMONG_DIGITS ? 0.004 : 0.0002;
  if (symbol === 0x20) return 0.12;
  if (symbol >= 0x61 && symbol <= 0x7a) return 0.025;
  if (symbol >= 0x41 && symbol <= 0x5a) return 0.004;
  return (symbol >= 0x2c && symbol <= 0x3a) || symbol === 0x0a ? 0.015 : 0.002;
}

const MAX_NARROW_SYMBOLS = 4;
/** Words and numbers end, whatever they are made of. */
const MAX_WORD_RUN_SHARE = 0.75;

function letterOf(set: CharSet): Letter {
  const bits = new Int32Array(8);
  bits.set(set.ascii);
  addWideSymbols(set, bits);
  const symbols: number[] = [];
  bits.forEach((word, i) => {
    for (; word !== 0; word &= word - 1) symbols.push(32 * i + 31 - Math.clz32(word & -word));
  });
  const share = Math.min(symbols.reduce((sum, symbol) => sum + shareOf(symbol), 0), 1);
  return {
    bits,
    symbols,
    isBroad: symbols.length > MAX_NARROW_SYMBOLS,
    share,
    runShare: Math.min(Math.sqrt(share), set.has(0x20) ? 1 : MAX_WORD_RUN_SHARE),
  };
}

/** The letters of some patterns, numbered, so that a literal can be a string. Equal sets get one number. */
export class Alphabet {
  readonly letters: Letter[] = [];
  readonly #bySet = new Map<CharSet, number>();
  readonly #byContent = new Map<string, number>();

  numberOf(set: CharSet): number {
    return this.#bySet.get(set) ?? this.#add(set);
  }

  #add(set: CharSet): number {
    const members = set.members.map((member) => this.numberOf(member));
    const content = set.formula
      ? `${this.letters.length}`
      : `${set.ranges};${members};${set.property};${set.negated}`;
    let number = this.#byContent.get(content);
    if (number === undefined) this.#byContent.set(content, number = this.letters.push(letterOf(set)) - 1);
    this.#bySet.set(set, number);
    return number;
  }
}

/** For each symbol, a small number that it shares with those that no letter tells it from. */
export function classesOf(letters: readonly Letter[]): Uint8Array {
  const classOf = new Uint8Array(256);
  const sizes = [256];
  for (const { symbols } of letters) {
    const inside = sizes.map(() => 0);
    for (const symbol of symbols) inside[classOf[symbol]]++;
    const moved = inside.map((count, old) => {
      if (count === 0 || count === sizes[old]) return old;
      sizes[old] -= count;
      return sizes.push(count) - 1;
    });
    for (const symbol of symbols) classOf[symbol] = moved[classOf[symbol]];
  }
  return classOf;
}
