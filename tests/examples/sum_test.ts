import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { Buffer } from "node:buffer";
import { DIGEST_NAMES } from "../../vectors/digest_cases.ts";
import { inputBytes, seededBytes } from "../../vectors/format.ts";
import { CHECK_TEXT, CHECK_VALUES } from "../hashing/check_values.ts";
import { severalMebibytes } from "../support/load_vectors.ts";
import { outputOf, ROOT, run } from "../support/run.ts";
import { runDeno } from "../support/run_deno.ts";
import { temporaryFolder } from "../support/temporary_folder.ts";

const sum = (args: string[], input?: Uint8Array) => runDeno(["run", "-R", "examples/sum.ts", ...args], input);

Deno.test("sum.ts prints the crc32c of standard input by default", async () => {
  const { input, expected } = severalMebibytes("crc32c");
  assertEquals(await sum([], inputBytes(input)), { code: 0, stdout: `${expected}  -\n`, stderr: "" });
});

Deno.test("sum.ts reports a file that it cannot read in one line, goes on, and fails at the end", async () => {
  const { input, expected } = severalMebibytes("crc64nvme");
  using temporary = temporaryFolder();
  const folder = temporary.path;
  const file = `${folder}/data`;
  Deno.writeFileSync(file, inputBytes(input));
  const { code, stdout, stderr } = await sum(["-a", "CRC64NVME", `${folder}/missing`, file, folder, file]);
  assertEquals([code, stdout], [1, `${expected}  ${file}\n`.repeat(2)]);
  const [missing, directory, ...rest] = stderr.trimEnd().split("\n");
  assertEquals(missing, `sum: "${folder}/missing": No such file or directory`);
  assert(directory.startsWith(`sum: "${folder}": `), directory);
  assertEquals(rest, []);
});

Deno.test("sum.ts refuses an unknown algorithm, and lists the known ones", async () => {
  const { code, stdout, stderr } = await sum(["--algorithm", "crc99"]);
  assertEquals([code, stdout], [2, ""]);
  assertStringIncludes(stderr, '"crc99"');
  assertStringIncludes(stderr, '"adler32"');
  assertStringIncludes((await sum(["-a", "CRC-16/MODBSU"])).stderr, 'did you mean "CRC-16/MODBUS"');
});

Deno.test("sum.ts takes a CRC of the catalogue, but a type first", async () => {
  const printed = async (name: string) => (await sum(["--algorithm", name], Buffer.from(CHECK_TEXT))).stdout;
  assertEquals([await printed("CRC-16/MODBUS"), await printed("CRC-16")], ["4b37  -\n", "d0db  -\n"]);
});

Deno.test({
  name: "sum.ts prints lines that sha256sum -c and its kin accept, for awkward names too",
  // GNU's tools are the reference.
  ignore: Deno.build.os !== "linux",
  async fn() {
    using temporary = temporaryFolder();
    const folder = temporary.path;
    const names = ["empty", "two  spaces", "back\\slash", "new\nline", "*é"];
    const files = names.map((name) => `${folder}/${name}`);
    files.forEach((file, index) => Deno.writeFileSync(file, seededBytes(index, index * 400_001)));
    for (const type of DIGEST_NAMES) {
      const { stdout } = await runDeno(["run", "-R", "examples/sum.ts", "-a", type, ...files]);
      Deno.writeTextFileSync(`${folder}/list`, stdout);
      const check = new Deno.Command(`${type}sum`, {
        args: ["-c", "--strict", `${folder}/list`],
        env: { LC_ALL: "C" },
      }).outputSync();
      const passed = new TextDecoder().decode(check.stdout).match(/: OK$/gm);
      assertEquals([check.code, passed?.length], [0, files.length]);
    }
  },
});

Deno.test({
  name: "sum.ts -c prints and exits as sha256sum -c does",
  ignore: Deno.build.os !== "linux",
  async fn() {
    using temporary = temporaryFolder();
    const cwd = temporary.path;
    const names = ["a", "two  spaces", "new\nline", "*é", "b) = c"];
    for (const name of names) Deno.writeTextFileSync(`${cwd}/${name}`, name);
    const [good, binary, tagged] = await Promise.all(
      ["-t", "-b", "--tag"].map((flag) => outputOf("sha256sum", [flag, ...names], cwd)),
    );
    const hex = good.slice(0, 64);
    const [wrong, missing] = [`${hex}  two  spaces\n`, `${hex}  absent\n`];
    const malformed = `nonsense\n${hex.slice(1)}  a\n\\${hex}  a\\x\nMD5 (a) = ${hex}\n`;
    const cases: [string, ...string[]][] = [
      [`# a comment\n\n${good}${binary}${tagged}  ${hex}  a`, "--strict"],
      [`${hex} a\n`],
      [good + wrong + missing + missing + malformed],
      [good + wrong, "--quiet"],
      [good + wrong, "--status"],
      [good + malformed],
      [good + malformed, "--strict"],
      [good + missing, "--ignore-missing"],
      [missing, "--ignore-missing"],
      [malformed],
      [""],
    ];
    for (const [list, ...flags] of cases) {
      const options = { cwd, input: new TextEncoder().encode(list) };
      const results = await Promise.all([
        run(
          Deno.execPath(),
          ["run", "-R", `${ROOT}examples/sum.ts`, "-a", "sha256", "-c", ...flags],
          options,
        ),
        run("env", ["LC_ALL=C", "sha256sum", "-c", ...flags], options),
      ]);
      const [ours, gnu] = results.map(({ code, stdout, stderr }) => ({
        code,
        stdout,
        complaints: stderr.match(/WARNING.*|no file was verified|no properly formatted/g),
      }));
      assertEquals(ours, gnu, `${list} ${flags}`);
    }
  },
});

Deno.test("sum.ts -c reads a list as Windows saves it, and finds its type", async () => {
  using temporary = temporaryFolder();
  const file = `${temporary.path}/é`;
  Deno.writeTextFileSync(file, CHECK_TEXT);
  const values = Object.fromEntries(CHECK_VALUES);
  const lines = [
    ...["crc32c", ...DIGEST_NAMES].map((type) => `${values[type].toUpperCase()} *${file}`),
    `XXHASH3 (${file}) = ${values.xxhash3}`,
  ];
  const text = `\ufeff${lines.join("\r\n")}\r\n`;
  const lists = [Buffer.from(text), Buffer.from(text, "utf16le"), Buffer.from(text, "utf16le").swap16()].map(
    (bytes, index) => {
      Deno.writeFileSync(`${file}${index}`, bytes);
      return `${file}${index}`;
    },
  );
  assertEquals(await sum(["-c", "--strict", ...lists]), {
    code: 0,
    stdout: `${file}: OK\n`.repeat(3 * lines.length),
    stderr: "",
  });

  const ofXxhash = Buffer.from(`${values.xxhash128}  ${file}\n`);
  assertEquals((await sum(["-c", "-a", "xxhash128"], ofXxhash)).stdout, `${file}: OK\n`);
});

Deno.test("sum.ts -c fails on a list that is missing or is no list, and its options need it", async () => {
  const outcomes = [
    [await sum(["-c", "no such list"]), 1, "No such file"],
    [await sum(["-c"], new Uint8Array(1 << 22).fill(0x61)), 1, "no properly formatted"],
    [await sum(["--strict"]), 2, "--strict needs --check"],
  ] as const;
  for (const [{ code, stdout, stderr }, status, cause] of outcomes) {
    assertEquals([code, stdout], [status, ""]);
    assertStringIncludes(stderr, cause);
  }
});

/** Checks a list in a folder where `a`, and `b` with a space after it, hold the check text. */
async function check(lines: string[], ...flags: string[]) {
  using folder = temporaryFolder();
  for (const name of ["a", "b "]) Deno.writeTextFileSync(`${folder.path}/${name}`, CHECK_TEXT);
  const options = { cwd: folder.path, input: Buffer.from(lines.join("\n")) };
  return await run(Deno.execPath(), ["run", "-R", `${ROOT}examples/sum.ts`, "-c", ...flags], options);
}

const HEX = Object.fromEntries(CHECK_VALUES);
const passing = (count: number) => ({ code: 0, stdout: "a: OK\n".repeat(count), stderr: "" });

Deno.test("sum.ts -c warns of prose that starts like a checksum, and passes", async () => {
  const prose = ["20240101 release notes", "20240102  more notes", "deadbeef .", `${HEX.sha1} Fix a bug`];
  for (const type of ["sha256", "md5"]) {
    assertEquals(await check([...prose, `${HEX[type]}  a`, prose[0]]), {
      ...passing(1),
      stderr: "sum: WARNING: 5 lines are improperly formatted\n",
    });
  }
});

Deno.test("sum.ts -c takes no line for prose that is of a damaged or missing file", async () => {
  const lists = [
    [`${HEX.sha256}  a`, "00000000  a"],
    [`${HEX.sha256}  a`, `${HEX.md5}  absent`],
    [`${HEX.sha256} a`, `${HEX.sha256} absent`],
    [`${HEX.crc32c}  a`, `${HEX.crc32c}  absent`],
    [`${HEX.crc32c}  absent`],
  ];
  for (const list of lists) {
    const { code, stdout } = await check(list);
    assertEquals([code, stdout.match(/FAILED/g)?.length], [1, 1], `${list}`);
  }
});

Deno.test("sum.ts -c says which type it guessed when a checksum differs, and only then", async () => {
  const { code, stdout, stderr } = await check([`${HEX.crc32}  a`]);
  assertEquals([code, stdout], [1, "a: FAILED\n"]);
  assert(/crc32c was guessed.*--algorithm/.test(stderr), stderr);
  assertEquals(await check([`${HEX.crc32}  a`], "-a", "crc32"), passing(1));
  assertEquals((await check([`${HEX.crc32}  a`], "--status")).stderr, "");
  assertEquals(
    (await check([`CRC32C (a) = ${HEX.crc32}`])).stderr,
    "sum: WARNING: 1 computed checksum did NOT match\n",
  );
});

Deno.test("sum.ts -c reads the tags of xxhsum and OpenSSL, and those of the catalogue", async () => {
  const lines = [
    `XXH32 (a) = ${HEX.xxhash32}`,
    `XXH64 (a) = ${HEX.xxhash64}`,
    `XXH128 (a) = ${HEX.xxhash128}`,
    `XXH3 (a) = ${HEX.xxhash3}`,
    `XXH3_${HEX.xxhash3}  a`,
    "XXH64_LE (a) = 83aee640db41b88c",
    ...["256", "384", "512"].map((bits) => `SHA2-${bits}(a)= ${HEX[`sha${bits}`]}`),
    `MD5(a)= ${HEX.md5}`,
    "CRC-16/MODBUS (a) = 4b37",
  ];
  assertEquals(await check(lines), passing(lines.length));
  assertEquals(await check(["4b37  a", "MODBUS (a) = 4b37"], "-a", "CRC-16/MODBUS"), passing(2));
  const ofOtherDigests = await check(["SHA2-512/256", "SHA3-256"].map((tag) => `${tag}(a)= ${HEX.sha256}`));
  assertStringIncludes(ofOtherDigests.stderr, "no properly formatted");
});

Deno.test("sum.ts -c ignores trailing spaces, unless they are part of a file's name", async () => {
  assertEquals(
    await check([`${HEX.md5}  a  `, " \t", `MD5 (a) = ${HEX.md5} \t\r`, `${HEX.md5} *a\t`]),
    passing(3),
  );
  assertEquals((await check([`${HEX.md5}  b `])).stdout, "b : OK\n");
});
