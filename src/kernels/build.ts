// Builds every `*.kernel.ts` beside this file into `generated/`.
//
//   deno task kernels [NAME...]   builds all sources, or only NAME.kernel.ts
//   deno task kernels --check     writes nothing, and fails if `generated/` is not what they give
import { pack } from "../core/packed.ts";
import { assemble } from "./builder/assemble.ts";
import type { Func, Kernel } from "./builder/mod.ts";

const SOURCE_SUFFIX = ".kernel.ts";
const sourceFolder = new URL("./", import.meta.url);
const outputFolder = new URL("generated/", sourceFolder);

function fileNames(folder: URL): string[] {
  return Array.from(Deno.readDirSync(folder), ({ name }) => name).sort();
}

function signature({ name, params, result }: Func): string {
  const typeScript = (type = "void") =>
    ({ void: "void", i64: "bigint", externref: "string" })[type] ?? "number";
  const list = Object.entries(params).map(([param, type]) => `${param}: ${typeScript(type)}`);
  return `  ${name}(${list.join(", ")}): ${typeScript(result)};`;
}

function generatedModule(kernel: Kernel, source: string): string {
  const typeName = kernel.name.replace(/(?:^|_)(.)/g, (_, letter) => letter.toUpperCase());
  return [
    `// Generated from ../${source} by \`deno task kernels\`. Do not edit.`,
    `export interface ${typeName}Exports {`,
    "  memory: WebAssembly.Memory;",
    ...kernel.exports.map(signature),
    "}",
    ...Object.entries(kernel.constants ?? {}).map(([name, value]) => `export const ${name} = ${value};`),
    `export const ${kernel.name.toUpperCase()}_WASM = "${pack(assemble(kernel))}";`,
    "",
  ].join("\n");
}

const checkOnly = Deno.args.includes("--check");
const chosen = Deno.args.filter((arg) => arg !== "--check").map((name) => name + SOURCE_SUFFIX);
const sources = chosen.length
  ? chosen
  : fileNames(sourceFolder).filter((name) => name.endsWith(SOURCE_SUFFIX));

const outputs = new Map<string, string>();
for (const source of sources) {
  const kernels: Kernel[] = (await import(new URL(source, sourceFolder).href)).default;
  for (const kernel of kernels) outputs.set(`${kernel.name}.ts`, generatedModule(kernel, source));
}

Deno.mkdirSync(outputFolder, { recursive: true });
const existing = fileNames(outputFolder);
const orphans = chosen.length ? [] : existing.filter((name) => !outputs.has(name));
const stale = [...outputs.keys()].filter((name) =>
  !existing.includes(name) || Deno.readTextFileSync(new URL(name, outputFolder)) !== outputs.get(name)
);

if (checkOnly) {
  for (const name of [...stale, ...orphans]) {
    console.error(`generated/${name} is stale: run \`deno task kernels\``);
  }
  if (stale.length + orphans.length > 0) Deno.exit(1);
  console.log(`${outputs.size} kernels match their sources`);
} else {
  for (const name of stale) Deno.writeTextFileSync(new URL(name, outputFolder), outputs.get(name)!);
  for (const name of orphans) Deno.removeSync(new URL(name, outputFolder));
  console.log(`Built ${outputs.size} kernels, of which ${stale.length} changed`);
}
