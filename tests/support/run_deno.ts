import { toText } from "@std/streams";

/** Runs Deno at the root of the project, to its end. */
export async function runDeno(args: string[], input: Uint8Array = new Uint8Array()) {
  const child = new Deno.Command(Deno.execPath(), {
    args,
    cwd: new URL("../../", import.meta.url),
    env: { NO_COLOR: "1" },
    stdin: "piped",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  const [stdout, stderr, { code }] = await Promise.all([
    toText(child.stdout),
    toText(child.stderr),
    child.status,
    ReadableStream.from(input.length > 0 ? [input] : []).pipeTo(child.stdin),
  ]);
  return { code, stdout, stderr };
}
