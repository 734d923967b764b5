// The handler of examples/edge.ts is called directly, so that a test decides where the body is cut.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import edge from "../../examples/edge.ts";

const TRAILER = "x-amz-checksum-crc32c:4waSgw==\r\n";
const CHUNKS = "5\r\n12345\r\n4\r\n6789\r\n0\r\n";
const WHOLE = `${CHUNKS}${TRAILER}\r\n`;
const HEADERS = {
  "content-encoding": "gzip, aws-chunked",
  "x-amz-decoded-content-length": "9",
  "x-amz-trailer": "X-Amz-Checksum-CRC32C",
};

/** Gives the answer, and what the storage said. */
async function upload(pieces: Iterable<string>, headers: HeadersInit = HEADERS) {
  const { log } = console;
  let storage = "";
  console.log = (line) => storage = line;
  try {
    const body = ReadableStream.from(pieces).pipeThrough(new TextEncoderStream());
    const response = await edge.fetch(
      new Request("http://localhost/upload", { method: "PUT", headers, body }),
    );
    return { status: response.status, ...await response.json(), storage };
  } finally {
    console.log = log;
  }
}

const KEPT = { status: 200, verified: ["crc32c"], storage: "kept 9 bytes" };

async function assertRefused(pieces: Iterable<string>, cause: string, headers?: HeadersInit) {
  const { status, error, storage } = await upload(pieces, headers);
  assertEquals(status, 400, cause);
  assertStringIncludes(error, cause);
  assertStringIncludes(storage, "dropped");
}

Deno.test("an aws-chunked body is read wherever it is cut, and refused wherever it stops short", async () => {
  assertEquals(await upload([...WHOLE]), KEPT);
  for (let cut = 0; cut < WHOLE.length; cut++) {
    assertEquals(await upload([WHOLE.slice(0, cut), WHOLE.slice(cut)]), KEPT);
    await assertRefused([WHOLE.slice(0, cut)], "cut short");
  }
});

Deno.test("an aws-chunked body may have signatures, or its checksum in a header", async () => {
  const signature = "f".repeat(64), extension = `;chunk-signature=${signature}\r\n`;
  const chunks = `09${extension}123456789\r\n0${extension}`;
  assertEquals(
    await upload([`${chunks}${TRAILER.trim()}\n\r\nx-amz-trailer-signature:${signature}\r\n\r\n`]),
    KEPT,
  );
  const headers = {
    "x-amz-content-sha256": "STREAMING-AWS4-HMAC-SHA256-PAYLOAD",
    "x-amz-checksum-crc32c": "4waSgw==",
  };
  assertEquals(await upload([`${chunks}\r\n`], headers), KEPT);
});

Deno.test("an aws-chunked body with wrong framing or a wrong trailer is dropped, and the fault named", async () => {
  const faults = [
    ...["", "x", "-5", "0x5", " 5", "5x", "f".repeat(16), "0".repeat(17)].map((
      size,
    ) => [size + WHOLE.slice(1), "no usable size"]),
    [WHOLE.replaceAll("\r\n", "\n") + "\r\n", "no usable size"],
    [WHOLE.replace("5\r\n", "4\r\n"), "longer than its size"],
    [`ffffffff${WHOLE.slice(1)}`, "does not hold the 9 bytes"],
    [WHOLE.replace("4\r\n6789\r\n", ""), "does not hold the 9 bytes"],
    [`${WHOLE}more`, "goes on after its end"],
    [`${CHUNKS}${TRAILER}${TRAILER}\r\n`, "repeated"],
    [`${CHUNKS}x-amz-checksum-crc32:y/Q5Jg==\r\n\r\n`, "not in x-amz-trailer"],
    [`${CHUNKS}x-amz-checksum-crc32c\r\n\r\n`, "malformed"],
    [`${CHUNKS}\r\n`, "no expected crc32c"],
    [WHOLE.replace("4waSgw==", ""), "not 4 bytes"],
    [WHOLE.replace("6789", "6780"), "not the expected 4waSgw=="],
  ];
  for (const [body, cause] of faults) await assertRefused([body], cause);
  await assertRefused([WHOLE], "malformed x-amz-decoded", {
    ...HEADERS,
    "x-amz-decoded-content-length": "nine",
  });
  await assertRefused([WHOLE], "its md5 is", { ...HEADERS, "content-md5": `${"A".repeat(22)}==` });
  await assertRefused([WHOLE], "expected AAAAAA==", { ...HEADERS, "x-amz-checksum-crc32c": "AAAAAA==" });
});

Deno.test("a line that does not end is refused after a little of it", async () => {
  for (const start of ["5;", "5\r\n12345", `${CHUNKS}x-amz-checksum-crc32c:`]) {
    let pieces = 0;
    const longLine = function* () {
      yield start;
      while (++pieces < 10_000) yield "a".repeat(100);
    };
    await assertRefused(longLine(), "a line of over 512 bytes");
    assert(pieces < 20, `${pieces} pieces were read`);
  }
});
