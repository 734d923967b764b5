// Runs the vectors and the hot runs inside another runtime, so it uses no API that some host lacks.
import { Checksum, checksumOf, ChecksumStream } from "../../mod.ts";
import { DIGESTS } from "../../src/digest/algorithms.ts";
import type { RegexCase, TemplateCase } from "../../vectors/regex_cases.ts";
import { checkRegexCase, checkTemplateCase } from "../regex/conformance.ts";
import { ALL_SETUPS, withSetup } from "../regex/strategies.ts";
import { FILE_CHECKS } from "../support/conformance.ts";
import { onPath, type Path } from "../support/paths.ts";
import { HOT_RUNS, regexWhenHot } from "./hot_runs.ts";

export interface Report {
  /** The names of the files of vectors that were run. */
  files: string[];
  /** For each check that failed, its name and its error. */
  failures: string[];
  /** Whether the kernels loaded. This also shows that a run tested the host that it was meant to. */
  hasKernels: boolean;
}

/** A forced engine gets one case in this many here, and all of them in ../regex/. */
const SETUP_STRIDE = 4;

function checkFile(name: string, cases: unknown[], paths: Path[]): void {
  if (name === "regex_templates") {
    (cases as TemplateCase[]).forEach(checkTemplateCase);
  } else if (name.startsWith("regex")) {
    (cases as RegexCase[]).forEach(checkRegexCase);
    ALL_SETUPS.forEach((setup, turn) => {
      const share = (cases as RegexCase[]).filter((_, index) => (index + turn) % SETUP_STRIDE === 0);
      withSetup(setup, () => share.forEach(checkRegexCase));
    });
  } else {
    for (const path of paths) onPath(path, () => FILE_CHECKS[name].check(cases));
  }
}

/** The digest is that of "abc" in FIPS 180. */
async function checkStreams(): Promise<void> {
  const expected = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";
  const sum = Checksum.restore(new Checksum("sha256", { resumable: true }).update("a").save());
  const rest = new Blob(["bc"]).stream().pipeThrough(new ChecksumStream(sum, { expected }));
  await checksumOf("crc32", rest);
  for (const source of [new Blob(["abc"]), new Response("abc"), Uint8Array.of(97, 98, 99).buffer]) {
    if (await checksumOf("sha256", source) !== expected) throw new Error(`${source} gave another digest`);
  }
}

/** The "host" path switches nothing off, so it is what a user gets. */
export async function runSuite(vectors: Record<string, unknown[]>, paths: Path[]): Promise<Report> {
  const failures: string[] = [];
  async function check(name: string, job: () => unknown): Promise<void> {
    try {
      await job();
    } catch (error) {
      failures.push(`${name}: ${error}`);
    }
  }

  await check("streams", checkStreams);
  // The hot runs come first, so that the vectors meet optimized code.
  for (const path of paths) {
    for (const [name, run] of Object.entries(HOT_RUNS)) {
      await check(`${name}, ${path}`, () => onPath(path, run));
    }
  }
  await check("regexWhenHot", () => regexWhenHot(5000));
  for (const setup of ALL_SETUPS) {
    await check(`regexWhenHot, ${setup}`, () => withSetup(setup, () => regexWhenHot(500)));
  }
  for (const [name, cases] of Object.entries(vectors)) await check(name, () => checkFile(name, cases, paths));
  return { files: Object.keys(vectors), failures, hasKernels: DIGESTS.sha256.kernel().isWasm };
}
