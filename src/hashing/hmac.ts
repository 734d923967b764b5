// HMAC (RFC 2104): H((key ^ outer pad) ‖ H((key ^ inner pad) ‖ message)).
import { normalizeType } from "../core/arguments.ts";
import { type Data, feed, type Input, toInput, toUtf8Input } from "../core/data.ts";
import { checkEncoding, encode, type Encoded, type Encoding } from "../core/encoding.ts";
import { allocate } from "../core/slab.ts";
import { DIGEST_TYPES, type DigestAlgorithm, DIGESTS, type DigestType } from "../digest/algorithms.ts";
import { computeDigest, type Prefix, startKernel } from "../digest/digest.ts";
import { STATE_BYTES } from "../digest/layout.ts";
import { RunningDigest } from "../digest/running_digest.ts";
import { isExpected, readExpected } from "./expected.ts";

const INNER_PAD = 0x36363636;
const OUTER_PAD = 0x5c5c5c5c;

/** The secrets of the call in progress, for one algorithm. `wipe` clears them. */
interface Workspace {
  algorithm: DigestAlgorithm;
  /** The inner block, the outer block, the key and the inner digest, in that order. */
  words: Int32Array;
  /** Has room for the UTF-8 of any string that could turn out to fit in a block. */
  key: Uint8Array;
  inner: Prefix;
  outer: Prefix;
  innerDigest: Uint8Array;
}

const workspaces: Partial<Record<DigestType, Workspace>> = {};

function workspaceFor(type: unknown): Workspace {
  const algorithm = DIGESTS[normalizeType(type, DIGEST_TYPES, "compute an HMAC")];
  return workspaces[algorithm.type] ??= newWorkspace(algorithm);
}

function newWorkspace(algorithm: DigestAlgorithm): Workspace {
  const { blockBytes, length } = algorithm;
  const all = new Uint8Array(5 * blockBytes + length);
  const blocks = (first: number, end: number) => all.subarray(first * blockBytes, end * blockBytes);
  return {
    algorithm,
    words: new Int32Array(all.buffer),
    key: blocks(2, 5),
    inner: { block: blocks(0, 1), state: undefined },
    outer: { block: blocks(1, 2), state: undefined },
    innerDigest: all.subarray(5 * blockBytes),
  };
}

function wipe({ algorithm, words }: Workspace): void {
  words.fill(0);
  algorithm.kernel().steps.wipe();
}

/** Fills the workspace's two prefixes. A key longer than a block stands for its digest. */
function padKey({ algorithm, words, key: padded }: Workspace, key: Input): void {
  const { blockBytes } = algorithm;
  let keyBytes = key.length;
  if (keyBytes <= blockBytes) feed(key, padded, (written) => keyBytes = written);
  if (keyBytes > blockBytes) {
    const digest = computeDigest(algorithm, key);
    padded.fill(0).set(digest);
    digest.fill(0);
  }
  const blockWords = blockBytes >> 2;
  for (let i = 0; i < blockWords; i++) {
    const word = words[2 * blockWords + i];
    words[i] = word ^ INNER_PAD;
    words[blockWords + i] = word ^ OUTER_PAD;
  }
}

/** The result lasts until `wipe`. */
function outerDigest(workspace: Workspace, innerDigest: Uint8Array, outer: Prefix): Uint8Array {
  workspace.innerDigest.set(innerDigest);
  return computeDigest(workspace.algorithm, workspace.innerDigest, outer);
}

/** Lends the HMAC to `use`, and leaves no secret behind. */
function withHmac<T>(workspace: Workspace, key: Data, data: Data, use: (mac: Uint8Array) => T): T {
  const keyInput = toInput(key, "key");
  const input = toInput(data);
  try {
    padKey(workspace, keyInput);
    return use(
      outerDigest(workspace, computeDigest(workspace.algorithm, input, workspace.inner), workspace.outer),
    );
  } finally {
    wipe(workspace);
  }
}

/**
 * The HMAC of some data, as `g_compute_hmac_for_data`. To check one, use {@linkcode verifyHmac}.
 *
 * @example
 * ```ts
 * import { hmac } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(hmac("md5", "Jefe", "what do ya want for nothing?"), "750c783e6ab0b503eaa86e310a5db738");
 * ```
 */
export function hmac<E extends Encoding = "hex">(
  type: DigestType,
  key: Data,
  data: Data,
  encoding?: E,
): Encoded<E> {
  const workspace = workspaceFor(type);
  const checked = checkEncoding(encoding);
  return withHmac(workspace, key, data, (mac) => encode(mac, checked));
}

/**
 * Whether `expected` is the HMAC of some data, compared in constant time. A malformed, empty or
 * truncated value gives `false`.
 *
 * @example
 * ```ts
 * import { hmac, verifyHmac } from "@bytekit/bytekit";
 * import { assert, assertFalse } from "@std/assert";
 *
 * const signature = hmac("sha256", "secret", "payload", "base64");
 * assert(verifyHmac("sha256", "secret", "payload", signature, "base64"));
 * assertFalse(verifyHmac("sha256", "secret", "tampered", signature, "base64"));
 * ```
 *
 * @param expected Bytes, or text in `encoding`. Hex may be in either case.
 */
export function verifyHmac(
  type: DigestType,
  key: Data,
  data: Data,
  expected: Data,
  encoding?: Encoding,
): boolean {
  const workspace = workspaceFor(type);
  const claimed = readExpected(expected, checkEncoding(encoding), workspace.algorithm.length);
  return withHmac(workspace, key, data, (mac) => isExpected(mac, claimed));
}

/** A key that is ready for any number of messages. It never changes, so copies of an `Hmac` share it. */
class PreparedKey {
  readonly inner: Prefix;
  readonly outer: Prefix;

  constructor(workspace: Workspace, key: Input) {
    try {
      padKey(workspace, key);
      this.inner = keep(workspace.algorithm, workspace.inner);
      this.outer = keep(workspace.algorithm, workspace.outer);
    } finally {
      wipe(workspace);
    }
  }
}

/** Copies a prefix out of the workspace, along with the kernel's state after it. */
function keep(algorithm: DigestAlgorithm, prefix: Prefix): Prefix {
  const kept = { block: allocate(algorithm.blockBytes), state: allocate(STATE_BYTES) };
  const kernel = algorithm.kernel();
  startKernel(kernel, algorithm, prefix);
  kept.block.set(prefix.block);
  kept.state.set(kernel.state);
  return kept;
}

/**
 * An HMAC that is fed in pieces: GLib's `GHmac`. Its key shows in no property, log or JSON. For many
 * messages under one key, `reset` or `copy` it rather than making another.
 *
 * @example
 * ```ts
 * import { Hmac, hmac } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * const mac = new Hmac("sha256", "secret");
 * assertEquals(mac.update("first ").update("message").digest(), hmac("sha256", "secret", "first message"));
 * assertEquals(mac.reset().update("second").digest(), hmac("sha256", "secret", "second"));
 * ```
 */
export class Hmac {
  readonly #type: DigestType;
  readonly #key: PreparedKey;
  #running: RunningDigest;
  #closed = false;

  /** Starts an empty HMAC. The caller may overwrite the key as soon as this returns. */
  constructor(type: DigestType, key: Data);
  constructor(type: DigestType, key: Data, options?: { encoding?: unknown }) {
    const workspace = workspaceFor(type);
    this.#type = workspace.algorithm.type;
    this.#key = key instanceof PreparedKey
      ? key
      : new PreparedKey(workspace, toUtf8Input(key, options?.encoding, "key"));
    this.#running = new RunningDigest(workspace.algorithm, false, this.#key.inner);
  }

  /** The digest's type, in its plain lower-case spelling. */
  get type(): DigestType {
    return this.#type;
  }

  /** The number of bytes in the result. */
  get length(): number {
    return DIGESTS[this.#type].length;
  }

  /** Whether `digest` has been called since the start or the last `reset`. */
  get closed(): boolean {
    return this.#closed;
  }

  /** Adds data, which the caller may overwrite as soon as this returns. Throws once closed. */
  update(data: Data): this;
  update(data: Data, encoding?: unknown): this {
    if (this.#closed) throw new Error("Cannot update an Hmac: digest has closed it; call reset, or use peek");
    this.#running.update(toUtf8Input(data, encoding));
    return this;
  }

  /** Closes the HMAC and gives its result. It may be called again. */
  digest<E extends Encoding = "hex">(encoding?: E): Encoded<E> {
    const result = this.peek(encoding);
    this.#closed = true;
    return result;
  }

  /** Gives the result so far, and does not close the HMAC. */
  peek<E extends Encoding = "hex">(encoding?: E): Encoded<E> {
    const checked = checkEncoding(encoding);
    const workspace = workspaceFor(this.#type);
    try {
      return encode(outerDigest(workspace, this.#running.peek(), this.#key.outer), checked);
    } finally {
      wipe(workspace);
    }
  }

  /** Gives an independent HMAC in the same state. A closed one's copy is closed. */
  copy(): Hmac {
    const copy = new Hmac(this.#type, this.#key as unknown as Data);
    copy.#running = this.#running.copy();
    copy.#closed = this.#closed;
    return copy;
  }

  /** Empties the HMAC and opens it again, with the same key. */
  reset(): this {
    this.#running.reset();
    this.#closed = false;
    return this;
  }
}
