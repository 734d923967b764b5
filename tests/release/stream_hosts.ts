// Runs ../regex/stream_habits.ts on a host.
import { assertEquals } from "@std/assert";
import { model, outcomes } from "../regex/stream_habits.ts";
import { bundle } from "../support/package.ts";
import { ROOT } from "../support/run.ts";

const PROGRAM = `
  import { checkHabits, checkTransfer, outcomes } from "./tests/regex/stream_habits.ts";
  export async function run() {
    const report = { seen: await outcomes(), faults: [...await checkHabits(), ...await checkTransfer()] };
    // The ports of a transferred stream would keep the process running.
    if (globalThis.Deno ?? globalThis.process?.execPath) setTimeout(() => (globalThis.Deno ?? process).exit());
    return report;
  }`;

/** Where an abort's signal lacks its reason, a write that the abort overtakes gets an AbortError. */
export function testStreamsOn(
  host: string,
  run: (module: string) => Promise<unknown>,
  { signalHasReason = true } = {},
): void {
  Deno.test(`The streams behave as the standard says on ${host}`, async () => {
    // The model runs here, since workerd's own streams stray from the standard.
    const seen = await outcomes(model);
    for (const name of signalHasReason ? [] : Object.keys(seen)) {
      seen[name] = seen[name].replace(/(?<=(one|few)":\{"reason":)"aborted"/, '"error"');
    }
    assertEquals(await run(await bundle(PROGRAM, ROOT)), { seen, faults: [] });
  });
}
