// A stand-in for Google Cloud Storage, whose checksums come from Google's own CRC32C.
import { CRC32C, Storage, type StorageOptions } from "@google-cloud/storage";
import { assert, assertEquals, assertRejects } from "@std/assert";
import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import { seededBytes } from "../../vectors/format.ts";
import { LOOPBACK } from "../support/server.ts";
import { LOOPBACK_ONLY, recipe } from "./recipe.ts";

const { crc32cGenerator } = await recipe<Required<StorageOptions>>(
  "Google Cloud Storage: the client's CRC32C",
);
const { checkDownload } = await recipe<{ checkDownload(response: Response): Promise<string> }>(
  "Google Cloud Storage: a download by fetch",
);

const BYTES = Buffer.from(seededBytes(1, 200_000));

function crcOf(bytes: Buffer): string {
  const crc = new CRC32C();
  crc.update(bytes);
  return crc.toString();
}

/** An object's name says what becomes of it: "corrupted" loses a byte, and "gzipped" is stored so. */
function serveStorage() {
  return Deno.serve({ hostname: LOOPBACK, port: 0, onListen() {} }, async (request) => {
    await request.arrayBuffer();
    const encoding = request.url.includes("gzipped") ? "gzip" : "identity";
    const stored = encoding === "gzip" ? gzipSync(BYTES) : BYTES;
    const passed = request.url.includes("corrupted") ? stored.subarray(1) : stored;
    if (request.method !== "GET") return Response.json({ crc32c: crcOf(passed) });
    const headers = {
      "x-goog-hash": `crc32c=${crcOf(stored)}`,
      "x-goog-stored-content-encoding": encoding,
      "content-encoding": encoding,
    };
    if (request.headers.has("range")) {
      return new Response(new Uint8Array(passed.subarray(0, 10)), { status: 206, headers });
    }
    return new Response(new Uint8Array(passed), { headers });
  });
}

Deno.test(
  "Google's client checks uploads and downloads with the recipe's validator",
  LOOPBACK_ONLY,
  async () => {
    await using server = serveStorage();
    let validators = 0;
    const bucket = new Storage({
      apiEndpoint: `http://${LOOPBACK}:${server.addr.port}`,
      projectId: "dummy",
      credentials: { client_email: "dummy@example.com", private_key: "dummy" },
      retryOptions: { autoRetry: false },
      crc32cGenerator: () => (validators++, crc32cGenerator()),
    }).bucket("bucket");
    const options = { validation: "crc32c", resumable: false } as const;

    await bucket.file("intact").save(BYTES, options);
    assert(BYTES.equals((await bucket.file("intact").download(options))[0]));
    await assertRejects(() => bucket.file("corrupted").save(BYTES, options), Error, "did not match");
    await assertRejects(() => bucket.file("corrupted").download(options), Error, "did not match");
    assertEquals(validators, 4);
  },
);

Deno.test(
  "the fetch recipe finds corruption, and claims none for a gzipped object or a range",
  LOOPBACK_ONLY,
  async () => {
    await using server = serveStorage();
    const outcomes = [];
    for (
      const [name, headers] of [["intact"], ["corrupted"], ["gzipped"], ["intact", {
        range: "bytes=0-9",
      }]] as const
    ) {
      const response = await fetch(`http://${LOOPBACK}:${server.addr.port}/${name}`, { headers });
      outcomes.push(await checkDownload(response));
      if (!response.bodyUsed) await response.arrayBuffer();
    }
    assertEquals(outcomes, ["intact", "corrupted", "unchecked", "unchecked"]);
  },
);
