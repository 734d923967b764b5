import { assertEquals } from "@std/assert";
import { DIGEST_NAMES } from "../../vectors/digest_cases.ts";
import { seededBytes } from "../../vectors/format.ts";
import { runDeno } from "../support/run_deno.ts";

Deno.test({
  name: "sum.ts prints lines that sha256sum -c and its kin accept, for awkward names too",
  // GNU's tools are the reference.
  ignore: Deno.build.os !== "linux",
  async fn() {
    const folder = Deno.makeTempDirSync();
    try {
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
    } finally {
      Deno.removeSync(folder, { recursive: true });
    }
  },
});
