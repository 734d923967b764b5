import { ANCHORED, type Mode, PARTIAL } from "../../src/regex/common/mode.ts";
import type { Subject } from "../../src/regex/common/subject.ts";
import { cacheLimit } from "../../src/regex/engines/automata/lazy_dfa.ts";
import type { RegExpEngine } from "../../src/regex/engines/host/regexp_engine.ts";
import { partSizes } from "../../src/regex/engines/host/scan.ts";
import { pieceSizes } from "../../src/regex/engines/wasm/runner.ts";
import { allowsHost, type Chooser, type EngineName, forced, turn } from "../../src/regex/search/chooser.ts";

interface Forced {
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
} satisfies Record<string, Forced>;

export type Setup = keyof typeof SETUPS;
export const ALL_SETUPS = Object.keys(SETUPS) as Setup[];

const SIZES = [[cacheLimit, { slots: 600 }], [pieceSizes, { first: 2, usual: 8, most: 128 }], [partSizes, {
  first: 2,
  most: 8,
}]];

/** The engine, if it can answer a call. */
function ableEngine(name: EngineName, chooser: Chooser, subject: Subject, start: number, mode: Mode) {
  const isScan = name === "needles" || name === "scan";
  if (mode.flags & PARTIAL && (isScan || name === "wasm")) return undefined;
  if (isScan && mode.flags & ANCHORED) return undefined;
  const engine = chooser.engine(name, subject);
  if (name !== "host" || !engine) return engine;
  // That is how a match asks for the places of its groups, which the host does not give.
  const wantsPlaces = mode.flags & ANCHORED && mode.matchLimit === Number.MAX_SAFE_INTEGER;
  const fits = subject.length - start <= (engine as RegExpEngine).maxLength;
  return fits && !wantsPlaces && allowsHost(chooser.program, mode) ? engine : undefined;
}

/** Runs `body` with an engine forced, and gives how many searches that engine took. */
export function withSetup(setup: Setup, body: () => void): number {
  const { engine: name, isQuick, isTiny }: Forced = SETUPS[setup];
  const usual = SIZES.map(([sizes]) => ({ ...sizes }));
  let uses = 0;
  const use = (chooser: Chooser, subject: Subject, start: number, mode: Mode) => {
    const engine = ableEngine(name!, chooser, subject, start, mode);
    if (engine) uses++;
    return engine;
  };
  forced.by = name && {
    quick: (...call) => isQuick ? use(...call) : undefined,
    plan(...call) {
      if (!use(...call)) return [turn("backtrack")];
      return ["dfa", "pike", "memo"].includes(name) ? [] : [turn(name), turn("backtrack")];
    },
    skipsDfa: name === "pike",
  };
  if (isTiny) { for (const [sizes, tiny] of SIZES) Object.assign(sizes, tiny); }
  try {
    body();
    return uses;
  } finally {
    forced.by = undefined;
    SIZES.forEach(([sizes], i) => Object.assign(sizes, usual[i]));
  }
}
