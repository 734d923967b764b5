// Measures speed, size and start. Writes the chart, and
// each block of docs/performance.md and README.md that stands between <!-- NAME --> and <!-- end -->.
import { cpus } from "node:os";
import { outputOf, ROOT } from "../../tests/support/run.ts";
import { drawChart } from "./chart.ts";
import { measureFootprint } from "./footprint.ts";
import { formatRatio, headlinesOf, measureSpeed, type Row } from "./results.ts";

type Cell = string | undefined;

/** Leaves out a column that is empty. The formatter aligns the rest. */
function table(header: string[], rows: Cell[][]): string {
  const used = header.map((_, column) => rows.some((row) => row[column] !== undefined));
  return [header, header.map(() => "---"), ...rows]
    .map((row) => `| ${row.filter((_, column) => used[column]).join(" | ")} |`).join("\n");
}

function formatTime(nanoseconds: number): string {
  const rounded = Number(nanoseconds.toPrecision(3));
  const [unit, scale] = rounded < 1e3 ? ["ns", 1] : rounded < 1e6 ? ["µs", 1e3] : ["ms", 1e6];
  return `${rounded / scale} ${unit}`;
}

/** A loss that would be printed as 1.00x is none. */
const isLoss = (ratio: number): boolean => ratio < 0.995;

function ratioCell(theirs: number | undefined, ours: number | undefined): Cell {
  if (theirs === undefined || ours === undefined) return undefined;
  return isLoss(theirs / ours) ? `**${formatRatio(theirs / ours)}**` : formatRatio(theirs / ours);
}

/** A job's name may hold a pattern, whose marks are not Markdown. */
const jobCell = (job: string): string => job.replace(/[^ ]*[\\*+][^ ,]*/, "`$&`");

function speedTable(rows: Row[]): string {
  return table(
    ["Job", "bytekit", "Fastest peer", "Ratio", "Host off", "Fastest native", "Ratio"],
    rows.map(({ job, time, hostOff, peer, native }) => [
      jobCell(job),
      formatTime(time),
      peer?.name,
      ratioCell(peer?.time, time),
      ratioCell(peer?.time, hostOff),
      native?.name,
      ratioCell(native?.time, time),
    ]),
  );
}

function fillBlocks(path: string, blocks: Record<string, string>): void {
  let page = Deno.readTextFileSync(ROOT + path);
  for (const [name, content] of Object.entries(blocks)) {
    const start = page.indexOf(`<!-- ${name} -->`);
    if (start < 0) throw new Error(`Cannot write ${path}: it has no block named ${name}`);
    page = `${page.slice(0, start)}<!-- ${name} -->\n\n${content}\n\n${
      page.slice(page.indexOf("<!-- end -->", start))
    }`;
  }
  Deno.writeTextFileSync(ROOT + path, page);
}

const RUNS = 2;
const { spreads, rows } = await measureSpeed(RUNS);
const [runtime, cpu] = [`Deno ${Deno.version.deno} on ${Deno.build.target}`, cpus()[0].model];
const headlines = headlinesOf(rows);
const { sizes, starts, coldRules } = await measureFootprint();

const losesToPeer = ({ peer, time }: Row): boolean => peer !== undefined && isLoss(peer.time / time);
const byFile = Map.groupBy(rows, ({ file }) => file);
const kibibytes = (bytes: number): string => `${(bytes / 1024).toFixed(1)} KiB`;
const spreadAt = (share: number): string =>
  `${(100 * spreads[Math.floor(share * spreads.length)] - 100).toFixed(0)}%`;
const milliseconds = (time: number): string => `${time.toFixed(0)} ms`;

fillBlocks("docs/performance.md", {
  hardware: `Measured with ${runtime}, on ${navigator.hardwareConcurrency} cores of ${cpu}. Over ${RUNS} runs,
    half of the benchmarks repeated within ${spreadAt(0.5)}, and nine in ten within ${spreadAt(0.9)}.`
    .replace(
      /\s+/g,
      " ",
    ),
  losses: speedTable(rows.filter(losesToPeer)),
  ...Object.fromEntries(
    Array.from(byFile, ([file, rows]) => [file, speedTable(rows.filter((row) => !losesToPeer(row)))]),
  ),
  size: table(["Imported", "Gzipped"], sizes.map(([label, bytes]) => [label, kibibytes(bytes)])),
  cold: table(
    ["Way", "First pass", "RegExp's time over it"],
    coldRules.map(([way, time]) => [way, milliseconds(time), ratioCell(coldRules[0][1], time)]),
  ),
  start: table(
    ["Runtime", "Empty program", "bytekit", "hash-wasm", "bytekit's time over hash-wasm's"],
    starts.map((
      { runtime, empty, bytekit, peer },
    ) => [runtime, ...[empty, bytekit, peer].map(milliseconds), formatRatio(bytekit / peer)]),
  ),
});

const headline = (wanted: string): string =>
  formatRatio(headlines.find(({ label }) => label === wanted)!.ratio);
const [crc, mac, strings, bytes, replace, split, calls, rules] = [
  "crc32c, 1 MiB",
  "HMAC-SHA256, 64 B",
  "regex, long strings",
  "regex, long bytes",
  "regex, replace",
  "regex, split",
  "regex, short calls",
  "regex, rule list",
].map(headline);
fillBlocks("README.md", {
  headlines:
    `Beside the fastest JavaScript or WASM peer, \`crc32c\` runs at ${crc} on 1 MiB, and HMAC-SHA256 at
    ${mac} on 64 bytes. Beside the faster of \`RegExp\` and re2js, \`matchAll\` averages ${strings} on long strings and ${bytes} on bytes,
    which they must decode first. Beside \`RegExp\`, \`replace\` averages ${replace} and \`split\` ${split} on long strings, \`test\` and \`match\` ${calls} on short ones, and a \`RegexSet\` runs a list
    of 1,000 rules at ${rules} a loop of them. Bundled and gzipped, \`crc32c\` alone is ${
      kibibytes(sizes[0][1])
    }, and \`Regex\`
    ${kibibytes(sizes[2][1])}.`.replace(/\s+/g, " "),
});

Deno.writeTextFileSync(`${ROOT}docs/performance.svg`, drawChart(headlines));
await outputOf(Deno.execPath(), ["fmt", "README.md", "docs/performance.md"]);
