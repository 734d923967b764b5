// Each test runs examples/edge.ts on a free port of the loopback address.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { createHash, createHmac } from "node:crypto";
import { seededBytes } from "../../vectors/format.ts";
import { repeated } from "../support/oracle.ts";
import { LOOPBACK } from "../support/server.ts";
import { SECRET, serveEdge } from "./edge_server.ts";

const DIGITS = "123456789";
const DIGITS_SHA256 = createHash("sha256").update(DIGITS).digest("hex");

/** The published check values of DIGITS, as the clouds spell them. */
const GOOD_HEADERS: [Record<string, string>, string[]][] = [
  [{ "x-amz-checksum-crc32": "y/Q5Jg==" }, ["crc32"]],
  [{ "x-amz-checksum-crc32c": "4waSgw==", "x-amz-checksum-type": "FULL_OBJECT" }, ["crc32c"]],
  [{ "X-Amz-Checksum-CRC64NVME": "rosUhgp5mIg=" }, ["crc64nvme"]],
  [{ "x-amz-checksum-sha1": base64Digest("sha1", DIGITS) }, ["sha1"]],
  [{ "x-amz-checksum-sha256": base64Digest("sha256", DIGITS) }, ["sha256"]],
  [{ "x-amz-content-sha256": DIGITS_SHA256 }, ["sha256"]],
  [{
    "x-amz-content-sha256": DIGITS_SHA256.toUpperCase(),
    "x-amz-checksum-sha256": base64Digest("sha256", DIGITS),
  }, ["sha256"]],
  [{ "x-amz-content-sha256": "UNSIGNED-PAYLOAD", "x-amz-checksum-crc32": "y/Q5Jg==" }, ["crc32"]],
  [{ "x-amz-checksum-xxhash64": "jLhB20DmroM=" }, ["xxhash64"]],
  [{ "content-md5": base64Digest("md5", DIGITS) }, ["md5"]],
  [{ "x-goog-hash": `crc32c=4waSgw==, md5=${base64Digest("md5", DIGITS)}` }, ["crc32c", "md5"]],
  [{ "x-goog-hash": "crc32c=4waSgw==", "x-amz-checksum-crc32c": "4waSgw==" }, ["crc32c"]],
];

function base64Digest(type: string, data: string | Uint8Array): string {
  return createHash(type).update(data).digest("base64");
}

function signed(body: string | Uint8Array, secret = SECRET) {
  return { "x-hub-signature-256": `sha256=${createHmac("sha256", secret).update(body).digest("hex")}` };
}

/** Sends the head of a request and the start of its body, and leaves the connection open. */
async function beginRequest(port: number, route: string, headers: Record<string, string>, start: string) {
  const connection = await Deno.connect({ hostname: LOOPBACK, port });
  const fields = Object.entries({ host: LOOPBACK, ...headers }).map((field) => `${field.join(": ")}\r\n`);
  await connection.write(new TextEncoder().encode(`${route} HTTP/1.1\r\n${fields.join("")}\r\n${start}`));
  return connection;
}

Deno.test("edge.ts starts one server, under deno run as under deno serve", async () => {
  for (const command of [["run"], ["serve"]]) {
    const address = { DENO_SERVE_ADDRESS: `tcp:${LOOPBACK}:0` };
    await using edge = await serveEdge(SECRET, [...command, `--allow-net=${LOOPBACK}`], address);
    assertEquals(await edge.webhook(signed(DIGITS), DIGITS), { status: 200, verified: 9 });
    assertEquals(await edge.stop(), []);
  }
});

Deno.test("edge.ts accepts a webhook only with the signature of its own bytes", async () => {
  await using edge = await serveEdge();
  const body = seededBytes(1, 1 << 20);
  assertEquals(await edge.webhook(signed(body), body), { status: 200, verified: body.length });
  assertEquals(await edge.webhook(signed("")), { status: 200, verified: 0 });

  const mismatch = { status: 401, error: "The signature does not match" };
  assertEquals(await edge.webhook(signed(DIGITS), "123456780"), mismatch);
  assertEquals(await edge.webhook(signed(DIGITS, "another secret"), DIGITS), mismatch);

  const good = signed(DIGITS)["x-hub-signature-256"];
  for (
    const bad of ["", "sha256=", good.slice(0, -2), `${good}00`, good.slice(7), good.replace("256", "1")]
  ) {
    assertEquals((await edge.webhook({ "x-hub-signature-256": bad }, DIGITS)).status, 401, bad);
  }
  assertEquals((await edge.webhook({}, DIGITS)).status, 401);
});

Deno.test("edge.ts refuses a webhook that is too long, and any if it has no secret", async () => {
  await using edge = await serveEdge();
  const body = new Uint8Array((1 << 20) + 1);
  assertEquals((await edge.webhook(signed(body), body)).status, 413);

  await using unset = await serveEdge("");
  assertEquals(await unset.webhook(signed(DIGITS, ""), DIGITS), {
    status: 503,
    error: "WEBHOOK_SECRET is not set",
  });
});

Deno.test("edge.ts keeps an upload that fits its headers, and drops a corrupted one", async () => {
  await using edge = await serveEdge();
  for (const [headers, verified] of GOOD_HEADERS) {
    assertEquals(await edge.upload(headers, DIGITS), { status: 200, verified });
    assertEquals(await edge.nextLine(), "kept 9 bytes");

    const { status, error } = await edge.upload(headers, "123456780");
    assertEquals(status, 400);
    assertStringIncludes(error, `its ${verified[0]} is`);
    assertStringIncludes(await edge.nextLine(), "dropped");
  }
  assertEquals(await edge.upload({ "x-amz-checksum-crc32c": "AAAAAA==" }), {
    status: 200,
    verified: ["crc32c"],
  });
  assertEquals(await edge.nextLine(), "kept 0 bytes");

  const onlyFirstRight = { "x-goog-hash": `crc32c=4waSgw==,md5=${base64Digest("md5", "")}` };
  assertStringIncludes((await edge.upload(onlyFirstRight, DIGITS)).error, "its md5 is");
  assertStringIncludes(await edge.nextLine(), "dropped");

  const wronglySigned = { "x-amz-checksum-crc32c": "4waSgw==", "x-amz-content-sha256": "0".repeat(64) };
  assertStringIncludes((await edge.upload(wronglySigned, DIGITS)).error, "its sha256 is");
  assertStringIncludes(await edge.nextLine(), "dropped");
});

Deno.test("edge.ts takes the query of a presigned upload, and no other", async () => {
  await using edge = await serveEdge();
  const put = async (target: string) => {
    const request = { method: "PUT", headers: GOOD_HEADERS[0][0], body: DIGITS };
    const response = await fetch(`http://${LOOPBACK}:${edge.port}${target}`, request);
    return [response.status, (await response.text()).match(/<Code>(.*)<\/Code>/)?.[1]];
  };
  const others = [
    "acl",
    "x-id=UploadPart",
    "x-id=PutObject&tagging=",
    "X-Amz-Copy-Source=b/k",
    "signatures=1",
  ];
  for (const query of others) assertEquals(await put(`/bucket/key?${query}`), [501, "NotImplemented"], query);
  assertEquals(await put("/bucket?policy"), [501, "NotImplemented"]);
  assertEquals(await put("/upload?tagging"), [501, undefined]);
  const presigned = [
    "X-Amz-Expires=60&X-Amz-Signature=00&x-id=PutObject",
    "AWSAccessKeyId=a&Expires=1&Signature=b",
  ];
  for (const query of presigned) assertEquals(await put(`/bucket/key?${query}`), [200, undefined], query);
  assertEquals([await edge.nextLine(), await edge.nextLine(), await edge.stop()], [
    "kept 9 bytes",
    "kept 9 bytes",
    [],
  ]);
});

Deno.test("edge.ts refuses a malformed header, and names the fault", async () => {
  await using edge = await serveEdge();
  const notBase64 = ["", "e3069283", "4waSgw", "4waSgx==", "4waS gw==", "4waSgw==-2", "rosUhgp5mIg=", "****"];
  const cases: [Record<string, string>, string][] = [
    ...notBase64.map((
      value,
    ): [Record<string, string>, string] => [{ "x-amz-checksum-crc32c": value }, "base64 of 4 bytes"]),
    [{}, "has no x-amz-checksum-*"],
    [{ "x-amz-checksum-type": "FULL_OBJECT" }, "has no x-amz-checksum-*"],
    [{ "x-amz-content-sha256": "UNSIGNED-PAYLOAD" }, "has no x-amz-checksum-*"],
    [{ "x-amz-content-sha256": DIGITS_SHA256.slice(1) }, "not the hex of 32 bytes"],
    [{ "x-goog-hash": "" }, "has no x-amz-checksum-*"],
    [{ "x-amz-checksum-crc99": "4waSgw==" }, "names none of"],
    [{ "content-md5": "4waSgw==", "x-amz-checksum-crc32c": "4waSgw==" }, "base64 of 16 bytes"],
    [{ "x-amz-trailer": "x-amz-checksum-crc32c" }, "needs an aws-chunked body"],
    [{ "x-amz-trailer": "crc32c", "content-encoding": "aws-chunked" }, "names none of"],
    [{ "x-goog-hash": "crc32c" }, "base64 of 4 bytes"],
    [{ "x-goog-hash": "crc32c=4waSgw==,,md5=" }, "names none of"],
    [{ "x-goog-hash": "crc32c=4waSgw==, crc32c=AAAAAA==" }, "two values of crc32c"],
  ];
  for (const [headers, cause] of cases) {
    const { status, error } = await edge.upload(headers, DIGITS);
    assertEquals(status, 400, JSON.stringify(headers));
    assertStringIncludes(error, cause);
  }
  assertEquals((await edge.sender("GET", "/upload")({})).status, 404);

  // None of those reached the storage.
  await edge.upload(GOOD_HEADERS[0][0], DIGITS);
  assertEquals(await edge.nextLine(), "kept 9 bytes");
});

Deno.test("edge.ts drops an aborted upload, even one whose bytes so far fit, and goes on serving", async () => {
  await using edge = await serveEdge();
  const [headers] = GOOD_HEADERS[0];
  const framings: [Record<string, string>, string][] = [
    [{ "content-length": "1000" }, DIGITS],
    [{ "transfer-encoding": "chunked" }, `9\r\n${DIGITS}\r\n`],
  ];
  for (const [framing, start] of framings) {
    const webhook = await beginRequest(edge.port, "POST /webhook", { ...signed(DIGITS), ...framing }, start);
    const upload = await beginRequest(edge.port, "PUT /upload", { ...headers, ...framing }, start);
    assertEquals((await edge.upload(headers, DIGITS)).status, 200);
    assertEquals(await edge.nextLine(), "kept 9 bytes");
    webhook.close();
    upload.close();
    assertStringIncludes(await edge.nextLine(), "dropped");
  }
  assertEquals((await edge.webhook(signed(DIGITS), DIGITS)).status, 200);
  assertEquals(await edge.stop(), []);
});

Deno.test("edge.ts keeps apart 120 requests at once, whose chunks take turns", async () => {
  await using edge = await serveEdge();
  async function* slowly(bytes: Uint8Array) {
    for (let start = 0; start < bytes.length; start += 20_011) {
      yield bytes.subarray(start, start + 20_011);
      await new Promise((resolve) => setTimeout(resolve, 1));
    }
  }
  await Promise.all(Array.from({ length: 120 }, async (_, seed) => {
    const body = seededBytes(seed, 100_000 + seed);
    const type = ["md5", "sha1", "sha256", "sha512", "webhook"][seed % 5];
    const [send, headers, refusal] = type === "webhook"
      ? [edge.webhook, signed(body), 401]
      : [edge.upload, { [`x-amz-checksum-${type}`]: base64Digest(type, body) }, 400];
    const isCorrupted = seed % 3 === 0;
    if (isCorrupted) body[seed * 800] ^= 1;
    const { status } = await send(headers, ReadableStream.from(slowly(body)));
    assertEquals(status, isCorrupted ? refusal : 200, `request ${seed}`);
  }));
});

Deno.test({
  name: "edge.ts streams 512 MiB, bare or as one aws-chunked chunk, without holding it",
  // Only Linux tells another process's peak memory.
  ignore: Deno.build.os !== "linux",
  async fn() {
    await using edge = await serveEdge();
    const peakMebibytes = () =>
      Number(Deno.readTextFileSync(`/proc/${edge.pid}/status`).match(/VmHWM:\s*(\d+)/)![1]) / 1024;
    const chunks = () => repeated(seededBytes(1, 1 << 20), 1 << 29);
    const hash = createHash("sha256");
    for (const chunk of chunks()) hash.update(chunk);

    const [name, value] = ["x-amz-checksum-sha256", hash.digest("base64")];
    const [head, tail] = ["20000000\r\n", `\r\n0\r\n${name}:${value}\r\n\r\n`].map((text) =>
      new TextEncoder().encode(text)
    );
    const uploads: [HeadersInit, Iterable<Uint8Array>][] = [
      [{ [name]: value }, chunks()],
      [{ "content-encoding": "aws-chunked", "x-amz-trailer": name }, [head, ...chunks(), tail]],
    ];

    const before = peakMebibytes();
    for (const [headers, body] of uploads) {
      const answer = await edge.upload(headers, ReadableStream.from(body));
      assertEquals([answer.status, await edge.nextLine()], [200, `kept ${1 << 29} bytes`]);
    }
    // What grows is garbage that waits for a collection.
    assert(peakMebibytes() - before < 256, `The peak grew by ${peakMebibytes() - before} MiB`);
  },
});
