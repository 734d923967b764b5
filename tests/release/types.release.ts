// The programs of tests/types/, as a user's: on the source under deno check, and on the tarball under tsc.
import { installTarball } from "../support/package.ts";
import { outputOf, ROOT } from "../support/run.ts";
import { temporaryFolder } from "../support/temporary_folder.ts";

const PROGRAMS = ["platform.ts", "annotated.ts"];

Deno.test("deno check lets results go to the platform's functions, and keeps views from them", async () => {
  await outputOf(Deno.execPath(), ["check", ...PROGRAMS], `${ROOT}tests/types`);
});

Deno.test("so does tsc, with the package's declarations", async () => {
  using folder = temporaryFolder();
  await installTarball(folder.path);
  for (const name of PROGRAMS) {
    const source = Deno.readTextFileSync(`${ROOT}tests/types/${name}`);
    Deno.writeTextFileSync(`${folder.path}/${name}`, source.replace("../../mod.ts", "@bytekit/bytekit"));
  }
  const flags = ["--strict", "--noEmit", "--module", "nodenext", "--target", "es2024"];
  await outputOf("node", [`${ROOT}node_modules/typescript/bin/tsc`, ...flags, ...PROGRAMS], folder.path);
});
