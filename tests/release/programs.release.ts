// The vectors and the hot runs on Deno, Node and Bun.
import { assertEquals } from "@std/assert";
import type { Path } from "../support/paths.ts";
import { ROOT } from "../support/run.ts";
import { binary, inProgram } from "./hosts.ts";
import { bundledSuite, installedSuite, sourceSuite, testHosts } from "./suite_module.ts";

const PATHS: Path[] = ["typescript", "wasm", "host"];

const onDeno = (program: string, paths = PATHS) =>
  inProgram(sourceSuite(...paths), program, "run", "--no-config", "--no-remote", "--no-npm");

const onNodeOrBun = async (program: string) => inProgram(await bundledSuite(...PATHS), program);

testHosts({ hasKernels: true }, {
  "The oldest Deno": async () => onDeno(await binary("deno-oldest/deno")),
  // Without WASM, crc32 takes the host whether or not that is faster.
  "The last Deno with a faulty crc32": async () =>
    onDeno(await binary("deno-with-faulty-crc32/deno"), ["host without wasm"]),
  "The Deno that runs the tests": () => onDeno(Deno.execPath()),
  "The oldest Node": async () => onNodeOrBun(await binary("node-oldest/bin/node")),
  "The Node on PATH": () => onNodeOrBun("node"),
  "The package for npm, on the Node on PATH,": async () => inProgram(await installedSuite(), "node"),
  "The newest Node": async () => onNodeOrBun(await binary("node-newest/bin/node")),
  "Bun": async () => onNodeOrBun(await binary("bun-newest/bin/bun")),
});

Deno.test("engines names the oldest runtimes that are tested", () => {
  const read = (path: string) => JSON.parse(Deno.readTextFileSync(ROOT + path));
  const { dependencies } = read("tests/release/binaries/package.json");
  const oldest = (name: string) => `>=${dependencies[`${name}-oldest`].split("@").at(-1)}`;
  assertEquals(read("package.json").engines, { deno: oldest("deno"), node: oldest("node") });
});
