// The manual's tables for other languages' patterns, and of error codes.
import { assert, assertEquals, assertThrows } from "@std/assert";
import { Regex, RegexError, type RegexOptions } from "../../mod.ts";
import { ERROR_NAMES } from "../../vectors/generate/regex/error_names.ts";
import { codeIn, tableUnder } from "../support/manual.ts";
import { ROOT } from "../support/run.ts";

const r = String.raw;

const OPTIONS: Record<string, RegexOptions> = Object.fromEntries(
  tableUnder("regex-porting.md", "# Patterns from other languages")
    .map(([language, options]) => [language, JSON.parse(codeIn(options).replace(/(\w+):/g, '"$1":'))]),
);

function firstMatch(language: string, pattern: string, subject: string): string | null {
  assert(language in OPTIONS, language);
  const regex = new Regex(pattern, OPTIONS[language]);
  if (!regex.options.raw) return regex.match(subject)?.text ?? null;
  const match = regex.match(new TextEncoder().encode(subject));
  return match && new TextDecoder().decode(match.text);
}

Deno.test("Each language's options give its classes, anchors and newlines", () => {
  const probes = [[r`\w+`, "éa"], [r`\d`, "٣1"], ["a$", "a\n"], ["^b", "a\nb"], ["a.b", "a\rb"], [
    "^.$",
    "é",
  ]];
  // From PHP 8.2, and the versions that the page names.
  const answers = {
    "PHP": ["a", "1", "a", null, "a\rb", null],
    "PHP with `/u`": ["éa", "٣", "a", null, "a\rb", "é"],
    "Go": ["a", "1", null, null, "a\rb", "é"],
    "Python": ["éa", "٣", "a", null, "a\rb", "é"],
    "Ruby": ["a", "1", "a", "b", "a\rb", "é"],
    "Oniguruma": ["éa", "٣", "a", "b", "a\rb", "é"],
  };
  assertEquals(Object.keys(OPTIONS), Object.keys(answers));
  for (const [language, wanted] of Object.entries(answers)) {
    assertEquals(
      probes.map(([pattern, subject]) => firstMatch(language, pattern, subject)),
      wanted,
      language,
    );
  }
});

Deno.test("Each silent difference is as the table says, and its rewrite finds what the original does", () => {
  const rows = tableUnder("regex-porting.md", "## What silently differs");
  assert(rows.length > 0);
  for (const [languages, ...cells] of rows) {
    const [pattern, subject, there, here, rewrite] = cells.map(codeIn);
    assert(there !== here, pattern);
    for (const language of languages.split(", ")) {
      const found = [pattern, rewrite].map((each) => firstMatch(language, each, JSON.parse(subject)));
      assertEquals(found, [JSON.parse(here), JSON.parse(there)], `${pattern} from ${language}`);
    }
  }
});

/** What a method gives with a language's options, as strings even if those make the pattern raw. */
function outcome(
  language: string,
  method: string,
  pattern: string,
  subject: string,
  template = "x",
): unknown {
  assert(language in OPTIONS, language);
  const regex = new Regex(pattern, OPTIONS[language]);
  const text = regex.options.raw ? new TextEncoder().encode(subject) : subject;
  const show = (part: string | Uint8Array) =>
    typeof part === "string" ? part : new TextDecoder().decode(part);
  return method === "split" ? regex.split(text).map(show) : show(regex.replace(text, template));
}

Deno.test("Replacing and splitting differ as the table says", () => {
  const rows = tableUnder("regex-porting.md", "## Replacing and splitting");
  assert(rows.length > 0);
  for (const [languages, ...cells] of rows) {
    const [method, pattern, subject, there, here] = cells.map(codeIn);
    assert(there !== here, pattern);
    for (const language of languages.split(", ")) {
      const found = outcome(language, method, pattern, JSON.parse(subject));
      assertEquals(found, JSON.parse(here), `${method} by ${pattern} from ${language}`);
    }
  }
  // Python's re.split(",", "a,b,c", maxsplit=1).
  assertEquals(new Regex(",").split("a,b,c", { maxTokens: 2 }), ["a", "b,c"]);
});

Deno.test("Each template differs as the table says, and its rewrite gives what the original does", () => {
  const rows = tableUnder("regex-porting.md", "## Templates");
  assert(rows.length > 0);
  for (const [languages, ...cells] of rows) {
    const [template, there, here, rewrite] = cells.map(codeIn);
    assert(there !== here, template);
    for (const language of languages.split(", ")) {
      const found = [template, rewrite].map((each) => outcome(language, "replace", "(a)", "a", each));
      assertEquals(found, [JSON.parse(here), JSON.parse(there)], `${template} from ${language}`);
    }
  }
});

Deno.test("Groups, errors and templates differ from other languages' as the manual says", () => {
  const groups = (pattern: string, options?: RegexOptions) =>
    new Regex(pattern, options).match("ab")?.fetchAll();
  assertEquals(groups("(a)(?<n>b)", { noAutoCapture: true }), ["ab", "b"]);
  assertEquals(groups(r`(?<n>a|b)\g<n>`), ["ab", "a"]);
  assertEquals(groups("(a|b|)*"), ["ab", ""]);
  for (const pattern of ["\\u00e9", r`\p{Letter}`, r`(?=a\K)`]) {
    assertThrows(() => new Regex(pattern), RegexError);
  }
  const named = new Regex("(?<n>a)");
  for (const template of [r`\&`, r`\k<n>`]) assertThrows(() => named.replace("a", template), RegexError);
  assertEquals(named.replace("a", r`\0\g<n>`), "aa");
});

Deno.test("The table of error codes has GLib's values, for each error that GLib gives in the vectors", () => {
  const listed = tableUnder("regex-pcre2.md", "## Error codes")
    .flatMap((row) => [row.slice(0, 2), row.slice(2)]).filter(([code]) => code !== "");
  for (const [code, value] of listed) assertEquals(codeIn(code), ERROR_NAMES.get(Number(value)));
  const recorded = Deno.readTextFileSync(`${ROOT}vectors/regex.json`).match(/(?<="error":")[^"]+/g)!;
  const codes = listed.map(([code]) => codeIn(code));
  assertEquals(recorded.filter((code) => !codes.includes(code)), []);
});
