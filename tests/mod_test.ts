import { assertEquals } from "@std/assert";
import * as bytekit from "../mod.ts";
import { runDeno } from "./support/run_deno.ts";

Deno.test("mod.ts exports the released names, and no others", () => {
  const released = `
    adler32 combine crc16 crc32 crc32c crc64 crc64nvme defineCrc xxhash32 xxhash64 xxhash3 xxhash128
    md5 sha1 sha256 sha384 sha512 checksum checksumLength checksumMany hmac verifyHmac Checksum Hmac MChecksum
    checksumOf ChecksumStream ChecksumMismatchError
    strsplit strsplitSet asciiStringToSigned asciiStringToUnsigned asciiStrtoll asciiStrtoull NumberParserError
    Regex RegexError RegexSet RegexReplacer RegexReplaceStream RegexSplitStream RegexMatchStream
    RegexScanStream`;
  assertEquals(Object.keys(bytekit).sort(), released.trim().split(/\s+/).sort());
});

Deno.test("importing mod.ts compiles nothing, builds no table and loads no native module", async () => {
  const script = `
    const seen = [];
    function watch(owner, name) {
      const note = (trap) => (...args) => (seen.push(name), Reflect[trap](...args));
      owner[name] = new Proxy(owner[name], { construct: note("construct"), apply: note("apply") });
    }
    const arrays = Object.getOwnPropertyNames(globalThis).filter((name) => /^(Big)?(Int|Uint|Float).*Array$/.test(name));
    watch(process, "getBuiltinModule");
    watch(WebAssembly, "Module");
    for (const name of [...arrays, "RegExp", "TransformStream"]) watch(globalThis, name);

    const { crc32c } = await import("./mod.ts");
    const atImport = [...seen];
    crc32c("x".repeat(1000));
    console.log(JSON.stringify([atImport, seen.includes("Module") && seen.includes("Int32Array")]));`;
  const { stdout, stderr } = await runDeno(["eval", script]);
  assertEquals([stderr, JSON.parse(stdout)], ["", [[], true]]);
});
