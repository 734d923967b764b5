// The table and the recipes of docs/regex-redaction.md.
import { assertEquals } from "@std/assert";
import { Buffer } from "node:buffer";
import { type Regex, RegexReplacer, RegexSet } from "../../mod.ts";
import { codeIn, tableUnder } from "../support/manual.ts";
import { cutsOf } from "./cuts.ts";
import { recipe } from "./recipe.ts";

type Redact = (text: string) => string;
interface Recipes {
  redact: Redact;
  redactorOf(values: string[]): Redact;
  label: Redact;
  hideCards: Redact;
  lineOf(record: object): string;
  redacted(source: ReadableStream<string>): ReadableStream<string>;
  anyCodePage: Regex;
}

const PAGE = "regex-redaction.md";
const under = (heading: string) => recipe<Recipes>(heading, PAGE);

function assertRedacts(redact: Redact, cases: [text: string, expected: string][]): void {
  assertEquals(cases.map(([text]) => redact(text)), cases.map(([, expected]) => expected));
}

Deno.test("The table of overlaps holds", () => {
  const rows = tableUnder(PAGE, "# Redaction");
  assertEquals(rows.length, 3);
  for (const [rules, ...cells] of rows) {
    const set = new RegexSet(rules.split(", ").map(codeIn));
    const [text, ...expected] = cells.map(codeIn);
    assertEquals([false, true].map((overlapping) => set.replace(text, "#", { overlapping })), expected);
  }
});

Deno.test("The list of rules leaves only the context", async () => {
  assertRedacts((await under("A list of rules")).redact, [
    ["password=é😀\r\nPASSWORD :\tb\r\n", "password=#\r\nPASSWORD :\t#\r\n"],
    ['password="sk-1 x" sk-2password=y', 'password="#" #=#'],
    ['password="open', "password=#"],
    [String.raw`{"password": "a\"b c"} password='a b'`, `{"password": "#"} password='#'`],
    ["sk-proj-abc_1", "#"],
    ['password="" password=\r\nnext', 'password="" password=\r\nnext'],
  ]);
});

Deno.test("Known values go whole, whatever is in them", async () => {
  const { redactorOf } = await under("Known values");
  assertRedacts(redactorOf(["", "red42", "42blue", "\\E.*", "# é😀", "a\r\nb"]), [
    ["red42blue red42red42", "# ##"],
    ["\\E.* \\Exx", "# \\Exx"],
    ["(# é😀) a\r\nb", "(#) #"],
  ]);
  assertEquals(redactorOf([])("a"), "a");
});

Deno.test("A run has the label of its first span", async () => {
  assertRedacts((await under("A label for each rule")).label, [
    ["sk-1@example.com\r\n", "[key]\r\n"],
    ["zoé.sk-1@bücher.example. sk-é", "[email]. [key]"],
  ]);
});

Deno.test("A card's number goes, however it is spaced and whatever digits are beside it", async () => {
  assertRedacts((await under("Keep a false hit")).hideCards, [
    ["4111111111111111\r\n5555-5555-5555-4444", "#\r\n#"],
    ["3782 822463 10005, 4222222222222", "#, #"],
    ["卡4111\xa01111\xa01111\xa01111号", "卡#号"],
    ["4111 1111 1111 1111 123", "#"],
    ["7 4111 1111 1111 1111 5555 5555 5555 4444 12/29", "#/29"],
    ["4111 1111 1111 1112", "4111 1111 1111 1112"],
    ["0000 0000 0000, 00000000000000000000", "0000 0000 0000, 00000000000000000000"],
  ]);
});

Deno.test("The logger's lines are JSON with no secret", async () => {
  const { lineOf } = await under("Redact a logger's writes");
  const record = { a: ['password=é"x', { b: "\r\nsk-1\tsk-2password=y" }], dbPassword: 1234, n: 1, c: null };
  assertEquals(JSON.parse(lineOf(record)), {
    ...record,
    a: ["password=#", { b: "\r\n#\t#=#" }],
    dbPassword: "#",
  });
});

Deno.test("Text that is cut anywhere is redacted as the whole is", async () => {
  const { redacted } = await under("Redact text that is cut anywhere");
  for (const chunks of cutsOf("sk-1password=é😀x\r\ntask-1 Password=sk-2,b sk-é")) {
    const output = await Array.fromAsync(redacted(ReadableStream.from(chunks)));
    assertEquals(output.join(""), "#=#\r\ntask-1 Password=# #");
  }
});

Deno.test("The safe way takes every byte past ASCII into a secret, and keeps those outside it", async () => {
  const { anyCodePage } = await under("Text that is not UTF-8");
  const high = String.fromCharCode(...Array.from({ length: 128 }, (_, i) => 128 + i));
  for (const chunks of cutsOf(`${high} password=a${high}b\r\n\xe9`)) {
    const replacer = new RegexReplacer<Uint8Array>(anyCodePage, "#");
    const output = [...chunks.map((chunk) => replacer.write(Buffer.from(chunk, "latin1"))), replacer.end()];
    assertEquals(Buffer.concat(output).toString("latin1"), `${high} password=#\r\n\xe9`);
  }
});
