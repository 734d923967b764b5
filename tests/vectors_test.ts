import { assertEquals, assertThrows } from "@std/assert";
import { FILE_CHECKS } from "./support/conformance.ts";
import { loadVectors, vectorNames } from "./support/load_vectors.ts";
import { onPath } from "./support/paths.ts";

for (const [name, { paths, check }] of Object.entries(FILE_CHECKS)) {
  for (const path of paths) {
    Deno.test(`${name}.json gets its answers on the ${path} path`, () =>
      onPath(path, () => check(loadVectors(name))));
  }
}

Deno.test("every file of vectors has a check", () => {
  assertEquals(Object.keys(FILE_CHECKS).sort(), vectorNames().filter((name) => !name.startsWith("regex")));
});

Deno.test("a check fails on a wrong answer", () => {
  const wrong = { input: { text: "123456789" }, expected: "cbf43927" };
  assertThrows(() => FILE_CHECKS.crc32.check([wrong]), Error, '"expected":"cbf43926"');
});
