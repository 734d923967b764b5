// bytekit as a user gets it.
import * as esbuild from "esbuild";
import { outputOf } from "./run.ts";

/** Makes a Node project in an empty folder, and installs one package there. */
export async function npmInstall(folder: string, spec: string): Promise<void> {
  Deno.writeTextFileSync(`${folder}/package.json`, JSON.stringify({ private: true, type: "module" }));
  await outputOf("npm", ["install", "--no-audit", "--no-fund", "--prefer-offline", spec], folder);
}

/** Installs the tarball of the working tree in an empty folder. */
export async function installTarball(folder: string): Promise<void> {
  await outputOf(Deno.execPath(), ["run", "-A", "build/dist.ts", `${folder}/dist`]);
  await npmInstall(folder, `${folder}/dist/bytekit.tgz`);
}

/** One module that holds `source` and all that it uses. Imports are resolved from `folder`. */
export async function bundle(
  source: string,
  folder: string,
  options?: esbuild.BuildOptions,
): Promise<string> {
  try {
    const { outputFiles } = await esbuild.build({
      stdin: { contents: source, resolveDir: folder },
      bundle: true,
      format: "esm",
      ...options,
      write: false,
    });
    return outputFiles[0].text;
  } finally {
    await esbuild.stop();
  }
}

/** The gzipped bytes that a minifying bundler, with no plugin, needs for some exports: `{ a, b }` or `*`. */
export async function bundledSize(exports: string, specifier: string, folder: string): Promise<number> {
  const code = await bundle(`export ${exports} from "${specifier}";`, folder, { minify: true });
  const gzipped = new Blob([code]).stream().pipeThrough(new CompressionStream("gzip"));
  return (await new Response(gzipped).arrayBuffer()).byteLength;
}
