// What bytekit costs before it does any work: bytes in a bundle, and time at the start of a process.
import { pathToFileURL } from "node:url";
import { bundledSize, installTarball } from "../../tests/support/package.ts";
import { outputOf, ROOT } from "../../tests/support/run.ts";
import { temporaryFolder } from "../../tests/support/temporary_folder.ts";
import { type FirstCall, measureFirstCalls } from "./first_calls.ts";
import { median } from "./statistics.ts";

const BUNDLES = {
  "`crc32c`": "{ crc32c }",
  "`sha256`": "{ sha256 }",
  "`Regex`": "{ Regex }",
  "everything": "*",
};
const RUNS = 15;

/** Long enough to need a kernel, as hash-wasm always does. */
const DATA = "new Uint8Array(1024)";
const ourProgram = (specifier: string) => `import { crc32c } from "${specifier}"; crc32c(${DATA});`;
const PEER_PROGRAM = `import { crc32 } from "hash-wasm"; await crc32(${DATA}, 0x82f63b78);`;

export interface Start {
  runtime: string;
  /** Milliseconds. */
  empty: number;
  bytekit: number;
  peer: number;
}

/** The median time of each program. They take turns, so that a slow spell of the machine hits all alike. */
function medianTimes([program, ...args]: string[], sources: string[], folder: string): number[] {
  // Some variables, such as one that names extra certificates, would add the same long wait to every run.
  const env = Object.fromEntries(
    Object.entries(Deno.env.toObject()).filter(([name]) => /^(PATH|HOME)$/.test(name)),
  );
  const commands = sources.map((source, index) => {
    Deno.writeTextFileSync(`${folder}/${index}.js`, source);
    return new Deno.Command(program, {
      args: [...args, `${index}.js`],
      cwd: folder,
      clearEnv: true,
      env: { ...env, DENO_NO_UPDATE_CHECK: "1" },
      stderr: "inherit",
    });
  });
  const rounds = Array.from({ length: RUNS }, () =>
    commands.map((command) => {
      const start = performance.now();
      if (!command.outputSync().success) throw new Error(`Cannot time the start of ${program}: it failed`);
      return performance.now() - start;
    }));
  return commands.map((_, index) => median(rounds.map((times) => times[index])));
}

async function bundledByDeno(source: string, folder: string): Promise<string> {
  Deno.writeTextFileSync(`${folder}/entry.js`, source);
  return await outputOf(Deno.execPath(), ["bundle", "--minify", "entry.js"], folder);
}

/** `folder` has the tarball installed. */
export async function measureStarts(folder: string): Promise<Start[]> {
  Deno.symlinkSync(`${ROOT}node_modules/hash-wasm`, `${folder}/node_modules/hash-wasm`, { type: "dir" });
  function start(runtime: string, command: string[], programs: string[]): Start {
    const [empty, bytekit, peer] = medianTimes(command, ["", ...programs], folder);
    return { runtime, empty, bytekit, peer };
  }
  const deno = [Deno.execPath(), "run"];
  const fromSource = [ourProgram(pathToFileURL(`${ROOT}mod.ts`).href), PEER_PROGRAM];
  const bundled: string[] = [];
  for (const source of fromSource) bundled.push(await bundledByDeno(source, folder));
  const nodeVersion = (await outputOf("node", ["--version"])).trim().slice(1);
  return [
    start(`Deno ${Deno.version.deno}, \`mod.ts\``, deno, fromSource),
    start(`Deno ${Deno.version.deno}, after \`deno bundle\``, deno, bundled),
    start(`Node ${nodeVersion}, the installed tarball`, ["node"], [
      ourProgram("@bytekit/bytekit"),
      PEER_PROGRAM,
    ]),
  ];
}

export interface Footprint {
  sizes: [string, number][];
  starts: Start[];
  firstCalls: FirstCall[];
}

export async function measureFootprint(): Promise<Footprint> {
  using folder = temporaryFolder();
  await installTarball(folder.path);

  const sizes: [string, number][] = [];
  for (const [label, exports] of Object.entries(BUNDLES)) {
    sizes.push([label, await bundledSize(exports, "@bytekit/bytekit", folder.path)]);
  }

  return {
    sizes,
    starts: await measureStarts(folder.path),
    firstCalls: await measureFirstCalls(folder.path),
  };
}
