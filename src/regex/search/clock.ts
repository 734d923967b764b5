// The time that a call has left, if it has a timeout.
import { RegexError } from "../common/regex_error.ts";
import { setUp } from "../common/set_up.ts";

/** While the host's clock stands still, as it does during a request on Cloudflare Workers, steps count as time. */
const STEPS_PER_MS = 100_000;
const STUCK_STEPS = 1 << 13;

/** In milliseconds. Once a call has spent this on compiling, it begins no more that it can do without. */
const MAX_SET_UP = 10;

/** The host's time, less what has gone on setting up. */
function searchTime(): number {
  return performance.now() - setUp.time;
}

export class Clock {
  readonly #timeout: number;
  #elapsed = 0;
  #lastRead = searchTime();
  #setUpBefore = setUp.time;
  #stepsSinceTick = 0;

  constructor(timeout: number) {
    this.#timeout = timeout;
    setUp.isMeasured = true;
  }

  get hasSetUpEnough(): boolean {
    return setUp.time - this.#setUpBefore > MAX_SET_UP;
  }

  /** Whether the host's clock seems to stand still, so that steps alone tell the time. */
  get isStuck(): boolean {
    return this.#stepsSinceTick >= STUCK_STEPS;
  }

  /** Leaves out the time since it was last checked. */
  resume(): void {
    this.#lastRead = searchTime();
    this.#setUpBefore = setUp.time;
  }

  /** Adds the time since it was last checked, in which some steps were taken. */
  count(steps: number): void {
    const now = searchTime();
    this.#stepsSinceTick = now > this.#lastRead ? 0 : this.#stepsSinceTick + steps;
    this.#elapsed += now - this.#lastRead;
    this.#lastRead = now;
  }

  /** Counts, and throws if time is up. */
  check(steps: number): void {
    this.count(steps);
    this.throwIfUp();
  }

  /** It goes by what has been counted, since reading the host's clock takes as long as a short search. */
  throwIfUp(): void {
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
