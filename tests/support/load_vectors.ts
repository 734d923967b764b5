import type { VectorFile } from "../../vectors/format.ts";

/** Reads the cases of `vectors/NAME.json`. Code that runs them stays free of Deno's APIs. */
export function loadVectors<Case>(name: string): Case[] {
  const url = new URL(`../../vectors/${name}.json`, import.meta.url);
  const { cases }: VectorFile<Case> = JSON.parse(Deno.readTextFileSync(url));
  if (cases.length === 0) throw new Error(`Cannot test with ${name}.json: it has no cases`);
  return cases;
}
