// Copies standard input to standard output, with every match of a file of rules replaced, in bounded memory.
//
//   deno run -R examples/redact.ts [--with TEMPLATE] [--allow-invalid-utf8] RULES
import { parseArgs } from "node:util";
import { RegexReplaceStream } from "../mod.ts";
import { readRules } from "./redact/rules.ts";

const USAGE = "usage: redact.ts [--with TEMPLATE] [--allow-invalid-utf8] RULES    (a pattern on each line)";

function makeRedactor(): RegexReplaceStream<Uint8Array> {
  const { values, positionals } = parseArgs({
    args: Deno.args,
    options: { with: { type: "string", default: "[REDACTED]" }, "allow-invalid-utf8": { type: "boolean" } },
    allowPositionals: true,
  });
  if (positionals.length !== 1) throw new Error(USAGE);
  const options = { multiline: true, allowInvalidUtf8: values["allow-invalid-utf8"] };
  return new RegexReplaceStream(readRules(positionals[0], options), values.with, { timeout: 10_000 });
}

let status = 2;
try {
  const redactor = makeRedactor();
  status = 1;
  await Deno.stdin.readable.pipeThrough(redactor).pipeTo(Deno.stdout.writable);
} catch (error) {
  // A reader such as `head` may have had enough.
  if (error instanceof Deno.errors.BrokenPipe) Deno.exit(0);
  console.error(
    `redact: ${(error as Error).message.replace("the allowInvalidUtf8 option", "--allow-invalid-utf8")}`,
  );
  Deno.exit(status);
}
