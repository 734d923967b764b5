// bytekit as a user gets it.
import * as esbuild from "esbuild";
import { outputOf, ROOT } from "./run.ts";
import { temporaryFolder } from "./temporary_folder.ts";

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

/** Bundles and minifies, with no plugin. */
export type Bundler = (source: string, folder: string) => Promise<string>;

export const withEsbuild: Bundler = (source, folder) => bundle(source, folder, { minify: true });

const RUN_WEBPACK = `require("webpack")(JSON.parse(process.argv[1]), (error, stats) => {
  if (error || stats.hasErrors()) throw error ?? new Error(stats.toString());
});`;

export const withWebpack: Bundler = async (source, folder) => {
  using output = temporaryFolder();
  const entry = Deno.makeTempFileSync({ dir: folder, suffix: ".mjs" });
  Deno.writeTextFileSync(entry, source);
  const config = {
    mode: "production",
    context: folder,
    entry,
    experiments: { outputModule: true },
    output: { path: output.path, filename: "bundle.js", library: { type: "module" } },
  };
  try {
    await outputOf("node", ["--input-type=commonjs", "--eval", RUN_WEBPACK, JSON.stringify(config)], ROOT);
  } finally {
    Deno.removeSync(entry);
  }
  return Deno.readTextFileSync(`${output.path}/bundle.js`);
};

/** The gzipped bytes that a bundler needs for some exports: `{ a, b }` or `*`. */
export async function bundledSize(
  exports: string,
  specifier: string,
  folder: string,
  bundler: Bundler = withEsbuild,
): Promise<number> {
  const code = await bundler(`export ${exports} from "${specifier}";`, folder);
  const gzipped = new Blob([code]).stream().pipeThrough(new CompressionStream("gzip"));
  return (await new Response(gzipped).arrayBuffer()).byteLength;
}
