import { enabled } from "../../src/core/switches.ts";
import { cueLimit } from "../../src/regex/sets/literals/cues.ts";
import { automatonLimit } from "../../src/regex/sets/literals/lazy_automaton.ts";
import { scanSizes } from "../../src/regex/sets/literals/scanner.ts";
import { memberSizes } from "../../src/regex/sets/member.ts";
import { blockSizes } from "../../src/regex/sets/roster.ts";
import { setSizes } from "../../src/regex/sets/set_matcher.ts";
import { holdSizes } from "../../src/regex/streams/stream_search.ts";

type Changes = [settings: object, changes: object][];

const SCANNED: Changes = [[cueLimit, { maxHits: 0.99 }], [setSizes, { maxFew: 0, maxJoinedSize: 0 }]];
const CARRIED: Changes = [[holdSizes, { perChunk: 0, perUnit: 0, maxSavings: 0 }]];

/** Each way to run a set, with all its edges inside short subjects. A set must be made under the way that runs it. */
export const SET_WAYS = {
  "the usual choice": [],
  "with no scan, searching all that is held again": [
    [cueLimit, { maxHits: 0 }],
    [setSizes, { maxUnion: 0, maxJoinedSize: 0 }],
    [holdSizes, { perChunk: Infinity, maxSavings: Infinity }],
  ],
  "by the kernel, in tiny blocks": [
    ...SCANNED,
    [scanSizes, { minKernel: 0, beforeKernel: 0, piece: 19 }],
    [blockSizes, { first: 1, most: 40 }],
    [setSizes, { maxUnion: 40, minLong: 0 }],
  ],
  "with no WASM and a tiny automaton, carrying each try": [
    ...SCANNED,
    ...CARRIED,
    [enabled, { wasm: false }],
    [automatonLimit, { size: 300, perRootItem: 0 }],
  ],
  "by each pattern's own search in tiny stretches": [
    ...SCANNED,
    [memberSizes, { credit: 20, firstStretch: 4, firstLostUnits: -Infinity }],
    [blockSizes, { first: 7 }],
    [setSizes, { minLong: 0 }],
  ],
  "behind a union's lookout, in tiny blocks": [
    [cueLimit, { maxHits: 0.99 }],
    [setSizes, { maxFew: 0, minLong: 0 }],
    [blockSizes, { most: 4, afterGap: 1, minGap: 2 }],
  ],
  "as one pattern where it can, carrying each try": [...CARRIED, [cueLimit, { maxHits: 0 }], [setSizes, {
    minLong: 2,
  }]],
} satisfies Record<string, Changes>;

export type SetWay = keyof typeof SET_WAYS;
export const ALL_SET_WAYS = Object.keys(SET_WAYS) as SetWay[];
export const PLAIN_WAY = ALL_SET_WAYS[1];

export function withSetWay<T>(way: SetWay, body: () => T): T {
  const changes: Changes = SET_WAYS[way];
  const usual = changes.map(([settings]) => ({ ...settings }));
  for (const [settings, changed] of changes) Object.assign(settings, changed);
  try {
    return body();
  } finally {
    changes.forEach(([settings], i) => Object.assign(settings, usual[i]));
  }
}
