// The bytes of `Checksum.prototype.save`, which docs/saved-state.md specifies. Every later release
// must still read version 1.
import { crc32c } from "../checksum/crc.ts";
import { toBytes } from "../core/data.ts";
import { RunningDigest } from "../digest/running_digest.ts";
import { RunningXxhash } from "../xxhash/running_xxhash.ts";
import {
  type Algorithm,
  algorithmOf,
  bytesOfValue,
  CHECKSUM_TYPES,
  isDigest,
  isValue,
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

export function writeState({ algorithm, running, closed }: HasherState): Uint8Array<ArrayBuffer> {
  const bytes = [VERSION, CHECKSUM_TYPES.indexOf(algorithm.type) + 1, Number(closed)];
  if (running instanceof RunningDigest || running instanceof RunningXxhash) {
    const { count, chain, tail } = running.progress();
    bytes.push(...bytesOfValue(count, COUNT_BYTES), ...chain, ...tail);
  } else {
    bytes.push(...running.peek());
  }
  return Uint8Array.of(...bytes, ...bytesOfValue(crc32c(Uint8Array.from(bytes)), CRC_BYTES));
}

function refuse(reason: string): never {
  throw new RangeError(`Cannot restore a Checksum: the saved state ${reason}`);
}

function readInteger(bigEndian: Uint8Array): bigint {
  return bigEndian.reduce((value, byte) => value << 8n | BigInt(byte), 0n);
}

function readRunning(algorithm: Algorithm, body: Uint8Array): Running | undefined {
  if (isValue(algorithm)) {
    if (body.length !== algorithm.length) return undefined;
    const value = readInteger(body);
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
      "Cannot restore a Checksum: the saved state is a string, not the bytes that save gave",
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
  const type = CHECKSUM_TYPES[typeCode - 1] ?? refuse(`has the unknown type ${typeCode}`);
  const algorithm = algorithmOf(type, "restore a Checksum");
  const running = flags <= 1 && readRunning(algorithm, covered.subarray(HEADER_BYTES));
  return running ? { algorithm, running, closed: flags === 1 } : refuse(`is not well formed for ${type}`);
}
