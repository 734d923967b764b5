// Measures speed, size and start, and saves the samples. From all that is saved, it then writes the chart, and
// each block of docs/performance.md and README.md that stands between <!-- NAME --> and <!-- end -->.
//
//   deno task performance [NAME...]   measures bench/NAME_bench.ts or the "footprint", or else everything
//   deno task performance --saved     measures nothing
import { outputOf, ROOT } from "../../tests/support/run.ts";
import { drawChart } from "./chart.ts";
import { headlinesOf, readmeParagraph } from "./headlines.ts";
import { measure } from "./measure.ts";
import { pageBlocks } from "./page.ts";
import { FOOTPRINT, PART_NAMES, rowsIn, save, savedParts } from "./saved.ts";

function fillBlocks(path: string, blocks: Record<string, string>): void {
  let page = Deno.readTextFileSync(ROOT + path);
  for (const [name, content] of Object.entries(blocks)) {
    const start = page.indexOf(`<!-- ${name} -->`);
    if (start < 0) throw new Error(`Cannot write ${path}: it has no block named ${name}`);
    const rest = page.slice(page.indexOf("<!-- end -->", start));
    page = `${page.slice(0, start)}<!-- ${name} -->\n\n${content}\n\n${rest}`;
  }
  Deno.writeTextFileSync(ROOT + path, page);
}

function fail(message: string): never {
  console.error(message);
  Deno.exit(1);
}

const wanted = Deno.args.length === 0 ? PART_NAMES : Deno.args.filter((arg) => arg !== "--saved");
const unknown = wanted.find((name) => !PART_NAMES.includes(name));
if (unknown !== undefined) fail(`Cannot measure ${unknown}: the names are ${PART_NAMES.join(", ")}`);

// One part that fails need not cost the minutes that the others take.
const failed: string[] = [];
for (const name of wanted) {
  const began = performance.now();
  try {
    save(await measure(name));
    console.log(`${name}: ${((performance.now() - began) / 1000).toFixed(0)} s`);
  } catch (error) {
    console.error(error);
    failed.push(name);
  }
}

const parts = savedParts();
const missing = PART_NAMES.filter((name) =>
  failed.includes(name) || !parts.some((part) => part.name === name)
);
if (missing.length > 0) fail(`Cannot write the page yet: run deno task performance ${missing.join(" ")}`);

const [rows, footprint] = [rowsIn(parts), parts.find(({ name }) => name === FOOTPRINT)!.footprint!];
fillBlocks("docs/performance.md", pageBlocks(parts.map(({ machine }) => machine), rows, footprint));
fillBlocks("README.md", { headlines: readmeParagraph(rows, footprint) });
Deno.writeTextFileSync(`${ROOT}docs/performance.svg`, drawChart(headlinesOf(rows)));
await outputOf(Deno.execPath(), ["fmt", "README.md", "docs/performance.md"]);
