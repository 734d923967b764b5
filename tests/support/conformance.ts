// How each file of checksum, digest and string vectors is checked. Runs on any host.
import {
  CHECKSUM_NAMES,
  type ChecksumCase,
  type ChecksumName,
  type CombineCase,
} from "../../vectors/checksum_cases.ts";
import type { DigestCase } from "../../vectors/digest_cases.ts";
import type { XxhashCase } from "../../vectors/xxhash_cases.ts";
import * as checksum from "../checksum/answers.ts";
import * as digest from "../digest/answers.ts";
import * as text from "../text/answers.ts";
import * as xxhash from "../xxhash/answers.ts";
import { ALL_PATHS, type Path } from "./paths.ts";

export interface FileCheck {
  /** Throws at the first wrong answer. */
  check(cases: unknown[]): void;
  /** The paths on which different code gives the answers. */
  paths: Path[];
}

function expectSame(how: string, answer: unknown, vector: unknown): void {
  const [got, wanted] = [JSON.stringify(answer), JSON.stringify(vector)];
  if (got !== wanted) throw new Error(`${how} gave\n  ${got}\nand not\n  ${wanted}`);
}

function eachCase<Case>(paths: Path[], answers: Record<string, (vector: Case) => Case>): FileCheck {
  return {
    paths,
    check(cases) {
      for (const vector of cases as Case[]) {
        for (const [how, answer] of Object.entries(answers)) expectSame(how, answer(vector), vector);
      }
    },
  };
}

function checksumFile(name: ChecksumName): FileCheck {
  const paths: Path[] = [
    "typescript",
    "wasm",
    ...name === "crc32" ? ["host", "host without wasm"] as const : [],
  ];
  const read = eachCase<ChecksumCase>(paths, {
    "One call": (vector) => checksum.answerInOneCall(name, vector),
    "An unaligned view": (vector) => checksum.answerUnaligned(name, vector),
    "A chain of calls": (vector) => checksum.answerChained(name, vector),
  });
  const combined = eachCase<ChecksumCase>(paths, {
    combine: (vector) => checksum.answerCombined(name, vector),
  });
  return {
    paths,
    check(cases: ChecksumCase[]) {
      // Reading the messages that pass 4 GiB is left to the slow tests.
      read.check(cases.filter(({ repeat }) => !repeat));
      combined.check(cases);
    },
  };
}

const combineFile = (name: ChecksumName) =>
  eachCase<CombineCase>(["typescript"], {
    combine: (vector) => checksum.answerCombine(name, vector),
    "combine, on hex,": (vector) => checksum.answerCombineAsText(name, vector),
  });

const MODEL_ANSWERS = {
  defineCrc: checksum.answerModel,
  combine: checksum.answerModelCombined,
  "A restored Checksum": checksum.answerModelResumed,
};

const hmacFile = eachCase(ALL_PATHS, {
  "One call": digest.answerInOneCall,
  "A hasher": digest.answerByHasher,
});

const digestFile: FileCheck = {
  paths: ALL_PATHS,
  check(cases: DigestCase[]) {
    hmacFile.check(cases);
    digest.answerAllAtOnce(cases).forEach((answer, index) =>
      expectSame("checksumMany", answer, cases[index])
    );
  },
};

const xxhashFile: FileCheck = {
  paths: ["typescript", "wasm"],
  check(all: XxhashCase[]) {
    const cases = all.filter(({ repeat }) => !repeat);
    eachCase([], { "One call": xxhash.answerInOneCall, "A hasher": xxhash.answerByHasher }).check(cases);
    eachCase([], { "By name": xxhash.answerByName }).check(
      cases.filter(({ seed }) => !seed),
    );
  },
};

const textFile = <Case>(paths: Path[], answer: (vector: Case, form: text.Form) => Case) =>
  eachCase<Case>(paths, {
    "A string": (vector) => answer(vector, "string"),
    "Bytes": (vector) => answer(vector, "bytes"),
  });

/** By the NAME of `vectors/NAME.json`. The regex files have their own checks, in ../regex/. */
export const FILE_CHECKS: Record<string, FileCheck> = {
  ...Object.fromEntries(CHECKSUM_NAMES.map((name) => [name, checksumFile(name)])),
  crc32_combine: combineFile("crc32"),
  adler32_combine: combineFile("adler32"),
  crc_catalogue: eachCase(["typescript", "wasm"], { ...MODEL_ANSWERS, "A name": checksum.answerNamedModel }),
  crc_isal_models: eachCase(["typescript", "wasm"], MODEL_ANSWERS),
  xxhash: xxhashFile,
  digests: digestFile,
  digests_published: digestFile,
  digest_updates: eachCase(ALL_PATHS, { "A copy": digest.answerUpdates }),
  hmac: hmacFile,
  hmac_published: hmacFile,
  strsplit: textFile(["typescript", "wasm"], text.answerStrsplit),
  strsplit_set: textFile(["typescript", "wasm"], text.answerStrsplitSet),
  ascii_strtoll: textFile(["typescript"], text.answerStrtoll),
  ascii_string_to_number: textFile(["typescript"], text.answerStringToNumber),
};
