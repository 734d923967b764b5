// The automata as engines. They take regular programs, in linear time and in memory that the subject
// does not add to.
import { PARTIAL } from "../../common/mode.ts";
import { type Engine, type Outcome, withoutQuickEntry } from "../engine.ts";
import { LazyDfa } from "./lazy_dfa.ts";
import { PikeVm } from "./pike_vm.ts";

export function pikeVmEngine(): Engine {
  return withoutQuickEntry((input) => new PikeVm(input));
}

/** If the pattern has groups, this only narrows the search to the start of the match, and then declines. */
export function lazyDfaEngine(): Engine {
  return withoutQuickEntry((input) => {
    const { resultLength, tree } = input.program;
    const dfa = new LazyDfa(input, new PikeVm(input));
    return {
      search(): Outcome {
        const outcome = input.flags & PARTIAL ? "declined" : dfa.search();
        if (outcome !== "match" || (resultLength === 2 && !tree.hasKeep)) return outcome;
        input.at = input.lastStart = input.start;
        return "declined";
      },
    };
  });
}
