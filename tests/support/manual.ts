// Reads the manual's tables and code, so that what is tested is what a reader sees.
import { ROOT } from "./run.ts";

function textAfter(page: string, heading: string): string {
  return `\n${Deno.readTextFileSync(`${ROOT}docs/${page}`)}`.split(`\n${heading}\n`)[1];
}

/** The first block of TypeScript under a heading line. */
export function codeUnder(page: string, heading: string): string {
  return textAfter(page, heading).match(/(?<=```ts\n).*?(?=```)/s)![0];
}

/** The cells of the first table under a heading line, without its head. */
export function tableUnder(page: string, heading: string): string[][] {
  const rows = textAfter(page, heading).match(/(?:^\|.*\n)+/m)![0].trim().split("\n").slice(2);
  return rows.map((row) =>
    row.split(/(?<!\\)\|/).slice(1, -1).map((cell) => cell.trim().replaceAll("\\|", "|"))
  );
}

/** The text of a cell's first span of code. */
export function codeIn(cell: string): string {
  return cell.split("`")[1];
}
