// The constants of MD5 and SHA, derived as their standards say. The kernels are built from them too.

/** The first `bits` bits of the fraction of a root of `prime`. */
function rootFraction(prime: number, degree: bigint, bits: number): bigint {
  const scaled = BigInt(prime) << BigInt(bits) * degree;
  // Newton's method, which falls to the root's floor from any start above it.
  let root = BigInt(Math.ceil(prime ** (1 / Number(degree)) * 2 ** 30) + 1) << BigInt(bits - 30);
  for (let next; (next = ((degree - 1n) * root + scaled / root ** (degree - 1n)) / degree) < root;) {
    root = next;
  }
  return BigInt.asUintN(bits, root);
}

/** SHA-2 takes its initial chains from the square roots of the first primes, and its rounds' from the cube roots. */
export function primeRoots(count: number, degree: bigint, bits: number): bigint[] {
  const primes: number[] = [];
  for (let n = 2; primes.length < count; n++) {
    if (primes.every((prime) => n % prime > 0)) primes.push(n);
  }
  return primes.map((prime) => rootFraction(prime, degree, bits));
}

export function md5Sines(): number[] {
  return Array.from({ length: 64 }, (_, step) => Math.floor(Math.abs(Math.sin(step + 1)) * 2 ** 32));
}
