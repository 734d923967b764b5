// Shrinks a message without changing its CRC, using nothing but XOR. docs/kernels.md has the maths.
import {
  doWhile,
  func,
  type I32,
  i32,
  increment,
  local,
  range,
  store,
  type V128,
  v128,
} from "../builder/mod.ts";

export const VECTOR_BYTES = 16;

/** x86-64 has 16 vector registers: the engine keeps one, and the loop needs a few for its sums. */
export const SPARE_REGISTERS = 12;

/** One vector that each step loads, `distance` bytes behind the one it stores. */
interface Load {
  distance: number;
  /** How many steps later the same vector is needed again, and is taken from a register. */
  reuses: number[];
}

/** Groups the terms of a multiple by load. The first is the step's own vector, at distance 0. */
export function planLoads(exponents: readonly number[]): Load[] {
  const loads: Load[] = [];
  let registers = SPARE_REGISTERS;
  for (const exponent of exponents) {
    const distance = exponents[0] - exponent;
    const stepsAfter = (load: Load) => (distance - load.distance) / VECTOR_BYTES;
    const cost = (load: Load) => stepsAfter(load) - (load.reuses.at(-1) ?? 0);
    const shared = loads.findLast((load) => Number.isInteger(stepsAfter(load)) && cost(load) <= registers);
    if (shared) {
      registers -= cost(shared);
      shared.reuses.push(stepsAfter(shared));
    } else {
      loads.push({ distance, reuses: [] });
    }
  }
  return loads;
}

/**
 * Builds a function that divides a message by a multiple, and returns the length of the remainder:
 * from the degree to one turn of the loop more. The message must be at least that long, and as many
 * bytes before it as the degree must be zero. The quotient overwrites the message.
 */
export function shrinker(name: string, exponents: readonly number[], unroll: number) {
  const [degree] = exponents;
  const loads = planLoads(exponents);
  return func(name, { message: "i32", length: "i32", remainder: "i32" }, ({ message, length, remainder }) => {
    // It trails the step's own vector by the degree, because an offset cannot be negative.
    const cursor = local(i32.sub(message, degree));
    const quotientLength = local(i32.and(i32.sub(length, degree), -unroll * VECTOR_BYTES));
    // For each load, what it gave in the last few steps, the latest first.
    const carried = loads.map(({ reuses }) => range(reuses.at(-1) ?? 0).map(() => local(v128.zero)));

    /** Runs over some bytes. `finish` stores a step's sum, and returns the quotient's vector. */
    function run(bytes: I32, steps: number, finish: (sum: V128, offset: number) => V128): void {
      const end = local(i32.add(cursor, bytes));
      doWhile(() => {
        const recent: V128[][] = carried.map((registers) => [...registers]);
        for (const step of range(steps)) {
          const offset = degree + step * VECTOR_BYTES;
          const [own, ...fresh] = loads.map(({ distance, reuses }) => {
            const vector = v128.load(cursor, offset - distance);
            return distance > 0 && reuses.length > 0 ? local(vector) : vector;
          });
          const [ownReused, ...reused] = loads.map(({ reuses }, i) =>
            reuses.map((ago) => recent[i][ago - 1])
          );
          // The latest results come last, so that the step waits for them as little as it can.
          const sum = local(v128.xor(...reused.flat(), own, ...fresh, ...ownReused.reverse()));
          [finish(sum, offset), ...fresh].forEach((vector, i) => recent[i].unshift(vector));
        }
        carried.forEach((registers, i) => {
          for (const age of range(registers.length).reverse()) registers[age].set(recent[i][age]);
        });
        increment(cursor, steps * VECTOR_BYTES);
      }, i32.ltU(cursor, end));
    }

    run(quotientLength, unroll, (sum, offset) => {
      store(cursor, sum, offset);
      return sum;
    });

    // Past its end the quotient is zero, and the sums are the remainder.
    const remainderLength = local(i32.sub(length, quotientLength));
    run(remainderLength, 1, (sum, offset) => {
      store(remainder, sum);
      increment(remainder, VECTOR_BYTES);
      store(cursor, v128.zero, offset);
      return v128.zero;
    });
    return remainderLength;
  });
}
