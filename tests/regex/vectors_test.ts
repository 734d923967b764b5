import { assert, assertEquals } from "@std/assert";
import type { RegexCase, TemplateCase } from "../../vectors/regex_cases.ts";
import { loadVectors, vectorNames } from "../support/load_vectors.ts";
import { onPath } from "../support/paths.ts";
import { checkRegexCase, checkTemplateCase } from "./conformance.ts";
import { ALL_SETUPS, withSetup } from "./strategies.ts";

const cases = vectorNames().filter((name) => name.startsWith("regex") && name !== "regex_templates")
  .flatMap(loadVectors<RegexCase>);

function differences<Case>(all: Case[], check: (entry: Case) => void): string[] {
  return all.flatMap((entry) => {
    try {
      check(entry);
      return [];
    } catch (error) {
      return String(error).slice(0, 600);
    }
  });
}

for (const setup of ALL_SETUPS) {
  Deno.test(`Regex gives the recorded answers under ${setup}`, () => {
    const uses = withSetup(setup, () => assertEquals(differences(cases, checkRegexCase), []));
    assert(setup === "the usual choice" || uses > 500, `the strategy took only ${uses} searches`);
  });
}

Deno.test("Regex gives the recorded answers where WASM is forbidden", () => {
  const check = () => assertEquals(differences(cases, checkRegexCase), []);
  assertEquals(onPath("typescript", () => withSetup("wasm", check)), 0);
});

Deno.test("Regex.checkReplacement and Regex.escape give GLib's answers", () => {
  assertEquals(differences(loadVectors<TemplateCase>("regex_templates"), checkTemplateCase), []);
});
