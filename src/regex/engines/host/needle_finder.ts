// Finds a prefilter's words by their rarest characters, the needles. For one character, `indexOf` is the
// C library's `memchr`, which is many times as fast as a RegExp.
import type { CharSet } from "../../unicode/char_set.ts";
import { type Engine, withoutQuickEntry } from "../engine.ts";
import type { Prefilter } from "./prefilter.ts";
import { type Finder, Scan } from "./scan.ts";

/** In nanoseconds: for each unit and needle, for each needle found, and for each byte that `memchr` mistakes for it. */
const UNIT_COST = 0.03;
const STOP_COST = 35;
const FALSE_STOP_COST = 8;
const MAX_CASES = 3;
const SAMPLE_UNITS = 4096;
/** Needles are chosen again from a new sample after so many units, in case the text has changed. */
const UNITS_PER_SAMPLE = 1 << 23;

interface Needle {
  character: string;
  /** Where it is in its word. */
  offset: number;
}

interface Choice {
  needles: Needle[];
  /** For each unit: in all, and less what the needles that are found cost. */
  cost: number;
  baseCost: number;
}

function unitsIn({ ranges }: CharSet): number[] | undefined {
  const units: number[] = [];
  for (let i = 0; i < ranges.length; i += 2) {
    for (let unit = ranges[i]; unit <= ranges[i + 1]; unit++) {
      if (units.push(unit) > MAX_CASES) return undefined;
    }
  }
  return units;
}

function chooseNeedles(words: CharSet[][], subject: string): Choice {
  const unitCounts = new Map<number, number>();
  const byteCounts = new Int32Array(256);
  const step = 1 + Math.floor(subject.length / SAMPLE_UNITS);
  for (let at = 0; at < subject.length; at += step) {
    const unit = subject.charCodeAt(at);
    unitCounts.set(unit, (unitCounts.get(unit) ?? 0) + 1);
    byteCounts[unit & 255]++;
    byteCounts[unit >> 8]++;
  }
  const share = (count: number): number => (count + 0.5) * step / subject.length;
  const stopCost = (unit: number): number => STOP_COST * share(unitCounts.get(unit) ?? 0);
  // In a string of two bytes a unit, V8 looks for the greater of the two.
  const baseCost = (unit: number): number =>
    UNIT_COST + FALSE_STOP_COST * share(byteCounts[Math.max(unit & 255, unit >> 8)]);
  const choice: Choice = { needles: [], cost: 0, baseCost: 0 };
  for (const word of words) {
    const options = word.map(unitsIn);
    const costs = options.map((units) =>
      units?.reduce((sum, unit) => sum + baseCost(unit) + stopCost(unit), 0) ?? Infinity
    );
    const offset = costs.indexOf(Math.min(...costs));
    choice.cost += costs[offset];
    for (const unit of options[offset] ?? []) {
      choice.needles.push({ character: String.fromCharCode(unit), offset });
      choice.baseCost += baseCost(unit);
    }
  }
  return choice;
}

/** Later than any place in a part. */
const NOWHERE = 1 << 29;

class NeedleFinder implements Finder {
  end = 0;
  overhead = 0;
  readonly #words: CharSet[][];
  readonly #needles: Needle[];
  /** For each needle, where its word would start, by the last one found. */
  readonly #starts: number[];
  #part = "";

  constructor(words: CharSet[][], needles: Needle[]) {
    this.#words = words;
    this.#needles = needles;
    this.#starts = needles.map(() => -1);
  }

  look(part: string): void {
    this.#part = part;
    this.#starts.fill(-1);
  }

  next(from: number): number {
    const needles = this.#needles;
    const starts = this.#starts;
    while (true) {
      let first = NOWHERE;
      for (let i = 0; i < needles.length; i++) {
        if (starts[i] < from) {
          const { character, offset } = needles[i];
          const index = this.#part.indexOf(character, from + offset);
          starts[i] = index < 0 ? NOWHERE : index - offset;
          this.overhead += STOP_COST;
        }
        first = Math.min(first, starts[i]);
      }
      if (first === NOWHERE) return -1;
      if (this.#hasWordAt(first)) return first;
      from = first + 1;
    }
  }

  #hasWordAt(start: number): boolean {
    const part = this.#part;
    for (const word of this.#words) {
      if (start + word.length > part.length) continue;
      let length = 0;
      while (length < word.length && word[length].has(part.charCodeAt(start + length))) length++;
      this.end = start + length;
      if (length === word.length) return true;
    }
    return false;
  }
}

export function needleScanEngine({ words, isWhole }: Prefilter): Engine {
  let choice: Choice;
  let unitsLeft = 0;
  return withoutQuickEntry((input, maxUnitCost) => {
    if (unitsLeft <= 0) {
      choice = chooseNeedles(words, input.subject as string);
      unitsLeft = UNITS_PER_SAMPLE;
    }
    // A search from the middle is likely one of many that each read little.
    unitsLeft -= input.at < SAMPLE_UNITS ? input.length : SAMPLE_UNITS;
    const maxOverhead = choice.cost < maxUnitCost ? 1.5 * maxUnitCost - choice.baseCost : -1;
    return new Scan(input, new NeedleFinder(words, choice.needles), isWhole, maxOverhead);
  });
}
