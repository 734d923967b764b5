import { checkBoolean, checkOptions, normalizeType } from "../core/arguments.ts";
import { type Data, toUtf8Input } from "../core/data.ts";
import { RunningValue, VALUE_ALGORITHMS } from "./types.ts";

/**
 * The name of one of mchecksum's methods. At run time letter case, `-` and `_` are ignored.
 *
 * @example
 * ```ts
 * import { MChecksum, type MChecksumMethod } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * const method: MChecksumMethod = "crc64";
 * assertEquals(new MChecksum(method).size, 8);
 * ```
 */
export type MChecksumMethod = "crc16" | "crc32" | "crc32c" | "crc64" | "adler32";

const METHODS: readonly MChecksumMethod[] = ["crc16", "crc32", "crc32c", "crc64", "adler32"];

/**
 * Mercury's mchecksum, byte for byte. Its results differ from the standard values: they are
 * little-endian, its crc64 never gets the final XOR, and its crc32c gets it only when finalized.
 *
 * @example
 * ```ts
 * import { MChecksum } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * const sum = new MChecksum("crc32c").update("123456789");
 * assertEquals(sum.get({ finalize: false }), Uint8Array.of(0x7c, 0x6d, 0xf9, 0x1c));
 * assertEquals(sum.get(), Uint8Array.of(0x83, 0x92, 0x06, 0xe3));
 * ```
 */
export class MChecksum {
  readonly #method: MChecksumMethod;
  readonly #running: RunningValue;
  #finalized = false;

  /** Starts an empty checksum, as `mchecksum_init`. */
  constructor(method: MChecksumMethod) {
    this.#method = normalizeType(method, METHODS, "make an MChecksum");
    this.#running = new RunningValue(VALUE_ALGORITHMS[this.#method]);
  }

  /** The number of bytes that `get` gives, as `mchecksum_get_size`. */
  get size(): number {
    return VALUE_ALGORITHMS[this.#method].length;
  }

  /** Adds data, as `mchecksum_update`. Throws after a finalizing `get`, until `reset`. */
  update(data: Data): this;
  update(data: Data, encoding?: unknown): this {
    if (this.#finalized) {
      throw new Error(
        "Cannot update an MChecksum: get has finalized it; call reset, or use { finalize: false }",
      );
    }
    this.#running.update(toUtf8Input(data, encoding));
    return this;
  }

  /** Gives the checksum, as `mchecksum_get`. `finalize` defaults to true, and lasts until `reset`. */
  get(options?: { finalize?: boolean }): Uint8Array<ArrayBuffer> {
    const action = "get an MChecksum";
    const { finalize = true } = checkOptions(options, ["finalize"], action);
    if (checkBoolean(finalize, action, "finalize")) this.#finalized = true;
    const lacksFinalXor = this.#method === "crc64" || (this.#method === "crc32c" && !this.#finalized);
    return this.#running.peek().map((byte) => lacksFinalXor ? ~byte : byte).reverse();
  }

  /** Empties the checksum, as `mchecksum_reset`. */
  reset(): this {
    this.#running.reset();
    this.#finalized = false;
    return this;
  }
}
