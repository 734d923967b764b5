// The manual's "Rewrite a Response" as a real proxy on each host, between an origin and a client on the loopback
// address. Both of those use node:http, which changes no byte and no header.
import { assertEquals } from "@std/assert";
import { Buffer } from "node:buffer";
import { once } from "node:events";
import { createServer, type IncomingMessage, request } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { brotliCompressSync, brotliDecompressSync, deflateSync, gunzipSync, gzipSync } from "node:zlib";
import { codeUnder } from "../support/manual.ts";
import { bundle } from "../support/package.ts";
import { ROOT } from "../support/run.ts";
import { LOOPBACK, startServer } from "../support/server.ts";
import { temporaryFolder } from "../support/temporary_folder.ts";
import { withWorkerd } from "./hosts.ts";

type Fields = Record<string, string>;

const page = (scheme: string) => `<a href="${scheme}://a/">café</a>\n`.repeat(5000);
const [PAGE, SECURE] = [Buffer.from(page("http")), Buffer.from(page("https"))];
const PNG = Buffer.from('\x89PNG\r\n\x1a\n src="http:\xff', "latin1");
const HTML = { "content-type": "text/html" };
/** What the origin says of the bytes of every reply. */
const CLAIMS = {
  "etag": '"1"',
  "content-md5": "AAAA",
  "repr-digest": "md5=:AAAA:",
  "accept-ranges": "bytes",
};
const COOKIES = ["a=1", "b=2"];

interface Case {
  /** The client's request. */
  method?: string;
  asks?: Fields;
  /** The origin's reply. Without a body, it gives back that of the request. */
  status?: number;
  headers: Fields;
  body?: Buffer;
  /** The body that the client must get, and whether the claims still hold. */
  wanted: Buffer;
  isUntouched?: true;
}

const NOTHING = Buffer.alloc(0);
const coded = (coding: string, type = "text/html") => ({ "content-type": type, "content-encoding": coding });

const CASES: Record<string, Case> = {
  page: { headers: { "content-type": "Text/HTML; charset=utf-8" }, body: PAGE, wanted: SECURE },
  gzip: { headers: coded("gzip"), body: gzipSync(PAGE), wanted: SECURE },
  br: { headers: coded("br"), body: brotliCompressSync(PAGE), wanted: SECURE },
  gzippedStyle: { headers: coded("gzip", "text/css"), body: gzipSync(PAGE), wanted: PAGE },
  brStyle: { headers: coded("br", "text/css"), body: brotliCompressSync(PAGE), wanted: PAGE },
  latin1: {
    headers: { "content-type": "text/html; charset=iso-8859-1" },
    body: Buffer.from(page("http"), "latin1"),
    wanted: Buffer.from(page("https"), "latin1"),
  },
  png: { headers: { "content-type": "image/png" }, body: PNG, wanted: PNG, isUntouched: true },
  untyped: { headers: {}, body: PNG, wanted: PNG, isUntouched: true },
  empty: { headers: HTML, wanted: NOTHING },
  noContent: { status: 204, headers: HTML, wanted: NOTHING },
  reset: { status: 205, headers: HTML, wanted: NOTHING },
  notModified: { status: 304, headers: {}, wanted: NOTHING },
  notFound: { status: 404, headers: HTML, body: PAGE, wanted: SECURE },
  moved: { status: 302, headers: { location: "/page" }, wanted: NOTHING, isUntouched: true },
  head: { method: "HEAD", headers: coded("gzip"), body: gzipSync(PAGE), wanted: NOTHING },
  range: { asks: { range: "bytes=0-19" }, headers: HTML, body: PAGE, wanted: SECURE },
  post: { method: "POST", asks: { "transfer-encoding": "chunked" }, headers: HTML, wanted: SECURE },
};
const UNASKED: Case = { headers: coded("deflate"), body: deflateSync(PAGE), wanted: NOTHING };

async function startOrigin(): Promise<AsyncDisposable & { port: number }> {
  const server = createServer(async (incoming, outgoing) => {
    const sent = await buffer(incoming);
    const { status = 200, headers, body = sent } = CASES[incoming.url!.split("?case=")[1]] ?? UNASKED;
    const isPart = "range" in incoming.headers;
    const bytes = isPart ? body.subarray(0, 20) : body;
    outgoing.writeHead(isPart ? 206 : status, {
      ...CLAIMS,
      ...headers,
      ...isPart && { "content-range": `bytes 0-19/${body.length}` },
      ...status !== 204 && { "content-length": bytes.length },
      "set-cookie": COOKIES,
    }).end(bytes);
  });
  await once(server.listen(0, LOOPBACK), "listening");
  return {
    port: (server.address() as AddressInfo).port,
    async [Symbol.asyncDispose]() {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}

/** A reply, decoded as its headers say. */
async function ask(port: number, name: string, { method, asks }: Case) {
  const headers = { "accept-encoding": "gzip, deflate, br, zstd", ...asks };
  const outgoing = request({ host: LOOPBACK, port, path: `/a?case=${name}`, method, headers, agent: false });
  const [reply] = await once(outgoing.end(method === "POST" ? PAGE : undefined), "response") as [
    IncomingMessage,
  ];
  const bytes = await buffer(reply);
  const decode = { gzip: gunzipSync, br: brotliDecompressSync }[reply.headers["content-encoding"] ?? ""];
  return {
    status: reply.statusCode,
    headers: reply.headers,
    body: decode && bytes.length ? decode(bytes) : bytes,
  };
}

async function assertProxies(port: number): Promise<void> {
  for (const [name, each] of Object.entries(CASES)) {
    const { status, headers, body } = await ask(port, name, each);
    assertEquals({
      name,
      status,
      isRight: body.equals(each.wanted),
      claims: [...Object.keys(CLAIMS), "content-range"].filter((claim) => claim in headers),
      cookies: headers["set-cookie"],
      location: headers.location,
    }, {
      name,
      status: each.status ?? 200,
      isRight: true,
      claims: each.isUntouched ? Object.keys(CLAIMS) : [],
      cookies: COOKIES,
      location: each.headers.location,
    });
  }
  const { status, body } = await ask(port, "unasked", UNASKED);
  assertEquals([status, `${body}`], [502, "Cannot read the reply: its encoding is deflate"]);
}

/** The recipe, and then code that serves its `handle`. */
function programOf(originPort: number, serving: string): Promise<string> {
  const source = `${codeUnder("regex-streams.md", "## Rewrite a `Response`")}
    const handle = (request) => proxy(request, "http://${LOOPBACK}:${originPort}");
    ${serving}`.replaceAll(/^export (?!default)/gm, "").replace("@bytekit/bytekit", "./mod.ts");
  return bundle("", ROOT, {
    stdin: { contents: source, loader: "ts", resolveDir: ROOT },
    external: ["node:*"],
  });
}

const ON_DENO =
  `Deno.serve({ hostname: "${LOOPBACK}", port: 0, onListen: ({ port }) => console.log(port) }, handle);`;

const ON_NODE = `
  import { createServer } from "node:http";
  import { pipeline } from "node:stream/promises";
  const server = createServer(async (incoming, outgoing) => {
    const { method, headers, url } = incoming;
    const body = method === "POST" ? incoming : null;
    const response = await handle(new Request("http://${LOOPBACK}" + url, { method, headers, body, duplex: "half" }));
    await pipeline(response.body ?? [], outgoing.writeHead(response.status, [...response.headers].flat()));
  }).listen(0, "${LOOPBACK}", () => console.log(server.address().port));`;

for (
  const [host, serving, program, ...args] of [
    ["Deno", ON_DENO, Deno.execPath(), "run", `--allow-net=${LOOPBACK}`],
    ["Node", ON_NODE, "node"],
  ]
) {
  Deno.test(`The manual's proxy holds on ordinary replies on ${host}`, async () => {
    await using origin = await startOrigin();
    using folder = temporaryFolder();
    Deno.writeTextFileSync(`${folder.path}/main.mjs`, await programOf(origin.port, serving));
    await using server = startServer(program, [...args, "main.mjs"], {
      cwd: folder.path,
      env: { NO_COLOR: "1" },
    });
    await assertProxies(Number(await server.nextLine()));
    assertEquals(await server.stop(), []);
  });
}

Deno.test("The manual's proxy holds on ordinary replies on workerd", async () => {
  await using origin = await startOrigin();
  const modules = { "main.js": await programOf(origin.port, "export default { fetch: handle };") };
  for (const date of ["2024-04-29", "2026-08-04"]) {
    await withWorkerd(modules, { date, outbound: origin.port }, assertProxies);
  }
});
