// Every file of vectors, on the JavaScript of the tarball, in each runtime other than Deno.
import { assertEquals, assertStringIncludes } from "@std/assert";
import { join, relative } from "node:path";
import type { Plugin } from "esbuild";
import { loadVectors, vectorNames } from "../support/load_vectors.ts";
import { bundle, installTarball } from "../support/package.ts";
import type { Path } from "../support/paths.ts";
import { ROOT } from "../support/run.ts";
import { temporaryFolder } from "../support/temporary_folder.ts";
import { inChromium, inNode, inWorkerd } from "./hosts.ts";
import { PASSED, type Report } from "./suite.ts";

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

async function moduleFor(...paths: Path[]): Promise<string> {
  const vectors = JSON.stringify(Object.fromEntries(vectorNames().map((name) => [name, loadVectors(name)])));
  return `${await (suite ??= bundleSuite())}
    export const run = () => runSuite(JSON.parse(${JSON.stringify(vectors)}), ${JSON.stringify(paths)});`;
}

/** Without WASM a digest needs the host, and a resumable one cannot be had. Each refusal must name `fix`. */
function assertReport(report: unknown, host: { wasm: true } | { wasm: false; crypto: boolean; fix: string }) {
  const { files, resumableDigest, allowsWasm } = report as Report;
  assertEquals([allowsWasm, Object.keys(files)], [host.wasm, vectorNames()]);
  for (const [name, outcome] of Object.entries(files)) {
    if (host.wasm || host.crypto || !/^(digest|hmac)/.test(name)) assertEquals(outcome, PASSED, name);
    else assertStringIncludes(outcome, host.fix, name);
  }
  if (host.wasm) assertEquals(resumableDigest, PASSED);
  else assertStringIncludes(resumableDigest, host.fix);
}

Deno.test("Node gives every answer, with its native modules and without", async () => {
  assertReport(await inNode(await moduleFor("host", "wasm", "host without wasm")), { wasm: true });
});

Deno.test("Chromium gives every answer, under a policy that allows WASM", async () => {
  const report = await inChromium(await moduleFor("host"), "default-src 'self' 'wasm-unsafe-eval'");
  assertReport(report, { wasm: true });
});

Deno.test("Chromium gives every answer but digests, whose error names the fix, where WASM is forbidden", async () => {
  const report = await inChromium(await moduleFor("host"), "default-src 'self'");
  assertReport(report, { wasm: false, crypto: false, fix: "'wasm-unsafe-eval'" });
});

Deno.test("workerd gives every answer with nodejs_compat", async () => {
  const report = await inWorkerd(await moduleFor("host"), ["nodejs_compat"]);
  assertReport(report, { wasm: false, crypto: true, fix: "resumable" });
});

Deno.test("workerd gives every answer but digests, whose error names the fix, without nodejs_compat", async () => {
  const report = await inWorkerd(await moduleFor("host"), []);
  assertReport(report, { wasm: false, crypto: false, fix: "nodejs_compat" });
});
