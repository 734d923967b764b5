// Makes the package for npm in a folder: `bytekit.tgz`, and its contents in `package/`. It is what `deno pack`
// gives, with the JavaScript joined into one file, which Node loads several times as fast.
//
//   deno run -A build/dist.ts FOLDER
import { globSync, mkdirSync, rmSync } from "node:fs";
import { rollup } from "rollup";
import { droppableClasses } from "./droppable_classes.ts";

async function run(program: string, ...args: string[]): Promise<void> {
  const { success } = await new Deno.Command(program, { args }).spawn().status;
  if (!success) throw new Error(`Cannot make the package: ${program} ${args[0]} failed`);
}

const [folder] = Deno.args;
if (!folder) throw new Error("Cannot make the package: name a folder for it");
const [tarball, contents] = [`${folder}/bytekit.tgz`, `${folder}/package`];

rmSync(contents, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });
await run(Deno.execPath(), "pack", "--quiet", "--allow-dirty", "--no-source-maps", "--output", tarball);
await run("tar", "-xzf", tarball, "-C", folder);

// Unlike esbuild, Rollup keeps the names of classes, which users see.
await using joined = await rollup({ input: `${contents}/mod.js` });
await joined.write({ file: `${contents}/mod.js`, plugins: [droppableClasses] });
for (const file of globSync("src/**/*.js", { cwd: contents })) rmSync(`${contents}/${file}`);
await run("tar", "-czf", tarball, "-C", folder, "package");
