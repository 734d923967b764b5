import binaryen from "binaryen";
import type { Kernel } from "./mod.ts";

const PAGE_BYTES = 65536;

function moduleText({ memoryBytes, declarations = [], exports, internal = [], data = [] }: Kernel): string {
  const escape = (bytes: Uint8Array) =>
    Array.from(bytes, (byte) => `\\${byte.toString(16).padStart(2, "0")}`).join("");
  return [
    "(module",
    memoryBytes === "imported"
      ? `(memory (export "memory") (import "host" "memory") 1)`
      : `(memory (export "memory") ${Math.ceil(memoryBytes / PAGE_BYTES)})`,
    ...declarations,
    ...data.map(({ address, bytes }) => `(data (i32.const ${address}) "${escape(bytes)}")`),
    ...exports.map(({ name }) => `(export "${name}" (func $${name}))`),
    ...[...exports, ...internal].map(({ text }) => text),
    ")",
  ].join("\n");
}

/** Validates and optimizes a kernel, and returns its binary. */
export function assemble(kernel: Kernel): Uint8Array<ArrayBuffer> {
  const module = binaryen.parseText(moduleText(kernel));
  try {
    // Only what every engine with SIMD also has, unless the kernel declares more.
    const { SIMD128, BulkMemory, BulkMemoryOpt, SignExt, GC, ReferenceTypes } = binaryen.Features;
    const declared = kernel.declarations ? GC | ReferenceTypes : 0;
    module.setFeatures(SIMD128 | BulkMemory | BulkMemoryOpt | SignExt | declared);
    if (!module.validate()) throw new Error(`Cannot build the ${kernel.name} kernel: it is not valid WASM`);
    binaryen.setOptimizeLevel(3);
    binaryen.setShrinkLevel(0);
    if (kernel.optimize === "locals") module.runPasses(["coalesce-locals", "vacuum", "reorder-locals"]);
    else if (kernel.optimize ?? true) module.optimize();
    return new Uint8Array(module.emitBinary());
  } finally {
    module.dispose();
  }
}
