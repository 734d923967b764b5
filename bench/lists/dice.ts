// Seeded choices. Each list and text has its own, so that a change to one leaves the others as they are.
import { seededRandom } from "../../vectors/format.ts";

export const DIGITS = "0123456789";
export const HEX = `${DIGITS}abcdef`;
export const LOWER = "abcdefghijklmnopqrstuvwxyz";

export class Dice {
  readonly #next: () => number;

  constructor(seed: number) {
    this.#next = seededRandom(seed);
  }

  below(limit: number): number {
    return this.#next() % limit;
  }

  pick<T>(items: ArrayLike<T>): T {
    return items[this.below(items.length)];
  }

  run(alphabet: string, length: number): string {
    return Array.from({ length }, () => this.pick(alphabet)).join("");
  }

  /** It can be spoken, so it shares pairs of letters with ordinary words, as real names do. */
  name(length: number): string {
    return Array.from({ length }, (_, i) => this.pick(i % 2 ? "aeeiou" : "bcddfghklmnprrssttvw")).join("");
  }
}
