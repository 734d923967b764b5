import { assert } from "@std/assert";
import type { RegexCase } from "../../vectors/regex_cases.ts";
import { loadVectors, vectorNames } from "../support/load_vectors.ts";
import { checkCaseInChunks } from "./stream_conformance.ts";
import { ALL_SETUPS, withSetup } from "./strategies.ts";

const cases = vectorNames().filter((name) => name.startsWith("regex") && name !== "regex_templates")
  .flatMap(loadVectors<RegexCase>);

/** Each engine gets one vector in `stride`. */
export function testVectorsInChunks(stride: number): void {
  ALL_SETUPS.forEach((setup, turn) => {
    const share = cases.filter((_, index) => (index + turn) % stride === 0);
    Deno.test(`${share.length} vectors, cut at every place, give the answers of the whole under ${setup}`, () => {
      let compared = 0;
      withSetup(setup, () => share.forEach((entry) => compared += checkCaseInChunks(entry, true)));
      assert(compared > 10 * share.length, `only ${compared} were compared`);
    });
  });
}
