// bytekit's answer to an xxHash vector, in the vector's own terms. Runs on any host.
import { Checksum, checksum, xxhash128, xxhash3, xxhash64 } from "../../mod.ts";
import { inputBytes } from "../../vectors/format.ts";
import { XXHASH_NAMES, type XxhashCase, type XxhashName } from "../../vectors/xxhash_cases.ts";

export const XXHASHES = { xxhash64, xxhash3, xxhash128 };

function withResults(vector: XxhashCase, result: (type: XxhashName) => string): XxhashCase {
  return {
    ...vector,
    results: Object.fromEntries(XXHASH_NAMES.map((type) => [type, result(type)])) as never,
  };
}

/** Text stays a string, which takes other paths than its bytes. */
const dataOf = ({ input }: XxhashCase) => "text" in input ? input.text : inputBytes(input);

export function answerInOneCall(vector: XxhashCase): XxhashCase {
  const data = dataOf(vector), seed = vector.seed === undefined ? undefined : BigInt(`0x${vector.seed}`);
  return withResults(
    vector,
    (type) => XXHASHES[type](data, seed).toString(16).padStart(type === "xxhash128" ? 32 : 16, "0"),
  );
}

/** For vectors without a seed. */
export function answerByName(vector: XxhashCase): XxhashCase {
  const data = dataOf(vector);
  return withResults(vector, (type) => checksum(type, data));
}

/** For vectors without a seed. Between the pieces, the state is saved and another seed passes through the kernel. */
export function answerByHasher(vector: XxhashCase): XxhashCase {
  const bytes = inputBytes(vector.input);
  const third = Math.floor(bytes.length / 3);
  return withResults(vector, (type) => {
    let sum = new Checksum(type, { resumable: true });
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
