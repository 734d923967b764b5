// Times the groups of one benchmark file, and prints a line of JSON for each. `deno bench` reports no
// median, and runs the ways of a group one after another, so that a slow spell of the machine hits only one.
//
//   deno run -A bench/report/sample.ts bench/NAME_bench.ts [PART_OF_A_GROUP'S_NAME] [WAYS_TO_SKIP]
//
// WAYS_TO_SKIP is JSON: for the name of a group, a list of names of its ways.
import { pathToFileURL } from "node:url";
import { groups, type Jobs } from "../compare.ts";

/** For each way of a group, nanoseconds for one job in each round. */
export interface Samples {
  group: string;
  bytes?: number;
  times: Record<string, number[]>;
}

/** A sample is long enough to hold its share of collecting garbage. */
const SAMPLE_MS = 8;
const ROUNDS = 7;
/** A way stops early, once it has this many rounds and they have taken this long. */
const MIN_ROUNDS = 3;
const MAX_WAY_MS = 200;

const MIN_WARM_MS = 50;
const MAX_WARM_MS = 300;
/** A way is warm once this many samples in a row have not beaten its best by a tenth. */
const LEVEL_SAMPLES = 4;

async function millisecondsFor(job: () => unknown, calls: number): Promise<number> {
  const began = performance.now();
  for (let call = 0; call < calls; call++) {
    const result = job();
    if (result instanceof Promise) await result;
  }
  return performance.now() - began;
}

/** Warms a job up, and gives how many calls make a sample. */
async function callsPerSample(job: () => unknown): Promise<number> {
  let [calls, best, level] = [1, Infinity, 0];
  for (let spent = 0; spent < (level < LEVEL_SAMPLES ? MAX_WARM_MS : MIN_WARM_MS);) {
    const time = await millisecondsFor(job, calls);
    spent += time;
    level = time / calls < 0.9 * best ? 0 : level + 1;
    best = Math.min(best, time / calls);
    calls = Math.ceil(calls * Math.min(4, SAMPLE_MS / time));
  }
  return calls;
}

async function sample(jobs: Jobs, skipped: string[] = []): Promise<Samples["times"]> {
  const ways = [];
  for (const [name, job] of Object.entries(jobs)) {
    if (skipped.includes(name)) continue;
    ways.push({ name, job, calls: await callsPerSample(job), spent: 0, times: [] as number[] });
  }
  for (let round = 0; round < ROUNDS; round++) {
    for (const way of ways.filter(({ spent }) => round < MIN_ROUNDS || spent < MAX_WAY_MS)) {
      const time = await millisecondsFor(way.job, way.calls);
      way.spent += time;
      way.times.push(1e6 * time / way.calls);
    }
  }
  return Object.fromEntries(ways.map(({ name, times }) => [name, times]));
}

const [file, wanted = "", toSkip = "{}"] = Deno.args;
const skipped: Record<string, string[]> = JSON.parse(toSkip);
await import(pathToFileURL(file).href);
for (const [group, { jobs, bytes }] of groups) {
  if (group.includes(wanted)) {
    console.log(
      JSON.stringify({ group, bytes, times: await sample(jobs, skipped[group]) } satisfies Samples),
    );
  }
}
