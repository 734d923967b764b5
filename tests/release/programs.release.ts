// The vectors and the hot runs on Deno, Node and Bun.
import { assertEquals } from "@std/assert";
import { bundle } from "../support/package.ts";
import type { Path } from "../support/paths.ts";
import { ROOT } from "../support/run.ts";
import { binary, inProgram } from "./hosts.ts";
import { testStreamsOn } from "./stream_hosts.ts";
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

const inBinary = (path: string, ...args: string[]) => async (module: string) =>
  inProgram(module, await binary(path), ...args);

testStreamsOn("the oldest Deno", inBinary("deno-oldest/deno", "run"));
testStreamsOn("the Deno that runs the tests", (module) => inProgram(module, Deno.execPath(), "run"));
testStreamsOn("the oldest Node", inBinary("node-oldest/bin/node"), { signalHasReason: false });
testStreamsOn("the Node on PATH", (module) => inProgram(module, "node"));
testStreamsOn("the newest Node", inBinary("node-newest/bin/node"));
testStreamsOn("Bun", inBinary("bun-newest/bin/bun"));

Deno.test("The streams and their results keep no chunk on Node and Bun", async () => {
  const source = `import { overLimit } from "./tests/regex/stream_memory.ts"; export const run = overLimit;`;
  const module = await bundle(source, ROOT, { external: ["node:*"] });
  assertEquals(await inProgram(module, "node", "--expose-gc"), []);
  assertEquals(await inBinary("bun-newest/bin/bun")(module), []);
});

Deno.test("engines names the oldest runtimes that are tested", () => {
  const read = (path: string) => JSON.parse(Deno.readTextFileSync(ROOT + path));
  const { dependencies } = read("tests/release/binaries/package.json");
  const oldest = (name: string) => `>=${dependencies[`${name}-oldest`].split("@").at(-1)}`;
  assertEquals(read("package.json").engines, { deno: oldest("deno"), node: oldest("node") });
});
