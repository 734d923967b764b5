import { cacheLimit } from "../../src/regex/engine/dfa.ts";
import { forced, type Strategy } from "../../src/regex/engine/strategy.ts";
import { pieceSizes } from "../../src/regex/engine/wasm/runner.ts";

const TINY_PIECES = { first: 2, usual: 8, most: 128 };

/** Each way to run a pattern. With tiny pieces, the edges of the WASM window fall inside short subjects. */
export const SETUPS = {
  "the usual choice": {},
  "backtrack": { strategy: "backtrack" },
  "dfa": { strategy: "dfa" },
  "dfa with a tiny cache": { strategy: "dfa", slots: 600 },
  "pike": { strategy: "pike" },
  "wasm": { strategy: "wasm" },
  "wasm in tiny pieces": { strategy: "wasm", sizes: TINY_PIECES },
  "scan": { strategy: "scan" },
  "host": { strategy: "host" },
} as const;

export type Setup = keyof typeof SETUPS;
export const ALL_SETUPS = Object.keys(SETUPS) as Setup[];

/** Runs `body` with a strategy forced, and gives how many searches that strategy took. */
export function withSetup(setup: Setup, body: () => void): number {
  const { strategy, sizes, slots }: { strategy?: Strategy; sizes?: typeof pieceSizes; slots?: number } =
    SETUPS[setup];
  const usualSizes = { ...pieceSizes };
  const usualSlots = cacheLimit.slots;
  cacheLimit.slots = slots ?? usualSlots;
  Object.assign(forced, { strategy, uses: 0 });
  Object.assign(pieceSizes, sizes);
  try {
    body();
    return forced.uses;
  } finally {
    forced.strategy = undefined;
    cacheLimit.slots = usualSlots;
    Object.assign(pieceSizes, usualSizes);
  }
}
