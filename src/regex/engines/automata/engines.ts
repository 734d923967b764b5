// The automata as engines. They take regular programs, in linear time and in memory that the subject
// does not add to.
import { PARTIAL } from "../../common/mode.ts";
import type { Engine, Outcome } from "../engine.ts";
import { LazyDfa } from "./lazy_dfa.ts";
import { PikeVm } from "./pike_vm.ts";

export function pikeVmEngine(): Engine {
  return { open: (input) => new PikeVm(input) };
}

/** If the pattern has groups, this only narrows the search to the start of the match, and then declines. */
export function lazyDfaEngine(): Engine {
  return {
    open(input) {
      const dfa = new LazyDfa(input, new PikeVm(input));
      return {
        search(): Outcome {
          const outcome = input.flags & PARTIAL ? "declined" : dfa.search();
          if (outcome !== "match" || input.program.resultLength === 2) return outcome;
          input.at = input.lastStart = input.batch[0];
          return "declined";
        },
      };
    },
  };
}
