/** The input sizes that most groups have, by the name that ends a group's. */
export const SIZES = { "64 B": 64, "1 KiB": 1024, "16 KiB": 16384, "1 MiB": 1 << 20 };

export type Jobs = Record<string, () => unknown>;

/** Every group so far, for the report to sample. */
export const groups = new Map<string, { jobs: Jobs; bytes?: number }>();

/**
 * Registers one job as a group, done in several ways. The one named "bytekit" is the baseline. Given the
 * `bytes` that the job reads, the report has its MB/s.
 */
export function compare(group: string, jobs: Jobs, bytes?: number): void {
  groups.set(group, { jobs, bytes });
  for (const [name, job] of Object.entries(jobs)) {
    Deno.bench(name, { group, baseline: name === "bytekit" }, job as () => void);
  }
}

/** Registers jobs once they have all given the same answer. */
export function compareAgreeing(group: string, jobs: Record<string, () => number>): void {
  const answers = Object.values(jobs).map((job) => job());
  if (new Set(answers).size > 1) throw new Error(`Cannot compare ${group}: the answers are ${answers}`);
  compare(group, jobs);
}
