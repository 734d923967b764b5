import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import type { ChecksumCase } from "../../vectors/checksum_cases.ts";
import { inputBytes } from "../../vectors/format.ts";
import { loadVectors } from "../support/load_vectors.ts";
import { runDeno } from "../support/run_deno.ts";

const sum = (args: string[], input?: Uint8Array) => runDeno(["run", "-R", "examples/sum.ts", ...args], input);

function severalMebibytes(name: string): ChecksumCase {
  return loadVectors<ChecksumCase>(name).find(({ input }) => "length" in input && input.length > 2 ** 21)!;
}

Deno.test("sum.ts prints the crc32c of standard input by default", async () => {
  const { input, expected } = severalMebibytes("crc32c");
  assertEquals(await sum([], inputBytes(input)), { code: 0, stdout: `${expected}  -\n`, stderr: "" });
});

Deno.test("sum.ts reports a file that it cannot read in one line, goes on, and fails at the end", async () => {
  const { input, expected } = severalMebibytes("crc64nvme");
  const folder = Deno.makeTempDirSync();
  try {
    const file = `${folder}/data`;
    Deno.writeFileSync(file, inputBytes(input));
    const { code, stdout, stderr } = await sum(["-a", "CRC64NVME", `${folder}/missing`, file, folder, file]);
    assertEquals([code, stdout], [1, `${expected}  ${file}\n`.repeat(2)]);
    const [missing, directory, ...rest] = stderr.trimEnd().split("\n");
    assertEquals(missing, `sum: "${folder}/missing": No such file or directory`);
    assert(directory.startsWith(`sum: "${folder}": `), directory);
    assertEquals(rest, []);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
});

Deno.test("sum.ts refuses an unknown algorithm, and lists the known ones", async () => {
  const { code, stdout, stderr } = await sum(["--algorithm", "crc99"]);
  assertEquals([code, stdout], [2, ""]);
  assertStringIncludes(stderr, '"crc99"');
  assertStringIncludes(stderr, '"adler32"');
});
