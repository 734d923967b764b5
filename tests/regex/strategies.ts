import { cacheLimit } from "../../src/regex/engines/automata/lazy_dfa.ts";
import { partSizes } from "../../src/regex/engines/host/scan.ts";
import { pieceSizes } from "../../src/regex/engines/wasm/runner.ts";
import { type EngineName, forced } from "../../src/regex/search/chooser.ts";

interface Forcing {
  engine?: EngineName;
  isQuick?: boolean;
  /** Puts the edges of the WASM window and of a scan's parts inside short subjects, and fills the DFA's cache. */
  isTiny?: boolean;
}

/** Each way to run a pattern. */
export const SETUPS = {
  "the usual choice": {},
  "backtrack": { engine: "backtrack" },
  "one pass": { engine: "onePass", isQuick: true },
  "memo": { engine: "memo" },
  "dfa": { engine: "dfa" },
  "dfa with a tiny cache": { engine: "dfa", isTiny: true },
  "pike": { engine: "pike" },
  "wasm": { engine: "wasm" },
  "wasm in tiny pieces": { engine: "wasm", isTiny: true },
  "wasm by its quick entry": { engine: "wasm", isQuick: true },
  "needles": { engine: "needles", isTiny: true },
  "scan": { engine: "scan", isTiny: true },
  "host": { engine: "host", isQuick: true },
} satisfies Record<string, Forcing>;

export type Setup = keyof typeof SETUPS;
export const ALL_SETUPS = Object.keys(SETUPS) as Setup[];

const SIZES = [[cacheLimit, { slots: 600 }], [pieceSizes, { first: 2, usual: 8, most: 128 }], [partSizes, {
  first: 2,
  most: 8,
}]];

/** Runs `body` with an engine forced, and gives how many searches that engine took. */
export function withSetup(setup: Setup, body: () => void): number {
  const { engine, isQuick = false, isTiny }: Forcing = SETUPS[setup];
  const usual = SIZES.map(([sizes]) => ({ ...sizes }));
  Object.assign(forced, { engine, isQuick, uses: 0 });
  if (isTiny) { for (const [sizes, tiny] of SIZES) Object.assign(sizes, tiny); }
  try {
    body();
    return forced.uses;
  } finally {
    forced.engine = undefined;
    SIZES.forEach(([sizes], i) => Object.assign(sizes, usual[i]));
  }
}
