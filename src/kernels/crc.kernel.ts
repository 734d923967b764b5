// One module for each CRC: sparse multiples shrink the input, and tables finish it.
// The tables are those of ../checksum/crc_tables.ts, which the caller writes at address 0.
import { SLICES } from "../checksum/crc_tables.ts";
import {
  call,
  func,
  type I32,
  i32,
  i64,
  increment,
  type Kernel,
  type Local,
  local,
  range,
  store,
  type Value,
  when,
  whileLoop,
} from "./builder/mod.ts";
import { MULTIPLES } from "./crc/multiples.ts";
import { shrinker, VECTOR_BYTES } from "./crc/shrink.ts";

/** Each window ends in a remainder, which a smaller one pays for too often. It still fits in L2. */
const WINDOW_BYTES = 256 * 1024;

/** Vectors in a turn of each multiple's loop. A long turn adds to the remainder. */
const UNROLL = [16, 2];

const CACHE_LINE_BYTES = 64;

type Register = "i32" | "i64";

/** The instructions that both widths of register have. */
function instructionsOf(type: Register): typeof i32 {
  return (type === "i32" ? i32 : i64) as typeof i32;
}

function xorAsTree(type: Register, terms: I32[]): I32 {
  if (terms.length === 1) return terms[0];
  const half = terms.length >> 1;
  return instructionsOf(type).xor(xorAsTree(type, terms.slice(0, half)), xorAsTree(type, terms.slice(half)));
}

/** Passes `count` bytes through the register: 1, or whole words. */
function lookUp(type: Register, register: Local<"i32">, address: I32, count: number): void {
  const { load, shrU, xor } = instructionsOf(type);
  const entryShift = type === "i32" ? 2 : 3;
  const registerWords = type === "i32"
    ? [register]
    : [register, shrU(register, 32)].map((word) => i32.wrap(word as Value as Value<"i64">));

  const entries = range(Math.ceil(count / 4)).map((index) => {
    const input = i32.load(address, 4 * index);
    const word = local(index < registerWords.length ? i32.xor(input, registerWords[index]) : input);
    return range(Math.min(count, 4)).map((byte) => {
      const scaled = byte === 0 ? i32.shl(word, entryShift) : i32.shrU(word, 8 * byte - entryShift);
      const slice = count - 1 - (4 * index + byte);
      return load(i32.and(scaled, 255 << entryShift), 256 * slice << entryShift);
    });
  });
  // Only the first words wait for the register, so they come last, and in a shallow tree.
  const waiting = entries.splice(0, registerWords.length).flat();
  if (count < 4 * registerWords.length) waiting.push(shrU(register, 8 * count));
  register.set(xor(...entries.flat(), xorAsTree(type, waiting)));
}

function crcKernel(name: string, type: Register): Kernel {
  const multiples = MULTIPLES[name];

  let memoryBytes = SLICES * 256 * (type === "i32" ? 4 : 8);
  function allocate(zerosBefore: number, bytes: number): number {
    const address = Math.ceil((memoryBytes + zerosBefore) / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
    // The last vector may reach past the end.
    memoryBytes = address + bytes + VECTOR_BYTES;
    return address;
  }
  const degrees = multiples.map(({ exponents }) => exponents[0]);
  const window = allocate(degrees[0], WINDOW_BYTES);
  const stages = multiples.map(({ exponents, minLength }, index) => {
    const longestRemainder = degrees[index] + UNROLL[index] * VECTOR_BYTES;
    if (minLength < longestRemainder) {
      throw new Error(`Cannot build ${name}: ${minLength} bytes are too few to divide`);
    }
    return {
      minLength,
      shrink: shrinker(`shrink${index}`, exponents, UNROLL[index]),
      remainder: allocate(degrees[index + 1] ?? 0, longestRemainder),
    };
  });

  const update = func("update", { register: type as "i32", length: "i32" }, ({ register, length }) => {
    const { load, xor } = instructionsOf(type);
    const message = local(i32.const(window));
    for (const { minLength, shrink, remainder } of stages) {
      when(i32.geU(length, minLength), () => {
        // Starting from a register is the same as adding it to the first bytes.
        store(message, xor(load(message), register));
        register.set(xor(register, register));
        length.set(call(shrink, { message, length, remainder }));
        message.set(remainder);
      });
    }
    const end = local(i32.add(message, length));
    for (const count of [SLICES, 4, 1]) {
      whileLoop(i32.leU(i32.add(message, count), end), () => {
        lookUp(type, register, message, count);
        increment(message, count);
      });
    }
    return register;
  });

  return {
    name,
    memoryBytes,
    exports: [update],
    internal: stages.map(({ shrink }) => shrink),
    optimize: "locals",
    constants: { WINDOW: window, WINDOW_BYTES },
  };
}

export default Object.keys(MULTIPLES).map((name) =>
  crcKernel(name, name.startsWith("crc64") ? "i64" : "i32")
);
