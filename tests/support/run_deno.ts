import { run } from "./run.ts";

/** Runs the Deno that runs the tests, at the root of the project, to its end. */
export function runDeno(args: string[], input?: Uint8Array) {
  return run(Deno.execPath(), args, { input });
}
