// Prints every job of the saved samples.
//
//   deno task performance:rows [PART_OF_THE_NAME_OF_A_JOB_OR_FILE]
import { type Cell, formatRatio, formatSpeed, formatTime, ratioCell, table } from "./format.ts";
import type { Rival } from "./rows.ts";
import { rowsIn, savedParts } from "./saved.ts";

/** With both runs' ratios, where they are far apart. */
function rivalCell({ ratio, least, most }: Rival): string {
  return ratioCell(ratio) + (most > 1.5 * least ? ` (${formatRatio(least)} to ${formatRatio(most)})` : "");
}

const [wanted = ""] = Deno.args;
const rows = rowsIn(savedParts()).filter(({ file, job }) => file.includes(wanted) || job.includes(wanted));
if (rows.length === 0) {
  console.error("Cannot print rows: no such samples are saved. Run deno task performance first");
  Deno.exit(1);
}
for (const [file, jobs] of Map.groupBy(rows, ({ file }) => file)) {
  const lines = jobs.map(({ job, time, speed, peer, hostOff, native }): Cell[] => [
    job,
    formatTime(time),
    speed === undefined ? undefined : formatSpeed(speed),
    peer?.name,
    peer && rivalCell(peer),
    hostOff && rivalCell(hostOff),
    native?.name,
    native && rivalCell(native),
  ]);
  const header = ["Job", "bytekit", "MB/s", "Fastest peer", "Ratio", "Host off", "Fastest native", "Ratio"];
  console.log(`${file}\n\n${table(header, lines)}\n`);
}
