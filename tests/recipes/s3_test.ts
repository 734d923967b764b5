// AWS's own client uploads to examples/edge.ts.
import {
  type ChecksumAlgorithm,
  CopyObjectCommand,
  CreateBucketCommand,
  CreateMultipartUploadCommand,
  DeleteObjectCommand,
  PutObjectCommand,
  type PutObjectCommandInput,
  PutObjectTaggingCommand,
  S3Client,
  type S3ClientConfig,
  UploadPartCommand,
} from "@aws-sdk/client-s3";
import { assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { Buffer } from "node:buffer";
import { Readable } from "node:stream";
import { seededBytes } from "../../vectors/format.ts";
import { serveEdge } from "../examples/edge_server.ts";
import { CHECK_TEXT, CHECK_VALUES } from "../hashing/check_values.ts";
import { oracle } from "../support/oracle.ts";
import { LOOPBACK } from "../support/server.ts";
import { LOOPBACK_ONLY, recipe } from "./recipe.ts";

const { checksumAlgorithms } = await recipe<S3ClientConfig>("S3: checksums for the AWS SDK");
const { multipartEtag } = await recipe<{ multipartEtag(file: Blob, partBytes: number): Promise<string> }>(
  "S3: a multipart ETag",
);

const BYTES = seededBytes(1, 300_000);
const base64 = (hex: string) => Buffer.from(hex, "hex").toString("base64");

const BODIES = [
  () => ({ Body: BYTES }),
  () => ({
    Body: Readable.from([BYTES.subarray(0, 100_001), BYTES.subarray(100_001)]),
    ContentLength: BYTES.length,
  }),
];

function connect(port: number, config?: S3ClientConfig) {
  const client = new S3Client({
    endpoint: `http://${LOOPBACK}:${port}`,
    forcePathStyle: true,
    region: "us-east-1",
    credentials: { accessKeyId: "dummy", secretAccessKey: "dummy" },
    defaultsMode: "standard",
    maxAttempts: 1,
    ...config,
  });
  return {
    client,
    put: (input: Partial<PutObjectCommandInput>) =>
      client.send(new PutObjectCommand({ Bucket: "bucket", Key: "a/key", ...input })),
    [Symbol.dispose]: () => client.destroy(),
  };
}

Deno.test(
  "the SDK uploads a buffer and a stream, with its own checksums and with the recipe's",
  LOOPBACK_ONLY,
  async () => {
    await using edge = await serveEdge();
    const runs: [S3ClientConfig, (string | undefined)[]][] = [
      [{}, [undefined, "CRC32C", "CRC64NVME", "MD5", "SHA1", "SHA256"]],
      [{ checksumAlgorithms }, Object.keys(checksumAlgorithms!)],
    ];
    for (const [config, algorithms] of runs) {
      using s3 = connect(edge.port, config);
      for (const algorithm of algorithms) {
        for (const body of BODIES) {
          await s3.put({ ...body(), ChecksumAlgorithm: algorithm as ChecksumAlgorithm });
          assertEquals(await edge.nextLine(), `kept ${BYTES.length} bytes`, algorithm);
        }
      }
    }
  },
);

Deno.test("the SDK is told of a wrong Content-MD5, on a buffer and on a stream", LOOPBACK_ONLY, async () => {
  await using edge = await serveEdge();
  using s3 = connect(edge.port);
  for (const body of BODIES) {
    await s3.put({ ...body(), ContentMD5: base64(oracle("md5", [BYTES])) });
    assertEquals(await edge.nextLine(), `kept ${BYTES.length} bytes`);
    const error = await assertRejects(
      () => s3.put({ ...body(), ContentMD5: base64(oracle("md5", [])) }),
      Error,
      "its md5 is",
    );
    assertEquals(error.name, "BadDigest");
    assertStringIncludes(await edge.nextLine(), "dropped");
  }
});

Deno.test("the SDK is told that nothing but a plain upload is implemented", LOOPBACK_ONLY, async () => {
  await using edge = await serveEdge();
  using s3 = connect(edge.port);
  const { client } = s3, object = { Bucket: "bucket", Key: "a/key" };
  const operations = [
    () => client.send(new PutObjectTaggingCommand({ ...object, Tagging: { TagSet: [] } })),
    () => client.send(new CreateMultipartUploadCommand(object)),
    () => client.send(new UploadPartCommand({ ...object, UploadId: "id", PartNumber: 1, Body: "part" })),
    () => client.send(new CopyObjectCommand({ ...object, CopySource: "bucket/other" })),
    () => client.send(new DeleteObjectCommand(object)),
    () => client.send(new CreateBucketCommand({ Bucket: "bucket" })),
    () => s3.put({ Body: "new", IfNoneMatch: "*" }),
    () => s3.put({ Body: "more", WriteOffsetBytes: 3 }),
  ];
  for (const operation of operations) {
    assertEquals((await assertRejects(operation, Error)).name, "NotImplemented", `${operation}`);
  }
  // None of those reached the storage.
  await s3.put({ Body: CHECK_TEXT });
  assertEquals(await edge.nextLine(), "kept 9 bytes");
});

Deno.test(
  "with the recipe, the SDK sends the published value of each of S3's ten checksums",
  LOOPBACK_ONLY,
  async () => {
    const sent: Record<string, string> = {};
    await using server = Deno.serve({ hostname: LOOPBACK, port: 0, onListen() {} }, async (request) => {
      for (const [name, value] of request.headers) {
        if (/^(x-amz-checksum-|content-md5)/.test(name)) sent[name.split("-").at(-1)!] = value;
      }
      await request.arrayBuffer();
      return new Response();
    });
    using s3 = connect(server.addr.port, { checksumAlgorithms });
    for (const algorithm of Object.keys(checksumAlgorithms!)) {
      await s3.put({ Body: CHECK_TEXT, ChecksumAlgorithm: algorithm as ChecksumAlgorithm });
    }
    const ofS3 = CHECK_VALUES.filter(([type]) =>
      !["crc16", "crc64", "adler32", "sha384", "xxhash32"].includes(type)
    );
    assertEquals(
      sent,
      Object.fromEntries(ofS3.map(([type, hex]) => [type, base64(hex)])),
    );
  },
);

Deno.test("the ETag recipe is the MD5 of the parts' MD5s, wherever the last part ends", async () => {
  for (const lengths of [[0], [7], [1000], [1000, 1], [1000, 1000, 1000]]) {
    const parts = lengths.map((length, index) => seededBytes(index, length));
    const digests = parts.map((part) => Buffer.from(oracle("md5", [part]), "hex"));
    assertEquals(await multipartEtag(new Blob(parts), 1000), `"${oracle("md5", digests)}-${parts.length}"`);
  }
});
