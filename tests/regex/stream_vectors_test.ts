import { assert } from "@std/assert";
import type { RegexCase } from "../../vectors/regex_cases.ts";
import { loadVectors, vectorNames } from "../support/load_vectors.ts";
import { checkCaseInChunks } from "./stream_conformance.ts";
import { ALL_SETUPS, withSetup } from "./strategies.ts";

const cases = vectorNames().filter((name) => name.startsWith("regex") && name !== "regex_templates")
  .flatMap(loadVectors<RegexCase>);

for (const setup of ALL_SETUPS) {
  Deno.test(`Every vector, cut at every place, gives the answers of the whole under ${setup}`, () => {
    let compared = 0;
    withSetup(setup, () => cases.forEach((entry) => compared += checkCaseInChunks(entry)));
    assert(compared > 10 * cases.length, `only ${compared} were compared`);
  });
}
