import { codeUnder } from "../support/manual.ts";
import { LOOPBACK } from "../support/server.ts";

/** Imports the code under a heading of the manual, so that what is tested is what a reader copies. */
export function recipe<Exports>(heading: string, page = "recipes.md"): Promise<Exports> {
  const code = codeUnder(page, `## ${heading}`)
    .replace("@bytekit/bytekit", import.meta.resolve("../../mod.ts"));
  return import(`data:application/typescript,${encodeURIComponent(code)}`);
}

/** For a test of a real client: whatever its defaults, it can reach no other host. */
export const LOOPBACK_ONLY: Omit<Deno.TestDefinition, "name" | "fn"> = {
  permissions: { net: [LOOPBACK], env: true, read: true, run: true, sys: true },
};
