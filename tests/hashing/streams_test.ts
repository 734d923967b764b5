import {
  assert,
  assertEquals,
  assertFalse,
  assertRejects,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { toArrayBuffer, toText } from "@std/streams";
import { Buffer } from "node:buffer";
import { Readable } from "node:stream";
import { runInNewContext } from "node:vm";
import {
  Checksum,
  ChecksumMismatchError,
  checksumOf,
  type ChecksumSource,
  ChecksumStream,
  Hmac,
} from "../../mod.ts";
import { hexToBytes, seededBytes } from "../../vectors/format.ts";
import { oracle } from "../support/oracle.ts";
import { runDeno } from "../support/run_deno.ts";
import { CHECK_TEXT, CHECK_VALUES } from "./check_values.ts";

const BYTES = seededBytes(1, 100_000);
const CHUNKS = [BYTES.subarray(0, 7), BYTES.subarray(7, 7), BYTES.subarray(7)];
const DIGEST = oracle("sha256", [BYTES]);
const FAILURE = new Error("the cause");

const pause = () => new Promise((resolve) => setTimeout(resolve));
const rejection = (promise: Promise<unknown>) => promise.then(() => "resolved", (reason) => reason);

/** A stream that records how it was used. After `chunks` it ends as `then` says. */
function watched(chunks: unknown[], then: "close" | "fail" | "stall" | "repeat") {
  const seen = { pulls: 0, cancelled: [] as unknown[] };
  const stream = new ReadableStream<Uint8Array>({
    pull(controller) {
      const index = seen.pulls++;
      if (index < chunks.length || then === "repeat") {
        controller.enqueue(chunks[index % chunks.length] as Uint8Array);
      } else if (then === "close") controller.close();
      else if (then === "fail") controller.error(FAILURE);
    },
    cancel: (reason) => void seen.cancelled.push(reason),
  }, { highWaterMark: 0 });
  return { stream, seen };
}

Deno.test("checksumOf() reads every kind of source", async () => {
  const { stream } = watched(CHUNKS, "close");
  const shared = new Uint8Array(new SharedArrayBuffer(BYTES.length));
  shared.set(BYTES);
  const sources: ChecksumSource[] = [
    stream,
    new Blob(CHUNKS),
    new File(CHUNKS, "name"),
    new Response(BYTES),
    new Request("http://localhost/", { method: "PUT", body: BYTES }),
    { bodyUsed: false, arrayBuffer: () => Promise.resolve(BYTES.buffer) } as Request,
    CHUNKS,
    new Set([BYTES.buffer]),
    CHUNKS.values(),
    Readable.from(CHUNKS),
    BYTES,
    BYTES.buffer,
    shared.buffer,
    runInNewContext("(bytes) => new Uint8Array(bytes).buffer")(BYTES),
  ];
  for (const source of sources) assertEquals(await checksumOf("sha256", source), DIGEST);
  assertFalse(stream.locked);
  for (const empty of [new Response(null), new Blob(), []]) {
    assertEquals(await checksumOf("md5", empty), oracle("md5", []));
  }
  for (const [type, value] of CHECK_VALUES) {
    assertEquals(await checksumOf(type, ["1234", "56789"], { encoding: "bytes" }), hexToBytes(value));
  }
});

Deno.test("checksumOf() reads a Blob with no stream() in slices, by FileReader if need be", async () => {
  const bytes = seededBytes(2, 2_500_000);
  for (const hidden of [{}, { arrayBuffer: undefined }]) {
    // Deno's FileReader itself needs a slice's stream().
    const slice = (start: number, end: number) =>
      Object.assign(new Blob([bytes.subarray(start, end)]), hidden);
    const blob = { size: bytes.length, slice } as unknown as Blob;
    const totals: number[] = [];
    const digest = await checksumOf("sha1", blob, {
      onProgress: (total) => totals.push(total),
    });
    assertEquals([digest, totals], [oracle("sha1", [bytes]), [1 << 20, 2 << 20, bytes.length]]);
  }
});

Deno.test("checksumOf() reports the bytes so far, those of strings too", async () => {
  const totals: number[] = [];
  await checksumOf("crc32", ["é", new Uint32Array(2), "😀"], { onProgress: (bytes) => totals.push(bytes) });
  assertEquals(totals, [2, 10, 14]);
});

Deno.test("checksumOf() rejects a wrong argument without touching the source", async () => {
  const { stream, seen } = watched(CHUNKS, "close");
  await assertRejects(() => checksumOf("sha3" as never, stream), RangeError, '"sha3"');
  await assertRejects(() => checksumOf("md5", stream, { encoding: "utf8" as never }), RangeError, '"utf8"');
  await assertRejects(() => checksumOf("md5", stream, { progress: 1 } as never), RangeError, '"progress"');
  await assertRejects(
    () => checksumOf("md5", stream, { signal: {} as never }),
    TypeError,
    "signal is an Object",
  );
  await assertRejects(
    () => checksumOf("md5", stream, { onProgress: 1 as never }),
    TypeError,
    "onProgress is a number",
  );
  assertEquals([stream.locked, seen], [false, { pulls: 0, cancelled: [] }]);

  for (const source of [undefined, null, 7, {}]) {
    await assertRejects(() => checksumOf("md5", source as never), TypeError, "not a ReadableStream");
  }
  stream.getReader();
  await assertRejects(() => checksumOf("md5", stream), TypeError, "locked");
  const used = new Response("body");
  await used.text();
  await assertRejects(() => checksumOf("md5", used), TypeError, "already been read");
});

Deno.test("checksumOf() passes on a source's error, and unlocks it", async () => {
  for (const signal of [undefined, new AbortController().signal]) {
    const { stream } = watched(CHUNKS, "fail");
    assertStrictEquals(await rejection(checksumOf("md5", stream, { signal })), FAILURE);
    assertFalse(stream.locked);
  }
});

Deno.test("checksumOf() cancels the source after a bad chunk or a failing callback", async () => {
  const bad = watched([BYTES, 42], "repeat");
  const error = await assertRejects(
    () => checksumOf("md5", bad.stream),
    TypeError,
    "a chunk: it is a number",
  );
  assertEquals([bad.stream.locked, bad.seen.cancelled], [false, [error]]);

  let isReleased = false;
  async function* generate() {
    try {
      yield BYTES;
    } finally {
      await pause();
      isReleased = true;
    }
  }
  const onProgress = () => {
    throw FAILURE;
  };
  assertStrictEquals(await rejection(checksumOf("md5", generate(), { onProgress })), FAILURE);
  assert(isReleased);
});

Deno.test("checksumOf() ends on an abort, whether the source is unread, silent or never pauses", async () => {
  for (const [then, isEarly] of [["repeat", true], ["stall", false], ["repeat", false]] as const) {
    const { stream, seen } = watched(CHUNKS, then);
    const controller = new AbortController();
    if (isEarly) controller.abort(FAILURE);
    else setTimeout(() => controller.abort(FAILURE));
    assertStrictEquals(await rejection(checksumOf("md5", stream, { signal: controller.signal })), FAILURE);
    assertEquals([stream.locked, seen.cancelled, seen.pulls === 0], [false, [FAILURE], isEarly]);
  }
});

Deno.test("checksumOf() ends on an abort even if the source cannot finish closing", async () => {
  const nodeStream = new Readable({ read() {} });
  const [teeBranch] = watched([], "stall").stream.tee();
  const asleep = (async function* () {
    yield await new Promise<string>(() => {});
  })();
  for (const source of [nodeStream, teeBranch, asleep]) {
    const controller = new AbortController();
    setTimeout(() => controller.abort(FAILURE));
    assertStrictEquals(await rejection(checksumOf("md5", source, { signal: controller.signal })), FAILURE);
  }
  assert(nodeStream.destroyed);
});

Deno.test("checksumOf() leaves no listener on the signal", async () => {
  const { signal } = new AbortController();
  const listeners = new Set();
  signal.addEventListener = (_type: string, listener: unknown) => void listeners.add(listener);
  signal.removeEventListener = (_type: string, listener: unknown) => void listeners.delete(listener);
  await checksumOf("md5", CHUNKS, { signal, onProgress: () => assertEquals(listeners.size, 1) });
  assertEquals(listeners.size, 0);
});

Deno.test("ChecksumStream passes on the very chunks, and feeds each sum in a pipeline", async () => {
  const [sum, mac] = [new Checksum("sha256"), new Hmac("sha1", "key")];
  const passed = await Array.fromAsync(
    ReadableStream.from(CHUNKS).pipeThrough(new ChecksumStream(sum, { expected: DIGEST })).pipeThrough(
      new ChecksumStream(mac),
    ),
  );
  assertEquals(passed.map((chunk) => CHUNKS.indexOf(chunk as typeof BYTES)), [0, 1, 2]);
  assertEquals([sum.closed, sum.digest(), mac.digest()], [false, DIGEST, oracle("sha1", [BYTES], "key")]);

  const text = ReadableStream.from(["1234", "56789"])
    .pipeThrough(
      new ChecksumStream<string>(new Checksum("crc32c"), { expected: "4waSgw==", encoding: "base64" }),
    );
  assertEquals(await toText(text), CHECK_TEXT);
});

Deno.test("ChecksumStream is a TransformStream, and can be extended", async () => {
  class Md5Stream extends ChecksumStream {
    constructor(readonly sum = new Checksum("md5")) {
      super(sum);
    }
  }
  const stream = new Md5Stream();
  assertEquals([TransformStream, ChecksumStream, Md5Stream].filter((type) => !(stream instanceof type)), []);
  await toArrayBuffer(ReadableStream.from(CHUNKS).pipeThrough(stream));
  assertEquals(stream.sum.digest(), oracle("md5", [BYTES]));
});

Deno.test("ChecksumStream keeps its own copy of the expected bytes", async () => {
  const expected = hexToBytes(DIGEST);
  const check = new ChecksumStream(new Checksum("sha256"), { expected });
  expected.fill(0);
  assertEquals(new Uint8Array(await toArrayBuffer(ReadableStream.from(CHUNKS).pipeThrough(check))), BYTES);
});

Deno.test("ChecksumStream ends in an error for a wrong, empty, cut or malformed value", async () => {
  for (const expected of ["0".repeat(64), "", DIGEST.slice(0, -2), "z".repeat(64), new Uint8Array()]) {
    const checked = ReadableStream.from(CHUNKS).pipeThrough(
      new ChecksumStream(new Checksum("sha256"), { expected }),
    );
    const error = await assertRejects(() => toArrayBuffer(checked), ChecksumMismatchError, DIGEST);
    assertEquals(error.name, "ChecksumMismatchError");
  }
});

Deno.test("ChecksumStream asks a function for the expected value, once, after the last chunk", async () => {
  for (const give of [() => DIGEST, () => hexToBytes(DIGEST), () => pause().then(() => DIGEST)]) {
    const sum = new Checksum("sha256"), seen: string[] = [];
    const expected = () => (seen.push(sum.digest()), sum.reset(), give());
    await toArrayBuffer(ReadableStream.from(CHUNKS).pipeThrough(new ChecksumStream(sum, { expected })));
    assertEquals(seen, [DIGEST]);
  }
});

Deno.test("ChecksumStream fails if that function gives nothing or a wrong value, or fails", async () => {
  const run = (expected: () => unknown) =>
    toArrayBuffer(
      ReadableStream.from(CHUNKS).pipeThrough(
        new ChecksumStream(new Checksum("sha256"), { expected } as never),
      ),
    );
  for (const give of [() => {}, () => null, () => pause()]) {
    await assertRejects(() => run(give), ChecksumMismatchError, "no expected sha256 came");
  }
  for (const value of ["", "0".repeat(64)]) {
    await assertRejects(() => run(() => value), ChecksumMismatchError, DIGEST);
  }
  await assertRejects(() => run(() => true), TypeError, "expected: it is a boolean");
  assertStrictEquals(await rejection(run(() => Promise.reject(FAILURE))), FAILURE);
});

Deno.test("ChecksumStream's error does not reveal an HMAC", async () => {
  const right = Buffer.from(oracle("sha256", [BYTES], "key"), "hex");
  for (const encoding of ["hex", "base64"] as const) {
    const check = new ChecksumStream(new Hmac("sha256", "key"), { expected: new Uint8Array(32), encoding });
    const error = await assertRejects(
      () => toArrayBuffer(ReadableStream.from(CHUNKS).pipeThrough(check)),
      ChecksumMismatchError,
    );
    assertFalse(Deno.inspect(error, { showHidden: true }).includes(right.toString(encoding).slice(0, 8)));
    assertEquals(Object.keys(error), ["name"]);
  }
});

Deno.test("ChecksumStream holds its source back, and passes a cancel up to it", async () => {
  const { stream, seen } = watched(CHUNKS, "repeat");
  const reader = stream.pipeThrough(new ChecksumStream(new Checksum("md5"), { expected: "" })).getReader();
  await reader.read();
  await pause();
  assert(seen.pulls <= 3, `${seen.pulls} chunks were pulled`);
  await reader.cancel(FAILURE);
  await pause();
  assertEquals([stream.locked, seen.cancelled], [false, [FAILURE]]);
});

Deno.test("ChecksumStream passes an error, an abort or a bad chunk to both ends", async () => {
  const through = () => new ChecksumStream(new Checksum("md5"), { expected: "" });
  assertStrictEquals(
    await rejection(toArrayBuffer(watched(CHUNKS, "fail").stream.pipeThrough(through()))),
    FAILURE,
  );

  const silent = watched(CHUNKS, "stall");
  const controller = new AbortController();
  setTimeout(() => controller.abort(FAILURE));
  assertStrictEquals(
    await rejection(toArrayBuffer(silent.stream.pipeThrough(through(), controller))),
    FAILURE,
  );

  const bad = watched([BYTES, null], "repeat");
  const error = await assertRejects(
    () => toArrayBuffer(bad.stream.pipeThrough(through())),
    TypeError,
    "null",
  );
  await pause();
  assertEquals([silent.seen.cancelled, bad.seen.cancelled], [[FAILURE], [error]]);
});

Deno.test("ChecksumStream names a wrong argument", () => {
  const sum = new Checksum("md5");
  assertThrows(() => new ChecksumStream("md5" as never), TypeError, "sum is a string");
  assertThrows(() => new ChecksumStream(sum, { expect: "" } as never), RangeError, '"expect"');
  // A missing header must not turn the check off.
  assertThrows(() => new ChecksumStream(sum, { expected: null as never }), TypeError, "expected: it is null");
  sum.digest();
  assertThrows(() => new ChecksumStream(sum), Error, "closed");
});

Deno.test("a 1 GiB stream goes through ChecksumStream and checksumOf() in a small, constant memory", async () => {
  const { stdout } = await runDeno(["run", "--v8-flags=--expose-gc", "tests/hashing/stream_gibibyte.ts"]);
  const { digest, passedOn, peakGrowth } = JSON.parse(stdout);
  // From `head -c 1G /dev/zero | sha256sum`, and `| sha1sum`.
  assertEquals(digest, "49bc20df15e412a64472421e13fe86ff1c5165e18b2afccf160d4dc19fe68a14");
  assertEquals(passedOn, "2a492f15396a6768bcbca016993f4b4c8b0b5307");
  assert(peakGrowth < 4 << 20, `live memory grew by ${peakGrowth} bytes`);
});

Deno.test("ChecksumStream and checksumOf() keep no chunk while they wait for the next", async () => {
  const { stdout } = await runDeno(["run", "--v8-flags=--expose-gc", "tests/hashing/idle_streams.ts"]);
  assertEquals(JSON.parse(stdout), ["a control that keeps it: bytes", "a control that keeps it: string"]);
});
