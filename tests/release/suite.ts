// Runs the vectors inside another runtime. It is bundled with them, so it uses no API of the host.
import { Checksum } from "../../mod.ts";
import type { RegexCase, TemplateCase } from "../../vectors/regex_cases.ts";
import { checkRegexCase, checkTemplateCase } from "../regex/conformance.ts";
import { ALL_SETUPS, withSetup } from "../regex/strategies.ts";
import { FILE_CHECKS } from "../support/conformance.ts";
import { onPath, type Path } from "../support/paths.ts";

export const PASSED = "passed";

/** What a run saw. Each outcome is {@link PASSED} or an error's message. */
export interface Report {
  /** By the name of the file. */
  files: Record<string, string>;
  resumableDigest: string;
  /** Whether the host compiles WASM. This shows that a run tested the host that it was meant to. */
  allowsWasm: boolean;
}

function outcomeOf(job: () => unknown): string {
  try {
    job();
    return PASSED;
  } catch (error) {
    return (error as Error).message;
  }
}

function checkFile(name: string, cases: unknown[], paths: Path[]): void {
  if (name === "regex") {
    for (const setup of ALL_SETUPS) withSetup(setup, () => (cases as RegexCase[]).forEach(checkRegexCase));
  } else if (name === "regex_templates") {
    (cases as TemplateCase[]).forEach(checkTemplateCase);
  } else {
    for (const path of paths) onPath(path, () => FILE_CHECKS[name].check(cases));
  }
}

/** The "host" path switches nothing off, so it is what a user gets. */
export function runSuite(vectors: Record<string, unknown[]>, paths: Path[]): Report {
  const outcomes = Object.entries(vectors).map((
    [name, cases],
  ) => [name, outcomeOf(() => checkFile(name, cases, paths))]);
  const emptyModule = Uint8Array.of(0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0);
  return {
    files: Object.fromEntries(outcomes),
    resumableDigest: outcomeOf(() =>
      Checksum.restore(new Checksum("sha256", { resumable: true }).update("abc").save()).digest()
    ),
    allowsWasm: outcomeOf(() => new WebAssembly.Module(emptyModule)) === PASSED,
  };
}
