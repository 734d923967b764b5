// ./suite.ts and the vectors, as one module that exports `run`.
import { assertEquals } from "@std/assert";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import type { Plugin } from "esbuild";
import { loadVectors, vectorNames } from "../support/load_vectors.ts";
import { bundle, installTarball } from "../support/package.ts";
import type { Path } from "../support/paths.ts";
import { outputOf, ROOT } from "../support/run.ts";
import { temporaryFolder } from "../support/temporary_folder.ts";

/** Sends the imports of some of the source to their twins in a package. */
function usePackage(contents: string, filter: RegExp): Plugin {
  return {
    name: "package",
    setup: (build) =>
      build.onResolve({ filter }, ({ resolveDir, path }) => ({
        path: join(contents, relative(ROOT, join(resolveDir, path)).replace(/\.ts$/, ".js")),
      })),
  };
}

const SUITE = `export { runSuite } from "./tests/release/suite.ts";`;

async function bundleSuite(): Promise<string> {
  using folder = temporaryFolder();
  const tarball = `${folder.path}/bytekit.tgz`;
  await outputOf(Deno.execPath(), ["pack", "--allow-dirty", "--no-source-maps", "--output", tarball]);
  await outputOf("tar", ["-xzf", tarball, "-C", folder.path]);
  return await bundle(SUITE, ROOT, {
    plugins: [usePackage(`${folder.path}/package`, /\/(mod|src\/.*)\.ts$/)],
  });
}

let suite: Promise<string> | undefined;

function runner(paths: Path[]): string {
  const vectors = JSON.stringify(Object.fromEntries(vectorNames().map((name) => [name, loadVectors(name)])));
  return `export const run = () => runSuite(JSON.parse(${JSON.stringify(vectors)}), ${
    JSON.stringify(paths)
  });`;
}

/** On the JavaScript of `deno pack`, whose files are apart, so that each path can be forced. */
export async function bundledSuite(...paths: Path[]): Promise<string> {
  return `${await (suite ??= bundleSuite())}\n${runner(paths)}`;
}

/** On the one file of the package for npm. Nothing can be forced there, so it runs as it does for users. */
export async function installedSuite(): Promise<string> {
  using folder = temporaryFolder();
  await installTarball(folder.path);
  const plugin = usePackage(`${folder.path}/node_modules/@bytekit/bytekit`, /\/mod\.ts$/);
  return `${await bundle(SUITE, ROOT, { plugins: [plugin] })}\n${runner(["host"])}`;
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
