// Prints the checksum or digest of each file, or of standard input, in constant memory. With a digest,
// its lines are those of md5sum or sha256sum. Like them, it checks a list of such lines with -c.
//
//   deno run -R examples/sum.ts [--algorithm NAME] [--check] [FILE...]
import { parseArgs } from "node:util";
import type { Checksum } from "../mod.ts";
import { hasherNamed } from "./sum/algorithms.ts";
import { checkList, type CheckOptions } from "./sum/check.ts";
import { reportUnreadable, sumOfFile } from "./sum/files.ts";
import { lineAbout } from "./sum/list.ts";

const USAGE = `usage: sum.ts [-a | --algorithm NAME] [FILE...]    (default: crc32c of standard input)
       sum.ts [-a NAME] -c | --check [--ignore-missing] [--quiet] [--status] [--strict] [--warn] [LIST...]
NAME is a type such as sha256, or a CRC of the catalogue such as CRC-16/MODBUS.`;

function readArguments(): { chosen?: Checksum; check?: CheckOptions; paths: string[] } {
  try {
    const { values: { algorithm, check, help, ...checkOptions }, positionals } = parseArgs({
      args: Deno.args,
      options: {
        algorithm: { type: "string", short: "a" },
        check: { type: "boolean", short: "c" },
        help: { type: "boolean", short: "h" },
        "ignore-missing": { type: "boolean" },
        quiet: { type: "boolean" },
        status: { type: "boolean" },
        strict: { type: "boolean" },
        warn: { type: "boolean", short: "w" },
      },
      allowPositionals: true,
    });
    if (help) {
      console.log(USAGE);
      Deno.exit(0);
    }
    const [checkOption] = Object.keys(checkOptions);
    if (checkOption && !check) throw new Error(`--${checkOption} needs --check`);
    return {
      chosen: algorithm === undefined ? undefined : hasherNamed(algorithm),
      check: check ? checkOptions : undefined,
      paths: positionals.length ? positionals : ["-"],
    };
  } catch (error) {
    console.error(`sum: ${(error as Error).message}\n${USAGE}`);
    Deno.exit(2);
  }
}

const { chosen, check, paths } = readArguments();
for (const path of paths) {
  try {
    if (!check) {
      const result = sumOfFile(chosen ?? hasherNamed("crc32c"), path);
      console.log(lineAbout(path, (name) => `${result}  ${name}`));
    } else if (!checkList(path, chosen, check)) {
      Deno.exitCode = 1;
    }
  } catch (error) {
    reportUnreadable(path, error);
    Deno.exitCode = 1;
  }
}
