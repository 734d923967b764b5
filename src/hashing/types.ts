// Checksums and digests by name, behind one interface.
import { adler32 } from "../checksum/adler32.ts";
import { crc16, crc32, crc32c, crc64, crc64nvme } from "../checksum/crc.ts";
import { crcFunction } from "../checksum/crc_function.ts";
import type { ExactCrcModel } from "../checksum/crc_models.ts";
import { type DefinedCrc, modelOfType, nameOfModel } from "../checksum/crc_types.ts";
import { normalizeType } from "../core/arguments.ts";
import type { Input } from "../core/data.ts";
import { type DigestAlgorithm, DIGESTS, type DigestType } from "../digest/algorithms.ts";
import { RunningDigest } from "../digest/running_digest.ts";
import { RunningXxhash, type XxhashAlgorithm, XXHASHES, type XxhashType } from "../xxhash/running_xxhash.ts";

/**
 * The name of a checksum or digest. At run time letter case, `-` and `_` are ignored.
 *
 * @example
 * ```ts
 * import { checksum, type ChecksumType } from "@bytekit/bytekit";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(checksum("CRC-32C" as ChecksumType, "123456789"), "e3069283");
 * ```
 */
export type ChecksumType =
  | DigestType
  | "crc16"
  | "crc32"
  | "crc32c"
  | "crc64"
  | "crc64nvme"
  | "adler32"
  | "xxhash32"
  | "xxhash64"
  | "xxhash3"
  | "xxhash128";

/** A CRC or Adler-32, whose whole state is its value so far. */
export interface ValueAlgorithm {
  type: ChecksumType;
  length: number;
  /** Only a defined CRC has one. */
  model?: ExactCrcModel;
  compute(data: Input, previous?: number | bigint): number | bigint;
}

export type Algorithm = DigestAlgorithm | ValueAlgorithm | XxhashAlgorithm;

export const VALUE_ALGORITHMS: Record<Exclude<ChecksumType, DigestType | XxhashType>, ValueAlgorithm> = {
  crc16: { type: "crc16", length: 2, compute: crc16 },
  crc32: { type: "crc32", length: 4, compute: crc32 },
  crc32c: { type: "crc32c", length: 4, compute: crc32c },
  crc64: { type: "crc64", length: 8, compute: crc64 },
  crc64nvme: { type: "crc64nvme", length: 8, compute: crc64nvme },
  adler32: { type: "adler32", length: 4, compute: adler32 },
};

export function crcAlgorithm(model: ExactCrcModel, crc: DefinedCrc = crcFunction(model)): ValueAlgorithm {
  // The name is none of the fixed ones, but `algorithmOf` takes it back.
  return {
    type: nameOfModel(model) as ChecksumType,
    length: Math.ceil(model.width / 8),
    model,
    compute: crc,
  };
}

let byName: Map<string, Algorithm> | undefined;
let names: string[] | undefined;
const byFunction = /* @__PURE__ */ new WeakMap<object, Algorithm>();

/** `action` completes the phrase "Cannot …". */
export function algorithmOf(type: ChecksumType | DefinedCrc, action: string): Algorithm {
  byName ??= new Map(Object.entries({ ...DIGESTS, ...VALUE_ALGORITHMS, ...XXHASHES }));
  const known = typeof type === "function" ? byFunction.get(type) : byName.get(type);
  if (known) return known;
  const model = modelOfType(type, action);
  if (!model) return byName.get(normalizeType(type, names ??= [...byName.keys()], action))!;
  if (typeof type === "string") return crcAlgorithm(model);
  const algorithm = crcAlgorithm(model, type);
  byFunction.set(type, algorithm);
  return algorithm;
}

export function isDigest(algorithm: Algorithm): algorithm is DigestAlgorithm {
  return "blockBytes" in algorithm;
}

export function isValue(algorithm: Algorithm): algorithm is ValueAlgorithm {
  return "compute" in algorithm;
}

export function isXxhash(algorithm: Algorithm): algorithm is XxhashAlgorithm {
  return "seed" in algorithm;
}

/** A checksum or digest that is fed in pieces. */
export interface Running {
  update(input: Input): void;
  /** The result so far. The next result overwrites it. */
  peek(): Uint8Array;
  copy(): Running;
  reset(): void;
}

let valueView: DataView | undefined;
const valueBytesByLength: Uint8Array[] = [];

/** A value as big-endian bytes. The next call overwrites them. */
export function bytesOfValue(value: number | bigint, length: number): Uint8Array {
  valueView ??= new DataView(new ArrayBuffer(8));
  if (typeof value === "bigint") valueView.setBigUint64(0, value);
  else valueView.setUint32(4, value);
  return valueBytesByLength[length] ??= new Uint8Array(valueView.buffer, 8 - length);
}

export class RunningValue implements Running {
  readonly #algorithm: ValueAlgorithm;
  #value: number | bigint | undefined;

  constructor(algorithm: ValueAlgorithm, value?: number | bigint) {
    this.#algorithm = algorithm;
    this.#value = value;
  }

  update(input: Input): void {
    this.#value = this.#algorithm.compute(input, this.#value);
  }

  peek(): Uint8Array {
    return bytesOfValue(this.#value ?? this.#algorithm.compute(""), this.#algorithm.length);
  }

  copy(): RunningValue {
    return new RunningValue(this.#algorithm, this.#value);
  }

  reset(): void {
    this.#value = undefined;
  }
}

export function startRunning(algorithm: Algorithm, resumable: boolean): Running {
  if (isDigest(algorithm)) return new RunningDigest(algorithm, resumable);
  return isValue(algorithm) ? new RunningValue(algorithm) : new RunningXxhash(algorithm);
}
