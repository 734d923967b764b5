import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { DIGEST_NAMES } from "../../vectors/digest_cases.ts";
import { inputBytes, seededBytes } from "../../vectors/format.ts";
import { severalMebibytes } from "../support/load_vectors.ts";
import { runDeno } from "../support/run_deno.ts";
import { temporaryFolder } from "../support/temporary_folder.ts";

const sum = (args: string[], input?: Uint8Array) => runDeno(["run", "-R", "examples/sum.ts", ...args], input);

Deno.test("sum.ts prints the crc32c of standard input by default", async () => {
  const { input, expected } = severalMebibytes("crc32c");
  assertEquals(await sum([], inputBytes(input)), { code: 0, stdout: `${expected}  -\n`, stderr: "" });
});

Deno.test("sum.ts reports a file that it cannot read in one line, goes on, and fails at the end", async () => {
  const { input, expected } = severalMebibytes("crc64nvme");
  using temporary = temporaryFolder();
  const folder = temporary.path;
  const file = `${folder}/data`;
  Deno.writeFileSync(file, inputBytes(input));
  const { code, stdout, stderr } = await sum(["-a", "CRC64NVME", `${folder}/missing`, file, folder, file]);
  assertEquals([code, stdout], [1, `${expected}  ${file}\n`.repeat(2)]);
  const [missing, directory, ...rest] = stderr.trimEnd().split("\n");
  assertEquals(missing, `sum: "${folder}/missing": No such file or directory`);
  assert(directory.startsWith(`sum: "${folder}": `), directory);
  assertEquals(rest, []);
});

Deno.test("sum.ts refuses an unknown algorithm, and lists the known ones", async () => {
  const { code, stdout, stderr } = await sum(["--algorithm", "crc99"]);
  assertEquals([code, stdout], [2, ""]);
  assertStringIncludes(stderr, '"crc99"');
  assertStringIncludes(stderr, '"adler32"');
});

Deno.test({
  name: "sum.ts prints lines that sha256sum -c and its kin accept, for awkward names too",
  // GNU's tools are the reference.
  ignore: Deno.build.os !== "linux",
  async fn() {
    using temporary = temporaryFolder();
    const folder = temporary.path;
    const names = ["empty", "two  spaces", "back\\slash", "new\nline", "*é"];
    const files = names.map((name) => `${folder}/${name}`);
    files.forEach((file, index) => Deno.writeFileSync(file, seededBytes(index, index * 400_001)));
    for (const type of DIGEST_NAMES) {
      const { stdout } = await runDeno(["run", "-R", "examples/sum.ts", "-a", type, ...files]);
      Deno.writeTextFileSync(`${folder}/list`, stdout);
      const check = new Deno.Command(`${type}sum`, {
        args: ["-c", "--strict", `${folder}/list`],
        env: { LC_ALL: "C" },
      }).outputSync();
      const passed = new TextDecoder().decode(check.stdout).match(/: OK$/gm);
      assertEquals([check.code, passed?.length], [0, files.length]);
    }
  },
});
