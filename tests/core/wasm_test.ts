import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { pack, unpack } from "../../src/core/packed.ts";
import { instantiate, lazyKernel } from "../../src/core/wasm.ts";
import { onPath } from "../support/paths.ts";

const EMPTY_MODULE = pack(Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0));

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

Deno.test("Every byte comes back from its packed form, which needs no escape in a string", () => {
  const bytes = Uint8Array.from({ length: 512 }, (_, i) => i < 256 ? i : 511 - i);
  assertEquals(unpack(pack(bytes)), bytes);
  assertEquals(JSON.stringify(pack(bytes)), `"${pack(bytes)}"`);
});
