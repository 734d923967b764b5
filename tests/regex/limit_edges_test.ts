// Both sides of each limit in the manual's table, whose numbers and codes are read from the page.
import { assertEquals, assertThrows } from "@std/assert";
import { Regex, RegexError, type RegexOptions } from "../../mod.ts";
import { codeIn, tableUnder } from "../support/manual.ts";

const r = String.raw;
const NEWER = { pcre2: "10.47" } as const;

const LIMITS = tableUnder("regex.md", "## Limits");

/** The numbers and the code in the row that begins with some words. */
function limitOf(row: string): { numbers: number[]; code: string } {
  const [, most, past] = LIMITS.find(([name]) => name.startsWith(row))!;
  const numbers = most.match(/\d+(?:,\d+)*/g)!.map((digits) => Number(digits.replaceAll(",", "")));
  return { numbers, code: codeIn(past) };
}

function assertEdge(
  make: (count: number) => string,
  most: number,
  code: string,
  options?: RegexOptions,
): void {
  const fits = make(most);
  assertEquals(new Regex(fits, options).pattern.length, fits.length);
  assertEquals(assertThrows(() => new Regex(make(most + 1), options), RegexError).code, code);
}

const joined = (count: number, make: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => make(index)).join("");

/** Repeated no times, so that no program is made of it. */
const unused = (pattern: string): string => `(?:${pattern}){0}`;

/** A row, a pattern with so many of what it limits, and for a second number in the row, its options. */
const EDGES: [row: string, make: (count: number) => string, options?: RegexOptions, which?: number][] = [
  ["A pattern's length", (count) => unused("a".repeat(count - unused("").length))],
  ["Classes", (count) => "[ab]".repeat(count)],
  ["Different literal", (count) => joined(count, (i) => `${String.fromCodePoint(0x10000 + i)}{0}`)],
  [
    "Groups, assertions",
    (count) => unused(joined(count - 1, (i) => ["(?:)", "^", r`\R`, r`\X`, "(*F)", "(?R)"][i % 6])),
  ],
  ["Operands", (count) => r`(?[${r`\d+`.repeat(count - 1)}\d])`, NEWER],
  ["Capturing groups", (count) => "()".repeat(count)],
  ["Nested groups", (count) => "(".repeat(count) + ")".repeat(count)],
  ["Different names", (count) => joined(count, (i) => `(?<n${i}>)`)],
  ["A group's name", (count) => `(?<é${"n".repeat(count - 2)}>)`],
  ["A group's name", (count) => `(?<é${"n".repeat(count - 2)}>)`, NEWER, 1],
  ["A verb's name", (count) => `(*:é${"n".repeat(count - 2)})`],
  ["A count", (count) => `a{1,${count}}`],
  ["A lookbehind's length", (count) => `(?<=é{${count - 1}}a)`],
  ["A lookbehind's length", (count) => `(?<=é{1,${count}})`, NEWER, 1],
  ["A chain", (count) => `(?<=(?1))${joined(count - 1, (i) => `((?${i + 2}){1})`)}(a)`],
  ["A chain", (count) => `${joined(count, (i) => `((?<=\\g{${i + 2}}))`)}(a)`],
];

for (const [row, make, options, which = 0] of EDGES) {
  const { numbers, code } = limitOf(row);
  Deno.test(`${row}: ${numbers[which]} fit, as in ${make(10).slice(0, 12)}…`, () =>
    assertEdge(make, numbers[which], code, options));
}

Deno.test("A lookbehind is measured through the deepest nesting, at each link of a chain", () => {
  const nested = (text: string) => `(${"(?:".repeat(249)}${text}${"){1}".repeat(249)})`;
  const regex = new Regex(`(?<=(?1))${joined(20, (i) => nested(`a(?${i + 2})`))}(a)`);
  assertEquals(regex.maxLookbehind, 21);
});

Deno.test("The limits with a dagger share one allowance", () => {
  const { numbers: [classes], code } = limitOf("Classes");
  const [others] = limitOf("Groups, assertions").numbers;
  const free = r`a.\d\p{L}`;
  assertEdge((count) => unused(free + "[ab]".repeat(classes / 2) + "^".repeat(count - 1)), others / 2, code);
  assertEdge((count) => r`(?[\d])`.repeat(count), classes, code, NEWER);
  const wide = (count: number) => r`[\0-\x{ffff}]{0}`.repeat(Math.floor(classes / count));
  assertEquals(new Regex(wide(7), { caseless: true }).test(""), true);
  assertEquals(assertThrows(() => new Regex(wide(6), { caseless: true }), RegexError).code, code);
});

Deno.test("The size written out is counted as the manual says", () => {
  const { numbers: [base], code } = limitOf("The size");
  // Each pattern, with the size of its repeated group and that of the rest.
  const counted: [string, number, number][] = [
    ["(?:ab){#}", 3, 1],
    ["(?:ab){#,}", 3, 1],
    [r`(?:[ab]|\b\w{60000}){2,#}`, 5, 1],
    ["((?:ab){#})(?1)", 6, 4],
  ];
  for (const [pattern, each, rest] of counted) {
    const make = (count: number) => pattern.replace("#", String(count));
    assertEdge(make, Math.floor((base + 2 * make(10_000).length - rest) / each), code);
  }
  assertEdge((count) => `(?:ab){${count}}`, 33341, code);
});

Deno.test("A subject may be as long as the manual says", () => {
  const [most] = limitOf("A subject's length").numbers;
  const bytes = new Uint8Array(most + 1);
  const regex = new Regex(r`\0\z`, { raw: true });
  assertEquals(regex.match(bytes.subarray(1), { start: most - 2 })?.end, most);
  assertThrows(() => regex.match(bytes, { start: most - 2 }), RangeError);
});
