// A match, as the engines give it.

/**
 * The start and the end of a match. If the pattern has groups or marks, there follow: how many groups from
 * the first are left out; the start and end of each group up to the last that took part, or -1 twice for
 * one that did not; and the index of any mark. So a lexer of a hundred groups pays for one.
 */
export type Places = number[];

/** The host's RegExp gives texts, and no places. */
export type Found = Places | RegExpExecArray;

export function isFromHost(found: Found): found is RegExpExecArray {
  return typeof found[0] === "string";
}

/** Where a group's start is among the places, followed by its end. Gives 0 if the group took no part. */
export function indexOfGroup(places: Places, group: number): number {
  if (places.length < 5) return 0;
  const index = 2 * (group - places[2]) + 1;
  return index >= 3 && index + 1 < places.length && places[index + 1] >= 0 ? index : 0;
}

/** For a pattern that has marks: the index of the match's, or -1. */
export function markOf(places: Places): number {
  return places[places.length - 1];
}

const bareMarks: Places[] = [];

/** For a match with a mark and no groups, whose start and end are kept elsewhere. A lexer's tokens share these. */
export function bareMark(mark: number): Places {
  return bareMarks[mark + 1] ??= [-1, -1, 0, mark];
}

/**
 * Reads `length` registers from `first` on, of which the first two are the match's start and end.
 * It adds `shift` to each position.
 */
export function placesIn(registers: Int32Array, first: number, length: number, shift: number): Places {
  if (length === 2) return [registers[first] + shift, registers[first + 1] + shift];
  const hasMark = length & 1;
  let from = first + 2;
  let to = first + length - hasMark;
  while (to > from && registers[to - 1] < 0) to -= 2;
  while (from < to && registers[from + 1] < 0) from += 2;
  const places = new Array<number>(3 + to - from + hasMark);
  places[0] = registers[first] + shift;
  places[1] = registers[first + 1] + shift;
  places[2] = (from - first >> 1) - 1;
  for (let at = from, index = 3; at < to; at++, index++) {
    places[index] = registers[at] < 0 ? -1 : registers[at] + shift;
  }
  if (hasMark) places[places.length - 1] = registers[first + length - 1];
  return places;
}
