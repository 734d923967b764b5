// The blocks of docs/performance.md.
import type { Footprint } from "./footprint.ts";
import {
  type Cell,
  formatKibibytes,
  formatMilliseconds,
  formatSpeed,
  isLoss,
  ratioCell,
  table,
} from "./format.ts";
import { type Kind, KINDS } from "./kinds.ts";
import type { Rival, Row } from "./rows.ts";
import { geometricMean } from "./statistics.ts";

function kindOf({ file, job }: Row): Kind {
  const kind = Object.values(KINDS).flat().find((kind) =>
    kind.file === file && (kind.jobs?.test(job) ?? true)
  );
  if (kind === undefined) {
    throw new Error(`Cannot report on ${job}: bench/report/kinds.ts has no kind for it`);
  }
  return kind;
}

/** A job's name may hold a pattern, whose marks are not Markdown. */
const jobCell = (job: string): string => job.replace(/[^ ]*[\\*+][^ ,]*/, "`$&`");

/** No line if no job has such a rival. */
function summary({ label, jobs }: Kind, rows: Row[], side: "peer" | "native"): Cell[][] {
  const rivals = rows.flatMap((row) =>
    row[side] ? { ...row[side], job: row.job.replace(jobs ?? "", "") } : []
  );
  if (rivals.length === 0) return [];
  const names = [...new Set(rivals.map(({ name }) => name))];
  // The extremes of many jobs would be those of the noise, so each is chosen by its milder run.
  const [best] = rivals.toSorted((a, b) => b.least - a.least);
  const [worst] = rivals.toSorted((a, b) => a.most - b.most);
  return [[
    label,
    names.length <= 2 ? names.join(", ") : { peer: "peers", native: "native code" }[side],
    `${rivals.filter(({ ratio }) => isLoss(ratio)).length} of ${rivals.length}`,
    ratioCell(geometricMean(rivals.map(({ ratio }) => ratio))),
    ...[best, worst].map(({ ratio, job }) => `${ratioCell(ratio)} ${jobCell(job)}`),
  ]];
}

function kindsTable(kinds: Kind[], rows: Row[]): string {
  const byKind = Map.groupBy(rows, kindOf);
  const lines = (["peer", "native"] as const).flatMap((side) =>
    kinds.flatMap((kind) => summary(kind, byKind.get(kind) ?? [], side))
  );
  return table(["Work", "Beside", "Lost", "Mean", "Best", "Worst"], lines);
}

/** A line for each list and text, and a column for each way to cut the text. */
function listSpeeds(rows: Row[]): string {
  const lists = rows.filter(({ file, peer }) => file === "regex_lists" && peer === undefined);
  const lines = Map.groupBy(lists, ({ job }) => job.split(": ")[1]);
  return table(
    ["MB/s", ...new Set(lists.map(({ job }) => job.split(": ")[0]))],
    Array.from(lines, ([list, ways]) => [list, ...ways.map(({ speed }) => formatSpeed(speed!))]),
  );
}

function hardware(machines: string[], rows: Row[]): string {
  const spreads = rows.flatMap(({ peer, native }) => [peer ?? [], native ?? []].flat())
    .map(({ least, most }: Rival) => 100 * (most / least - 1)).sort((a, b) => a - b);
  const at = (share: number): string => `${spreads[Math.floor(share * spreads.length)].toFixed(0)}%`;
  return `Measured with ${[...new Set(machines)].join(", and with ")}. ` +
    `Over two runs, half of the ratios repeated within ${at(0.5)}, and nine in ten within ${at(0.9)}.`;
}

function startTables({ firstCalls, starts }: Footprint): string[] {
  const line = (
    label: string,
    times: number[],
    ratio: number,
  ): Cell[] => [label, ...times.map(formatMilliseconds), ratioCell(ratio)];
  return [
    table(
      ["First call", "bytekit", "RegExp", "Ratio"],
      firstCalls.map(({ job, bytekit, regExp }) => line(job, [bytekit, regExp], regExp / bytekit)),
    ),
    table(
      ["Whole process", "Empty program", "bytekit", "hash-wasm", "Ratio"],
      starts.map(({ runtime, empty, bytekit, peer }) =>
        line(runtime, [empty, bytekit, peer], peer / bytekit)
      ),
    ),
  ];
}

export function pageBlocks(machines: string[], rows: Row[], footprint: Footprint): Record<string, string> {
  const sizes = footprint.sizes.map(([label, bytes]) => `${label} ${formatKibibytes(bytes)}`);
  return {
    hashing: kindsTable(KINDS.hashing, rows),
    regex: kindsTable(KINDS.regex, rows),
    streams: `${listSpeeds(rows)}\n\n${kindsTable(KINDS.streams, rows)}`,
    start: [...startTables(footprint), `Gzipped: ${sizes.join(", ")}.`].join("\n\n"),
    hardware: hardware(machines, rows),
  };
}
