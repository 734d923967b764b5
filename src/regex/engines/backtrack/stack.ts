// The backtracker's registers, and the stack that takes them back to an earlier choice.
//
// A frame is three integers. A choice is an instruction's address, a position and one more value.
// An undo record is a register's number inverted, and its old value.

export const FRAME = 3;
export const MAX_STACK_BYTES = 256 * 1024 * 1024;
const KEPT_LENGTH = FRAME * 4096;

export class Stack {
  readonly #kept = new Int32Array(KEPT_LENGTH);
  frames: Int32Array = this.#kept;
  top = 0;
  /** No choice lies at or above this. */
  aboveChoices = 0;
  /** Above this, one more step might not fit. */
  safeTop = 0;
  registers: Int32Array = new Int32Array(64);
  /** Where each register's latest undo record was put. */
  #recordedAt = new Int32Array(64);
  #headroom = 0;

  /** Unsets `count` registers for a new search. */
  reset(count: number): void {
    if (count > this.registers.length) {
      this.registers = new Int32Array(count);
      this.#recordedAt = new Int32Array(count);
    }
    const { registers } = this;
    for (let register = 0; register < count; register++) registers[register] = -1;
    this.#headroom = (count + 4) * FRAME;
    this.safeTop = this.frames.length - this.#headroom;
  }

  /** Frees what a deep search made it grow by. */
  shrink(): void {
    if (this.frames !== this.#kept) this.frames = this.#kept;
  }

  /** Makes room for more steps, unless that would pass `maxBytes`. */
  grow(maxBytes: number): boolean {
    const length = this.top + this.#headroom;
    if (length * 4 > maxBytes) return false;
    try {
      // The last step is a long one, so that two stacks near the limit never exist together.
      const grown = new Int32Array(length * 64 > maxBytes ? maxBytes / 4 : length * 4);
      grown.set(this.frames);
      this.frames = grown;
    } catch {
      return false;
    }
    this.safeTop = this.frames.length - this.#headroom;
    return true;
  }

  push(tag: number, position: number, extra: number): void {
    const { frames, top } = this;
    frames[top] = tag;
    frames[top + 1] = position;
    frames[top + 2] = extra;
    this.top = this.aboveChoices = top + FRAME;
  }

  /** Drops all from `height` up, and undoes nothing. */
  cutTo(height: number, aboveChoices: number = height): void {
    this.top = height;
    this.aboveChoices = aboveChoices;
  }

  /**
   * Makes a register go back to what it is now, on failure. One record since the latest choice is
   * enough, so a loop that leaves no choice needs no more stack for each pass.
   */
  preserve(register: number): void {
    this.record(register, this.registers[register]);
  }

  /** Like {@link preserve}, for the value that a register had before. */
  record(register: number, value: number): void {
    const { frames, top } = this;
    const at = this.#recordedAt[register];
    if (at >= this.aboveChoices && at < top && frames[at] === ~register) return;
    frames[top] = ~register;
    frames[top + 1] = value;
    this.#recordedAt[register] = top;
    this.top = top + FRAME;
  }

  write(register: number, value: number): void {
    this.preserve(register);
    this.registers[register] = value;
  }

  /** Undoes writes down to the latest choice, and gives its tag, or -1. Its frame is then at `top`. */
  pop(): number {
    const { frames, registers } = this;
    for (let top = this.top - FRAME; top >= 0; top -= FRAME) {
      const tag = frames[top];
      if (tag >= 0) {
        this.cutTo(top);
        return tag;
      }
      registers[~tag] = frames[top + 1];
    }
    this.cutTo(0);
    return -1;
  }
}
