import type { Mode } from "../../src/regex/common/mode.ts";
import type { Subject } from "../../src/regex/common/subject.ts";
import { cacheLimit } from "../../src/regex/engines/automata/lazy_dfa.ts";
import { partSizes } from "../../src/regex/engines/host/needles.ts";
import { hostPieceSizes } from "../../src/regex/engines/host/pieces.ts";
import { pieceSizes } from "../../src/regex/engines/wasm/runner.ts";
import { type Chooser, type EngineName, force, type Forcing } from "../../src/regex/search/chooser.ts";

interface Forced {
  engine?: EngineName;
  isQuick?: boolean;
  isOnePass?: boolean;
  /** Puts the edges of the WASM window and of the host's pieces inside short subjects, and fills the DFA's cache. */
  isTiny?: boolean;
}

/** Each way to run a pattern. */
export const SETUPS = {
  "the usual choice": {},
  "backtrack": { engine: "backtrack" },
  "one pass, and backtrack by its quick entry": { engine: "backtrack", isQuick: true, isOnePass: true },
  "memo": { engine: "memo" },
  "dfa": { engine: "dfa" },
  "dfa with a tiny cache": { engine: "dfa", isTiny: true },
  "pike": { engine: "pike" },
  "wasm": { engine: "wasm" },
  "wasm in tiny pieces": { engine: "wasm", isTiny: true },
  "wasm by its quick entry": { engine: "wasm", isQuick: true },
  "needles": { engine: "needles", isTiny: true },
  "host": { engine: "host" },
  "host in tiny pieces": { engine: "host", isTiny: true },
  "host by its quick entry": { engine: "host", isQuick: true },
} satisfies Record<string, Forced>;

export type Setup = keyof typeof SETUPS;
export const ALL_SETUPS = Object.keys(SETUPS) as Setup[];

const SIZES = [
  [cacheLimit, { slots: 600 }],
  [pieceSizes, { first: 2, usual: 8, most: 128 }],
  [partSizes, { first: 2, most: 8 }],
  [hostPieceSizes, { first: 2, most: 8, longestStretch: 6 }],
];

/** Runs `body` with an engine forced, and gives how many searches that engine took. */
export function withSetup(setup: Setup, body: () => void): number {
  const { engine: name, isQuick, isOnePass, isTiny }: Forced = SETUPS[setup];
  const usual = SIZES.map(([sizes]) => ({ ...sizes }));
  let uses = 0;
  const use = (chooser: Chooser, subject: Subject, mode: Mode) => {
    const isAble = chooser.allows(name!, subject, mode) && chooser.engine(name!) !== undefined;
    uses += +isAble;
    return isAble;
  };
  const quick: Forcing["quick"] = (chooser, subject, mode) => {
    if (!isQuick || !use(chooser, subject, mode)) return undefined;
    if (name === "backtrack") return chooser.engine("backtrack");
    if (name === "wasm") return chooser.engine("wasm");
    const host = chooser.engine("host")!;
    return typeof subject === "string" && subject.length <= host.maxLength ? host : undefined;
  };
  const outer = force(
    name && {
      quick,
      plan(...call) {
        if (!use(...call)) return [["backtrack", Infinity]];
        return ["dfa", "pike", "memo"].includes(name) ? [] : [[name, Infinity], ["backtrack", Infinity]];
      },
      usesOnePass: isOnePass === true,
      skipsDfa: name === "pike",
    },
  );
  if (isTiny) { for (const [sizes, tiny] of SIZES) Object.assign(sizes, tiny); }
  try {
    body();
    return uses;
  } finally {
    force(outer);
    SIZES.forEach(([sizes], i) => Object.assign(sizes, usual[i]));
  }
}
