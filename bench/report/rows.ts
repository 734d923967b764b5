// From samples to rows, which set bytekit beside the fastest peer and the fastest native code.
import type { Samples } from "./sample.ts";
import { geometricMean, median } from "./statistics.ts";

export interface Rival {
  name: string;
  /** Its time over bytekit's: the geometric mean of the runs' ratios, and the least and the most of them. */
  ratio: number;
  least: number;
  most: number;
}

export interface Row {
  /** The NAME of `bench/NAME_bench.ts`. */
  file: string;
  job: string;
  /** Nanoseconds. */
  time: number;
  /** MB/s, where the group gives its length. */
  speed?: number;
  /** The fastest that runs on any host. */
  peer?: Rival;
  /** The same, with the host's native modules off, where the group measures that. */
  hostOff?: Rival;
  native?: Rival;
}

const NATIVE = " (native)";
const HOST_OFF = "bytekit, host off";

const isNative = (way: string): boolean => way.endsWith(NATIVE);
const isPeer = (way: string): boolean => !way.startsWith("bytekit") && !isNative(way);

/** Samples are compared within a round, where the machine was in the same state for both. */
function ratioOf(theirs: number[], ours: number[]): number {
  return median(theirs.slice(0, ours.length).map((time, round) => time / ours[round]));
}

/** Of the ways that every run has. */
function fastest(runs: Samples[], isRival: (way: string) => boolean, ours: string): Rival | undefined {
  const ways = Object.keys(runs.at(-1)!.times);
  if (!ways.includes(ours)) return undefined;
  return ways.filter(isRival).map((way): Rival => {
    const ratios = runs.map(({ times }) => ratioOf(times[way], times[ours]));
    const [least, most] = [Math.min(...ratios), Math.max(...ratios)];
    return { name: way.replace(NATIVE, ""), ratio: geometricMean(ratios), least, most };
  }).sort((a, b) => a.ratio - b.ratio)[0];
}

export function rowsOf(file: string, samples: Samples[]): Row[] {
  return Array.from(Map.groupBy(samples, ({ group }) => group), ([job, runs]) => {
    const time = median(runs.flatMap(({ times }) => times.bytekit));
    return {
      file,
      job,
      time,
      speed: runs[0].bytes && 1e3 * runs[0].bytes / time,
      peer: fastest(runs, isPeer, "bytekit"),
      hostOff: fastest(runs, isPeer, HOST_OFF),
      native: fastest(runs, isNative, "bytekit"),
    };
  });
}

/** The ways that no row will show: other forms of bytekit's, and rivals at under half the speed of the fastest. */
export function outsiders({ times }: Samples): string[] {
  const ways = Object.keys(times);
  return ways.filter((way) => {
    if (way.startsWith("bytekit")) return way !== "bytekit" && way !== HOST_OFF;
    return ways.filter(isNative(way) ? isNative : isPeer).some((other) =>
      ratioOf(times[way], times[other]) > 2
    );
  });
}
