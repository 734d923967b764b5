// What platform.ts claims of buffers holds at run time.
import { assert, assertEquals } from "@std/assert";
import { Regex, RegexReplacer, RegexSet } from "../../mod.ts";

Deno.test("Replacing gives bytes with an ArrayBuffer to themselves, even for a shared subject with no match", () => {
  for (const length of [0, 10, 5000, 3 << 20]) {
    const subject = new Uint8Array(new SharedArrayBuffer(length)).fill(97);
    for (const pattern of ["b", "^a*"]) {
      const results = [new Regex(pattern), new RegexSet([pattern])].flatMap((each) => {
        const replacer = new RegexReplacer<Uint8Array>(each, "\\0");
        return [
          each.replace(subject, "\\0"),
          each.replaceLiteral(subject, subject),
          each.replaceEval(subject, () => subject),
          replacer.write(subject),
          replacer.end(),
        ];
      });
      results.push(new Regex("a*").match(subject)!.expand("\\0"));
      for (const { buffer, length } of results) {
        assert(buffer instanceof ArrayBuffer && buffer.byteLength === length);
      }
      assertEquals(new Set(results.map(({ buffer }) => buffer)).size, results.length);
    }
  }
});
