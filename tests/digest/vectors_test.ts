import { assertEquals } from "@std/assert";
import type { DigestCase, UpdatesCase } from "../../vectors/digest_cases.ts";
import { loadVectors } from "../support/load_vectors.ts";
import { onPath } from "../support/paths.ts";
import { answerAllAtOnce, answerByHasher, answerInOneCall, answerUpdates } from "./answers.ts";
import { DIGEST_PATHS } from "./oracle.ts";

for (const path of DIGEST_PATHS) {
  for (const name of ["digests", "digests_published", "hmac", "hmac_published"]) {
    Deno.test(`${name}.json gets its answers on the ${path} path`, () =>
      onPath(path, () => {
        const vectors = loadVectors<DigestCase>(name);
        for (const vector of vectors) {
          assertEquals(answerInOneCall(vector), vector);
          assertEquals(answerByHasher(vector), vector);
        }
        if (name.startsWith("digests")) assertEquals(answerAllAtOnce(vectors), vectors);
      }));
  }

  Deno.test(`digest_updates.json gets its answers on the ${path} path`, () =>
    onPath(path, () => {
      for (const vector of loadVectors<UpdatesCase>("digest_updates")) {
        assertEquals(answerUpdates(vector), vector);
      }
    }));
}
