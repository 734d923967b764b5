import { assert, assertEquals } from "@std/assert";
import { dirname, join, relative } from "node:path";
import { ROOT } from "./support/run.ts";

function filesIn(folder: string): string[] {
  return [...Deno.readDirSync(join(ROOT, folder))]
    .flatMap(({ name, isDirectory }) => isDirectory ? filesIn(`${folder}/${name}`) : `${folder}/${name}`);
}

const textOf = (file: string) => Deno.readTextFileSync(join(ROOT, file));

/** Each file of `src/`, and those that it imports, for types alone too. */
const IMPORTS = new Map(
  filesIn("src").map((file) => [
    file,
    Array.from(
      textOf(file).matchAll(/^(?:import|export|\})[^"\n]*from "(\.[^"]+)";$/gm),
      ([, path]) => relative(ROOT, join(ROOT, dirname(file), path)).replaceAll("\\", "/"),
    ),
  ]),
);
const EDGES = [...IMPORTS].flatMap(([from, all]) => all.map((to) => [from, to]));

/** The names along some circle, if there is one. */
function circleIn(edges: string[][]): string[] | undefined {
  const next = Map.groupBy(edges.filter(([from, to]) => from !== to), ([from]) => from);
  const cleared = new Set<string>();
  function follow(name: string, path: string[]): string[] | undefined {
    if (path.includes(name)) return [...path.slice(path.indexOf(name)), name];
    for (const [, to] of cleared.has(name) ? [] : next.get(name) ?? []) {
      const circle = follow(to, [...path, name]);
      if (circle) return circle;
    }
    cleared.add(name);
  }
  return [...next.keys()].map((name) => follow(name, [])).find(Boolean);
}

Deno.test("No files of src/ import each other in a circle", () => {
  assert(EDGES.length > 500, `only ${EDGES.length} imports were read`);
  assertEquals(circleIn([["a", "b"], ["b", "c"], ["c", "b"]]), ["b", "c", "b"]);
  assertEquals(circleIn(EDGES), undefined);
});

Deno.test("No folders of src/ that stand side by side import each other in a circle", () => {
  const betweenSiblings = EDGES.map((ends) => ends.map((file) => dirname(file).split("/"))).flatMap(
    (ends) => {
      const depth = ends[0].findIndex((name, i) => name !== ends[1][i]);
      return depth < 0 || depth === ends[1].length
        ? []
        : [ends.map((path) => path.slice(0, depth + 1).join("/"))];
    },
  );
  // The kernels' sources run only at build time, and may share constants with the code that loads them.
  const shipped = betweenSiblings.filter(([from]) => from !== "src/kernels");
  assertEquals(circleIn(shipped), undefined);
});

const LAYERS = [
  "",
  "streams",
  "sets",
  "reg_exp",
  "matches",
  "rewrite",
  "search",
  "engines",
  "compile",
  "syntax",
  "unicode",
  "common",
];
const layerOf = (file: string) => LAYERS.indexOf(dirname(file).split("/")[2] ?? "");
const REGEX_EDGES = EDGES.filter(([from]) => from.startsWith("src/regex/"));

Deno.test("The regex's imports point down its layers", () => {
  const inside = REGEX_EDGES.filter(([, to]) => to.startsWith("src/regex/"));
  assertEquals(inside.filter(([from, to]) => layerOf(from) < 0 || layerOf(to) < layerOf(from)), []);
});

Deno.test("The regex's API imports no engine, and only the WASM engine, the splice and the scan import kernels", () => {
  const isApi = (file: string) =>
    layerOf(file) < LAYERS.indexOf("search") && !/\/(sets|streams)\//.test(file);
  assertEquals(REGEX_EDGES.filter(([from, to]) => isApi(from) && to.includes("/engines/")), []);
  assertEquals(
    REGEX_EDGES.filter(([from, to]) =>
      to.includes("/kernels/") && !/\/(wasm\/|splice|sets\/literals\/)/.test(from)
    ),
    [],
  );
});

Deno.test("No written folder of src/ has more than 15 files, and each file of the regex opens with its job", () => {
  const written = [...IMPORTS.keys()].filter((file) => !file.includes("/generated/"));
  const crowded = [...Map.groupBy(written, dirname)].filter(([, files]) => files.length > 15);
  assertEquals(crowded.map(([folder]) => folder), []);
  assertEquals(
    written.filter((file) => file.startsWith("src/regex/") && !textOf(file).startsWith("// ")),
    [],
  );
});
