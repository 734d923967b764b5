// Recipes of docs/regex-streams.md. tests/release/proxy.release.ts runs the proxy on real servers.
import { assertEquals } from "@std/assert";
import { Buffer } from "node:buffer";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { recipe } from "./recipe.ts";

const PAGE = "regex-streams.md";
const { withSecureLinks } = await recipe<{ withSecureLinks(response: Response): Response }>(
  "Rewrite a `Response`",
  PAGE,
);
const { redact } = await recipe<{ redact(chunks: AsyncIterable<Uint8Array>): AsyncIterable<unknown> }>(
  "Node's `pipeline`",
  PAGE,
);

Deno.test("withSecureLinks takes a status that allows no body, though a browser gives it one", () => {
  for (const status of [204, 205, 304]) {
    const response = new Response(null, { status, headers: { "content-type": "text/html" } });
    const rewritten = withSecureLinks(
      Object.defineProperty(response, "body", { value: new Blob().stream() }),
    );
    assertEquals([rewritten.status, rewritten.body], [status, null]);
  }
});

Deno.test("withSecureLinks leaves a part of a page as its Content-Range says", async () => {
  const headers = { "content-type": "text/html", "content-range": "bytes 3-13/99" };
  const part = withSecureLinks(new Response('href="http:', { status: 206, headers }));
  assertEquals([await part.text(), Object.fromEntries(part.headers)], ['href="http:', headers]);
});

Deno.test("withSecureLinks drops the claims of a body that the host may have decoded without a word", () => {
  const headers = { "content-type": "text/css", "etag": '"of the gzip"' };
  assertEquals([...withSecureLinks(new Response("a", { headers })).headers.keys()], ["content-type"]);
});

Deno.test("The pipeline recipe gives only bytes, and all of them, from no chunk too", async () => {
  for (const [chunks, wanted] of [[[], ""], [[""], ""], [["a key_", "b"], "a #"]] as const) {
    const source = Readable.from(chunks.map((chunk) => Buffer.from(chunk)));
    const given = await pipeline(source, redact, (output) => Array.fromAsync(output));
    assertEquals(given.filter((chunk) => !(chunk instanceof Uint8Array)), []);
    assertEquals(Buffer.concat(given as Uint8Array[]).toString(), wanted);
  }
});
