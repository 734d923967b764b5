// Searches a long string in place, by the rarest characters of a prefilter's words: the needles. For one character,
// `indexOf` is the C library's `memchr`, which is quicker than even a copy into WASM. The interpreter makes the tries.
import { type Batch, batchOf, MORE } from "../../common/batch.ts";
import { PARTIAL } from "../../common/mode.ts";
import type { Program } from "../../compile/program.ts";
import { type CharSet, codesOf } from "../../unicode/char_set.ts";
import { backtrackUpTo } from "../backtrack/backtracker.ts";
import type { Engine, Outcome, Searcher } from "../engine.ts";
import type { Input } from "../input.ts";
import { sharedRegisters } from "./host_pattern.ts";
import { prefilterOf, regExpOf, takeWhile } from "./prefilter.ts";

/** In nanoseconds: for each unit and needle, for each needle found, and for each place that `indexOf` stops at in vain. */
const UNIT_COST = 0.03;
const STOP_COST = 70;
const FALSE_STOP_COST = 8;
/** Where no character is rare enough, a RegExp of the words looks at each unit. */
const SCAN_COST = 2.5;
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
    const units = codesOf(word[offset], MAX_CASES);
    const cost = units.reduce(
      (sum, unit) => sum + UNIT_COST + stopCost * shareOf(unit),
      units.length > MAX_CASES ? Infinity : 0,
    );
    return {
      needles: units.map((unit) => ({ text: String.fromCharCode(unit, ...following), offset, isWord })),
      cost: isWord ? WORD_DISCOUNT * cost : cost,
    };
  };
  const choices = words.map((word) =>
    word.map((_, offset) => choiceAt(word, offset)).reduce((best, choice) =>
      choice.cost < best.cost ? choice : best
    )
  );
  const cost = choices.reduce((sum, choice) => sum + choice.cost, 0);
  return {
    needles: cost < SCAN_COST ? choices.flatMap(({ needles }) => needles) : [],
    cost: Math.min(cost, SCAN_COST),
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
/** About what a try of the interpreter costs, in nanoseconds, and each of its steps. */
const TRY_COST = 80;
const STEP_COST = 10;
/** What a search may cost beyond its limit before it gives way. */
const GRACE = 3000;
/** The host cannot be told where to stop, so it gets a part at a time. No word is longer than the overlap. */
export const partSizes = { first: 2048, most: 1 << 17 };
const OVERLAP = 64;

class NeedleSearch implements Searcher {
  readonly #input: Input;
  readonly #words: RegExp;
  readonly #needles: Needle[];
  readonly #isWhole: boolean;
  /** What its stops may cost for each unit, and in nanoseconds, about what they have cost. */
  readonly #maxOverhead: number;
  #overhead = 0;
  readonly #began: number;
  #size = partSizes.first;
  /** The part, and the starts that it is good for. */
  #part = "";
  #from = 0;
  #to = 0;
  /** For each needle, where its word would start in the part, by the first one from `#asked` on. */
  readonly #starts: number[];
  #asked = 0;
  /** Where the word that was found last ends. */
  #end = 0;

  constructor(input: Input, words: RegExp, needles: Needle[], isWhole: boolean, maxOverhead: number) {
    this.#input = input;
    this.#words = words;
    this.#needles = needles;
    this.#starts = needles.map(() => -1);
    this.#isWhole = isWhole;
    this.#maxOverhead = maxOverhead;
    this.#began = input.at;
  }

  #isTooSlow(): boolean {
    return this.#overhead > GRACE + (this.#input.at - this.#began) * this.#maxOverhead;
  }

  search(): Outcome {
    const input = this.#input;
    // A word that the end cuts short is no word to this search.
    const end = input.flags & PARTIAL ? input.startOf(Math.max(input.length - OVERLAP, 0)) : input.length;
    while (input.at < end && input.at <= input.lastStart) {
      if (this.#isTooSlow()) return "declined";
      if (input.at >= this.#to || input.at < this.#asked) this.#nextPart(end);
      const start = this.#nextWord();
      if (start === this.#to) continue;
      if (this.#isWhole) return input.foundAll(this.#wordsFrom(start));
      const { steps } = input.source!;
      const outcome = backtrackUpTo(input, start);
      this.#overhead += TRY_COST + STEP_COST * (input.source!.steps - steps);
      if (outcome !== "none") return outcome;
    }
    return input.flags & PARTIAL && input.at <= input.lastStart ? "declined" : "none";
  }

  #wordsFrom(start: number): Batch {
    const input = this.#input;
    const registers = sharedRegisters();
    let count = 0;
    for (; start < this.#to; start = this.#nextWord()) {
      registers[2 * count] = start;
      registers[2 * count + 1] = input.at = this.#end;
      if (++count === input.wanted || input.at >= this.#to || this.#isTooSlow()) break;
    }
    return batchOf(input.program, registers, 0, count, 0, MORE, input.at, input.batch);
  }

  #nextPart(end: number): void {
    const input = this.#input;
    this.#from = input.at;
    this.#to = Math.min(input.startOf(input.at + this.#size), end);
    this.#size = Math.min(4 * this.#size, partSizes.most);
    this.#part = (input.subject as string).slice(this.#from, this.#to + OVERLAP);
    this.#starts.fill(-1);
    input.refuel(this.#from);
  }

  /** Moves `input.at` on to the next word in the part, or else to its end, and gives that place. */
  #nextWord(): number {
    const input = this.#input;
    const needles = this.#needles;
    const starts = this.#starts;
    const part = this.#part;
    this.#asked = input.at;
    for (let from = input.at - this.#from;;) {
      this.#words.lastIndex = from;
      let first = needles.length === 0 ? this.#words.exec(part)?.index ?? NOWHERE : NOWHERE;
      for (let i = 0; i < needles.length; i++) {
        if (starts[i] < from) {
          const { text, offset } = needles[i];
          const index = part.indexOf(text, from + offset);
          starts[i] = index < 0 ? NOWHERE : index - offset;
          this.#overhead += STOP_COST;
        }
        first = Math.min(first, starts[i]);
      }
      if (this.#from + first >= this.#to) return this.#asked = input.at = this.#to;
      const isWord = needles.length === 1 && needles[0].isWord;
      this.#words.lastIndex = first;
      if (isWord || this.#words.test(part)) {
        this.#end = this.#from + (isWord ? first + needles[0].text.length : this.#words.lastIndex);
        return this.#asked = input.at = this.#from + first;
      }
      from = first + 1;
    }
  }
}

/** It takes strings, in searches that are not anchored. */
export function needleEngine(program: Program): Engine | undefined {
  const { words, isWhole } = prefilterOf(program) ?? {};
  if (!words) return undefined;
  const [sticky, scanning] = ["y", "g"].map((flags) => regExpOf(words, flags));
  let choice: Choice;
  let unitsLeft = 0;
  const open = (input: Input, maxUnitCost: number): Searcher => {
    const subject = input.subject as string;
    // A search from the middle is likely one of many that each read little.
    const isWholeSubject = input.at < SAMPLE_UNITS * 4 && subject.length > SAMPLE_UNITS * 4;
    unitsLeft -= isWholeSubject ? subject.length : SAMPLE_UNITS;
    if (unitsLeft < 0 || (isWholeSubject && choice.cost < maxUnitCost && isFullOf(choice, subject))) {
      choice = chooseNeedles(words, subject);
      unitsLeft = UNITS_PER_SAMPLE;
    }
    if (choice.cost >= maxUnitCost) return { search: () => "declined" };
    return new NeedleSearch(
      input,
      choice.needles.length > 0 ? sticky : scanning,
      choice.needles,
      isWhole!,
      maxUnitCost,
    );
  };
  return { open };
}
