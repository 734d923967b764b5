// Finds a prefilter's words with a RegExp.
import type { CharSet } from "../../unicode/char_set.ts";
import { type Engine, withoutQuickEntry } from "../engine.ts";
import { type Prefilter, regExpOf, takeWhile } from "./prefilter.ts";
import { type Finder, Scan } from "./scan.ts";

const MIN_WORD_LENGTH = 3;
/** In nanoseconds. Hosts skip along for plain text and for one word in any case, and try others at each unit. */
const UNIT_COSTS = { literal: 0.25, word: 0.9, several: 2.5 };
const STOP_COST = 50;

/** The plain text that the only word begins with, if it is enough to look for. */
function literalOf({ words }: Prefilter): CharSet[] | undefined {
  const literal = words.length > 1 ? [] : takeWhile(words[0], (set) => set.single >= 0);
  return literal.length >= Math.min(MIN_WORD_LENGTH, words[0].length) ? literal : undefined;
}

/** About what it costs for each unit to find the words this way. */
export function wordScanCost(prefilter: Prefilter): number {
  const { words } = prefilter;
  if (literalOf(prefilter)) return UNIT_COSTS.literal;
  return words.length === 1 && words[0].length >= MIN_WORD_LENGTH ? UNIT_COSTS.word : UNIT_COSTS.several;
}

class WordFinder implements Finder {
  end = 0;
  overhead = 0;
  readonly #regExp: RegExp;
  #part = "";

  constructor(regExp: RegExp) {
    this.#regExp = regExp;
  }

  look(part: string): void {
    this.#part = part;
  }

  next(from: number): number {
    this.#regExp.lastIndex = from;
    const found = this.#regExp.exec(this.#part);
    // Asking again must not read the rest again.
    if (!found) this.#part = "";
    this.end = this.#regExp.lastIndex;
    this.overhead += STOP_COST;
    return found ? found.index : -1;
  }
}

export function wordScanEngine(prefilter: Prefilter): Engine {
  const literal = literalOf(prefilter);
  const words = literal ? [literal] : prefilter.words;
  const regExp = regExpOf(words, "g");
  const isWhole = prefilter.isWhole && words[0].length === prefilter.words[0].length;
  const cost = wordScanCost(prefilter);
  return withoutQuickEntry((input, maxUnitCost) =>
    new Scan(input, new WordFinder(regExp), isWhole, maxUnitCost - cost)
  );
}
