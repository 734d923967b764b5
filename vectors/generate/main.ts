// Runs every `*.vectors.ts` beside this file, and writes what each returns to `vectors/NAME.json`.
//
//   deno task vectors [NAME...]   runs all generators, or only NAME.vectors.ts
//   deno task vectors --check     writes nothing, and fails if an answer differs from the files
import type { VectorFile } from "../format.ts";

/** The default export of a generator: it returns its files by name, without `.json`. */
export type Generator = () => Record<string, VectorFile> | Promise<Record<string, VectorFile>>;

const GENERATOR_SUFFIX = ".vectors.ts";
const generatorFolder = new URL("./", import.meta.url);
const outputFolder = new URL("../", generatorFolder);

function namesEndingIn(suffix: string, folder: URL): string[] {
  return Array.from(Deno.readDirSync(folder), ({ name }) => name).filter((name) => name.endsWith(suffix))
    .sort();
}

/** One case a line, so that a diff shows which answers changed. */
function serialize({ cases, ...header }: VectorFile): string {
  const fields = Object.entries(header).filter(([, value]) => value !== undefined)
    .map(([key, value]) => `  "${key}": ${JSON.stringify(value)},\n`);
  const lines = cases.map((entry) => `    ${JSON.stringify(entry)}`);
  return `{\n${fields.join("")}  "cases": [\n${lines.join(",\n")}\n  ]\n}\n`;
}

/** Another version of a library is fine, as long as it gives the same answers. */
function firstDifference(fresh: VectorFile, committed: VectorFile): string | undefined {
  const expected = serialize({ ...fresh, version: committed.version }).split("\n");
  const found = serialize(committed).split("\n");
  const line = expected.findIndex((text, index) => text !== found[index]);
  if (line >= 0) return `line ${line + 1} is\n${found[line]}\nbut ${fresh.library} gives\n${expected[line]}`;
}

const checkOnly = Deno.args.includes("--check");
const chosen = Deno.args.filter((arg) => arg !== "--check").map((name) => name + GENERATOR_SUFFIX);
const unclaimed = new Set(namesEndingIn(".json", outputFolder));

function fail(message: string): void {
  console.error(message);
  Deno.exitCode = 1;
}

for (const source of chosen.length ? chosen : namesEndingIn(GENERATOR_SUFFIX, generatorFolder)) {
  const generate: Generator = (await import(new URL(source, generatorFolder).href)).default;
  for (const [stem, file] of Object.entries(await generate())) {
    const name = `${stem}.json`;
    const url = new URL(name, outputFolder);
    const exists = unclaimed.delete(name);
    if (!checkOnly) Deno.writeTextFileSync(url, serialize(file));
    const problem = checkOnly &&
      (exists ? firstDifference(file, JSON.parse(Deno.readTextFileSync(url))) : "the file is missing");
    if (problem) fail(`${name}: ${problem}`);
    else console.log(`${name}: ${file.cases.length} cases from ${file.library} ${file.version}`);
  }
}
if (!chosen.length) unclaimed.forEach((name) => fail(`${name}: no generator writes this file`));
