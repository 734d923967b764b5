/** The input sizes that most groups have, by the name that ends a group's. */
export const SIZES = { "64 B": 64, "1 KiB": 1024, "16 KiB": 16384, "1 MiB": 1 << 20 };

/** Registers one job as a group, done in several ways. The one named "bytekit" is the baseline. */
export function compare(group: string, jobs: Record<string, () => unknown>): void {
  for (const [name, job] of Object.entries(jobs)) {
    Deno.bench(name, { group, baseline: name === "bytekit" }, job as () => void);
  }
}
