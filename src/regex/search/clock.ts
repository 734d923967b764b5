// The time that a call has left, if it has a timeout.
import { RegexError } from "../common/regex_error.ts";

/** While the host's clock stands still, as it does during a request on Cloudflare Workers, steps count as time. */
const STEPS_PER_MS = 100_000;

export class Clock {
  readonly #timeout: number;
  #elapsed = 0;
  #lastRead = performance.now();
  #stepsSinceTick = 0;

  constructor(timeout: number) {
    this.#timeout = timeout;
  }

  /** Leaves out the time since it was last checked. */
  resume(): void {
    this.#lastRead = performance.now();
  }

  /** Adds the time since it was last checked, in which some steps were taken. */
  count(steps: number): void {
    const now = performance.now();
    this.#stepsSinceTick = now > this.#lastRead ? 0 : this.#stepsSinceTick + steps;
    this.#elapsed += now - this.#lastRead;
    this.#lastRead = now;
  }

  /** Counts, and throws if time is up. */
  check(steps: number): void {
    this.count(steps);
    if (this.#elapsed + this.#stepsSinceTick / STEPS_PER_MS <= this.#timeout) return;
    throw new RegexError(
      `Cannot finish the search: it took longer than its timeout of ${this.#timeout} ms`,
      "timeout",
    );
  }
}

export function clockFor(timeout: number): Clock | undefined {
  return timeout < Infinity ? new Clock(timeout) : undefined;
}
