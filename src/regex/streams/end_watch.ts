// Finds the tries that run into the end of a stream's text before they get through any literal. One automaton reads
// back from the end, over the leads and literals of all patterns, so its work does not grow with their number.
// It may name too many places. The interpreter has the last word, on one pattern for all that begin alike.
import { perObject } from "../common/per_object.ts";
import { UNBOUNDED } from "../compile/program.ts";
import { Haystack, MALFORMED } from "../engines/haystack.ts";
import { MAX_STRIDE } from "../engines/input.ts";
import { CutShort } from "../sets/cut_short.ts";
import { LazyAutomaton, type State } from "../sets/literals/lazy_automaton.ts";
import { classesOf, hasSymbol, type Letter, symbolOf } from "../sets/literals/symbols.ts";
import type { SetCall, SetMatcher } from "../sets/set_matcher.ts";
import type { EndWatch } from "../sets/set_search.ts";
import { Beginnings, type Step } from "./beginnings.ts";

/** What the text that has been read may be. */
interface Verdict {
  /** The steps in which it may end, if it is all of a try. */
  readonly ends: readonly number[];
  /** No try is longer than this. */
  readonly longest: number;
  /** The last reading that met it: after how many characters it first and last did, and where that last was. */
  reading: number;
  nearest: number;
  furthest: number;
  place: number;
}

class Watch implements EndWatch {
  readonly #steps: readonly Step[];
  readonly #letters: readonly Letter[];
  /** A state's items are pairs: the step that the text ends in, and one that may take the character before. */
  readonly #automaton: LazyAutomaton<Verdict>;
  /** While it reads: the steps that the text may end in, and for each step, the first start of such a try, or -1. */
  readonly #found: number[] = [];
  readonly #starts: Int32Array;
  #readings = 0;

  constructor(set: SetMatcher) {
    const { steps, letters, alphabet } = new Beginnings(set);
    this.#steps = steps;
    this.#letters = letters;
    this.#starts = new Int32Array(steps.length).fill(-1);
    const root = Array.from({ length: 2 * steps.length }, (_, i) => i >> 1);
    const classes = classesOf([...alphabet.letters, ...set.index.alphabet.letters]);
    this.#automaton = new LazyAutomaton(classes, root, (items, symbol) => this.#stepBack(items, symbol));
  }

  /** A pair whose second is -1 has got to the start of a try. */
  #stepBack(items: readonly number[], symbol: number): State<Verdict> {
    const steps = this.#steps;
    const next: number[] = [];
    const ends: number[] = [];
    let longest = 0;
    // The pairs for one end are neighbours, from the latest step back, so what they add keeps that order.
    for (let i = 0, end = -1, least = 0; i < items.length; i += 2) {
      let step = items[i + 1];
      if (step < 0 || !hasSymbol(this.#letters[step], symbol)) continue;
      if (items[i] !== end) least = (end = items[i]) + 1;
      longest = Math.max(longest, steps[end].longest);
      for (let isTaken = true;; isTaken = false, step = steps[step].parent) {
        if ((!isTaken || steps[step].repeats) && step < least) {
          next.push(end, least = step);
          if (step < 0) ends.push(end);
        }
        if (step < 0 || !(isTaken || steps[step].isOptional)) break;
      }
    }
    const verdict = { ends, longest, reading: 0, nearest: 0, furthest: 0, place: 0 };
    // Inside a lead with no bound, it may read all of a chunk, and there is nothing to note until a try can start.
    const isQuiet = next.length === 0 || (ends.length === 0 && longest >= UNBOUNDED);
    return { items: next, output: isQuiet ? undefined : verdict };
  }

  findCutShort({ subject, clock }: SetCall, firstTry: number): CutShort[] {
    const found = this.#found;
    const starts = this.#starts;
    try {
      this.#readBack(new Haystack(subject, true), firstTry, clock);
      return found.map((step) => new CutShort(starts[step], this.#steps[step].teams));
    } finally {
      while (found.length > 0) starts[found.pop()!] = -1;
    }
  }

  /** A verdict may have hundreds of ends, so they are noted once for all the characters that meet it. */
  #readBack(text: Haystack, firstTry: number, clock: SetCall["clock"]): void {
    const automaton = this.#automaton;
    const met: Verdict[] = [];
    let reading = ++this.#readings;
    let strideEnd = MAX_STRIDE;
    for (let at = text.length, row = automaton.root, length = 1; at > firstTry; length++) {
      let code = text.unitAt(--at);
      if (code > 127) code = text.codeAt(at = text.startOf(at));
      row = automaton.follow(row, code === MALFORMED ? 0xff : symbolOf(code));
      if (row < 0) {
        const verdict = automaton.outputAt(row = ~row);
        if (length > verdict.longest) break;
        if (verdict.reading !== reading) {
          verdict.reading = reading;
          verdict.nearest = length;
          met.push(verdict);
        }
        verdict.furthest = length;
        verdict.place = at;
      } else if (row & 1) break;
      else {
        const reader = { at, row };
        automaton.passBack(reader, text.subject, Math.max(firstTry, at - MAX_STRIDE));
        length += at - reader.at;
        ({ at, row } = reader);
      }
      if (length < strideEnd) continue;
      strideEnd += MAX_STRIDE;
      this.#noteEnds(met.splice(0), text);
      reading = ++this.#readings;
      clock?.check(MAX_STRIDE);
    }
    this.#noteEnds(met, text);
  }

  #noteEnds(verdicts: readonly Verdict[], text: Haystack): void {
    const starts = this.#starts;
    for (let i = 0; i < verdicts.length; i++) {
      const { ends, nearest, furthest, place } = verdicts[i];
      for (let j = 0; j < ends.length; j++) {
        const end = ends[j];
        const { longest } = this.#steps[end];
        if (nearest > longest) continue;
        // Each character that is too many has at least one unit.
        const start = furthest > longest ? text.startOf(place + furthest - longest) : place;
        if (starts[end] < 0) this.#found.push(end);
        if (starts[end] < 0 || start < starts[end]) starts[end] = start;
      }
    }
  }
}

export const endWatchOf = /* @__PURE__ */ perObject((set: SetMatcher): EndWatch => new Watch(set));
