// An edge function: an entry point for Deno Deploy, or for either of
//
//   WEBHOOK_SECRET=… deno serve --allow-env=WEBHOOK_SECRET --host 127.0.0.1 examples/edge.ts
//   WEBHOOK_SECRET=… deno run --allow-env=WEBHOOK_SECRET --allow-net examples/edge.ts
//
// POST /webhook      accepts a body whose HMAC-SHA256 is in x-hub-signature-256.
// PUT  /upload       streams a body of any size, and keeps it if it fits every checksum that it comes with.
// PUT  /BUCKET/KEY   does the same for an S3 client. Any other operation of S3 gets NotImplemented.
import { Checksum, ChecksumMismatchError, ChecksumStream, strsplit, verifyHmac } from "../mod.ts";
import { decodeAwsChunked, isAwsChunked } from "./edge/aws_chunked.ts";
import { claimsOf } from "./edge/claims.ts";
import { Refusal } from "./edge/refusal.ts";
import { checkPlainUpload, isForS3, notImplemented, s3Error } from "./edge/s3.ts";
import { serveUnlessServed } from "./edge/serve.ts";

/** A webhook is held whole, since none of it may be used before all of it is verified. */
const MAX_WEBHOOK_BYTES = 1 << 20;

async function* chunksOf(request: Request, maxBytes = Infinity): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  let length = 0;
  try {
    for await (const chunk of request.body ?? []) {
      if ((length += chunk.length) > maxBytes) break;
      yield chunk;
    }
  } catch {
    throw new Refusal(400, "The body was cut short");
  }
  if (length > maxBytes) throw new Refusal(413, `The body is over ${maxBytes} bytes`);
}

async function receiveWebhook(request: Request): Promise<Response> {
  const secret = Deno.env.get("WEBHOOK_SECRET");
  // With an empty key, anyone could sign.
  if (!secret) throw new Refusal(503, "WEBHOOK_SECRET is not set");
  const [scheme, signature] = strsplit(request.headers.get("x-hub-signature-256") ?? "", "=", 2);
  if (scheme !== "sha256" || !signature) throw new Refusal(401, "x-hub-signature-256 is not sha256=HEX");

  const body = await new Blob(await Array.fromAsync(chunksOf(request, MAX_WEBHOOK_BYTES))).arrayBuffer();
  if (!verifyHmac("sha256", secret, body, signature)) throw new Refusal(401, "The signature does not match");

  // The body is authentic: parse it and act on it here.
  return Response.json({ verified: body.byteLength });
}

/**
 * Where an upload goes. This one only counts and logs: put your storage here. Chunks arrive before they
 * are verified, so commit in `close`, which is reached only if every checksum fits, and roll back in `abort`.
 */
function openStorage(): WritableStream<Uint8Array> {
  let length = 0;
  return new WritableStream({
    write: (chunk) => void (length += chunk.length),
    close: () => console.log(`kept ${length} bytes`),
    abort: (reason) => console.log(`dropped ${length} bytes: ${reason}`),
  });
}

/** Gives the types that were verified. */
async function receiveUpload(request: Request): Promise<string[]> {
  checkPlainUpload(request);
  const { headers } = request;
  const trailers = new Map<string, string>();
  const claims = claimsOf(headers, trailers);
  const chunks = isAwsChunked(headers)
    ? decodeAwsChunked(chunksOf(request), headers, trailers)
    : chunksOf(request);
  let body: ReadableStream<Uint8Array> = ReadableStream.from(chunks);
  for (const [type, expected] of claims) {
    body = body.pipeThrough(new ChecksumStream(new Checksum(type), { expected, encoding: "base64" }));
  }
  await body.pipeTo(openStorage());
  return [...new Set(claims.map(([type]) => type))];
}

async function handle(request: Request): Promise<Response> {
  const route = `${request.method} ${new URL(request.url).pathname}`;
  const isS3 = route !== "POST /webhook" && route !== "PUT /upload" && isForS3(request);
  try {
    if (route === "POST /webhook") return await receiveWebhook(request);
    if (route === "PUT /upload") return Response.json({ verified: await receiveUpload(request) });
    if (!isS3) throw new Refusal(404, "The routes are POST /webhook, PUT /upload and PUT /BUCKET/KEY");
    if (!/^PUT \/[^/]+\/./.test(route)) throw notImplemented(route);
    await receiveUpload(request);
    return new Response();
  } catch (error) {
    const refusal = error instanceof ChecksumMismatchError
      ? new Refusal(400, error.message, "BadDigest")
      : error;
    if (!(refusal instanceof Refusal)) throw error;
    return isS3 ? s3Error(refusal) : Response.json({ error: refusal.message }, { status: refusal.status });
  }
}

export default { fetch: handle } satisfies Deno.ServeDefaultExport;

if (import.meta.main) serveUnlessServed(handle);
