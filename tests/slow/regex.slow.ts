import { assertEquals } from "@std/assert";
import { Regex } from "../../mod.ts";
import { READ_ONCE } from "../regex/read_once.ts";

for (const [pattern, piece] of READ_ONCE) {
  Deno.test(`${pattern} answers on 100 million characters`, () => {
    const text = piece.repeat(1e8 / piece.length);
    for (const subject of [text, new TextEncoder().encode(text)]) {
      assertEquals(new Regex(pattern).match(subject)?.end, subject.length);
    }
  });
}
