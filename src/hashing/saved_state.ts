// The bytes of `Checksum.prototype.save`, which docs/saved-state.md specifies. Every later release
// must still read version 1.
import { crc32c } from "../checksum/crc.ts";
import { isWellFormed } from "../checksum/crc_types.ts";
import { toBytes } from "../core/data.ts";
import { RunningDigest } from "../digest/running_digest.ts";
import { RunningXxhash, withSeed } from "../xxhash/running_xxhash.ts";
import {
  type Algorithm,
  algorithmOf,
  bytesOfValue,
  type ChecksumType,
  crcAlgorithm,
  isDigest,
  isValue,
  isXxhash,
  type Running,
  RunningValue,
} from "./types.ts";

export interface HasherState {
  algorithm: Algorithm;
  running: Running;
  closed: boolean;
}

const VERSION = 1;
const HEADER_BYTES = 3;
const COUNT_BYTES = 8;
const CRC_BYTES = 4;
/** Past this, the length in bits no longer fits the padding's 64. */
const COUNT_LIMIT = 0x2000_0000_0000_0000n;

/** Codes are released: add new ones, and change none. */
const TYPE_CODES: Record<ChecksumType, number> = {
  md5: 1,
  sha1: 2,
  sha256: 3,
  sha384: 4,
  sha512: 5,
  crc16: 6,
  crc32: 7,
  crc32c: 8,
  crc64: 9,
  crc64nvme: 10,
  adler32: 11,
  xxhash64: 12,
  xxhash3: 13,
  xxhash128: 14,
  xxhash32: 15,
};

// The state of these two has parameters before its body.
const SEEDED_XXHASH = 16;
const SEED_PARAMETER_BYTES = 9;
const DEFINED_CRC = 17;
const CRC_PARAMETER_BYTES = 27;

const ACTION = "restore a Checksum";

const writeWord = (value: number | bigint) => [...bytesOfValue(BigInt(value), 8)];

function writeType(algorithm: Algorithm): [code: number, ...parameters: number[]] {
  if (isValue(algorithm) && algorithm.model) {
    const { width, refIn, refOut, poly, init, xorOut } = algorithm.model;
    return [DEFINED_CRC, width, Number(refIn), Number(refOut), ...[poly, init, xorOut].flatMap(writeWord)];
  }
  const code = TYPE_CODES[algorithm.type];
  return isXxhash(algorithm) && algorithm.seed ? [SEEDED_XXHASH, code, ...writeWord(algorithm.seed)] : [code];
}

export function writeState({ algorithm, running, closed }: HasherState): Uint8Array<ArrayBuffer> {
  const [code, ...parameters] = writeType(algorithm);
  const bytes = [VERSION, code, Number(closed), ...parameters];
  if (running instanceof RunningDigest || running instanceof RunningXxhash) {
    const { count, chain, tail } = running.progress();
    bytes.push(...bytesOfValue(count, COUNT_BYTES), ...chain, ...tail);
  } else {
    bytes.push(...running.peek());
  }
  return Uint8Array.of(...bytes, ...bytesOfValue(crc32c(Uint8Array.from(bytes)), CRC_BYTES));
}

function refuse(reason: string): never {
  throw new RangeError(`Cannot ${ACTION}: the saved state ${reason}`);
}

function readInteger(bigEndian: Uint8Array): bigint {
  return bigEndian.reduce((value, byte) => value << 8n | BigInt(byte), 0n);
}

function namedAlgorithm(code: number): Algorithm {
  const type = Object.entries(TYPE_CODES).find(([, known]) => known === code)?.[0] as
    | ChecksumType
    | undefined;
  return algorithmOf(type ?? refuse(`has the unknown type ${code}`), ACTION);
}

function seededAlgorithm(parameters: Uint8Array): Algorithm {
  const algorithm = parameters.length === SEED_PARAMETER_BYTES && namedAlgorithm(parameters[0]);
  const seed = readInteger(parameters.subarray(1));
  return algorithm && isXxhash(algorithm) && seed >> BigInt(8 * algorithm.wordBytes) === 0n
    ? withSeed(algorithm, seed, ACTION)
    : refuse("is not well formed for a seeded xxHash");
}

function definedAlgorithm(parameters: Uint8Array): Algorithm {
  const [width, refIn, refOut] = parameters;
  const [poly, init, xorOut] = [3, 11, 19].map((start) => readInteger(parameters.subarray(start, start + 8)));
  const model = { width, poly, init, refIn: refIn === 1, refOut: refOut === 1, xorOut };
  return parameters.length === CRC_PARAMETER_BYTES && refIn <= 1 && refOut <= 1 && isWellFormed(model)
    ? crcAlgorithm(model)
    : refuse("is not well formed for a defined CRC");
}

/** `rest` is all that lies between the header and the CRC. */
function readType(code: number, rest: Uint8Array): [Algorithm, body: Uint8Array] {
  if (code === SEEDED_XXHASH) {
    return [seededAlgorithm(rest.subarray(0, SEED_PARAMETER_BYTES)), rest.subarray(SEED_PARAMETER_BYTES)];
  }
  if (code === DEFINED_CRC) {
    return [definedAlgorithm(rest.subarray(0, CRC_PARAMETER_BYTES)), rest.subarray(CRC_PARAMETER_BYTES)];
  }
  return [namedAlgorithm(code), rest];
}

function readRunning(algorithm: Algorithm, body: Uint8Array): Running | undefined {
  if (isValue(algorithm)) {
    const value = readInteger(body), width = algorithm.model?.width ?? 8 * algorithm.length;
    if (body.length !== algorithm.length || value >> BigInt(width) !== 0n) return undefined;
    return new RunningValue(algorithm, body.length > 4 ? value : Number(value));
  }
  const count = readInteger(body.subarray(0, COUNT_BYTES));
  const running = isDigest(algorithm) ? new RunningDigest(algorithm, true) : new RunningXxhash(algorithm);
  const [chainBytes, tailBytes] = running.progressLengths(count);
  const tailStart = COUNT_BYTES + chainBytes;
  if (count >= COUNT_LIMIT || body.length !== tailStart + tailBytes) return undefined;
  running.resume({ count, chain: body.subarray(COUNT_BYTES, tailStart), tail: body.subarray(tailStart) });
  return running;
}

export function readState(saved: unknown): HasherState {
  if (typeof saved === "string") {
    throw new TypeError(
      `Cannot ${ACTION}: the saved state is a string, not the bytes that save gave`,
    );
  }
  const bytes = toBytes(saved, "the saved state");
  if (bytes.length < HEADER_BYTES + CRC_BYTES) refuse(`is damaged: it has only ${bytes.length} bytes`);
  const covered = bytes.subarray(0, -CRC_BYTES);
  if (crc32c(covered) !== Number(readInteger(bytes.subarray(-CRC_BYTES)))) {
    refuse("is damaged: its CRC is wrong");
  }

  const [version, typeCode, flags] = covered;
  if (version !== VERSION) refuse(`has version ${version}, and this release reads ${VERSION}`);
  const [algorithm, body] = readType(typeCode, covered.subarray(HEADER_BYTES));
  const running = flags <= 1 && readRunning(algorithm, body);
  return running
    ? { algorithm, running, closed: flags === 1 }
    : refuse(`is not well formed for ${algorithm.type}`);
}
