// Runs the vectors and the hot runs inside another runtime, so it uses no API that some host lacks.
import {
  Checksum,
  checksumOf,
  ChecksumStream,
  Regex,
  RegexMatchStream,
  RegexReplaceStream,
  RegexScanStream,
  RegexSplitStream,
} from "../../mod.ts";
import { DIGESTS } from "../../src/digest/algorithms.ts";
import type { RegexCase, TemplateCase } from "../../vectors/regex_cases.ts";
import { checkRegexCase, checkTemplateCase } from "../regex/conformance.ts";
import { checkCaseInChunks } from "../regex/stream_conformance.ts";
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
const SETUP_STRIDE = 7;
/** The streams get one in this many here, and all in streams.release.ts. */
const STREAM_STRIDE = 16;

function checkFile(name: string, cases: unknown[], paths: Path[]): void {
  if (name === "regex_templates") {
    (cases as TemplateCase[]).forEach(checkTemplateCase);
  } else if (name.startsWith("regex")) {
    (cases as RegexCase[]).forEach(checkRegexCase);
    (cases as RegexCase[]).filter((_, index) => index % STREAM_STRIDE === 0).forEach((entry) =>
      checkCaseInChunks(entry, false)
    );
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

/** The text is long enough for the fast engines, and is cut inside a character and inside a match. */
async function checkRegexStreams(): Promise<void> {
  const key = new Regex("\\bkéy_\\w+");
  const bytes = new TextEncoder().encode("a kéy_12, ".repeat(20000));
  async function through<Out>(stream: TransformStream<Uint8Array, Out>): Promise<Out[]> {
    if (!(stream instanceof TransformStream)) throw new Error(`${stream} is no TransformStream`);
    let at = 0;
    const source = new ReadableStream<Uint8Array>({
      pull: (controller) =>
        at < bytes.length ? controller.enqueue(bytes.slice(at, at += 30001)) : controller.close(),
    });
    const reader = source.pipeThrough(stream).getReader();
    const items: Out[] = [];
    for (let next; !(next = await reader.read()).done;) items.push(next.value);
    return items;
  }
  const decoder = new TextDecoder();
  const replaced = await through(new RegexReplaceStream<Uint8Array>(key, "#"));
  const parts = await through(new RegexScanStream<Uint8Array>(key));
  const answers = [
    replaced.map((chunk) => decoder.decode(chunk, { stream: true })).join("") === "a #, ".repeat(20000),
    (await through(new RegexSplitStream<Uint8Array>(key))).length === 20001,
    (await through(new RegexMatchStream<Uint8Array>(key))).filter(({ start }, i) => start === 11 * i + 2)
      .length === 20000,
    parts.map(({ text, match }) => match ? "#" : decoder.decode(text)).join("") === "a #, ".repeat(20000),
  ];
  if (answers.includes(false)) {
    throw new Error(`of replacing, splitting, matching and scanning, these were right: ${answers}`);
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
  await check("regex streams", checkRegexStreams);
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
