// ./suite.ts and the vectors, as one module that exports `run`.
import { assertEquals } from "@std/assert";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import type { Plugin } from "esbuild";
import { loadVectors, vectorNames } from "../support/load_vectors.ts";
import { bundle, installTarball } from "../support/package.ts";
import type { Path } from "../support/paths.ts";
import { ROOT } from "../support/run.ts";
import { temporaryFolder } from "../support/temporary_folder.ts";

/** Sends each import of the source to its twin in the installed package. */
function useInstalled(folder: string): Plugin {
  return {
    name: "installed",
    setup: (build) =>
      build.onResolve({ filter: /\/(mod|src\/.*)\.ts$/ }, ({ resolveDir, path }) => {
        const inPackage = relative(ROOT, join(resolveDir, path)).replace(/\.ts$/, ".js");
        return { path: join(folder, "node_modules/@bytekit/bytekit", inPackage) };
      }),
  };
}

async function bundleSuite(): Promise<string> {
  using folder = temporaryFolder();
  await installTarball(folder.path);
  const source = `export { runSuite } from "./tests/release/suite.ts";`;
  return await bundle(source, ROOT, { plugins: [useInstalled(folder.path)] });
}

let suite: Promise<string> | undefined;

function runner(paths: Path[]): string {
  const vectors = JSON.stringify(Object.fromEntries(vectorNames().map((name) => [name, loadVectors(name)])));
  return `export const run = () => runSuite(JSON.parse(${JSON.stringify(vectors)}), ${
    JSON.stringify(paths)
  });`;
}

/** On the JavaScript of the tarball. */
export async function bundledSuite(...paths: Path[]): Promise<string> {
  return `${await (suite ??= bundleSuite())}\n${runner(paths)}`;
}

/** On the TypeScript, which is what Deno's users get. */
export function sourceSuite(...paths: Path[]): string {
  return `import { runSuite } from "${pathToFileURL(`${ROOT}tests/release/suite.ts`)}";\n${runner(paths)}`;
}

export function testHosts(
  wanted: { hasKernels: boolean },
  hosts: Record<string, () => Promise<unknown>>,
): void {
  for (const [host, run] of Object.entries(hosts)) {
    Deno.test(`${host} gives every answer`, async () => {
      assertEquals(await run(), { files: vectorNames(), failures: [], ...wanted });
    });
  }
}
