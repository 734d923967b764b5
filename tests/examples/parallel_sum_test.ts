import { assertEquals, assertStringIncludes } from "@std/assert";
import { CHECKSUM_NAMES } from "../../vectors/checksum_cases.ts";
import { inputBytes } from "../../vectors/format.ts";
import { severalMebibytes } from "../support/load_vectors.ts";
import { runDeno } from "../support/run_deno.ts";
import { temporaryFolder } from "../support/temporary_folder.ts";

const parallelSum = (...args: string[]) => runDeno(["run", "-R", "examples/parallel_sum.ts", ...args]);

async function assertSum(bytes: Uint8Array, args: string[], expected: string) {
  using folder = temporaryFolder();
  const file = `${folder.path}/data`;
  Deno.writeFileSync(file, bytes);
  assertEquals(await parallelSum(...args, file), { code: 0, stdout: `${expected}  ${file}\n`, stderr: "" });
}

Deno.test("parallel_sum.ts gives the C library's checksum of the whole file, in any number of parts", async () => {
  for (const [index, name] of CHECKSUM_NAMES.entries()) {
    const { input, expected } = severalMebibytes(name);
    await assertSum(
      inputBytes(input),
      ["-a", name, "-p", String(CHECKSUM_NAMES.length - index + 1)],
      expected,
    );
  }
});

Deno.test("parallel_sum.ts takes one part, empty parts and an empty file", async () => {
  const digits = new TextEncoder().encode("123456789");
  await assertSum(digits, ["--parts", "1"], "e3069283");
  await assertSum(digits, ["--algorithm", "adler32", "--parts", "7"], "091e01de");
  await assertSum(new Uint8Array(), ["--algorithm", "adler32"], "00000001");
});

Deno.test("parallel_sum.ts reports a bad argument in one line, and fails", async () => {
  for (
    const [args, cause] of [
      [["missing"], "missing"],
      [["examples"], "not a regular file"],
      [["-a", "sha256", "mod.ts"], "cannot be combined"],
      [["-p", "0", "mod.ts"], "64"],
      [[], "usage"],
    ] as const
  ) {
    const { code, stdout, stderr } = await parallelSum(...args);
    assertEquals([code, stdout, stderr.split("\n").length], [1, "", 2]);
    assertStringIncludes(stderr, cause);
  }
});
