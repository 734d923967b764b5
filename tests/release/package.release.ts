// Publishes, installs and imports bytekit from outside the checkout, as a new user would.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { pathToFileURL } from "node:url";
import {
  bundle,
  bundledSize,
  type Bundler,
  installTarball,
  npmInstall,
  withEsbuild,
  withWebpack,
} from "../support/package.ts";
import { outputOf, ROOT, run } from "../support/run.ts";
import { runDeno } from "../support/run_deno.ts";
import { LOOPBACK, startServer } from "../support/server.ts";
import { temporaryFolder } from "../support/temporary_folder.ts";

const PROGRAM = String.raw`
  import { crc32c, hmac, Regex } from "@bytekit/bytekit";
  console.log(Regex.name, crc32c("123456789").toString(16));
  console.log(crc32c(new Uint8Array(32)).toString(16));
  console.log(hmac("sha256", "Jefe", "what do ya want for nothing?"));
  console.log(new Regex("(\\w++)@(\\w+)").replace("zoé@home", "\\2: \\u\\1"));
`;

// From the CRC catalogue, RFC 3720, RFC 4231 and GLib.
const PRINTED = `Regex e3069283
8a9136aa
5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843
home: Zoé
`;

const TYPED_PROGRAM = `
  import { combine, crc64, Regex, sha256 } from "@bytekit/bytekit";
  export const bytes: Uint8Array = sha256("", "bytes");
  export const joined: bigint = combine("crc64", crc64("a"), crc64("b"), 1);
  export const word: string | undefined = new Regex("a").match("a")?.text;
  // @ts-expect-error: hex is a string, which shows that the types are not "any".
  export const wrong: number = sha256("");
`;

async function assertServesNode(folder: string) {
  Deno.writeTextFileSync(`${folder}/main.js`, PROGRAM);
  assertEquals(await run("node", ["main.js"], { cwd: folder }), { code: 0, stdout: PRINTED, stderr: "" });

  const [major, minor] = (await outputOf("node", ["--print", "process.versions.node"])).split(".").map(
    Number,
  );
  const canRequire = major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19);
  Deno.writeTextFileSync(
    `${folder}/main.cjs`,
    PROGRAM.replace(/import (.*) from (.*);/, "const $1 = require($2);"),
  );
  const { stdout, stderr } = await run("node", ["main.cjs"], { cwd: folder });
  assertEquals([stdout, stderr.includes("ERR_REQUIRE_ESM")], canRequire ? [PRINTED, false] : ["", true]);

  Deno.writeTextFileSync(`${folder}/typed.ts`, TYPED_PROGRAM);
  const tsc = `${ROOT}node_modules/typescript/bin/tsc`;
  await outputOf("node", [
    tsc,
    "--strict",
    "--noEmit",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    "typed.ts",
  ], folder);

  const files = [...Deno.readDirSync(`${folder}/node_modules`)].map(({ name }) => name);
  assertEquals(files.filter((name) => !name.startsWith(".")), ["@bytekit"], "dependencies came with it");
}

async function assertWithinSizeLimits(specifier: string, folder: string, bundler: Bundler) {
  for (const [name, kibibytes] of Object.entries({ crc32c: 8, sha256: 8, Regex: 88 })) {
    const size = await bundledSize(`{ ${name} }`, specifier, folder, bundler);
    assert(size < kibibytes * 1024, `${name} takes ${size} bytes, which is not under ${kibibytes} KiB`);
  }
}

/** What a bundler keeps of a file that nothing uses, and so adds to every bundle. */
async function keptOf(file: string, bundler: Bundler): Promise<string> {
  using folder = temporaryFolder();
  // Away from its package.json, which could let the bundler skip the file unread.
  Deno.copyFileSync(file, `${folder.path}/unused.mjs`);
  const kept = await bundler('import "./unused.mjs";', folder.path);
  // esbuild keeps constants that are sums and shifts of numbers, at a few bytes each.
  return kept.replace(/var (?:(?![\w$)]\(|=>|class\b|new\b|\.[a-z])[\w$=,:{}()*/+<>|&^~.-])+;/g, "").trim();
}

Deno.test("deno publish accepts the package, and takes only what mod.ts imports", async () => {
  const { code, stderr } = await runDeno(["publish", "--dry-run", "--allow-dirty"]);
  assertEquals(code, 0, stderr);
  const { modules } = JSON.parse(await outputOf(Deno.execPath(), ["info", "--json", "mod.ts"]));
  const needed = [
    ...modules.map(({ specifier }: { specifier: string }) => specifier),
    ...["LICENSE", "README.md", "deno.json"].map((name) => pathToFileURL(ROOT + name).href),
  ];
  assertEquals(stderr.match(/file:\S+/g)!.toSorted(), needed.toSorted());
});

Deno.test("deno doc finds no fault, and an example for every export", async () => {
  await outputOf(Deno.execPath(), ["doc", "--lint", "mod.ts"]);
  type Export = { name: string; declarations: { jsDoc?: { tags?: { kind: string; doc?: string }[] } }[] };
  const { nodes } = JSON.parse(await outputOf(Deno.execPath(), ["doc", "--json", "mod.ts"]));
  const [{ symbols }] = Object.values<{ symbols: Export[] }>(nodes);
  const hasExample = ({ name, declarations }: Export) =>
    declarations.flatMap(({ jsDoc }) => jsDoc?.tags ?? [])
      .some(({ kind, doc }) => kind === "example" && doc!.includes("```ts\n") && doc!.includes(name));
  assertStringIncludes(symbols.filter(hasExample).map(({ name }) => name).join(), "crc32c");
  assertEquals(symbols.filter((symbol) => !hasExample(symbol)).map(({ name }) => name), []);
});

Deno.test("package.json and deno.json name the same release", () => {
  const [npm, deno] = ["package.json", "deno.json"].map((name) =>
    JSON.parse(Deno.readTextFileSync(ROOT + name))
  );
  assertEquals([npm.name, npm.version, npm.license], [deno.name, deno.version, deno.license]);
});

Deno.test("mod.ts bundles within the size limits", () =>
  assertWithinSizeLimits("./mod.ts", ROOT, withEsbuild));

Deno.test("only defineCrc bundles the catalogue", async () => {
  const names = Object.keys(await import("../../mod.ts"));
  const holdsCatalogue = async (names: string[]) =>
    (await bundle(`export { ${names} } from "./mod.ts";`, ROOT, { minify: true })).includes("MODBUS");
  assertEquals([
    await holdsCatalogue(["defineCrc"]),
    await holdsCatalogue(names.filter((name) => name !== "defineCrc")),
  ], [true, false]);
});

Deno.test("the tarball installs for Node, with types, and bundles within the size limits", async (t) => {
  using folder = temporaryFolder();
  await installTarball(folder.path);
  await assertServesNode(folder.path);
  for (const [name, bundler] of Object.entries({ esbuild: withEsbuild, webpack: withWebpack })) {
    await t.step(`${name} keeps nothing that is not imported`, async () => {
      assertEquals(await keptOf(`${folder.path}/node_modules/@bytekit/bytekit/mod.js`, bundler), "");
    });
    await t.step(
      `${name} is within the limits`,
      () => assertWithinSizeLimits("@bytekit/bytekit", folder.path, bundler),
    );
  }
});

Deno.test("the last commit installs for Node from a git URL, with types", async () => {
  using folder = temporaryFolder();
  await npmInstall(folder.path, `git+${pathToFileURL(ROOT)}`);
  await assertServesNode(folder.path);
});

Deno.test("the README's first command runs unattended in a fresh clone", async () => {
  using folder = temporaryFolder();
  await outputOf("git", ["clone", "--quiet", ROOT, folder.path]);
  Deno.writeTextFileSync(`${folder.path}/FILE`, "123456789");
  const [program, ...args] = Deno.readTextFileSync(`${ROOT}README.md`).match(/(?<=`)npx [^`]*/)![0].split(
    " ",
  );
  // This makes npx refuse wherever it would ask.
  const printed = await outputOf("env", ["npm_config_yes=false", program, ...args], folder.path);
  assertEquals(printed, "e3069283  FILE\n");
});

Deno.test("no comment but an annotation holds the word that bundlers take for one", async () => {
  const lines = (await outputOf("git", ["grep", "__PURE__", "mod.ts", "src"])).split("\n");
  assertEquals(lines.filter((line) => line.replaceAll("/* @__PURE__ */", "").includes("__PURE__")), []);
});

Deno.test("another Deno project imports mod.ts with no permission and no download", async () => {
  using folder = temporaryFolder();
  const imports = { "@bytekit/bytekit": pathToFileURL(`${ROOT}mod.ts`) };
  Deno.writeTextFileSync(`${folder.path}/deno.json`, JSON.stringify({ imports }));
  Deno.writeTextFileSync(`${folder.path}/main.ts`, PROGRAM);
  const args = ["run", "--check", "--quiet", "--no-prompt", "--cached-only", "main.ts"];
  assertEquals(await run(Deno.execPath(), args, { cwd: folder.path }), {
    code: 0,
    stdout: PRINTED,
    stderr: "",
  });
});

Deno.test("the manual's commands make an edge function one small file, and serve it", async () => {
  using folder = temporaryFolder();
  const [, section] = Deno.readTextFileSync(`${ROOT}docs/installing.md`).split("\n### A quick start-up\n");
  const [source, commands] = Array.from(section.matchAll(/```\w+\n(.*?)```/gs), ([, block]) => block);
  const [build, serve] = commands.trim().split("\n").map((line) => line.split(" ").slice(1));
  const imports = { "@bytekit/bytekit": pathToFileURL(`${ROOT}mod.ts`) };
  Deno.writeTextFileSync(`${folder.path}/deno.json`, JSON.stringify({ imports }));
  Deno.writeTextFileSync(`${folder.path}/main.ts`, source);
  await outputOf(Deno.execPath(), build, folder.path);

  const file = serve.pop()!;
  const { modules } = JSON.parse(await outputOf(Deno.execPath(), ["info", "--json", file], folder.path));
  assertEquals(modules.length, 1);
  assert(modules[0].size < 16 * 1024, `it has ${modules[0].size} bytes`);

  await using server = startServer(Deno.execPath(), [...serve, "--host", LOOPBACK, "--port", "0", file], {
    cwd: folder.path,
    env: { NO_COLOR: "1", DENO_NO_UPDATE_CHECK: "1" },
  });
  const [, port] = (await server.nextLine("stderr")).match(/:(\d+)\//)!;
  const response = await fetch(`http://${LOOPBACK}:${port}/`, { method: "PUT", body: "123456789" });
  assertEquals(await response.text(), "e3069283");
});
