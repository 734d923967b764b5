// What examples/redact.ts makes of its input, however that is cut.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { Buffer } from "node:buffer";
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from "node:zlib";
import { decode, encode } from "../../examples/redact/lossless_text.ts";
import { redact } from "../../examples/redact/redactor.ts";
import { RegexSet } from "../../mod.ts";

const setOf = (...rules: string[]) => new RegexSet(rules, { multiline: true });
const SET = setOf(
  String.raw`^password=\K\S+`,
  String.raw`\bsk-\w+`,
  String.raw`(?i)clé=\K.+`,
  "€uro",
  "日本",
);

const latin1 = (text: string) => Buffer.from(text, "latin1");
const utf16 = (text: string) => Buffer.from(text, "utf16le");
const utf32 = (text: string) => Buffer.from(Uint32Array.from(text, (one) => one.codePointAt(0)!).buffer);
const bytesOf = (bytes: Buffer) => Array.from(bytes, (byte) => Uint8Array.of(byte));

function cutsOf(bytes: Buffer): Uint8Array[][] {
  return [...Array.from(bytes, (_, i) => [bytes.subarray(0, i), bytes.subarray(i)]), bytesOf(bytes)];
}

/** The output is in Latin-1, so that it shows each byte. */
async function run(chunks: Uint8Array[], allowsBadBytes: boolean, options = {}) {
  const rules = { set: SET, template: "#", groupsOnly: false, ...options };
  let output = "";
  try {
    for await (const bytes of redact(ReadableStream.from(chunks), rules, allowsBadBytes)) {
      output += Buffer.from(bytes).toString("latin1");
    }
    return { output, error: "" };
  } catch (error) {
    return { output, error: (error as Error).message };
  }
}

async function assertRedacts(input: Buffer, expected: Buffer, allowsBadBytes: boolean, options = {}) {
  for (const chunks of cutsOf(input)) {
    assertEquals(await run(chunks, allowsBadBytes, options), {
      output: expected.toString("latin1"),
      error: "",
    });
  }
}

/** At the start and after a line of text, whole and a byte at a time, with the flag and without. */
async function assertRefuses(bytes: Buffer, cause: string): Promise<void> {
  for (const input of [bytes, Buffer.concat([latin1("a line\n"), bytes])]) {
    for (const chunks of [[input], bytesOf(input)]) {
      for (const allowsBadBytes of [false, true]) {
        const { output, error } = await run(chunks, allowsBadBytes);
        assertStringIncludes(error, cause, `${input.toString("hex")} gave "${error}"`);
        assert(!output.replaceAll("\0", "").includes("SECRET"));
      }
    }
  }
}

Deno.test("Lossless text has every byte, and the characters that the host's decoder finds", () => {
  const edges = [0x41, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc1, 0xc2, 0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xf5];
  const bytes = Uint8Array.from(
    edges.flatMap((a) => edges.flatMap((b) => edges.flatMap((c) => [a, b, c, 0x80, 0x20]))),
  );
  const text = decode(bytes);
  assertEquals(Buffer.compare(encode(text), bytes), 0);
  assertEquals(text.replace(/\p{Cs}/gu, ""), new TextDecoder().decode(bytes).replaceAll("\ufffd", ""));
});

Deno.test("UTF-8 is redacted alike with the flag and without, after marks and among NULs", async () => {
  const cases = [
    ["\ufeffpassword=a\r\n\ufeff\ufeffpassword=b\ufeffc", "\ufeffpassword=#\r\n\ufeff\ufeffpassword=#"],
    ["CLÉ=😀 x\n€uro 日本語 sk-é—𐀀\ufffd", "CLÉ=#\n# #語 #—𐀀\ufffd"],
    ["./a\0./sk-1\0b\0\0\0\0\0\0\0\0\0sk-2\0\n", "./a\0./#\0b\0\0\0\0\0\0\0\0\0#\0\n"],
    ["x^2 \x1b[1m|\b/\b-\b 1\x012\x013\x01 sk-1", "x^2 \x1b[1m|\b/\b-\b 1\x012\x013\x01 #"],
  ];
  for (const allowsBadBytes of [false, true]) {
    for (const [input, expected] of cases) {
      await assertRedacts(Buffer.from(input), Buffer.from(expected), allowsBadBytes);
    }
    await assertRedacts(Buffer.from("\ufeffab"), Buffer.from("\ufeff#b"), allowsBadBytes, {
      set: setOf("\\A."),
    });
  }
});

Deno.test("With the flag, a secret in a code page goes whole, and other bytes pass unchanged", async () => {
  const cases = [
    ["password=caf\xe9SECRET \xe9t\xe9\r\n", "password=# \xe9t\xe9\r\n"],
    ["password=\xa0a\x85b\x81\xe2\x82", "password=#"],
    ["\xffsk-1 sk-\xd7\xf7\xff\xfea \x93sk-caf\xe9s, \xc3", "\xff# # \x93#, \xc3"],
    ["CL\xc9=a\x85b\n\x80uro \xe6\x97\xa5\xe6\x9c\xac CL\xc3\x89=\xe9a", "CL\xc9=#\n# # CL\xc3\x89=#"],
  ];
  for (const [input, expected] of cases) await assertRedacts(latin1(input), latin1(expected), true);
});

Deno.test("With the flag, a value in Windows-1252 goes though some of its bytes are UTF-8 by chance", async () => {
  const set = setOf("Gruß…1", "JOSÉ", "(café)\xa0»", "x[0-9]+");
  const input = latin1("Gru\xdf\x851, JOS\xc9\x92s \xe6\x97\xa5 caf\xe9\xa0\xbb x1\xe2\x80\x9d");
  await assertRedacts(input, latin1("#, #s \xe6\x97\xa5 # #\xe2\x80\x9d"), true, { set });
  const pair = latin1("Gru\xdf\x85\xdf=1");
  await assertRedacts(pair, latin1("Gru\xdf\x85\xdf=#"), true, {
    set: setOf("(Gruß…ß)=1"),
    template: "\\1=#",
  });
});

Deno.test("With the flag, groups are replaced and copied with their bad bytes", async () => {
  const input = latin1('\xe9t\xe9="a\xe9 b" x');
  await assertRedacts(input, latin1('\xe9t\xe9="#" x'), true, { set: setOf('="(.*)"'), groupsOnly: true });
  for (const rule of [String.raw`(\w+)=".*"`, '(été)=".*"']) {
    await assertRedacts(input, latin1("\xe9t\xe9=# x"), true, { set: setOf(rule), template: "\\1=#" });
  }
});

Deno.test("Without the flag, a bad byte is refused by its offset, and no part of its secret goes out", async () => {
  for (const chunks of cutsOf(latin1("\xef\xbb\xbf\xc3\xa9\npassword=caf\xe9SECRET and more"))) {
    const { output, error } = await run(chunks, false);
    assertStringIncludes(error, "not UTF-8 at offset 18. With --allow-invalid-utf8");
    assert("\xef\xbb\xbf\xc3\xa9\npassword=".startsWith(output), output);
  }
});

Deno.test("UTF-16 and UTF-32 are refused, with a mark or none", async () => {
  for (
    const text of ["password=SECRET", "пароль=секрет"].flatMap((one) => [one, `\ufeff${one}`])
  ) {
    for (const bytes of [utf16(text), utf16(text).swap16(), utf32(text), utf32(text).swap32()]) {
      await assertRefuses(bytes, "it is UTF-16 or UTF-32");
    }
  }
});

Deno.test("UTF-16 whose bytes are all ASCII is refused at its first space or line's end", async () => {
  for (const text of ["ひみつのことば\n", "पासवर्ड है", "ひみつ\r\n"]) {
    for (const bytes of [utf16(text), utf16(text).swap16()]) {
      await assertRefuses(bytes, "it is UTF-16 or UTF-32");
    }
  }
});

Deno.test("A mark alone shows UTF-16", async () => {
  const bytes = utf16("\ufeff密码");
  await assertRefuses(bytes, "it is UTF-16");
  await assertRefuses(bytes.swap16(), "it is UTF-16");
});

Deno.test("Compressed input is refused by its name", async () => {
  const text = "password=SECRET\n";
  await assertRefuses(gzipSync(text, { level: 0 }), "compressed (gzip)");
  await assertRefuses(deflateSync(text), "compressed (zlib)");
  for (let windowBits = 9; windowBits < 15; windowBits++) {
    assertStringIncludes((await run([deflateSync(text, { windowBits })], true)).error, "compressed (zlib)");
  }
  const heads = {
    zstd: "28b52ffd0458",
    xz: "fd377a585a00",
    LZMA: "4c5a495001",
    bzip2: "425a6839314159265359",
    zip: "504b03040a00",
    "7z": "377abcaf271c",
    RAR: "526172211a07",
    LZ4: "04224d186440",
    Snappy: "ff060000734e61507059",
    compress: "1f9d90",
  };
  for (const [name, head] of Object.entries(heads)) {
    await assertRefuses(Buffer.concat([Buffer.from(head, "hex"), latin1(text)]), `(${name})`);
  }
});

Deno.test("Compressed input with no signature, and UTF-16 with one NUL, are refused with the flag too", async () => {
  const text = Array.from({ length: 40 }, (_, i) => `line ${i ** 3} password=SECRET\n`).join("");
  const chinese = utf16("密码是秘密\n");
  for (
    const bytes of [brotliCompressSync(text), deflateRawSync(text), chinese, Buffer.from(chinese).swap16()]
  ) {
    assertStringIncludes((await run([bytes], true)).error, "binary, compressed or UTF-16");
    assertStringIncludes((await run(bytesOf(bytes), true)).error, "binary, compressed or UTF-16");
  }
});

Deno.test("A line goes out before the next has come", async () => {
  for (const allowsBadBytes of [false, true]) {
    const source = new ReadableStream({ start: (output) => output.enqueue(latin1("a sk-1\n")) });
    const output = redact(source, { set: SET, template: "#", groupsOnly: false }, allowsBadBytes);
    assertEquals(new TextDecoder().decode((await output.next()).value), "a #\n");
    await output.return(undefined);
  }
});
