import { assertEquals } from "@std/assert";
import type { XxhashCase } from "../../vectors/xxhash_cases.ts";
import { loadVectors } from "../support/load_vectors.ts";
import { onPath } from "../support/paths.ts";
import { answerByHasher } from "../xxhash/answers.ts";

for (const path of ["wasm", "typescript"] as const) {
  Deno.test(`xxHash counts past 4 GiB on the ${path} path`, () => {
    const vector = loadVectors<XxhashCase>("xxhash").find(({ repeat }) => repeat)!;
    assertEquals(onPath(path, () => answerByHasher(vector)), vector);
  });
}
