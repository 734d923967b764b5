// Prints the checksum or digest of each file, or of standard input, in constant memory. With a digest,
// its lines are those of md5sum or sha256sum, whose -c option checks them.
//
//   deno run -R examples/sum.ts [--algorithm NAME] [FILE...]
import { parseArgs } from "node:util";
import { Checksum, type ChecksumType } from "../mod.ts";

const USAGE = "usage: sum.ts [-a | --algorithm NAME] [FILE...]    (default: crc32c of standard input)";

// One buffer serves every read, because `update` keeps nothing of it.
const buffer = new Uint8Array(256 * 1024);

function sumOf(sum: Checksum, source: { readSync(buffer: Uint8Array): number | null }): string {
  sum.reset();
  for (let length; (length = source.readSync(buffer)) !== null;) sum.update(buffer.subarray(0, length));
  return sum.digest();
}

function sumOfFile(sum: Checksum, path: string): string {
  if (path === "-") return sumOf(sum, Deno.stdin);
  using file = Deno.openSync(path);
  return sumOf(sum, file);
}

function readArguments(): { sum: Checksum; paths: string[] } {
  try {
    const { values, positionals } = parseArgs({
      args: Deno.args,
      options: {
        algorithm: { type: "string", short: "a", default: "crc32c" },
        help: { type: "boolean", short: "h" },
      },
      allowPositionals: true,
    });
    if (values.help) {
      console.log(USAGE);
      Deno.exit(0);
    }
    return {
      sum: new Checksum(values.algorithm as ChecksumType),
      paths: positionals.length ? positionals : ["-"],
    };
  } catch (error) {
    console.error(`sum: ${(error as Error).message}\n${USAGE}`);
    Deno.exit(2);
  }
}

const { sum, paths } = readArguments();
for (const path of paths) {
  try {
    const result = sumOfFile(sum, path);
    // As in sha256sum, a leading backslash says that the name is escaped.
    const name = path.replaceAll("\\", "\\\\").replaceAll("\n", "\\n").replaceAll("\r", "\\r");
    console.log(`${name === path ? "" : "\\"}${result}  ${name}`);
  } catch (error) {
    // Deno appends the system call and the path, which would say the name twice.
    const reason = (error as Error).message.replace(/ \(os error \d+\).*/s, "");
    console.error(`sum: ${JSON.stringify(path)}: ${reason}`);
    Deno.exitCode = 1;
  }
}
