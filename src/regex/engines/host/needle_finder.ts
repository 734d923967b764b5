// Finds a prefilter's words by their rarest characters, the needles. For one character, `indexOf` is the
// C library's `memchr`, which is many times as fast as a RegExp.
import type { CharSet } from "../../unicode/char_set.ts";
import { type Engine, withoutQuickEntry } from "../engine.ts";
import { type Prefilter, regExpOf, takeWhile } from "./prefilter.ts";
import { type Finder, Scan } from "./scan.ts";

/** In nanoseconds: for each unit and needle, for each needle found, and for each place that `indexOf` stops at in vain. */
const UNIT_COST = 0.03;
const STOP_COST = 70;
const FALSE_STOP_COST = 8;
const MAX_CASES = 3;
/** For longer text, V8 may turn to another method. */
const MAX_FOLLOWING = 5;
const WORD_DISCOUNT = 0.7;
const SAMPLE_UNITS = 2048;
/** Needles are chosen again from a new sample after so many units, in case the text has changed. */
const UNITS_PER_SAMPLE = 1 << 23;

interface Needle {
  /** Its character, and any plain text after that, which `indexOf` checks without coming back. */
  text: string;
  /** Where it is in its word. */
  offset: number;
  /** Whether it is all of its word, and so needs no second look. */
  isWord: boolean;
}

interface Choice {
  needles: Needle[];
  /** For each unit. */
  cost: number;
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
  // In a string of two bytes a unit, V8 looks for the greater of the two, so it is bytes that count.
  const counts = new Int32Array(256);
  const step = 1 + Math.floor(subject.length / SAMPLE_UNITS);
  for (let at = 0; at < subject.length; at += step) {
    counts[subject.charCodeAt(at) & 255]++;
    counts[subject.charCodeAt(at) >> 8]++;
  }
  const shareOf = (unit: number): number =>
    (counts[Math.max(unit & 255, unit >> 8)] + 0.5) * step / subject.length;
  const choiceAt = (word: CharSet[], offset: number): Choice => {
    const plain = takeWhile(word.slice(offset + 1), ({ single }) => single >= 0).map(({ single }) => single);
    const isWord = plain.length === word.length - 1;
    const following = isWord ? plain : plain.slice(0, MAX_FOLLOWING);
    const stopCost = FALSE_STOP_COST + STOP_COST / 8 ** following.length;
    const units = unitsIn(word[offset]);
    const cost = units?.reduce((sum, unit) => sum + UNIT_COST + stopCost * shareOf(unit), 0) ?? Infinity;
    return {
      needles: units?.map((unit) => ({ text: String.fromCharCode(unit, ...following), offset, isWord })) ??
        [],
      cost: isWord ? WORD_DISCOUNT * cost : cost,
    };
  };
  const choices = words.map((word) =>
    word.map((_, offset) => choiceAt(word, offset)).reduce((best, choice) =>
      choice.cost < best.cost ? choice : best
    )
  );
  return {
    needles: choices.flatMap(({ needles }) => needles),
    cost: choices.reduce((sum, { cost }) => sum + cost, 0),
  };
}

/** Whether a glance at a subject finds so many needles that they must have been chosen for other text. */
function isFullOf({ needles }: Choice, subject: string): boolean {
  let found = 0;
  for (let at = 0; at < subject.length; at += 1 + (subject.length >> 4)) {
    if (needles.some(({ text }) => text[0] === subject[at])) found++;
  }
  return found > 2;
}

/** Later than any place in a part. */
const NOWHERE = 1 << 29;

class NeedleFinder implements Finder {
  end = 0;
  overhead = 0;
  readonly #words: RegExp;
  readonly #needles: Needle[];
  /** For each needle, where its word would start, by the last one found. */
  readonly #starts: number[];
  #part = "";

  constructor(words: RegExp, needles: Needle[]) {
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
          const { text, offset } = needles[i];
          const index = this.#part.indexOf(text, from + offset);
          starts[i] = index < 0 ? NOWHERE : index - offset;
          this.overhead += STOP_COST;
        }
        first = Math.min(first, starts[i]);
      }
      if (first === NOWHERE) return -1;
      if (needles.length === 1 && needles[0].isWord) {
        this.end = first + needles[0].text.length;
        return first;
      }
      this.#words.lastIndex = first;
      if (this.#words.test(this.#part)) {
        this.end = this.#words.lastIndex;
        return first;
      }
      from = first + 1;
    }
  }
}

export function needleScanEngine({ words, isWhole }: Prefilter): Engine {
  const sticky = regExpOf(words, "y");
  let choice: Choice;
  let unitsLeft = 0;
  return withoutQuickEntry((input, maxUnitCost) => {
    const subject = input.subject as string;
    // A search from the middle is likely one of many that each read little.
    const isWholeSubject = input.at < SAMPLE_UNITS * 4 && subject.length > SAMPLE_UNITS * 4;
    unitsLeft -= isWholeSubject ? subject.length : SAMPLE_UNITS;
    if (unitsLeft < 0 || (isWholeSubject && choice.cost < maxUnitCost && isFullOf(choice, subject))) {
      choice = chooseNeedles(words, subject);
      unitsLeft = UNITS_PER_SAMPLE;
    }
    return new Scan(
      input,
      new NeedleFinder(sticky, choice.needles),
      isWhole,
      choice.cost < maxUnitCost ? maxUnitCost : -1,
    );
  });
}
