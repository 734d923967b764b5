// Times the groups of one benchmark file, and prints a line of JSON for each. `deno bench` reports no
// median, and runs the ways of a group one after another, so that a slow spell of the machine hits only one.
//
//   deno run -A bench/report/sample.ts bench/NAME_bench.ts [PART_OF_A_GROUP'S_NAME]
import { pathToFileURL } from "node:url";
import { groups, type Jobs } from "../compare.ts";

/** For each way of a group, nanoseconds for one job in each round. */
export interface Samples {
  group: string;
  times: Record<string, number[]>;
}

/** A sample is long enough to hold its share of collecting garbage. */
const SAMPLE_MS = 12;
const WARM_MS = 120;
const ROUNDS = 21;
/** A slow group stops early, once it has this many rounds and has taken this long. */
const MIN_ROUNDS = 7;
const MAX_GROUP_MS = 4000;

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
  let calls = 1;
  for (let spent = 0; spent < WARM_MS;) {
    const time = await millisecondsFor(job, calls);
    spent += time;
    calls = Math.ceil(calls * Math.min(4, SAMPLE_MS / time));
  }
  return calls;
}

async function sample(jobs: Jobs): Promise<Samples["times"]> {
  const ways = [];
  for (const [name, job] of Object.entries(jobs)) {
    ways.push({ name, job, calls: await callsPerSample(job), times: [] as number[] });
  }
  const end = performance.now() + MAX_GROUP_MS;
  for (let round = 0; round < ROUNDS && (round < MIN_ROUNDS || performance.now() < end); round++) {
    for (const { job, calls, times } of ways) times.push(1e6 * await millisecondsFor(job, calls) / calls);
  }
  return Object.fromEntries(ways.map(({ name, times }) => [name, times]));
}

const [file, wanted = ""] = Deno.args;
await import(pathToFileURL(file).href);
for (const [group, jobs] of groups) {
  if (group.includes(wanted)) {
    console.log(JSON.stringify({ group, times: await sample(jobs) } satisfies Samples));
  }
}
