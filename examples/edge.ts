// An edge function: an entry point for Deno Deploy, or for either of
//
//   WEBHOOK_SECRET=… deno serve --allow-env=WEBHOOK_SECRET --host 127.0.0.1 examples/edge.ts
//   WEBHOOK_SECRET=… deno run --allow-env=WEBHOOK_SECRET --allow-net examples/edge.ts
//
// POST /webhook   accepts a body whose HMAC-SHA256 is in x-hub-signature-256.
// PUT  /upload    streams a body of any size, and keeps it if it fits its x-amz-checksum-* or x-goog-hash.
import {
  Checksum,
  checksumLength,
  ChecksumMismatchError,
  ChecksumStream,
  type ChecksumType,
  strsplit,
  verifyHmac,
} from "../mod.ts";
import { serveUnlessServed } from "./edge/serve.ts";

/** A webhook is held whole, since none of it may be used before all of it is verified. */
const MAX_WEBHOOK_BYTES = 1 << 20;

const AMZ_PREFIX = "x-amz-checksum-";
const AMZ_TYPES: ChecksumType[] = ["crc32", "crc32c", "crc64nvme", "md5", "sha1", "sha256", "sha512"];
/** These share the prefix, but hold no checksum. */
const AMZ_SETTINGS = ["algorithm", "mode", "type"];
const GOOGLE_TYPES: ChecksumType[] = ["crc32c", "md5"];

/** A fault of the request, which the client is told. */
class Refusal extends Error {
  constructor(readonly status: number, message: string) {
    super(message);
  }
}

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

function isBase64Of(length: number, text: string): boolean {
  try {
    const bytes = atob(text);
    return bytes.length === length && btoa(bytes) === text;
  } catch {
    return false;
  }
}

/** The base64 that the headers claim for each type. A bad header is refused before the body is read. */
function claimedChecksums(headers: Headers): Map<ChecksumType, string> {
  const claims = new Map<ChecksumType, string>();

  function add(header: string, known: ChecksumType[], name = "", value = ""): void {
    const type = known.find((type) => type === name);
    if (!type) throw new Refusal(400, `${header} names none of ${known.join(", ")}`);
    const length = checksumLength(type);
    if (!isBase64Of(length, value)) throw new Refusal(400, `${header} is not the base64 of ${length} bytes`);
    if ((claims.get(type) ?? value) !== value) {
      throw new Refusal(400, `The headers give two values of ${type}`);
    }
    claims.set(type, value);
  }

  for (const [header, value] of headers) {
    if (header === "x-goog-hash") {
      // The values end in "=", so each pair is split only once.
      for (const pair of strsplit(value, ",")) add(header, GOOGLE_TYPES, ...strsplit(pair.trim(), "=", 2));
    } else if (header.startsWith(AMZ_PREFIX)) {
      const name = header.slice(AMZ_PREFIX.length);
      if (!AMZ_SETTINGS.includes(name)) add(header, AMZ_TYPES, name, value);
    }
  }
  if (claims.size === 0) throw new Refusal(400, `The request has no ${AMZ_PREFIX}* or x-goog-hash header`);
  return claims;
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

async function receiveUpload(request: Request): Promise<Response> {
  const claims = claimedChecksums(request.headers);
  let body: ReadableStream<Uint8Array> = ReadableStream.from(chunksOf(request));
  for (const [type, expected] of claims) {
    body = body.pipeThrough(new ChecksumStream(new Checksum(type), { expected, encoding: "base64" }));
  }
  await body.pipeTo(openStorage());
  return Response.json({ verified: [...claims.keys()] });
}

async function handle(request: Request): Promise<Response> {
  const route = `${request.method} ${new URL(request.url).pathname}`;
  try {
    if (route === "POST /webhook") return await receiveWebhook(request);
    if (route === "PUT /upload") return await receiveUpload(request);
    throw new Refusal(404, "The routes are POST /webhook and PUT /upload");
  } catch (error) {
    if (error instanceof Refusal) return Response.json({ error: error.message }, { status: error.status });
    if (error instanceof ChecksumMismatchError) {
      return Response.json({ error: error.message }, { status: 400 });
    }
    throw error;
  }
}

export default { fetch: handle } satisfies Deno.ServeDefaultExport;

if (import.meta.main) serveUnlessServed(handle);
