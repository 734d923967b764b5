// What the error for bytes that are not UTF-8 advises.
import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { Buffer } from "node:buffer";
import { deflateSync, gzipSync } from "node:zlib";
import { Regex, RegexError, RegexReplacer, RegexSet } from "../../mod.ts";

const DAMAGED = Uint8Array.of(0x61, 0xe9, 0x61);

/** For the whole, and for a stream. */
function messagesOf(pattern: Regex | RegexSet, bytes: Uint8Array): string[] {
  return [() => pattern.test(bytes), () => new RegexReplacer(pattern as RegexSet, "#").write(bytes)]
    .map((search) => assertThrows(search, RegexError).message);
}

Deno.test("The error names compressed bytes and UTF-16, and offers no option that would let them through", () => {
  const cases: [Uint8Array, string][] = [
    [gzipSync("a"), "compressed"],
    [deflateSync("a"), "compressed"],
    ...["28b52ffd04", "fd377a585a00", "425a6839ff", "504b0304ff", "04224d18ff"]
      .map((hex): [Uint8Array, string] => [Buffer.from(hex, "hex"), "compressed"]),
    [Buffer.from("café.", "utf16le"), "like UTF-16"],
    [Buffer.from("café.", "utf16le").swap16(), "like UTF-16"],
  ];
  for (const [bytes, cause] of cases) {
    for (const message of messagesOf(new Regex("a"), bytes)) {
      assertStringIncludes(message, `It looks ${cause}`);
      assertEquals(message.includes("allowInvalidUtf8"), false);
    }
  }
});

Deno.test("The error warns of what allowInvalidUtf8 does to a match", () => {
  for (const message of messagesOf(new Regex("a"), DAMAGED)) {
    assertStringIncludes(
      message,
      "allowInvalidUtf8 option, it is searched as it is, but a bad byte ends a match",
    );
  }
});

Deno.test("The error names the pattern of a set that lacks allowInvalidUtf8", () => {
  const options = { allowInvalidUtf8: true };
  const sets = [[new Regex("a")], ["a", new Regex("b", { raw: true }), new Regex("c"), new Regex("d")]];
  sets.forEach((patterns, i) => {
    for (const message of messagesOf(new RegexSet(patterns, options), DAMAGED)) {
      assertStringIncludes(message, `allowInvalidUtf8 option, which pattern ${2 * i} lacks`);
    }
  });
});
