// XXH32.
import { XXH32_PRIMES, XXH32_STRIPE_BYTES } from "../constants.ts";
import { ACCUMULATORS, WINDOW } from "../layout.ts";
import type { PlainStripes } from "./kernel.ts";

const rotate = (x: number, count: number) => x << count | x >>> 32 - count;

export function xxh32Stripes(view: DataView): PlainStripes<number> {
  const { imul } = Math;
  const [prime1, prime2, prime3, prime4, prime5] = XXH32_PRIMES.map((prime) => prime | 0);
  const read = (address: number) => view.getInt32(address, true);
  const lane = (index: number) => read(ACCUMULATORS + 4 * index);
  const round = (sum: number, address: number) =>
    imul(rotate(sum + imul(read(address), prime2) | 0, 13), prime1);

  function setLanes(...lanes: number[]): void {
    for (let i = 0; i < 4; i++) view.setInt32(ACCUMULATORS + 4 * i, lanes[i], true);
  }

  return {
    start: (seed) => setLanes(seed + prime1 + prime2, seed + prime2, seed, seed - prime1),
    absorb(before, end) {
      let a = lane(0), b = lane(1), c = lane(2), d = lane(3);
      for (
        let next = WINDOW - Number(before & 15n);
        next + XXH32_STRIPE_BYTES <= end;
        next += XXH32_STRIPE_BYTES
      ) {
        a = round(a, next);
        b = round(b, next + 4);
        c = round(c, next + 8);
        d = round(d, next + 12);
      }
      setLanes(a, b, c, d);
    },
    result(total, end) {
      // Before the first stripe, the third accumulator is the seed.
      let hash = total < XXH32_STRIPE_BYTES
        ? lane(2) + prime5
        : rotate(lane(0), 1) + rotate(lane(1), 7) + rotate(lane(2), 12) + rotate(lane(3), 18);
      const lowTotal = Number(BigInt.asIntN(32, total));
      hash = hash + lowTotal | 0;
      let next = end - (lowTotal & 15);
      for (; next + 4 <= end; next += 4) hash = imul(rotate(hash + imul(read(next), prime3) | 0, 17), prime4);
      for (; next < end; next++) {
        hash = imul(rotate(hash + imul(view.getUint8(next), prime5) | 0, 11), prime1);
      }
      hash = imul(hash ^ hash >>> 15, prime2);
      hash = imul(hash ^ hash >>> 13, prime3);
      return hash ^ hash >>> 16;
    },
  };
}
