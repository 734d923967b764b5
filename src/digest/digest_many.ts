// Hashes many messages side by side, one in each SIMD lane. A lane whose message ends takes the next,
// so messages of any mix of lengths keep all lanes busy until none is waiting.
import { encodeIfFits, encodeInto, type Input, MAX_CHARACTER_BYTES, pieceEnd } from "../core/data.ts";
import { encode, type Encoded, type Encoding } from "../core/encoding.ts";
import {
  type DigestAlgorithm,
  type DigestKernel,
  type LaneExports,
  prefersHostCall,
  suitsHost,
} from "./algorithms.ts";
import { digestAs } from "./digest.ts";
import { hostDigest, hostDigestText } from "./host_hash.ts";
import { LANE_POINTERS, LANE_SLOTS, LANES, SLOT_BYTES, SLOT_STRIDE } from "./layout.ts";

/** Every algorithm with lanes has blocks of this size. */
const BLOCK_BYTES = 64;

interface Lane {
  readonly number: number;
  /** The address of its slot. */
  readonly slot: number;
  /** Which message it has. */
  index: number;
  input: Input;
  /** How much of the input has gone to the slot, in its own units and in bytes. */
  read: number;
  written: number;
  /** The whole blocks in the slot that are still to be hashed. */
  position: number;
  end: number;
}

/** Gives the number of bytes. Text that has been ASCII so far is tried in a piece that fills the room. */
function encodePiece(lane: Lane, text: string, room: Uint8Array): number {
  const start = lane.read;
  if (lane.written === start) {
    lane.read = pieceEnd(text, start, room.length - MAX_CHARACTER_BYTES, 1);
    const written = encodeIfFits(text.slice(start, lane.read), room);
    if (written !== undefined) return written;
  }
  lane.read = pieceEnd(text, start, room.length);
  return encodeInto(text.slice(start, lane.read), room);
}

/** Moves the next piece of a lane's message into its slot, and pads it if it is the last. */
function refill(lane: Lane, memory: Uint8Array, wasm: LaneExports): void {
  const { input, slot, read } = lane;
  // Only a string leaves part of a block behind, as its pieces end between characters.
  const leftover = lane.written % BLOCK_BYTES;
  let written: number;
  if (typeof input === "string") {
    if (leftover > 0) memory.copyWithin(slot, lane.end, lane.end + leftover);
    const room = new Uint8Array(memory.buffer, slot + leftover, SLOT_BYTES - leftover);
    written = encodePiece(lane, input, room);
  } else {
    written = Math.min(input.length - read, SLOT_BYTES);
    memory.set(written === input.length ? input : input.subarray(read, read + written), slot);
    lane.read += written;
  }
  const total = lane.written += written;
  const end = slot + leftover + written;
  lane.position = slot;
  lane.end = lane.read === input.length
    ? wasm.pad(end, total >>> 0, total / 2 ** 32 >>> 0)
    : end - total % BLOCK_BYTES;
}

/** `report` gets each digest, in any order, and must use it at once. */
type Report = (index: number, digest: Uint8Array) => void;

function digestInLanes(
  algorithm: DigestAlgorithm,
  kernel: DigestKernel,
  inputs: Input[],
  report: Report,
): void {
  const { memory, digests: [digest] } = kernel;
  const wasm = kernel.steps as LaneExports;
  const pointers = new DataView(memory.buffer, LANE_POINTERS);
  let next = 0;

  /** Gives a lane the next message that the host does not take, if there is one. */
  function assign(lane: Lane): boolean {
    for (; next < inputs.length; next++) {
      const input = inputs[next];
      const hosted = suitsHost(algorithm, input.length, true) && hostDigest(algorithm, input);
      if (hosted) {
        report(next, hosted);
        continue;
      }
      lane.index = next++;
      lane.input = input;
      lane.read = lane.written = 0;
      refill(lane, memory, wasm);
      return true;
    }
    return false;
  }

  const lanes: Lane[] = [];
  for (let number = 0; number < LANES; number++) {
    // An earlier call may have left it idle, with any chain.
    wasm.takeLane(number);
    const slot = LANE_SLOTS + number * SLOT_STRIDE;
    lanes.push({ number, slot, index: 0, input: "", read: 0, written: 0, position: slot, end: slot });
  }
  const busy = lanes.filter(assign);

  while (busy.length >= algorithm.minLanes) {
    let bytes = SLOT_STRIDE;
    for (const lane of busy) bytes = Math.min(bytes, lane.end - lane.position);
    // An idle lane hashes whatever lies there, and nobody reads its chain.
    for (const lane of lanes) pointers.setUint32(4 * lane.number, lane.position, true);
    wasm.compressLanes(bytes);
    for (let i = busy.length - 1; i >= 0; i--) {
      const lane = busy[i];
      if ((lane.position += bytes) < lane.end) continue;
      if (lane.read < lane.input.length) {
        refill(lane, memory, wasm);
      } else {
        wasm.takeLane(lane.number);
        report(lane.index, digest);
        if (!assign(lane)) busy.splice(i, 1);
      }
    }
  }

  for (const lane of busy) {
    wasm.takeLane(lane.number);
    wasm.compress(lane.position, lane.end);
    while (lane.read < lane.input.length) {
      refill(lane, memory, wasm);
      wasm.compress(lane.position, lane.end);
    }
    report(lane.index, digest);
  }
}

export function digestMany<E extends Encoding>(
  algorithm: DigestAlgorithm,
  inputs: Input[],
  encoding: E,
): Encoded<E>[] {
  // Where the host has a cheap call, that beats the lanes too. An empty message finds out if it has.
  const suitsLanes = inputs.length >= algorithm.minLanes &&
    !(prefersHostCall(algorithm) && hostDigestText(algorithm, "", encoding));
  const kernel = suitsLanes && algorithm.kernel();
  if (!kernel || !kernel.isWasm) return inputs.map((input) => digestAs(algorithm, input, encoding));
  const results = new Array<Encoded<E>>(inputs.length);
  digestInLanes(
    algorithm,
    kernel,
    inputs,
    (index, digest) => results[index] = encode(digest, encoding),
  );
  return results;
}
