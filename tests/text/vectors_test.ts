import { assertEquals } from "@std/assert";
import { loadVectors } from "../support/load_vectors.ts";
import { onPath, type Path } from "../support/paths.ts";
import {
  answerStringToNumber,
  answerStrsplit,
  answerStrsplitSet,
  answerStrtoll,
  type Form,
  FORMS,
} from "./answers.ts";

function testFile<Case>(name: string, answer: (vector: Case, form: Form) => Case, paths: Path[]) {
  for (const path of paths) {
    Deno.test(`${name}.json gets GLib's answers on the ${path} path`, () =>
      onPath(path, () => {
        for (const vector of loadVectors<Case>(name)) {
          for (const form of FORMS) assertEquals(answer(vector, form), vector, form);
        }
      }));
  }
}

testFile("strsplit", answerStrsplit, ["typescript", "wasm"]);
testFile("strsplit_set", answerStrsplitSet, ["typescript", "wasm"]);
testFile("ascii_strtoll", answerStrtoll, ["typescript"]);
testFile("ascii_string_to_number", answerStringToNumber, ["typescript"]);
