import { assert, assertEquals, assertThrows } from "@std/assert";
import { Buffer } from "node:buffer";
import process from "node:process";
import { runInNewContext } from "node:vm";
import { Checksum, checksum, checksumMany, crc32c, Hmac, hmac, md5, sha1, sha256 } from "../../mod.ts";
import { DIGEST_NAMES } from "../../vectors/digest_cases.ts";
import { seededBytes, seededRandom } from "../../vectors/format.ts";
import { ALL_PATHS, onPath } from "../support/paths.ts";
import { runDeno } from "../support/run_deno.ts";
import { oracle } from "../support/oracle.ts";

for (const path of ALL_PATHS) {
  Deno.test(`digests read exactly the bytes of any view or buffer on the ${path} path`, () =>
    onPath(path, () => {
      for (const length of [8, 8000]) {
        const whole = seededBytes(1, length + 16);
        const bytes = whole.slice(8, -8);
        const shared = new Uint8Array(new SharedArrayBuffer(length));
        const resizable = new Uint8Array(new ArrayBuffer(length, { maxByteLength: 2 * length }));
        const foreign: Uint8Array = runInNewContext(`new Uint8Array(${length + 1}).subarray(1)`);
        for (const target of [shared, resizable, foreign]) target.set(bytes);
        const forms = [
          whole.subarray(8, -8),
          new Float64Array(whole.buffer, 8, length / 8),
          new DataView(whole.buffer, 8, length),
          Buffer.from(whole.buffer, 8, length),
          bytes.buffer,
          shared,
          shared.buffer,
          resizable,
          foreign,
        ];
        const expected = oracle("sha256", [bytes]);
        for (const form of forms) {
          assertEquals(sha256(form), expected);
          assertEquals(new Checksum("sha256").update(form).digest(), expected);
          assertEquals(hmac("sha256", form, form), oracle("sha256", [bytes], bytes));
        }
        assertEquals(checksumMany("sha256", forms), forms.map(() => expected));
      }
    }));

  Deno.test(`digests read a string as TextEncoder does, wherever it is cut, on the ${path} path`, () =>
    onPath(path, () => {
      const texts = [0, 1024, 2048, 16384, 1 << 20].flatMap((edge) =>
        [0, 1, 2, 3].flatMap((short) =>
          ["😀😀z", "\ud83d😀\ude00\ud83d"].map((end) => "a".repeat(Math.max(0, edge - short)) + end)
        )
      );
      texts.push("é".repeat(5000), "\ud83d".repeat(5000));
      const expected = texts.map((text) => oracle("sha1", [text]));
      assertEquals(texts.map((text) => sha1(text)), expected);
      assertEquals(texts.map((text) => new Checksum("sha1").update(text).digest()), expected);
      assertEquals(checksumMany("sha1", texts), expected);
    }));

  Deno.test(`checksumMany() keeps order for any count and mix of lengths on the ${path} path`, () =>
    onPath(path, () => {
      const next = seededRandom(2);
      for (let count = 0; count <= 40; count++) {
        const messages = Array.from({ length: count }, () => {
          const length = next() % [2, 130, 130, 2500, 20_000][next() % 5];
          return next() % 3 ? seededBytes(next() >>> 8, length) : "é€😀x".repeat(length >> 3);
        });
        for (const type of DIGEST_NAMES) {
          assertEquals(checksumMany(type, messages), messages.map((message) => oracle(type, [message])));
        }
      }
    }));
}

Deno.test("TypeScript takes up a state past 2^32 bytes, and counts on as the kernel does", () => {
  for (const type of DIGEST_NAMES) {
    const state = new Checksum(type, { resumable: true }).save();
    const fields = new DataView(state.buffer);
    fields.setBigUint64(3, 2n ** 33n - 128n);
    fields.setUint32(state.length - 4, crc32c(state.subarray(0, -4)));
    const [plain, kernel] = (["typescript", "wasm"] as const).map((path) =>
      onPath(path, () => {
        const sum = Checksum.restore(state).update(seededBytes(1, 2000));
        return [sum.save(), sum.digest()];
      })
    );
    assertEquals(plain, kernel);
  }
});

Deno.test("digests come in every encoding, and bytes are the caller's own", () => {
  for (const type of DIGEST_NAMES) {
    for (const data of ["abc", seededBytes(4, 5000)]) {
      const expected = Buffer.from(oracle(type, [data]), "hex");
      for (const encoding of ["hex", "base64", "base64url"] as const) {
        assertEquals(checksum(type, data, encoding), expected.toString(encoding));
      }
      const results = [checksum(type, data, "bytes"), ...checksumMany(type, Array(9).fill(data), "bytes")];
      checksum(type, seededBytes(5, data.length));
      for (const bytes of results) assertEquals(new Uint8Array(bytes.buffer), new Uint8Array(expected));
    }
  }
});

Deno.test("digests name a wrong argument", () => {
  const detached = new Uint8Array(4);
  structuredClone(detached.buffer, { transfer: [detached.buffer] });
  assertThrows(() => md5(undefined as never), TypeError, "undefined");
  assertThrows(() => md5(5 as never), TypeError, "a number");
  assertThrows(() => md5(detached), TypeError, "detached");
  assertThrows(() => md5("", "latin1" as never), RangeError, '"latin1"');
  assertThrows(() => checksumMany("md5", "abc" as never), TypeError, "messages is a string");
  assertThrows(() => checksumMany("md5", ["", "", null as never]), TypeError, "messages[2]");
  assertThrows(() => checksumMany("md5", [detached]), TypeError, "detached");
  assertThrows(() => checksumMany("md5", [], "latin1" as never), RangeError, '"latin1"');
});

/** Runs `body` with node:crypto's entry points wrapped, and gives the algorithms that were asked for. */
function hostRequests(refuses: boolean, body: () => void): string[] {
  const crypto = process.getBuiltinModule("node:crypto") as unknown as Record<
    string,
    (...args: unknown[]) => unknown
  >;
  const originals = { createHash: crypto.createHash, hash: crypto.hash };
  const requests: string[] = [];
  for (const [name, original] of Object.entries(originals)) {
    crypto[name] = (...args) => {
      requests.push(args[0] as string);
      if (refuses) throw new Error("Digest method not supported");
      return original(...args);
    };
  }
  try {
    body();
    return requests;
  } finally {
    Object.assign(crypto, originals);
  }
}

Deno.test("long input goes to the host, even after a short first update, and short input does not", () => {
  const long = new Uint8Array(100_000);
  assertEquals(hostRequests(false, () => sha256(long)), ["sha256"]);
  assertEquals(hostRequests(false, () => new Checksum("sha1").update("header").update(long).digest()), [
    "sha1",
  ]);
  assertEquals(hostRequests(false, () => new Checksum("sha256").update(sha256("short")).digest()), []);
  assertEquals(hostRequests(false, () => new Checksum("sha256", { resumable: true }).update(long)), []);
});

Deno.test("the kernel takes over from a host that refuses an algorithm", () => {
  const long = seededBytes(6, 100_000);
  const [digest, mac] = [oracle("sha1", [long]), oracle("sha1", [long], long)];
  const requests = hostRequests(true, () => {
    assertEquals(sha1(long), digest);
    assertEquals(new Checksum("sha1").update(long).digest(), digest);
    assertEquals(checksumMany("sha1", Array(9).fill(long)), Array(9).fill(digest));
    assertEquals(hmac("sha1", long, long), mac);
    assertEquals(new Hmac("sha1", long).update(long).digest(), mac);
  });
  assert(requests.length > 0);
});

Deno.test("a fresh process leaves the host unloaded for small jobs, and a stream begun then still gets it", async () => {
  const program = `
    import { Checksum, checksumMany, Hmac, sha256 } from ${
    JSON.stringify(new URL("../../mod.ts", import.meta.url))
  };
    const { getBuiltinModule } = process;
    let loads = 0;
    process.getBuiltinModule = (name) => (loads++, getBuiltinModule(name));
    const text = "é".repeat(2000);
    const stream = new Checksum("sha256").update("a").update(text).update(new Uint8Array(9000));
    const mac = new Hmac("sha256", "key").update(text);
    const early = [sha256(text), checksumMany("sha256", Array(8).fill(text))[7], stream.copy().digest(), mac.peek(), loads];
    const copy = stream.copy();
    for (let i = 0; i < 2000; i++) stream.update(new Uint8Array(1000));
    console.log(JSON.stringify([...early, loads, stream.digest(), copy.copy().digest(), mac.update(text).digest()]));`;
  const { stdout } = await runDeno(["eval", program]);
  const text = "é".repeat(2000);
  const [ofText, ofStart, ofAll] = [[text], ["a", text, new Uint8Array(9000)], [
    "a",
    text,
    new Uint8Array(2_009_000),
  ]]
    .map((parts) => oracle("sha256", parts));
  const [macOfText, macOfBoth] = [[text], [text, text]].map((parts) => oracle("sha256", parts, "key"));
  assertEquals(
    JSON.parse(stdout),
    [ofText, ofText, ofStart, macOfText, 0, 1, ofAll, ofStart, macOfBoth],
  );
});
