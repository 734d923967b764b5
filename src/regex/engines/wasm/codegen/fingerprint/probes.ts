// Picks the few tests of a fingerprint that together cost the least, counting the tries that they let by.
import type { ByteSet, Comparisons } from "../byte_sets.ts";

/** A test of the byte at `offset`: for one set, or for each of up to eight shapes at once, as in Teddy. */
export type Probe = { offset: number } & ({ set: ByteSet; comparisons: Comparisons } | { sets: ByteSet[] });

export interface Option {
  probe: Probe;
  /** In vector instructions. */
  cost: number;
  /** How often a byte passes: for each shape, or for all of them alike. */
  chances: number[];
}

/** Probes, and what they and their false alarms cost for 16 bytes. */
export interface Choice {
  probes: Probe[];
  cost: number;
}

const MAX_PROBES = 8;
/** Some shapes fall only to several probes together, so the search goes this far past the last that paid. */
const PATIENCE = 3;
/** Neighbouring bytes are far from independent, so each chance counts for less than it is. */
const DEPENDENCE = 0.75;

function costOf(chosen: Option[], tryCost: number): number {
  let common = 1;
  let byShape: number[] = [];
  for (const { probe, chances } of chosen) {
    if ("sets" in probe) byShape = chances.map((chance, i) => (byShape[i] ?? 1) * chance);
    else common *= chances[0];
  }
  if (byShape.length > 0) common *= Math.min(1, byShape.reduce((sum, chance) => sum + chance));
  return chosen.reduce((sum, { cost }) => sum + cost, 16 * tryCost * common ** DEPENDENCE);
}

function chooseGreedily(options: Option[], tryCost: number): Choice {
  let chosen: Option[] = [];
  let best = chosen;
  while (options.length > 0 && chosen.length < Math.min(MAX_PROBES, best.length + PATIENCE)) {
    const costs = options.map((option) => costOf([...chosen, option], tryCost));
    const next = options[costs.indexOf(Math.min(...costs))];
    chosen = [...chosen, next];
    options = options.filter(({ probe }) => probe.offset !== next.probe.offset);
    if (costOf(chosen, tryCost) < costOf(best, tryCost)) best = chosen;
  }
  return { probes: best.map(({ probe }) => probe), cost: costOf(best, tryCost) };
}

/** Look-ups pay only when several work together, so they also get a round of their own. */
export function chooseProbes(options: Option[], tryCost: number): Choice {
  const mixed = chooseGreedily(options, tryCost);
  const lookUps = chooseGreedily(options.filter(({ probe }) => "sets" in probe), tryCost);
  return lookUps.cost < mixed.cost ? lookUps : mixed;
}

/** At how many places of a text all the probes pass. */
export function countPasses(probes: Probe[], text: Uint8Array): number {
  const shapes = new Uint8Array(text.length).fill(255);
  for (const probe of probes) {
    const passing = new Uint8Array(256);
    if ("set" in probe) { for (const byte of probe.set) passing[byte] = 255; }
    else probe.sets.forEach((set, shape) => set.forEach((byte) => passing[byte] |= 1 << shape));
    for (let at = 0; at < text.length; at++) shapes[at] &= passing[text[at + probe.offset] ?? 255];
  }
  return shapes.reduce((count, bits) => count + Math.sign(bits), 0);
}
