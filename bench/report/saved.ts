// The raw measurements, which are kept between runs of the report in a file that git ignores.
import type { Footprint } from "./footprint.ts";
import { type Row, rowsOf } from "./rows.ts";
import type { Samples } from "./sample.ts";

/** What is measured at one time: a benchmark file, or the footprint. */
export interface Part {
  name: string;
  machine: string;
  samples?: Samples[];
  footprint?: Footprint;
}

export const FOOTPRINT = "footprint";

const BENCH = new URL("../", import.meta.url);
const FILE = new URL("samples.jsonl", BENCH);

/** The NAME of each `bench/NAME_bench.ts`, and the footprint. */
export const PART_NAMES: string[] = [
  ...Array.from(Deno.readDirSync(BENCH)).flatMap(({ name }) => name.match(/^\w+(?=_bench\.ts$)/) ?? [])
    .sort(),
  FOOTPRINT,
];

export function savedParts(): Part[] {
  try {
    const parts = Deno.readTextFileSync(FILE).split("\n").filter(Boolean).map((line): Part =>
      JSON.parse(line)
    );
    return PART_NAMES.flatMap((wanted) => parts.filter(({ name }) => name === wanted));
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return [];
    throw error;
  }
}

/** Takes the place of an earlier part of the same name. */
export function save(part: Part): void {
  const parts = [...savedParts().filter(({ name }) => name !== part.name), part];
  Deno.writeTextFileSync(FILE, parts.map((part) => `${JSON.stringify(part)}\n`).join(""));
}

export function rowsIn(parts: Part[]): Row[] {
  return parts.flatMap(({ name, samples = [] }) => rowsOf(name, samples));
}
