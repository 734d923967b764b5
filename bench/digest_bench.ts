// Each group is one job. Its baseline is bytekit as a user gets it; "host off" is what a browser gets.
import { hmac as nobleHmac } from "@noble/hashes/hmac.js";
import * as nobleLegacy from "@noble/hashes/legacy.js";
import * as nobleSha2 from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import * as hashWasm from "hash-wasm";
import { createHash, createHmac, hash } from "node:crypto";
import * as bytekit from "../mod.ts";
import { onPath, wakeHost } from "../tests/support/paths.ts";
import { DIGEST_NAMES, type DigestName } from "../vectors/digest_cases.ts";
import { seededBytes } from "../vectors/format.ts";
import { compare, SIZES } from "./compare.ts";

type Bytes = Uint8Array<ArrayBuffer>;

const NOBLE = { ...nobleLegacy, ...nobleSha2 };
const HASH_WASM = {
  md5: await hashWasm.createMD5(),
  sha1: await hashWasm.createSHA1(),
  sha256: await hashWasm.createSHA256(),
  sha384: await hashWasm.createSHA384(),
  sha512: await hashWasm.createSHA512(),
};

/** Every peer gives hex, from a hasher made beforehand where it has one. */
function peers(type: DigestName): Record<string, (data: Bytes) => string> {
  return {
    "hash-wasm": (data) => HASH_WASM[type].init().update(data).digest(),
    "@noble/hashes": (data) => bytesToHex(NOBLE[type](data)),
    "node:crypto (native)": (data) => createHash(type).update(data).digest("hex"),
    "node:crypto, hash() (native)": (data) => hash(type, data, "hex"),
  };
}

function withEach<T>(
  functions: Record<string, T>,
  job: (fn: T) => () => unknown,
): Record<string, () => unknown> {
  return Object.fromEntries(Object.entries(functions).map(([name, fn]) => [name, job(fn)]));
}

// As in a process that has run for a while, the host is loaded.
wakeHost();

const chunks = Array.from({ length: 16 }, (_, seed) => seededBytes(seed, 65536));

function feed<T extends { update(chunk: Bytes): unknown }>(hasher: T): T {
  for (const chunk of chunks) hasher.update(chunk);
  return hasher;
}

const webName = (type: DigestName) => type.replace("sha", "SHA-");

for (const type of DIGEST_NAMES) {
  const ours = bytekit[type];
  for (const [size, length] of Object.entries(SIZES)) {
    const data = seededBytes(1, length);
    compare(`${type}, ${size}`, {
      bytekit: () => ours(data),
      ...length >= 1024 && { "bytekit, host off": () => onPath("wasm", () => ours(data)) },
      ...withEach(peers(type), (digest) => () => digest(data)),
      ...type !== "md5" &&
        { "WebCrypto (native)": async () => await crypto.subtle.digest(webName(type), data) },
    });
  }

  for (const size of ["64 B", "1 MiB"] as const) {
    const data = seededBytes(1, SIZES[size]);
    compare(`${type} without WASM, ${size}`, {
      bytekit: () => onPath("typescript", () => ours(data)),
      "@noble/hashes": () => bytesToHex(NOBLE[type](data)),
    });
  }

  compare(`${type} in 64 KiB updates, 1 MiB`, {
    bytekit: () => feed(new bytekit.Checksum(type)).digest(),
    "bytekit, host off": () => onPath("wasm", () => feed(new bytekit.Checksum(type)).digest()),
    "hash-wasm": () => feed(HASH_WASM[type].init()).digest(),
    "@noble/hashes": () => bytesToHex(feed(NOBLE[type].create()).digest()),
    "node:crypto (native)": () => feed(createHash(type)).digest("hex"),
  });
}

const BATCHES = {
  "256 B": Array.from({ length: 1024 }, (_, seed) => seededBytes(seed, 256)),
  "0 to 511 B": Array.from({ length: 1024 }, (_, seed) => seededBytes(seed, seed * 167 % 512)),
};
for (const type of ["md5", "sha1", "sha256"] as const) {
  for (const [size, messages] of Object.entries(BATCHES)) {
    compare(`${type} of 1,024 messages, ${size}`, {
      bytekit: () => bytekit.checksumMany(type, messages),
      ...withEach(
        { "bytekit, one at a time": (data: Bytes) => bytekit[type](data), ...peers(type) },
        (digest) => () => messages.map(digest),
      ),
    });
  }
}

const key = seededBytes(2, 32);
const keyed = new bytekit.Hmac("sha256", key);
const keyedHashWasm = await hashWasm.createHMAC(hashWasm.createSHA256(), key);
const webKey = await crypto.subtle.importKey("raw", key, { name: "HMAC", hash: "SHA-256" }, false, ["sign"]);
for (const size of ["64 B", "1 MiB"] as const) {
  const data = seededBytes(1, SIZES[size]);
  compare(`hmac-sha256, ${size}`, {
    bytekit: () => bytekit.hmac("sha256", key, data),
    "bytekit, keyed once": () => keyed.reset().update(data).digest(),
    "hash-wasm, keyed once": () => keyedHashWasm.init().update(data).digest(),
    "@noble/hashes": () => bytesToHex(nobleHmac(NOBLE.sha256, key, data)),
    "node:crypto (native)": () => createHmac("sha256", key).update(data).digest("hex"),
    "WebCrypto, keyed once (native)": async () => await crypto.subtle.sign("HMAC", webKey, data),
  });
}
