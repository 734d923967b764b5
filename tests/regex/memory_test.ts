// Each runs in a process of its own, where garbage can be collected at will.
import { assert, assertEquals } from "@std/assert";
import { Regex } from "../../mod.ts";
import { tableLimit } from "../../src/regex/engines/wasm/tables.ts";
import { runDeno } from "../support/run_deno.ts";
import { withSetup } from "./strategies.ts";

async function evaluate(script: string, flags = "--expose-gc") {
  const { stdout, stderr } = await runDeno([
    "eval",
    `--v8-flags=${flags}`,
    `const { Regex, RegexSet, RegexReplacer, crc32c } = await import("./mod.ts"); ${script}`,
  ]);
  assertEquals(stderr, "");
  return JSON.parse(stdout);
}

const HEAP = "const heap = () => (gc(), gc(), Deno.memoryUsage().heapUsed + Deno.memoryUsage().external);";

Deno.test("A search of a slice does not keep the string that it was cut from", async () => {
  const kept = await evaluate(`${HEAP}
    const rules = Array.from({ length: 20 }, (_, i) => new Regex("rule" + i + "\\\\d"));
    const [cold, compiled, set] = [new Regex("b+c"), new Regex("(?>b+)c"), new RegexSet(rules)];
    for (let i = 0; i < 1e5; i++) compiled.test("a bb " + i);
    const uses = [(s) => cold.test(s), (s) => compiled.replace(s, "-"), (s) => rules.some((rule) => rule.test(s)), (s) => set.which(s)];
    const search = (use) => void use(new TextDecoder().decode(new Uint8Array(4e7).fill(97)).slice(1000, 1100));
    console.log(JSON.stringify(uses.map((use) => {
      const before = heap();
      search(use);
      return heap() - before > 1e7;
    })));`);
  assertEquals(kept, [false, false, false, false]);
});

Deno.test("A stream's memory does not grow with it", async () => {
  const growth = await evaluate(`${HEAP}
    const text = "some words, and key_" + "a".repeat(65000);
    console.log(JSON.stringify([text, new TextEncoder().encode(text)].map((chunk) => {
      const replacer = new RegexReplacer(new Regex("\\\\bkey_\\\\w+"), "#");
      const pass = (count) => { while (count--) replacer.write(chunk); return heap(); };
      const early = pass(100);
      return pass(1000) - early;
    })));`);
  assert(growth.every((bytes: number) => bytes < 4e6), `${growth}`);
});

Deno.test("A stream's results, and streams that are idle or over, keep no chunk", async () => {
  const faults = await evaluate(`
    const { overLimit } = await import("./tests/regex/stream_memory.ts");
    console.log(JSON.stringify(await overLimit()));`);
  assertEquals(faults, []);
});

Deno.test("One result of a huge chunk takes a small heap", async () => {
  const firsts = await evaluate(
    `const { RegexMatchStream, RegexScanStream, RegexSplitStream } = await import("./mod.ts");
    const text = "a,".repeat(2.5e6) + ";\\n", comma = new Regex(","), farGroup = new Regex(",(?=(.*);)"), firsts = [];
    for (const chunk of [text, new TextEncoder().encode(text)]) {
      for (const stream of [
        ...[RegexSplitStream, RegexMatchStream, RegexScanStream].map((Stream) => new Stream(comma)),
        ...[RegexSplitStream, RegexMatchStream, RegexScanStream].map((Stream) => new Stream(farGroup)),
        new RegexMatchStream(new RegexSet([",", "a,"]), { overlapping: true }),
      ]) {
        const reader = ReadableStream.from([chunk]).pipeThrough(stream).getReader();
        firsts.push((await reader.read()).done);
        await reader.cancel();
      }
    }
    console.log(JSON.stringify(firsts));`,
    "--max-old-space-size=48",
  );
  assertEquals(firsts, Array(14).fill(false));
});

Deno.test("A replaced string takes little more memory than its units", async () => {
  const bytesPerUnit = await evaluate(`${HEAP}
    const text = "я ".repeat(5e5);
    const uses = [() => new Regex("(?s).").replace(text, "юю"), () => new Regex(" ").replaceEval(text, () => "юю")];
    console.log(JSON.stringify(uses.map((use) => {
      const before = heap();
      const replaced = use();
      return (heap() - before) / replaced.length;
    })));`);
  assert(bytesPerUnit.every((bytes: number) => bytes < 6), `${bytesPerUnit}`);
});

const LIST =
  `const list = (n) => new Regex(Array.from({ length: 300 }, (_, i) => "word" + i + "of" + n + "x").join("|"));`;

Deno.test("Any number of hot word lists share one memory", async () => {
  const result = await evaluate(`${LIST}
    const memories = new Set();
    WebAssembly.Instance = new Proxy(WebAssembly.Instance, { construct(Instance, [module, imports]) {
      const instance = new Instance(module, imports);
      memories.add(instance.exports.memory ?? imports?.host.memory);
      return instance;
    } });
    const lists = Array.from({ length: 40 }, (_, n) => list(n));
    const text = new TextEncoder().encode("-".repeat(1e5) + " word7of0x word299of39x");
    const found = [0, 1].map(() => lists.flatMap((regex, n) => regex.test(text) ? n : []));
    memories.delete(undefined);
    console.log(JSON.stringify([found, memories.size]));`);
  // The other is the one that all other patterns share.
  assertEquals(result, [[[0, 39], [0, 39]], 2]);
});

Deno.test("Word lists whose tables have made way for others still answer", () => {
  const usual = tableLimit.bytes;
  tableLimit.bytes = 1;
  const lists = [0, 1, 2].map((n) =>
    new Regex(Array.from({ length: 300 }, (_, i) => `word${i}of${n}x`).join("|"))
  );
  try {
    for (const setup of ["wasm", "wasm by its quick entry"] as const) {
      withSetup(setup, () => {
        for (let turn = 0; turn < 600; turn++) {
          const text = `a word${turn % 300}of0x word5of1x, word5of2x`;
          assertEquals(lists[turn % 3].match(text)?.text, text.split(/[ ,]+/)[1 + turn % 3]);
        }
      });
    }
  } finally {
    tableLimit.bytes = usual;
  }
});

Deno.test("A host that has no room for a memory is not taken to ban WASM", async () => {
  const result = await evaluate(`
    let [isFull, made] = [true, 0];
    WebAssembly.Instance = new Proxy(WebAssembly.Instance, { construct(Instance, [module, imports]) {
      const hasMemory = WebAssembly.Module.exports(module).some(({ kind }) => kind === "memory");
      if (hasMemory && isFull) throw "out of memory";
      made += hasMemory;
      return new Instance(module, imports);
    } });
    const zeros = new Uint8Array(4096), sums = new Set([crc32c(zeros)]);
    isFull = false;
    const isFound = new Regex("b+c").test(new Uint8Array(1e5).fill(98).fill(99, -1));
    const byRegex = made;
    for (let call = 0; call < 2000; call++) sums.add(crc32c(zeros));
    console.log(JSON.stringify([isFound, byRegex, made, sums.size]));`);
  assertEquals(result, [true, 1, 2, 1]);
});

Deno.test("toRegExp leaves V8's fast paths for every other RegExp in place", async () => {
  const isIntact = await evaluate(
    `
    const adapter = new Regex("a").toRegExp("g");
    "banana".replace(new adapter.constructor(adapter.source, "g"), "o").split(adapter);
    console.log(new Function("return %RegExpSpeciesProtector()")());`,
    "--allow-natives-syntax",
  );
  assertEquals(isIntact, true);
});
