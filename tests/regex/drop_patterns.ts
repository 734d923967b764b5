// Compiles patterns to WASM, drops them, and prints how many search functions outlive a collection.
import { compileCached } from "../../src/regex/cache.ts";
import { PLAIN_MODE } from "../../src/regex/engine/task.ts";
import { readPatternOptions } from "../../src/regex/options.ts";

const subject = new Uint8Array(1 << 17);
const references = Array.from({ length: 400 }, (_, i) => {
  const strategist = compileCached(`[\\w-]+@${i}`, readPatternOptions({}, "test"));
  strategist.choose(subject, PLAIN_MODE);
  return new WeakRef(strategist.compiled.search);
});
await new Promise((resolve) => setTimeout(resolve));
Reflect.get(globalThis, "gc")();
console.log(references.filter((reference) => reference.deref()).length);
