// The definition of a CRC, one bit at a time. It shares nothing with the library's code, and the
// generators check it against every published value that they hold.

export interface Model {
  width: number;
  poly: bigint;
  init: bigint;
  refIn: boolean;
  refOut: boolean;
  xorOut: bigint;
}

function mirror(value: bigint, width: number): bigint {
  return BigInt(`0b${[...value.toString(2).padStart(width, "0")].reverse().join("")}`);
}

export function bitwiseCrc(model: Model, bytes: Uint8Array, previous?: bigint): bigint {
  const { width, poly, refIn, refOut, xorOut } = model;
  const orient = (value: bigint) => refOut ? mirror(value, width) : value;
  const top = 1n << BigInt(width - 1);
  let register = previous === undefined ? model.init : orient(previous ^ xorOut);
  for (const byte of bytes) {
    for (let bit = 0; bit < 8; bit++) {
      const leaving = register >= top;
      const entering = (byte >> (refIn ? bit : 7 - bit) & 1) === 1;
      register = (leaving ? register - top : register) << 1n;
      if (leaving !== entering) register ^= poly;
    }
  }
  return orient(register) ^ xorOut;
}

/** An affine function on the bits of a CRC, by its values at zero and at each single bit. */
function tabulate(width: number, affine: (crc: bigint) => bigint): (crc: bigint) => bigint {
  const atZero = affine(0n);
  const effects = Array.from({ length: width }, (_, bit) => affine(1n << BigInt(bit)) ^ atZero);
  return (crc) => effects.reduce((sum, effect, bit) => crc >> BigInt(bit) & 1n ? sum ^ effect : sum, atZero);
}

/**
 * The CRC of some bytes repeated, for messages too long to read bit by bit. A pass over the bytes
 * is an affine function of the previous result, and so are two passes, four, and so on.
 */
export function repeatedBitwiseCrc(
  model: Model,
  bytes: Uint8Array,
  repeat: number,
  previous?: bigint,
): bigint {
  let result = bitwiseCrc(model, bytes, previous);
  let passes = (crc: bigint) => bitwiseCrc(model, bytes, crc);
  for (let left = repeat - 1; left > 0; left >>= 1) {
    const once = tabulate(model.width, passes);
    if (left & 1) result = once(result);
    passes = (crc) => once(once(crc));
  }
  return result;
}
