import { assert, assertEquals } from "@std/assert";
import { crc32 } from "../../mod.ts";
import { BYTES_BEFORE_HOST } from "../../src/checksum/paths.ts";
import {
  CHECKSUM_NAMES,
  type ChecksumCase,
  type CombineCase,
  type ModelCase,
} from "../../vectors/checksum_cases.ts";
import { loadVectors } from "../support/load_vectors.ts";
import { onPath, type Path } from "../support/paths.ts";
import {
  answerChained,
  answerCombine,
  answerCombined,
  answerInOneCall,
  answerModel,
  answerUnaligned,
} from "./answers.ts";

for (const name of CHECKSUM_NAMES) {
  const paths: Path[] = name === "crc32"
    ? ["typescript", "wasm", "host", "host without wasm"]
    : ["typescript", "wasm"];
  for (const path of paths) {
    Deno.test(`${name}.json gets its answers on the ${path} path: whole, unaligned and chained`, () =>
      onPath(path, () => {
        if (path === "host") crc32(new Uint8Array(BYTES_BEFORE_HOST));
        for (const vector of loadVectors<ChecksumCase>(name).filter(({ repeat }) => !repeat)) {
          assertEquals(answerInOneCall(name, vector), vector);
          assertEquals(answerUnaligned(name, vector), vector);
          assertEquals(answerChained(name, vector), vector);
        }
      }));
  }

  Deno.test(`${name}.json gets its answers from combine(), also past 4 GiB`, () => {
    const vectors = loadVectors<ChecksumCase>(name);
    assert(vectors.some(({ repeat }) => repeat));
    for (const vector of vectors) assertEquals(answerCombined(name, vector), vector);
  });
}

for (const name of ["crc32", "adler32"] as const) {
  Deno.test(`${name}_combine.json gets its answers`, () => {
    for (const vector of loadVectors<CombineCase>(`${name}_combine`)) {
      assertEquals(answerCombine(name, vector), vector);
    }
  });
}

for (const name of ["crc_catalogue", "crc_isal_models"]) {
  Deno.test(`${name}.json gets its answers from defineCrc()`, () => {
    for (const vector of loadVectors<ModelCase>(name)) assertEquals(answerModel(vector), vector);
  });
}
