// How much earlier text a stream must keep for the tries that are still to come.
import type { Subject } from "../common/subject.ts";
import type { Program } from "../compile/program.ts";
import { ASSERTED_CHARACTERS, lookbehindOf, UNITS_PER_CHARACTER } from "../compile/reach.ts";
import { Haystack } from "../engines/haystack.ts";
import { breakClass, REGIONAL_INDICATOR } from "../unicode/graphemes.ts";

/** Where none does, a chunk is most often searched as it is, with nothing joined to it. */
function seesBehind({ code, starts, tree }: Program): boolean {
  return starts.skipsLf || tree.settings.allowInvalidUtf8 ||
    code.some(({ op }) => op === "assert" || op === "back" || op === "grapheme");
}

export class Context {
  /** How many units a try may look back, and whether a match may start there. */
  readonly units: number;
  readonly mayStartEarly: boolean;
  readonly #utf: boolean;
  readonly #countsFlags: boolean;

  constructor(programs: readonly Program[]) {
    const lookbehind = programs.reduce((most, program) => Math.max(most, lookbehindOf(program)), 0);
    this.units = UNITS_PER_CHARACTER * (lookbehind + (programs.some(seesBehind) ? ASSERTED_CHARACTERS : 0));
    this.mayStartEarly = lookbehind > 0 && programs.some(({ tree }) => tree.hasKeep && tree.called.size > 0);
    this.#utf = programs.some(({ tree }) => tree.settings.utf);
    this.#countsFlags = programs.some(({ code }) => code.some(({ op }) => op === "grapheme"));
  }

  /** Where the text begins that a try from a place can see. */
  startFor(subject: Subject, place: number): number {
    if (place <= this.units) return 0;
    const text = new Haystack(subject, this.#utf);
    const start = text.startOf(place - this.units);
    // `\X` pairs regional indicators from the first in a row, so they may go only in pairs.
    let isOdd = false;
    for (
      let at = start;
      this.#countsFlags && at > 0 && breakClass(text.codeAt(at = text.before(at))) === REGIONAL_INDICATOR;
    ) {
      isOdd = !isOdd;
    }
    return isOdd ? text.before(start) : start;
  }
}
