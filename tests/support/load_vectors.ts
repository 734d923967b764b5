import type { ChecksumCase } from "../../vectors/checksum_cases.ts";
import type { VectorFile } from "../../vectors/format.ts";

const FOLDER = new URL("../../vectors/", import.meta.url);

/** The NAME of every `vectors/NAME.json`. */
export function vectorNames(): string[] {
  return [...Deno.readDirSync(FOLDER)].flatMap(({ name }) => name.match(/.*(?=\.json$)/) ?? []).sort();
}

/** Reads the cases of `vectors/NAME.json`. Code that runs them stays free of Deno's APIs. */
export function loadVectors<Case>(name: string): Case[] {
  const { cases }: VectorFile<Case> = JSON.parse(Deno.readTextFileSync(new URL(`${name}.json`, FOLDER)));
  if (cases.length === 0) throw new Error(`Cannot test with ${name}.json: it has no cases`);
  return cases;
}

/** A checksum's vector that is long enough to take many reads. */
export function severalMebibytes(name: string): ChecksumCase {
  return loadVectors<ChecksumCase>(name)
    .find(({ input, previous }) => "seed" in input && input.length > 2 ** 21 && !previous)!;
}
