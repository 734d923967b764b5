// Copies standard input to standard output, with all that any rule matches replaced, in bounded memory.
//
//   deno run -R examples/redact.ts --help
import { parseArgs } from "node:util";
import { Regex, RegexSet } from "../mod.ts";
import { redact } from "./redact/redactor.ts";
import { readLiterals, readRules } from "./redact/rules.ts";

const USAGE = `usage: redact.ts [OPTION]... [RULES] < INPUT > OUTPUT

  RULES                 a file with a pattern on each line; one that begins with # is a comment
  --literals FILE       a file with a secret value on each line, taken as it is; may be repeated
  --groups-only         replace only a rule's groups, if any took part
  --with TEMPLATE       the replacement: [REDACTED] by default
  --allow-invalid-utf8  take damaged text, or text in a code page such as Windows-1252
  --help                print this

Give RULES, --literals or both. UTF-16, UTF-32 and compressed input are always refused.
Exits with 1 for a fault in the input, and 2 for one in the arguments or their files.`;

function begin(): AsyncIterable<Uint8Array> {
  const { values, positionals } = parseArgs({
    args: Deno.args,
    options: {
      "literals": { type: "string", multiple: true, default: [] },
      "groups-only": { type: "boolean", default: false },
      "with": { type: "string", default: "[REDACTED]" },
      "allow-invalid-utf8": { type: "boolean", default: false },
      "help": { type: "boolean", short: "h" },
    },
    allowPositionals: true,
  });
  if (values.help) {
    console.log(USAGE);
    Deno.exit(0);
  }
  if (positionals.length > 1 || positionals.length + values.literals.length === 0) throw new Error(USAGE);
  Regex.checkReplacement(values.with);
  const set = new RegexSet([...positionals.flatMap(readRules), ...values.literals.flatMap(readLiterals)]);
  const rules = { set, template: values.with, groupsOnly: values["groups-only"] };
  return redact(Deno.stdin.readable, rules, values["allow-invalid-utf8"]);
}

let status = 2;
try {
  const output = begin();
  status = 1;
  await ReadableStream.from(output).pipeTo(Deno.stdout.writable);
} catch (error) {
  // A reader such as `head` may have had enough.
  if (error instanceof Deno.errors.BrokenPipe) Deno.exit(0);
  console.error(`redact: ${(error as Error).message}`);
  Deno.exit(status);
}
