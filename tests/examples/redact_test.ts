import { assertEquals, assertStringIncludes } from "@std/assert";
import { Buffer } from "node:buffer";
import { runDeno } from "../support/run_deno.ts";
import { temporaryFolder } from "../support/temporary_folder.ts";

const RULES = "sk-\\w+\n\n# A comment\n(?i)clé=\\K\\S+\n^pin\\ \n";
const INPUT = "a sk-12, CLÉ=x y\npin 1 # A comment\n";

async function redact(rules: string | Uint8Array, input: string | Uint8Array = INPUT, ...flags: string[]) {
  using folder = temporaryFolder();
  Deno.writeFileSync(`${folder.path}/rules`, Buffer.from(rules));
  return await runDeno(
    ["run", "-R", "examples/redact.ts", ...flags, `${folder.path}/rules`],
    Buffer.from(input),
  );
}

Deno.test("redact.ts reads its rules however an editor saved them", async () => {
  const utf16 = Buffer.from(`\ufeff${RULES.replaceAll("\n", "\r\n")}`, "utf16le");
  const files = [
    RULES,
    `\ufeff${RULES}`,
    RULES.replaceAll("\n", "\r"),
    ` ${RULES.replaceAll("\n", " \t\n")}\x1a`,
    utf16,
    Buffer.from(utf16).swap16(),
  ];
  const expected = {
    code: 0,
    stdout: "a [REDACTED], CLÉ=[REDACTED] y\n[REDACTED]1 # A comment\n",
    stderr: "",
  };
  assertEquals(await Promise.all(files.map((rules) => redact(rules))), files.map(() => expected));
});

Deno.test("redact.ts names the line of a rule that is in doubt, and passes nothing on", async () => {
  const cases: [string | Uint8Array, string][] = [
    [Buffer.from(RULES, "latin1"), "line 4: it is neither UTF-8"],
    [Buffer.from(RULES, "utf16le"), "line 1: it is neither UTF-8"],
    ["a\r\nb(\r\n", "line 2: Cannot compile"],
    ["a*", "line 1: the rule matches empty text"],
    ["# a\n", "has no rule"],
  ];
  await Promise.all(cases.map(async ([rules, message]) => {
    const { code, stdout, stderr } = await redact(rules);
    assertEquals([code, stdout], [2, ""]);
    assertStringIncludes(stderr, message);
  }));
});

Deno.test("redact.ts takes long input and a template, and stops at bytes that are not UTF-8 unless told", async () => {
  const { stdout } = await redact("(s)k-\\w+", "é sk-123456 ".repeat(5e4), "--with", "\\1*");
  assertEquals(stdout, "é s* ".repeat(5e4));
  const damaged = Buffer.from("sk-1 \xff sk-2", "latin1");
  const refused = await redact(RULES, damaged);
  assertEquals([refused.code, refused.stdout], [1, ""]);
  assertStringIncludes(refused.stderr, "not UTF-8 at offset 5. With --allow-invalid-utf8");
  assertEquals((await redact(RULES, damaged, "--allow-invalid-utf8")).stdout, "[REDACTED] \ufffd [REDACTED]");
});

Deno.test("redact.ts joins rules and each file of literals, and replaces only groups if told", async () => {
  using folder = temporaryFolder();
  const literals = ["red42", "42blue"].flatMap((value) => {
    Deno.writeTextFileSync(`${folder.path}/${value}`, value);
    return ["--literals", `${folder.path}/${value}`];
  });
  const input = "red42blue pw=abc";
  const [both, alone] = await Promise.all([
    redact("pw=(\\S+)", input, "--groups-only", ...literals),
    runDeno(["run", "-R", "examples/redact.ts", ...literals], Buffer.from(input)),
  ]);
  assertEquals([both.stdout, alone.stdout], ["[REDACTED] pw=[REDACTED]", "[REDACTED] pw=abc"]);
});

Deno.test("redact.ts prints its usage when asked, and refuses to run with no rule or a faulty template", async () => {
  const [help, bare, template] = await Promise.all([
    runDeno(["run", "examples/redact.ts", "--help"]),
    runDeno(["run", "examples/redact.ts"]),
    redact(RULES, "", "--with", "\\q"),
  ]);
  assertEquals([help.code, bare.code, template.code], [0, 2, 2]);
  assertStringIncludes(help.stdout, "--literals FILE");
  assertEquals(bare.stderr, `redact: ${help.stdout}`);
});
