// A host is examined once in a process, so each of these starts its own.
import { assertEquals } from "@std/assert";
import { BYTES_BEFORE_HOST } from "../../src/checksum/paths.ts";
import { CHECKSUM_NAMES, type ChecksumCase } from "../../vectors/checksum_cases.ts";
import { loadVectors } from "../support/load_vectors.ts";
import { runDeno } from "../support/run_deno.ts";
import { fromHex } from "./answers.ts";

const LENGTH = 65536;

/** Runs `setUp`, imports the module as `bytekit`, and returns the value of `expression`. */
async function evaluate(setUp: string, expression: string): Promise<unknown> {
  const script = `${setUp};
    const bytekit = await import("./mod.ts");
    const ones = new Uint8Array(${LENGTH}).fill(0xff);
    const sumAll = () => ${JSON.stringify(CHECKSUM_NAMES)}.map((name) => String(bytekit[name](ones)));
    const reachTheHost = () => bytekit.crc32(new Uint8Array(${BYTES_BEFORE_HOST}));
    console.log(JSON.stringify(${expression}));`;
  const { stdout, stderr } = await runDeno(["eval", script]);
  assertEquals(stderr, "");
  return JSON.parse(stdout);
}

const EXPECTED = CHECKSUM_NAMES.map((name) => {
  const isOnes = ({ input, previous }: ChecksumCase) =>
    "fill" in input && input.fill === 0xff && input.length === LENGTH && !previous;
  return String(fromHex(loadVectors<ChecksumCase>(name).find(isOnes)!.expected));
});

const countingModules = (construct: string) =>
  `let modules = 0;
  WebAssembly.Module = new Proxy(WebAssembly.Module, { construct(Module, args) { modules++; ${construct} } })`;

const hostWith = (zlib: string) =>
  `const realZlib = process.getBuiltinModule("node:zlib");
  let loads = 0, calls = 0;
  process.getBuiltinModule = () => (loads++, ${zlib})`;

Deno.test("a kernel is compiled once, by the first input that is long enough", async () => {
  const counts = await evaluate(
    countingModules("return new Module(...args)"),
    `[modules, (bytekit.crc32c("short"), modules), (bytekit.crc32c(ones), modules), (sumAll(), sumAll(), modules)]`,
  );
  assertEquals(counts, [0, 0, 1, 6]);
});

Deno.test("defined CRCs share one kernel, but for those that have their own", async () => {
  const sumBy = (...names: string[]) =>
    `(${JSON.stringify(names)}.forEach((name) => bytekit.defineCrc(name)(ones)), modules)`;
  const counts = await evaluate(
    countingModules("return new Module(...args)"),
    `[(bytekit.defineCrc("MODBUS")("short"), modules), (sumAll(), modules),
      ${sumBy("CRC-16/T10-DIF", "CRC-32", "JAMCRC", "CRC-32C", "CRC-64/XZ", "CRC-64/NVME")},
      ${sumBy("MODBUS")}, ${sumBy("CKSUM", "CRC-64/REDIS")}]`,
  );
  assertEquals(counts, [0, 6, 6, 7, 7]);
});

Deno.test("checksums are right where there is no WASM and no process", async () => {
  assertEquals(
    await evaluate("delete globalThis.WebAssembly; delete globalThis.process", "sumAll()"),
    EXPECTED,
  );
});

Deno.test("the kernels load where there is neither atob nor Uint8Array.fromBase64", async () => {
  const setUp = `delete globalThis.atob; delete Uint8Array.fromBase64; ${
    countingModules("return new Module(...args)")
  }`;
  assertEquals(await evaluate(setUp, "[sumAll(), modules]"), [EXPECTED, 6]);
});

Deno.test("crc32() gives the host no value of 2^31 or more, and no empty input", async () => {
  const strict = `{ crc32(bytes, value) {
    if (!(value >= 0 && value < 2 ** 31 && bytes.length > 0)) throw new Error("a known fault");
    return calls++, realZlib.crc32(bytes, value) | 0;
  } }`;
  const agrees = `Array.from({ length: 500 }, (_, i) => {
    const [bytes, previous] = [new Uint8Array(128 + i).fill(i % 3), -Math.imul(i, i ** 4) >>> 0];
    return bytekit.crc32(bytes, previous) === realZlib.crc32(bytes, previous);
  }).every(Boolean)`;
  const setUp = `delete globalThis.WebAssembly; ${hostWith(strict)}`;
  assertEquals(await evaluate(setUp, `[${agrees}, calls > 490]`), [true, true]);
});

Deno.test("checksums are right where compiling is forbidden, and the host is asked no more", async () => {
  const forbidding = countingModules("throw new WebAssembly.CompileError('forbidden')");
  // One kernel, and the probe that tells a refusal from a broken module.
  assertEquals(await evaluate(forbidding, "[sumAll(), modules]"), [EXPECTED, 2]);
});

Deno.test("checksums are right where instances are forbidden, and the host is asked no more", async () => {
  const setUp = `${countingModules("return new Module(...args)")};
    WebAssembly.Instance = function () { throw new EvalError("forbidden") }`;
  assertEquals(await evaluate(setUp, "[sumAll(), modules]"), [EXPECTED, 2]);
});

Deno.test("crc32() is right where node:zlib lacks crc32, or has a stub", async () => {
  for (const zlib of ["undefined", "{}", "{ crc32() { throw new Error('not implemented') } }"]) {
    assertEquals(await evaluate(hostWith(zlib), "[(reachTheHost(), sumAll()), loads]"), [EXPECTED, 1]);
  }
});

Deno.test("crc32() loads node:zlib only after much input, and then keeps the one that is faster", async () => {
  // The clock moves only in the host's crc32, so that the race has a known winner.
  for (const [hostTime, hostCalls] of [[-1, 1], [1, 0]]) {
    const setUp = `let now = 0; performance.now = () => now;
      ${hostWith(`{ crc32: (...args) => (calls++, now += ${hostTime}, realZlib.crc32(...args)) }`)}`;
    const seen = await evaluate(
      setUp,
      "[(sumAll(), loads), (reachTheHost(), calls = 0, sumAll()), loads, calls]",
    );
    assertEquals(seen, [0, EXPECTED, 1, hostCalls]);
  }
});
