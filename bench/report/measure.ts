// Measures one part of the report.
import { cpus } from "node:os";
import { outputOf } from "../../tests/support/run.ts";
import { measureFootprint } from "./footprint.ts";
import { outsiders } from "./rows.ts";
import type { Samples } from "./sample.ts";
import { FOOTPRINT, type Part } from "./saved.ts";

async function sampleInNewProcess(file: string, skipped: Record<string, string[]>): Promise<Samples[]> {
  const args = ["run", "-A", "bench/report/sample.ts", `bench/${file}_bench.ts`, "", JSON.stringify(skipped)];
  return (await outputOf(Deno.execPath(), args)).trim().split("\n").map((line) => JSON.parse(line));
}

/** A file runs twice, because what the JIT and the allocator do differs from one process to the next. */
export async function measure(name: string): Promise<Part> {
  const cores = `${navigator.hardwareConcurrency} cores of ${cpus()[0].model}`;
  const machine = `Deno ${Deno.version.deno} on ${Deno.build.target}, on ${cores}`;
  if (name === FOOTPRINT) return { name, machine, footprint: await measureFootprint() };
  const first = await sampleInNewProcess(name, {});
  const skipped = Object.fromEntries(first.map((samples) => [samples.group, outsiders(samples)]));
  return { name, machine, samples: [...first, ...await sampleInNewProcess(name, skipped)] };
}
