// The figures of the chart and of the README.
import type { Footprint } from "./footprint.ts";
import { formatKibibytes, formatRatio, formatSpeed } from "./format.ts";
import type { Row } from "./rows.ts";
import { geometricMean } from "./statistics.ts";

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
};

/** Ratios to the fastest portable peer, with no help from the host's native modules. */
export function headlinesOf(rows: Row[]): Headline[] {
  return Object.entries(HEADLINES).map(([label, jobs]) => {
    const ratios = rows.filter(({ job }) => jobs.test(job)).map(({ hostOff, peer }) =>
      (hostOff ?? peer)!.ratio
    );
    if (ratios.length === 0) throw new Error(`Cannot report on ${label}: no benchmark is named like ${jobs}`);
    return { label, ratio: geometricMean(ratios) };
  });
}

export function readmeParagraph(rows: Row[], { sizes }: Footprint): string {
  const ratios = new Map(headlinesOf(rows).map(({ label, ratio }) => [label, formatRatio(ratio)]));
  const size = (label: string): string => formatKibibytes(new Map(sizes).get(label)!);
  const { speed, native } = rows.find(({ job }) => job === "64 KiB chunks: 220 secrets, log")!;
  return [
    `A list of 220 rules for secrets redacts a log in 64 KiB chunks at ${formatSpeed(speed!)} MB/s`,
    native ? `, which is ${formatRatio(native.ratio)} the speed of Hyperscan's native scan. ` : ". ",
    `Beside the fastest JavaScript or WASM peer, \`crc32c\` runs at ${
      ratios.get("crc32c, 1 MiB")
    } on 1 MiB, `,
    `and HMAC-SHA256 at ${ratios.get("HMAC-SHA256, 64 B")} on 64 bytes. `,
    `Beside the faster of \`RegExp\` and re2js, \`matchAll\` averages ${ratios.get("regex, long strings")} `,
    `on long strings and ${ratios.get("regex, long bytes")} on bytes, which they must decode first. `,
    `Beside \`RegExp\`, \`replace\` averages ${ratios.get("regex, replace")} `,
    `and \`split\` ${ratios.get("regex, split")} on long strings, `,
    `and \`test\` and \`match\` ${ratios.get("regex, short calls")} on short ones. `,
    `Bundled and gzipped, \`crc32c\` alone is ${size("`crc32c`")}, and \`Regex\` ${size("`Regex`")}.`,
  ].join("");
}
