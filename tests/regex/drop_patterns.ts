// Compiles patterns to WASM, drops them, and prints how many search functions outlive a collection.
import { patternOf, Regex } from "../../src/regex/regex.ts";

const subject = new Uint8Array(64);
const references = Array.from({ length: 400 }, (_, i) => {
  const { chooser } = patternOf(new Regex(`[\\w-]+@${i}`)).matcher;
  return new WeakRef(chooser.engine("wasm")!.pattern.variantFor(subject)!.search);
});
await new Promise((resolve) => setTimeout(resolve));
Reflect.get(globalThis, "gc")();
console.log(references.filter((reference) => reference.deref()).length);
