import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { instantiate, lazyKernel } from "../../src/core/wasm.ts";
import { onPath } from "../support/paths.ts";

const EMPTY_MODULE = "AGFzbQEAAAA=";

Deno.test("instantiate() throws for an invalid module instead of taking it for a refusal", () => {
  assertThrows(() => instantiate(Uint8Array.of(1, 2, 3)), WebAssembly.CompileError);
  assertEquals(lazyKernel(EMPTY_MODULE, () => "still compiles")(), "still compiles");
});

Deno.test("lazyKernel() makes one instance, at first use, and hides it while WASM is off", () => {
  let instances = 0;
  const getKernel = lazyKernel(EMPTY_MODULE, () => ({ number: ++instances }));
  assertEquals([onPath("typescript", getKernel), instances], [undefined, 0]);
  assertStrictEquals(getKernel(), getKernel());
  assertEquals([onPath("typescript", getKernel), instances], [undefined, 1]);
});
