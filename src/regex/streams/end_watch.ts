// Finds the tries that run into the end of a stream's text before they get through any literal. One automaton reads
// back from the end, over the leads and literals of all patterns, so its work does not grow with their number.
// It may name too many places. The interpreter has the last word, on one pattern for all that begin alike.
import { perObject } from "../common/per_object.ts";
import { Haystack, MALFORMED } from "../engines/haystack.ts";
import { MAX_STRIDE } from "../engines/input.ts";
import { LazyAutomaton, type State } from "../sets/literals/lazy_automaton.ts";
import { classesOf, hasSymbol, symbolOf } from "../sets/literals/symbols.ts";
import type { Roster } from "../sets/roster.ts";
import type { SetCall, SetMatcher } from "../sets/set_matcher.ts";
import type { EndWatch } from "../sets/set_search.ts";
import { Beginnings, type Step } from "./beginnings.ts";

/** What the text that has been read may be. */
interface Verdict {
  /** The steps in which it may end, if it is all of a try. */
  readonly ends: readonly number[];
  /** No try is longer than this. */
  readonly longest: number;
}

class Watch implements EndWatch {
  readonly #set: SetMatcher;
  readonly #steps: readonly Step[];
  /** A state's items are pairs: the step that the text ends in, and one that may take the character before. */
  readonly #automaton: LazyAutomaton<Verdict>;
  /** While it reads: the steps that the text may end in, and for each step, the first start of such a try, or -1. */
  readonly #found: number[] = [];
  readonly #starts: Int32Array;

  constructor(set: SetMatcher) {
    const { steps, alphabet } = new Beginnings(set);
    this.#set = set;
    this.#steps = steps;
    this.#starts = new Int32Array(steps.length).fill(-1);
    const root = steps.flatMap((_, step) => [step, step]);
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
      if (step < 0 || !hasSymbol(steps[step].letter, symbol)) continue;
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
    return { items: next, output: next.length > 0 ? { ends, longest } : undefined };
  }

  wake(roster: Roster, { subject, clock }: SetCall, firstTry: number): void {
    const found = this.#found;
    const starts = this.#starts;
    const text = new Haystack(subject, true);
    try {
      this.#readBack(text, firstTry, clock);
      for (let i = 0; i < found.length; i++) {
        const { teams } = this.#steps[found[i]];
        for (let j = 0; j < teams.length; j++) {
          this.#wakeFirst(roster, teams[j], starts[found[i]], text.length);
        }
      }
    } finally {
      while (found.length > 0) starts[found.pop()!] = -1;
    }
  }

  /** One that may have a match cannot speak for the rest of its team. */
  #wakeFirst(roster: Roster, team: readonly number[], start: number, end: number): void {
    for (let i = 0; i < team.length; i++) {
      const member = roster.memberOf(this.#set.single(team[i]));
      member.regions.add(start, end);
      if (!member.mayMatch) return;
    }
  }

  #readBack(text: Haystack, firstTry: number, clock: SetCall["clock"]): void {
    const automaton = this.#automaton;
    const starts = this.#starts;
    for (let at = text.length, row = automaton.root, length = 1; at > firstTry; length++) {
      let code = text.unitAt(--at);
      if (code > 127) code = text.codeAt(at = text.startOf(at));
      row = automaton.follow(row, code === MALFORMED ? 0xff : symbolOf(code));
      if (row >= 0) return;
      const { ends, longest } = automaton.outputAt(row = ~row);
      if (length > longest) return;
      for (let i = 0; i < ends.length; i++) {
        if (length > this.#steps[ends[i]].longest) continue;
        if (starts[ends[i]] < 0) this.#found.push(ends[i]);
        starts[ends[i]] = at;
      }
      if (length % MAX_STRIDE === 0) clock?.check(MAX_STRIDE);
    }
  }
}

export const endWatchOf = /* @__PURE__ */ perObject((set: SetMatcher): EndWatch => new Watch(set));
