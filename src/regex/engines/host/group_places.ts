// The places of groups, from the texts that RegExp gives for them. Its `d` flag would take several times as long.
//
// Each capture lies a known number of units from the start or the end of an earlier one. Where the text between
// two groups varies in length, the translation captures that as well.

/** A place in a match: so many units after the one in a register. */
export interface Place {
  register: number;
  offset: number;
}

export const MATCH_START: Place = { register: 0, offset: 0 };

export class GroupPlaces {
  /** For each of the RegExp's captures in turn: its own register, another, an offset, and 1 if that gives its end. */
  readonly #steps: number[] = [];
  /** One more than the highest register. Those past the pattern's own are for captures that only help. */
  registerCount: number;

  /** For each group, the number that RegExp gives to it. */
  readonly captureOf: number[] = [0];

  constructor(captureCount: number) {
    this.registerCount = 2 * captureCount + 2;
  }

  /** Notes the next capture, which is a group of the pattern's, or only helps if `group` is 0. */
  add(group: number, { register, offset }: Place, isEnd = false): [start: Place, end: Place] {
    const own = group > 0 ? 2 * group : (this.registerCount += 2) - 2;
    this.#steps.push(own, register, offset, +isEnd);
    if (group > 0) this.captureOf[group] = this.#steps.length / 4;
    return [{ register: own, offset: 0 }, { register: own + 1, offset: 0 }];
  }

  /** Sets the registers of a match from `first` on, and gives its end. */
  locate(found: RegExpExecArray, registers: Int32Array, first: number): number {
    const steps = this.#steps;
    const end = found.index + found[0].length;
    registers[first] = found.index;
    registers[first + 1] = end;
    for (let step = 0, capture = 1; step < steps.length; step += 4, capture++) {
      const text: string | undefined = found[capture];
      const length = text === undefined ? 0 : text.length;
      const start = text === undefined
        ? -1
        : registers[first + steps[step + 1]] + steps[step + 2] - steps[step + 3] * length;
      registers[first + steps[step]] = start;
      registers[first + steps[step] + 1] = start + length;
    }
    return end;
  }
}
