// How examples/redact.ts reads its files of rules and literals.
import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import { readLiterals, readRules } from "../../examples/redact/rules.ts";
import { type Regex, RegexSet } from "../../mod.ts";
import { temporaryFolder } from "../support/temporary_folder.ts";

const utf16 = (text: string) => Buffer.from(text, "utf16le");

function redact(read: (path: string) => Regex[], file: string | Uint8Array, input = ""): string {
  using folder = temporaryFolder();
  Deno.writeFileSync(`${folder.path}/list`, Buffer.from(file));
  return new RegexSet(read(`${folder.path}/list`)).replace(input, "_", { overlapping: true });
}

Deno.test("Literals are read as they are, however an editor saved them", () => {
  const list = "#1 a.b\n\n  \ncafé\n\\d(\n";
  const wide = utf16(`\ufeff${list.replaceAll("\n", "\r\n")}`);
  const files = [
    list,
    list.trim(),
    `\ufeff${list.replace("café", "\ufeffcafé")}\x1a`,
    list.replaceAll("\n", "\r"),
    list.normalize("NFD"),
    wide,
    Buffer.from(wide).swap16(),
  ];
  for (const file of files) {
    assertEquals(redact(readLiterals, file, "#1 a.b, #1 axb,  café cafe\u0301 \\d("), "_, #1 axb,  _ _ _");
  }
});

Deno.test("A literal is found with the spaces at its ends, and without them", () => {
  assertEquals(redact(readLiterals, " a b \n", "( a b ) (a b)"), "(_) (_)");
});

Deno.test("Copies of a literal that overlap each other all go", () => {
  assertEquals(
    redact(readLiterals, "abab\n1.11.1\n😀x😀", "ababab aba 1.11.1.11.11.1 😀x😀x😀"),
    "_ aba _ _",
  );
});

Deno.test("Each of thousands of literals is found", () => {
  const values = Array.from({ length: 3000 }, (_, i) => `v${i * 7919}`);
  assertEquals(redact(readLiterals, values.join("\r\n"), values.join()), values.map(() => "_").join());
});

Deno.test("A file that would be misread is refused by its line, and the error shows none of it", () => {
  const cases: [string | Uint8Array, string][] = [
    ["", "has no"],
    ["\ufeff\r\n \r\n", "has no"],
    [Buffer.from("a\nSECRET\xe9", "latin1"), "line 2: it is neither"],
    [Buffer.from("\xffSECRET1", "latin1"), "line 1: it is neither"],
    [utf16("SECRET"), "line 1: it is neither"],
    [utf16("секрет"), "line 1: it is neither"],
    [Buffer.from("fffe000061000000", "hex"), "line 1: it is neither"],
    [Buffer.concat([utf16("\ufeffa\r\n"), Buffer.from("SECRET1\n")]), "line 2: it is neither"],
    [Buffer.concat([Buffer.from("a\n"), utf16("\ufeffSECRET")]), "line 2: it is neither"],
    [gzipSync("SECRET"), "line 1: it is neither"],
  ];
  for (const [file, cause] of cases) {
    for (const read of [readRules, readLiterals]) {
      assertEquals(assertThrows(() => redact(read, file), Error, cause).message.includes("SECRET"), false);
    }
  }
  const { message } = assertThrows(() => redact(readRules, "SECRET("), Error);
  assertStringIncludes(message, "line 1: Cannot compile the pattern: a closing parenthesis is missing");
  assertEquals(message.includes("SECRET"), false);
});
