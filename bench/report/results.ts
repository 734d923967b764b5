// Samples every benchmark, and sets bytekit beside the fastest peers of each group.
import { outputOf, ROOT } from "../../tests/support/run.ts";
import type { Samples } from "./sample.ts";

/** A way to do a job, and the nanoseconds that it takes. */
export interface Timing {
  name: string;
  time: number;
}

export interface Row {
  /** The NAME of `bench/NAME_bench.ts`. */
  file: string;
  job: string;
  time: number;
  /** With the host's native modules off, where the group measures that. */
  hostOff?: number;
  /** The fastest that runs on any host. */
  peer?: Timing;
  native?: Timing;
}

const NATIVE = " (native)";

function fastest(timings: Timing[]): Timing | undefined {
  const [best] = timings.toSorted((a, b) => a.time - b.time);
  return best && { ...best, name: best.name.replace(NATIVE, "") };
}

export interface Results {
  /** For each benchmark, its slowest run's median over its fastest's, in rising order. */
  spreads: number[];
  rows: Row[];
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Each file runs in a process of its own. */
async function sampleAll(): Promise<(Samples & { file: string })[]> {
  const files = Array.from(
    Deno.readDirSync(`${ROOT}bench`),
    ({ name }) => name.match(/^(\w+)_bench\.ts$/)?.[1],
  );
  const samples = [];
  for (const file of files.filter((file) => file !== undefined).sort()) {
    const args = ["run", "-A", "bench/report/sample.ts", `bench/${file}_bench.ts`];
    const lines = (await outputOf(Deno.execPath(), args)).trim().split("\n");
    samples.push(...lines.map((line) => ({ file, ...JSON.parse(line) })));
  }
  return samples;
}

/** A time is the median of all runs' samples. */
export async function measureSpeed(runs: number): Promise<Results> {
  const all = [];
  for (let run = 0; run < runs; run++) all.push(...await sampleAll());
  const spreads: number[] = [];
  const rows = Array.from(Map.groupBy(all, ({ group }) => group), ([job, repeats]) => {
    const timings = Object.keys(repeats[0].times).map((name) => {
      const medians = repeats.map(({ times }) => median(times[name]));
      spreads.push(Math.max(...medians) / Math.min(...medians));
      return { name, time: median(repeats.flatMap(({ times }) => times[name])) };
    });
    const timeOf = (wanted: string) => timings.find(({ name }) => name === wanted)?.time;
    const peers = timings.filter(({ name }) => !name.startsWith("bytekit"));
    return {
      file: repeats[0].file,
      job,
      time: timeOf("bytekit")!,
      hostOff: timeOf("bytekit, host off"),
      peer: fastest(peers.filter(({ name }) => !name.endsWith(NATIVE))),
      native: fastest(peers.filter(({ name }) => name.endsWith(NATIVE))),
    };
  });
  return { spreads: spreads.sort((a, b) => a - b), rows };
}

export interface Headline {
  label: string;
  ratio: number;
}

/** For each label, the jobs whose geometric mean it shows. */
const HEADLINES: Record<string, RegExp> = {
  "crc32, 1 MiB": /^crc32, 1 MiB$/,
  "crc32c, 1 MiB": /^crc32c, 1 MiB$/,
  "crc64nvme, 1 MiB": /^crc64nvme, 1 MiB$/,
  "adler32, 1 MiB": /^adler32, 1 MiB$/,
  "md5, 1 MiB": /^md5, 1 MiB$/,
  "sha256, 1 MiB": /^sha256, 1 MiB$/,
  "sha256, 64 B": /^sha256, 64 B$/,
  "HMAC-SHA256, 64 B": /^hmac-sha256, 64 B$/,
  "md5 of 1,024 messages": /^md5 of 1,024 messages, 256 B$/,
  "regex, long strings": /^search .*, string$/,
  "regex, long bytes": /^search .*, bytes$/,
  "regex, replace": /^replace: /,
  "regex, split": /^split: /,
  "regex, short calls": /^(test|match) (?!by )/,
  "regex, rule list": /^1,000 rules, RegexSet, warm$/,
};

/** Ratios to the fastest portable peer, with no help from the host's native modules. */
export function headlinesOf(rows: Row[]): Headline[] {
  return Object.entries(HEADLINES).map(([label, jobs]) => {
    const logs = rows.filter(({ job }) => jobs.test(job)).map(({ peer, hostOff, time }) =>
      Math.log(peer!.time / (hostOff ?? time))
    );
    if (logs.length === 0) throw new Error(`Cannot report on ${label}: no benchmark is named like ${jobs}`);
    return { label, ratio: Math.exp(logs.reduce((sum, log) => sum + log) / logs.length) };
  });
}

/** Two decimals near 1, where they tell a win from a loss. */
export function formatRatio(ratio: number): string {
  return `${ratio.toFixed(ratio < 1.995 ? 2 : ratio < 19.95 ? 1 : 0)}x`;
}
