// bytekit's answer to an xxHash vector, in the vector's own terms. Runs on any host.
import { Checksum, checksum, checksumLength, xxhash128, xxhash3, xxhash32, xxhash64 } from "../../mod.ts";
import { inputBytes } from "../../vectors/format.ts";
import { XXHASH_NAMES, type XxhashCase, type XxhashName } from "../../vectors/xxhash_cases.ts";

export const XXHASHES = { xxhash32, xxhash64, xxhash3, xxhash128 };

export const seedBits = (type: XxhashName): number => type === "xxhash32" ? 32 : 64;

const seedOf = ({ seed }: XxhashCase, type: XxhashName) =>
  seed === undefined ? undefined : BigInt.asUintN(seedBits(type), BigInt(`0x${seed}`));

function withResults(vector: XxhashCase, result: (type: XxhashName) => string): XxhashCase {
  return {
    ...vector,
    results: Object.fromEntries(XXHASH_NAMES.map((type) => [type, result(type)])) as never,
  };
}

/** Text stays a string, which takes other paths than its bytes. */
const dataOf = ({ input }: XxhashCase) => "text" in input ? input.text : inputBytes(input);

export function answerInOneCall(vector: XxhashCase): XxhashCase {
  const data = dataOf(vector);
  return withResults(
    vector,
    (type) => XXHASHES[type](data, seedOf(vector, type)).toString(16).padStart(2 * checksumLength(type), "0"),
  );
}

/** For vectors without a seed. */
export function answerByName(vector: XxhashCase): XxhashCase {
  const data = dataOf(vector);
  return withResults(vector, (type) => checksum(type, data));
}

/** Between the pieces, the state is saved and another seed passes through the kernel. */
export function answerByHasher(vector: XxhashCase): XxhashCase {
  const bytes = inputBytes(vector.input);
  const third = Math.floor(bytes.length / 3);
  return withResults(vector, (type) => {
    let sum = new Checksum(type, { resumable: true, seed: seedOf(vector, type) });
    for (let pass = 0; pass < (vector.repeat ?? 1); pass++) {
      let end = 0;
      for (const length of vector.pieces ?? [third, bytes.length - third]) {
        sum.update(bytes.subarray(end, end += length)).peek();
        XXHASHES[type](new Uint8Array(300), 7);
        sum = Checksum.restore(sum.copy().save());
      }
    }
    return sum.digest();
  });
}
