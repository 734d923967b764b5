// Reads the output of some runs of `deno bench --json`, and sets bytekit beside the fastest peers of each group.

interface BenchJson {
  runtime: string;
  cpu: string;
  benches: { origin: string; group: string; name: string; results: [{ ok?: { min: number } }] }[];
}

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
  runtime: string;
  cpu: string;
  runs: number;
  /** For each benchmark, its slowest run over its fastest, in rising order. */
  spreads: number[];
  rows: Row[];
}

/** A busy machine only ever adds time, so this takes the fastest sample of any run. */
export function readResults(output: string): Results {
  const runs: BenchJson[] = output.split(/^(?=\{)/m).map((json) => JSON.parse(json));
  const spreads: number[] = [];
  const groups = Map.groupBy(runs.flatMap(({ benches }) => benches), ({ group }) => group);
  const rows = Array.from(groups, ([job, members]) => {
    const timings = Array.from(Map.groupBy(members, ({ name }) => name), ([name, repeats]) => {
      const times = repeats.map(({ results: [{ ok }] }) => {
        if (!ok) throw new Error(`Cannot report on ${job}: ${name} failed`);
        return ok.min;
      });
      spreads.push(Math.max(...times) / Math.min(...times));
      return { name, time: Math.min(...times) };
    });
    const timeOf = (wanted: string) => timings.find(({ name }) => name === wanted)?.time;
    const peers = timings.filter(({ name }) => !name.startsWith("bytekit"));
    return {
      file: members[0].origin.match(/(\w+)_bench\.ts$/)![1],
      job,
      time: timeOf("bytekit")!,
      hostOff: timeOf("bytekit, host off"),
      peer: fastest(peers.filter(({ name }) => !name.endsWith(NATIVE))),
      native: fastest(peers.filter(({ name }) => name.endsWith(NATIVE))),
    };
  });
  const [{ runtime, cpu }] = runs;
  return { runtime, cpu, runs: runs.length, spreads: spreads.sort((a, b) => a - b), rows };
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
  "regex on strings": /^regex .*, string$/,
  "regex on bytes": /^regex .*, bytes$/,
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
